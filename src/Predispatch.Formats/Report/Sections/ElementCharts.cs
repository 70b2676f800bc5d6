namespace Predispatch.Formats.Report;

/// <summary>One constraint's rows, period by period, in each result that has it.</summary>
internal sealed class Element<TRow>(Runs runs, string name, Func<Run, TRow[]> rows)
{
    /// <summary>Of all results.</summary>
    public IEnumerable<TRow> Rows => runs.Overlaid.SelectMany(rows);

    public TimeChart Chart(string what, string unit, params IEnumerable<Trace>[] traces) =>
        new($"{name}: {what}", unit, traces.SelectMany(trace => trace));

    public IEnumerable<Trace> Line(string label, Func<TRow, double?> figure, string style = "line", int? colour = null)
    {
        Trace Styled(Trace trace) => trace with { Style = style, Colour = colour ?? trace.Colour };
        return runs.Lines(label, Of(figure)).Select(Styled);
    }

    public IEnumerable<Trace> Bound(string label, Func<TRow, double?> figure) => runs.Bounds(label, Of(figure));

    private Func<Run, Func<int, double?>?> Of(Func<TRow, double?> figure) =>
        run => rows(run) is [_, ..] own ? t => figure(own[t]) : null;
}

/// <summary>Charts a family of constraints. Where there are many, those that matter most are shown.</summary>
internal static class ElementCharts
{
    private const int MostCharted = 4;

    public static void Write<TRow>(
        HtmlPage page,
        Runs runs,
        string plural,
        Func<Run, IEnumerable<TRow>> table,
        Func<TRow, string> name,
        Func<TRow, double> weight,
        Func<Element<TRow>, IEnumerable<TimeChart>> charts)
    {
        var rows = runs.Overlaid.ToDictionary(run => run, run => table(run).ToLookup(name));
        var elements = runs.Overlaid.SelectMany(table).GroupBy(name);
        string[] names = [.. elements.OrderByDescending(element => element.Sum(weight)).Select(element => element.Key)];
        if (names.Length > MostCharted)
        {
            page.Note($"The {MostCharted} of {names.Length} {plural} that matter most:");
        }

        // A few keep the case's own order, which for a river is the order of its plants.
        IEnumerable<string> inOrder = rows.Values.SelectMany(lookup => lookup.Select(each => each.Key)).Distinct();
        IEnumerable<string> shown = names.Length > MostCharted ? names[..MostCharted] : inOrder;
        Element<TRow> Named(string element) => new(runs, element, run => [.. rows[run][element]]);
        page.Charts(shown.Select(Named).SelectMany(charts));
    }
}
