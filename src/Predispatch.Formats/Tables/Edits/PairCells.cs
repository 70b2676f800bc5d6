namespace Predispatch.Formats.Tables;

/// <summary>Reads a cell of pairs of figures: a case's own points, a list, or text such as 0:0 50:1000.</summary>
internal static class PairCells
{
    private static readonly char[] Gaps = [' ', ':', ';', '(', ')', '[', ']'];

    /// <param name="advice">What to say of a figure that lacks its partner.</param>
    public static (double First, double Second)[] Read(object cell, Func<object, double> number, string advice)
    {
        number = Unscaled(number);
        IEnumerable<string> Pieces(string text) =>
            text.Split(Gaps).Select(piece => piece.TrimEnd(',')).Where(piece => piece.Length > 0);
        double[] figures = [.. Cells.Items(cell).SelectMany(item => item switch
        {
            CostPoint point => [point.PowerMW, point.Cost],
            StartCostStep step => [step.HoursOff, step.Cost],
            TrajectoryPoint point => [point.Hours, point.PowerMW],
            string text => Pieces(text).Select(piece => number(piece)),
            TimeSpan or DateTime => throw new PredispatchException(
                "ExcelDate", $"Excel probably turned a pair into a time. Format the column as text. {advice}"),
            _ => [number(item)],
        })];
        return figures.Length % 2 == 0
            ? [.. figures.Chunk(2).Select(pair => (pair[0], pair[1]))]
            : throw new PredispatchException("InvalidValue", advice);
    }

    /// <summary>One unit in a header cannot serve figures of several dimensions.</summary>
    public static Func<object, double> Unscaled(Func<object, double> number) => number(1.0) == 1
        ? number
        : throw new PredispatchException(
            "InvalidTable", "A cost curve or trajectory is not converted. Give it in MW, hours and $/h.");
}
