using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Settles what could be read two ways (1.234, 03/04): by -Culture, else by the rest of its column, else by the other columns that are read,
/// else by what the source implies. Nothing is searched until a cell needs it.
/// </summary>
internal sealed partial class Conventions(Grid grid, IReadOnlyCollection<int> figureColumns, CultureInfo? culture)
{
    private readonly Dictionary<int, char[]> _marks = [];
    private readonly Dictionary<int, bool[]> _orders = [];
    private readonly Dictionary<object, TimeText> _times = [];

    /// <param name="column">The cell's place in the grid, or -1 if it was typed.</param>
    public double Number(object cell, int column)
    {
        double value = cell switch
        {
            Percentage share => share.Fraction,
            string text => FromText(text, column) / (text.EndsWith('%') ? 100 : 1),
            Series { IsConstant: true } series => series[0],
            double or float or decimal or int or long or short or byte or uint or ulong => Convert.ToDouble(cell, CultureInfo.InvariantCulture),
            DateTime => throw new PredispatchException("ExcelDate", $"'{Cells.Text(cell)}' is a date: Excel probably turned a number into it. Format the column as numbers, and type it again."),
            _ => double.NaN,
        };
        bool underPercent = column >= 0 && Header.IsPercent(grid.Headers[column]) && cell is not (Percentage or string and [.., '%']);
        return double.IsNaN(value) ? throw new PredispatchException("InvalidNumber", $"'{Cells.Short(Cells.Text(cell))}' is not one number.") : underPercent ? value / 100 : value;
    }

    public Moment Time(object cell, int column)
    {
        TimeText time = Parsed(cell);
        if (!time.IsAmbiguous)
        {
            return time.Value(cell, null);
        }

        bool? session = grid.IsFile && column >= 0 ? null : TimeText.HasDayFirst(CultureInfo.CurrentCulture);
        return time.Value(cell, culture is not null ? TimeText.HasDayFirst(culture) : Evidence(_orders, column, other => Parsed(other).ProvesDayFirst, session));
    }

    private static string Digits(string text) => text is [] || char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]) ? text : Ornament().Replace(text, "");

    private double FromText(string text, int column)
    {
        NumberText number = NumberText.Parse(Digits(text));
        if (!number.IsAmbiguous)
        {
            return number.Value(Cells.Short(text), null, "");
        }

        char? likely = grid.IsFile && column >= 0 ? grid.LikelyMark : NumberText.MarkOf(CultureInfo.CurrentCulture);
        char? mark = culture is not null ? NumberText.MarkOf(culture) : Evidence(
            _marks, column, other => other is string written ? NumberText.Parse(Digits(written)).Mark : null, text.Contains(likely ?? ' ', StringComparison.Ordinal) ? likely : null);
        return number.Value(text, mark, "Give -Culture pt-BR or en-US to say which.");
    }

    private TimeText Parsed(object cell) => _times.TryGetValue(cell, out TimeText time) ? time : _times[cell] = TimeText.Parse(cell);

    /// <summary>What the cells prove; null if they contradict each other.</summary>
    private T? Evidence<T>(Dictionary<int, T[]> known, int column, Func<object, T?> proof, T? otherwise)
        where T : struct
    {
        T[] Of(int index) => known.TryGetValue(index, out T[]? found)
            ? found
            : known[index] = [.. grid.Lines.Select(line => line[index] is { } cell ? proof(cell) : null).OfType<T>().Distinct()];

        T[] proven = column < 0 ? [] : Of(column) is [_, ..] own ? own : [.. figureColumns.SelectMany(Of).Distinct()];
        return proven switch { [] => otherwise, [var only] => only, _ => null };
    }

    [GeneratedRegex(@"(R|US)?\$\s*|\s*(%|MWh?|MW/h)$")]
    private static partial Regex Ornament();
}
