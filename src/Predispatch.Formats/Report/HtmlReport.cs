namespace Predispatch.Formats.Report;

/// <summary>What the reader may choose about a report.</summary>
/// <param name="Labels">One for each result, or none.</param>
/// <param name="Period">Of the network diagram, counted from 1.</param>
/// <param name="Units">Names or wildcards of the units to chart, or none.</param>
internal sealed record ReportOptions(string? Title, string[] Labels, int? Period, string[] Units);

/// <summary>The report on one result or several, section by section.</summary>
internal static class HtmlReport
{
    public static string Render(IReadOnlyList<Result> results, ReportOptions options, CancellationToken cancellation)
    {
        var time = new TimeSlots([.. results.Select(result => result.Case.Horizon)]);
        var runs = new Runs(results, Labels(results, options.Labels), time);
        Case lead = runs.Lead.Case;
        if (options.Period is { } period && (period < 1 || period > lead.Horizon.Periods))
        {
            throw new PredispatchException(
                "OutsideHorizon", $"Period {period} is outside the horizon ({lead.Horizon}). Periods count from 1.");
        }

        string caseNames = Wording.List(results.Select(result => result.Case.Name).Distinct(), 3);
        var page = new HtmlPage(options.Title ?? caseNames, time);
        Action<HtmlPage, Runs> units = (page, runs) => UnitCharts.Write(page, runs, options.Units);
        Action<HtmlPage, Runs> network = (page, runs) => NetworkDiagram.Write(page, runs, options.Period);
        Action<HtmlPage, Runs>[] ofSchedule =
        [
            Attention.Write, Overview.Write, SoftLimits.Write, Supply.Write, units, Maneuvers.Write, network,
            Loadings.Write, Prices.Write, Prices.WriteTargets, Constraints.Write, Overview.WriteConvergence,
        ];
        Action<HtmlPage, Runs>[] ofCauses =
        [
            Attention.Write, Overview.Write, Maneuvers.Write, Supply.WriteCapacity, network, Overview.WriteConvergence,
        ];
        Action<HtmlPage, Runs>[] sections = runs.Lead.IsSolved ? ofSchedule : ofCauses;
        foreach (Action<HtmlPage, Runs> section in sections)
        {
            cancellation.ThrowIfCancellationRequested();
            section(page, runs);
        }

        var counts = results.CountBy(result => result.Status).Select(count => $"{count.Value} {count.Key}");
        string status = results.Count == 1 ? $"{results[0].Status}" : string.Join(", ", counts);
        int branches = lead.Branches.Length + lead.Links.Length;
        string size = $"{lead.Buses.Length} buses, {branches} branches, {lead.Generators.Length} units";
        return page.Render($"{status} · {lead.Horizon} · {size}");
    }

    /// <summary>Variants of a case share its name, so those that do are numbered.</summary>
    private static string[] Labels(IReadOnlyList<Result> results, string[] given)
    {
        if (given.Length > 0 && given.Length != results.Count)
        {
            throw new PredispatchException(
                "InvalidValue",
                $"-Label has {given.Length} names for {results.Count} results. Give one for each, in order.");
        }

        string[] names = given.Length > 0 ? given : [.. results.Select(result => result.Case.Name)];
        return [.. names.Select((name, i) => names.Count(name.Equals) > 1 ? $"{name} #{i + 1}" : name)];
    }
}
