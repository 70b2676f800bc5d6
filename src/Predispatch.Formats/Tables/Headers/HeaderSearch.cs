using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>A file's header.</summary>
/// <param name="Line">If it has two lines, their cells joined, under the number of the lower.</param>
/// <param name="Score">See <see cref="Layout.Score"/>.</param>
/// <param name="TitleUnit">A unit that a title above it gives for the figures, such as kW.</param>
internal readonly record struct FoundHeader(RawLine Line, int Score, string? TitleUnit = null);

/// <summary>Finds the header among the first lines of a file, below any titles.</summary>
internal static partial class HeaderSearch
{
    /// <summary>How many lines with anything on them are searched.</summary>
    public const int Reach = 30;

    public static FoundHeader Find(IEnumerable<RawLine> lines, Layout layout)
    {
        RawLine[] top = [.. lines.Where(line => !line.IsBlank).Take(Reach)];
        if (top.Length == 0)
        {
            return new(new RawLine(1, []), 0);
        }

        // A title may share a word with the header, but is narrower.
        int[] scores = [.. top.Select(line => layout.Score(line.Cells))];
        int Width(int i) => scores[i] == 0 ? 0 : top[i].Cells.OfType<object>().Distinct().Count();
        int best = Enumerable.Range(0, top.Length).MaxBy(i => (scores[i], Width(i)));
        RawLine header = top[best];
        int first = best;
        if (best > 0 && IsGroupRow(top[best - 1], header, layout))
        {
            header = Join(top[--first], header, layout);
        }

        if (best + 1 < top.Length && IsUnitRow(top[best + 1]))
        {
            header = WithUnits(header, top[best + 1]);
        }
        else if (first == best && best + 1 < top.Length && IsSubheader(header, top[best + 1], layout))
        {
            header = Join(header, top[best + 1], layout);
        }

        IEnumerable<string> titles = top[..first].SelectMany(line => line.Cells.OfType<string>());
        Match? unit = titles.Select(title => ScaledUnit().Match(title)).FirstOrDefault(match => match.Success);
        return new(header, Math.Max(scores[best], layout.Score(header.Cells)), unit?.Value);
    }

    private static bool IsGroupRow(RawLine upper, RawLine lower, Layout layout)
    {
        bool isTitle = upper.IsBanner || (upper.Cells.Count(cell => cell is not null) == 1 && upper[0] is not null);
        if (isTitle || upper.Number + 1 != lower.Number)
        {
            return false;
        }

        return Improves(upper, lower, layout) || upper.Cells.OfType<string>().Any(group => UnitOf(group) is not null);
    }

    private static bool IsSubheader(RawLine upper, RawLine lower, Layout layout) =>
        upper.Number + 1 == lower.Number
        && !lower.Cells.Any(cell => cell is not null && (Cells.IsFigure(cell) || TimeText.Parse(cell).IsTime))
        && Improves(upper, lower, layout);

    private static bool Improves(RawLine upper, RawLine lower, Layout layout) =>
        layout.Score(Join(upper, lower, layout).Cells) > Math.Max(layout.Score(upper.Cells), layout.Score(lower.Cells));

    /// <summary>"Início" over "Data" and "Hora", or "Potência (kW)" over "Mín" and "Máx".</summary>
    private static RawLine Join(RawLine upper, RawLine lower, Layout layout)
    {
        object?[] cells = new object?[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        string? group = null;
        for (int i = 0; i < cells.Length; i++)
        {
            // Saved as text, a merged cell has its value in its first column only.
            group = upper[i] as string ?? (upper[i] is null && lower[i] is not null ? group : null);
            cells[i] = lower[i] is string name && group is not null && name != group
                ? Joined(group, name, layout)
                : lower[i] ?? upper[i];
        }

        return new(lower.Number, cells);
    }

    private static string Joined(string group, string name, Layout layout)
    {
        string[] phrases = [$"{name} {group}", $"{group} {name}"];
        if (Array.Find(phrases, phrase => layout.Match(phrase) is not null) is { } known)
        {
            return known;
        }

        bool takesUnit = Header.Notes(name) is [] && layout.Match(name) is null or { Column.Dimension: not null };
        return takesUnit && UnitOf(group) is { } unit ? $"{name} ({unit})" : name;
    }

    private static string? UnitOf(string group) =>
        Header.Notes(group).Append(group).FirstOrDefault(note => note.Length > 1 && IsUnit(note) || note == "%");

    private static bool IsUnitRow(RawLine line)
    {
        object[] cells = [.. line.Cells.OfType<object>().Where(cell => cell is not "-")];

        // A lone letter is more likely a name, such as the subsystem S.
        return cells.All(cell => cell is string text && IsUnit(Bare(text)))
            && (cells is [] || cells.Any(cell => cell is "%" or "$" or string { Length: > 1 }));
    }

    private static bool IsUnit(string text) =>
        UnitOfMeasure.Parse(text) is not null || ClockZone.Parse(text) is not null || TimePattern().IsMatch(text);

    private static string Bare(string unit) => unit is ['(' or '[', .. var inner, ')' or ']'] ? inner : unit;

    private static RawLine WithUnits(RawLine header, RawLine units)
    {
        object? Labelled(object? name, int i) =>
            name is not null && units[i] is string unit and not "-" ? $"{Cells.Text(name)} ({Bare(unit)})" : name;
        return new(units.Number, [.. header.Cells.Select(Labelled)]);
    }

    [GeneratedRegex(@"\b([kGT]Wh?|KWh?|MW/min|MWm(ed)?|l/s|UTC|GMT)\b")]
    private static partial Regex ScaledUnit();

    [GeneratedRegex("^(hh:mm|dd/mm|mm/dd)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimePattern();
}
