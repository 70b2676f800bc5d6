using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>The column that a header means.</summary>
/// <param name="Rank">Of two headers for one column, the lower is read. It is negative if -Column named it.</param>
/// <param name="Notes">What else the header says, such as a unit.</param>
internal sealed record HeaderMatch(Column Column, int Rank, string[] Notes);

/// <summary>The columns that one kind of table may have. Where two claim a header, the earlier gets it.</summary>
internal sealed partial record Layout
{
    private readonly Dictionary<string, (Column Column, int Rank)> _byKey = [];

    /// <param name="columns">The first takes bare values from the pipeline.</param>
    /// <param name="sheets">The names of a workbook's sheet that are preferred, comma-separated.</param>
    public Layout(IEnumerable<Column> columns, string sheets = "")
    {
        Columns = [.. columns];
        Sheets = [.. sheets.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Header.Fold)];
        foreach (Column column in Columns)
        {
            foreach ((int rank, string key) in column.Keys.Index())
            {
                _byKey.TryAdd(key, (column, rank));
            }
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public HashSet<string> Sheets { get; }

    /// <summary>How to read a table that has a column for each element or period, if this kind can be one.</summary>
    public WideLayout? Wide { get; init; }

    /// <summary>Its rows take something back, so those marked as cancelled are the very ones that are meant.</summary>
    public bool KeepsCancelled { get; init; }

    /// <summary>The user's own headers.</summary>
    public ColumnMap Map { get; init; } = ColumnMap.Empty;

    public HeaderMatch? Match(string header)
    {
        if (header.Length is 0 or > Header.Longest)
        {
            return null;
        }

        string name = Header.Name(header);
        string[] notes = Header.Notes(header);
        if (Map.ColumnOf(header) is { } mapped)
        {
            return mapped == RowStatus.Status ? null : new(mapped, -1, [.. notes, .. UnitIn(name, mapped)]);
        }

        // Words in brackets may be part of a known name, as in "Meta (MWmed)"; a sign never is.
        return Find(header, [.. notes.Where(note => Header.Fold(note).Length == 0)])
            ?? Find(name, notes)
            ?? FindBeforeUnit(name, notes)
            ?? (Find(Header.WithoutRemarks(name), notes) is { } vague ? vague with { Rank = vague.Rank + 1 } : null);
    }

    /// <summary>How much a line looks like this table's header; 0 if not at all.</summary>
    public int Score(IEnumerable<object?> line)
    {
        string[] cells = [.. line.OfType<string>()];
        int known = cells.Select(cell => Match(cell)?.Column).OfType<Column>().Distinct().Count();

        // The rows of a wide export hold the names of columns, and an element may be called Pump or Battery.
        known += known > 0 && Wide?.TakesExports == true && cells.Contains(QuantityRows.Title) ? 2 : 0;
        return (2 * known) + (cells.Any(cell => cell.Any(char.IsLetter) && Wide?.IsElement(cell) == true) ? 1 : 0);
    }

    private HeaderMatch? Find(string name, string[] notes)
    {
        if (!_byKey.TryGetValue(Header.Fold(name), out (Column Column, int Rank) found))
        {
            return null;
        }

        // A header such as "Minutos" is its own unit.
        bool isDuration = found.Column.Dimension?.IsDuration == true;
        bool isUnit = isDuration && notes is [] && UnitOfMeasure.Parse(name) is not null;
        return new(found.Column, 2 * found.Rank, isUnit ? [name] : notes);
    }

    /// <summary>A known name with a unit or a zone after it, and no brackets: "Max_kW", "Duração em minutos".</summary>
    private HeaderMatch? FindBeforeUnit(string name, string[] notes)
    {
        foreach (Match gap in Gap().Matches(name).Reverse())
        {
            string rest = name[(gap.Index + gap.Length)..];
            if (Find(Header.WithoutRemarks(name[..gap.Index]), [.. notes, rest]) is not { } match)
            {
                continue;
            }

            // A name without a slash can only spell MW/h as MWh.
            if (match.Column.Dimension == Dimension.Ramp && rest.Equals("MWh", StringComparison.OrdinalIgnoreCase))
            {
                return match with { Notes = [.. notes, "MW/h"] };
            }

            if (Qualifies(rest, match.Column))
            {
                return match;
            }
        }

        return null;
    }

    /// <summary>The unit or zone that ends a header of the user's own, or that is all of it.</summary>
    public static IEnumerable<string> UnitIn(string name, Column column) => Gap().Matches(name)
        .Select(gap => name[(gap.Index + gap.Length)..])
        .Prepend(name)
        .Where(rest => Qualifies(rest, column))
        .Take(1);

    private static bool Qualifies(string rest, Column column)
    {
        if (column.IsTime)
        {
            return ClockZone.Parse(rest) is not null;
        }

        // In "Carga min" or "Limite A", the last word is more likely part of another name.
        return column.Dimension is { } dimension && UnitOfMeasure.Parse(rest) is { } unit
            && (dimension.Admits(unit) || (rest.Length > 1 && unit.Exponents != new Exponents(Time: 1)));
    }

    [GeneratedRegex(
        @"[\s_,:/-]+|(?<=[a-z])(?=(r?[kmg]wh?|mwmed|mva|pu|m3s|hm3|minutes|hours|utc)(/|$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Gap();
}
