using System.Globalization;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Settles what could be read two ways (1.234, 03/04): by -Culture, else by the rest of its column, else by the other
/// columns that are read, else by what the source implies. Nothing is searched until a cell needs it.
/// </summary>
/// <param name="columns">Those that hold figures or times.</param>
internal sealed class Conventions(Table table, RawTable raw, IReadOnlyCollection<BoundColumn> columns)
{
    private readonly Dictionary<int, char[]> _marks = [];
    private readonly Dictionary<int, bool[]> _orders = [];

    private CultureInfo? Culture => table.Source.Culture;

    /// <param name="bound">Null if the figure was typed.</param>
    public char? DecimalMark(string digits, BoundColumn? bound)
    {
        if (Culture is not null)
        {
            return NumberText.MarkOf(Culture);
        }

        char? likely = raw.IsFile && bound is not null ? raw.LikelyMark : NumberText.MarkOf(CultureInfo.CurrentCulture);
        char[] proven = Proven(_marks, bound, MarkProvenBy);
        if (proven is not [] || likely is not { } mark || !digits.Contains(mark, StringComparison.Ordinal))
        {
            return proven is [char only] ? only : null;
        }

        // Programs other than Excel also put semicolons between numbers that have thousands commas.
        if (mark == ',' && raw.IsFile && bound is not null)
        {
            string guess = $"'{digits}' is read with a decimal comma, as only the semicolons suggest";
            table.WarnOnce("comma", raw.Located($"{guess}. Give -Culture pt-BR or en-US to be sure."));
        }

        return mark;
    }

    /// <summary>The orders that are said or proven, as whether days come first: none, one, or both.</summary>
    public bool[] DateOrders(BoundColumn? bound, Func<object, TimeText> parse) =>
        Culture is not null ? [TimeText.HasDayFirst(Culture)]
        : bound?.DayFirst is { } said ? [said]
        : Proven(_orders, bound, cell => parse(cell).ProvesDayFirst);

    private static char? MarkProvenBy(object cell) => cell switch
    {
        string text => FigureText.Parse(text).Number.Mark,
        FigureInUnit labelled => MarkProvenBy(labelled.Figure),
        _ => null,
    };

    private T[] Proven<T>(Dictionary<int, T[]> known, BoundColumn? bound, Func<object, T?> proof)
        where T : struct
    {
        return bound is null ? [] : Of(bound) is [_, ..] own ? own : [.. columns.SelectMany(Of).Distinct()];

        T[] Of(BoundColumn column) => known.TryGetValue(column.Index, out T[]? found)
            ? found
            : known[column.Index] = [.. raw.Filled(column.Index).Select(proof).OfType<T>().Distinct()];
    }
}
