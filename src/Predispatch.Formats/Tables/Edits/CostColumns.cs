using System.Collections;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>A unit's cost. <c>Cost</c> replaces all of it; a term's own column changes that term alone.</summary>
internal static partial class CostColumns
{
    public static readonly Column Cost =
        new("Cost", "Custo, CVU, Custo variável, Marginal cost, Variable cost", Dimension.Price);

    public static readonly Column Constant = new(
        "Constant",
        "Constant cost, Cost constant, Fixed cost, No load cost, C0, Constante, Custo fixo, Custo constante",
        Dimension.HourlyCost);

    public static readonly Column Linear = new("Linear", "Linear cost, Cost linear, C1, Custo linear", Dimension.Price);
    public static readonly Column Quadratic =
        new("Quadratic", "Quadratic cost, Cost quadratic, C2, Quadrático, Custo quadrático", Dimension.QuadraticCost);

    public static readonly Column Points =
        new("Points", "Cost points, Cost curve, Pontos, Curva de custo", Dimension.HourlyCost);

    public static readonly Column[] All = [Cost, Linear, Quadratic, Constant, Points];

    private static readonly Layout Terms = new(All[1..]);

    /// <param name="whole">Whether to read <see cref="Cost"/>.</param>
    public static UnitChange WithCost(this UnitChange change, ElementRows entry, bool whole)
    {
        Series? Term(Column term) =>
            UnitTable.Overlay(whole ? entry.Series(Cost, (row, _) => TermOf(row, term)) : null, entry.Series(term));
        ImmutableArray<CostPoint>? points = null;
        foreach (TableRow row in entry.Rows)
        {
            object? curve = whole && row.Has(Cost) ? Part(row, Points) : null;
            points = row.Has(Points) ? row.Read(Points, ReadPoints)
                : curve is not null ? row.Read(Cost, (_, number) => ReadPoints(curve, number))
                : points;
        }

        return change with
        {
            Constant = Term(Constant),
            Linear = Term(Linear),
            Quadratic = Term(Quadratic),
            Points = points,
        };
    }

    private static double[]? TermOf(TableRow row, Column term)
    {
        if (!row.Has(Cost) || row.Has(Points) || Part(row, Points) is not null)
        {
            return null;
        }

        double[] Read(object part, Func<object, double> number) =>
            Cells.Numbers(part, term == Linear ? number : PairCells.Unscaled(number));
        return Part(row, term) is { } part ? row.Read(Cost, (_, number) => Read(part, number)) : [0];
    }

    /// <summary>
    /// One term, or the points, of a cost given as a number, a table of terms, or a unit's own cost or its text.
    /// </summary>
    private static object? Part(TableRow row, Column term) => row[Cost] switch
    {
        UnitCost { Points.IsEmpty: false } cost => term == Points ? cost.Points : null,
        UnitCost cost when term == Constant => cost.Constant,
        UnitCost cost => term == Linear ? cost.Linear : term == Quadratic ? cost.Quadratic : null,
        IDictionary terms => terms.Keys.Cast<object>()
            .Where(key => TermNamed(row, $"{key}") == term)
            .Select(key => terms[key])
            .LastOrDefault(),
        string text when Polynomial().Match(text) is { Success: true } match =>
            term == Points ? null : match.Groups[term.Name].Value,
        string text when text.Contains(':', StringComparison.Ordinal) => term == Points ? text : null,
        var price => term == Linear ? price : null,
    };

    private static Column TermNamed(TableRow row, string key) => Terms.Match(key)?.Column ?? throw row.Fault(
        Cost, "InvalidValue", $"A cost has no '{key}'. It has constant, linear and quadratic, or points.");

    private static ImmutableArray<CostPoint> ReadPoints(object cell, Func<object, double> number)
    {
        const string Advice = "Each point needs an output and a cost per hour. Write them as 0:0 50:1000 90:2200.";
        return PairCells.Read(cell, number, Advice) is [_, ..] pairs
            ? [.. pairs.Select(pair => new CostPoint(pair.First, pair.Second))]
            : throw new PredispatchException("InvalidValue", Advice);
    }

    [GeneratedRegex(
        @"^(?<Constant>[^p]+?) \+ (?<Linear>[^p]+) p \+ (?<Quadratic>[^p]+) p\^2$",
        RegexOptions.NonBacktracking)]
    private static partial Regex Polynomial();
}
