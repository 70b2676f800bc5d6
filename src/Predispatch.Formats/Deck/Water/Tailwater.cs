using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The level below each plant, from the curves that <c>indice.csv</c> names.</summary>
internal sealed class Tailwater
{
    private const string Curve = "HIDRELETRICA-CURVAJUSANTE", Lateral = "HIDRELETRICA-VAZAO-JUSANTE-INFLUENCIA";
    private const string Consequence = "tailwater levels come from the older curves of the plant registry";

    private readonly ILookup<int, (int Number, double LevelBelow)> _curves;
    private readonly ILookup<(int Plant, int Curve), (double From, double To, double[] Coefficients)> _pieces;
    private readonly ILookup<int, (int Other, double Factor)> _others;
    private readonly ILookup<int, double> _ownFactors;

    public Tailwater(Study study)
    {
        IEnumerable<DeckFile> named = study.Files.Records("ILIBS", Consequence)
            .Select(card => new DeckFile(card.Cells().LastOrDefault(cell => cell.Length > 0, ""), card.Line));
        var records = new StudyRecords(named.DistinctBy(file => file.Written.ToUpperInvariant())
            .SelectMany(file => StudyRecords.Read(study.Files.Optional(file, "its data are left out"))));
        IEnumerable<(int Plant, Func<int, double> Value)> Rows(string kind) =>
            from card in records.Take(kind)
            let cells = card.Cells()
            select (card.Code(cells, 1, "plant"), (Func<int, double>)(cell => card.Value(cells, cell, "figure")));
        _curves = Rows(Curve).ToLookup(row => row.Plant, row => ((int)row.Value(2), row.Value(3)));
        _pieces = Rows($"{Curve}-POLINOMIOPORPARTES-SEGMENTO").ToLookup(
            row => (row.Plant, (int)row.Value(2)),
            row => (row.Value(4), row.Value(5), Enumerable.Range(6, 5).Select(row.Value).ToArray()));
        _ownFactors = Rows($"{Lateral}-DEFLUENCIA").ToLookup(row => row.Plant, row => row.Value(2));
        _others = Rows($"{Lateral}-USINA").ToLookup(row => row.Plant, row => ((int)row.Value(2), row.Value(3)));

        // The first only counts pieces, and the others tell DESSEM's own curves to follow the level below.
        string drowning = $"{Curve}-AFOGAMENTO-EXPLICITO";
        records.Take($"{Curve}-POLINOMIOPORPARTES", $"{drowning}-USINA", $"{drowning}-PADRAO");
        foreach (Card card in records.Take($"{Lateral}-POSTO"))
        {
            study.Remarks.Count("Side inflows whose effect on a tailwater is left out", card.Line.Brief);
        }

        records.ReportUnknown(study.Remarks);
    }

    /// <param name="outflowOf">Of the other plants whose water reaches the same stretch.</param>
    /// <returns>Null for a plant with no curve.</returns>
    public double? Level(int plant, double outflow, double levelBelow, Func<int, double> outflowOf)
    {
        double flow = (_ownFactors[plant].LastOrDefault(1) * outflow)
            + _others[plant].Sum(other => other.Factor * outflowOf(other.Other));
        (double, double)[] levels = [.. _curves[plant].Where(curve => _pieces.Contains((plant, curve.Number)))
            .Select(curve => (curve.LevelBelow, On(plant, curve.Number, flow))).Order()];
        return levels.Length > 0 ? Interpolate(levels, levelBelow) : null;
    }

    /// <summary>Between points in rising order, and level beyond them.</summary>
    public static double Interpolate((double X, double Y)[] points, double x)
    {
        int next = Array.FindIndex(points, point => point.X > x);
        if (next <= 0)
        {
            return points[next == 0 ? 0 : ^1].Y;
        }

        ((double x0, double y0), (double x1, double y1)) = (points[next - 1], points[next]);
        return y0 + ((y1 - y0) * (x - x0) / (x1 - x0));
    }

    private double On(int plant, int curve, double flow)
    {
        var pieces = _pieces[(plant, curve)];
        (_, double to, double[] coefficients) = pieces.LastOrDefault(piece => piece.From <= flow, pieces.First());
        return HydroPlant.Polynomial(coefficients, Math.Min(flow, to));
    }
}
