using System.Globalization;
using Predispatch.Formats.Languages;

namespace Predispatch.Formats.Report;

/// <summary>What the reader may choose about a report.</summary>
/// <param name="Labels">One for each result, or none.</param>
/// <param name="Period">Of the network diagram, counted from 1.</param>
/// <param name="Units">Names or wildcards of the units to chart, or none.</param>
internal sealed record ReportOptions(string? Title, string[] Labels, int? Period, string[] Units)
{
    public CultureInfo Culture { get; init; } = CultureInfo.InvariantCulture;
}

/// <summary>The report on one result or several, section by section.</summary>
internal static class HtmlReport
{
    public static string Render(IReadOnlyList<Result> results, ReportOptions options, CancellationToken cancellation)
    {
        var runs = new Runs(results, options.Labels);
        Language language = Runs.LanguageOf(options.Culture, results, runs.All.Select(run => run.Label));
        return Render(runs, options, language, cancellation);
    }

    public static string Render(Runs runs, ReportOptions options, Language language, CancellationToken cancellation)
    {
        Case lead = runs.Lead.Case;
        if (options.Period is { } period && (period < 1 || period > lead.Horizon.Periods))
        {
            throw new PredispatchException(
                "OutsideHorizon", $"Period {period} is outside the horizon ({lead.Horizon}). Periods count from 1.");
        }

        var page = new HtmlPage(options.Title ?? language.Say(runs.Title), runs.Time, language);
        Action<HtmlPage, Runs> units = (page, runs) => UnitCharts.Write(page, runs, options.Units);
        Action<HtmlPage, Runs> network = (page, runs) => NetworkDiagram.Write(page, runs, options.Period);
        Action<HtmlPage, Runs>[] ofSchedule =
        [
            Subsystems.Write, Subsystems.WritePlants,
            Attention.Write, Overview.Write, SoftLimits.Write, Supply.Write, Timetable.Write, StartsAndStops.Write,
            units, Maneuvers.Write, network, Loadings.Write, Prices.Write, Prices.WriteTargets, Constraints.Write,
            Overview.WriteConvergence,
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

        int branches = lead.Branches.Length + lead.Links.Length;
        string size = $"{lead.Buses.Length} buses, {branches} branches, {lead.Generators.Length} units";
        return page.Render($"{runs.Status} · {lead.Horizon} · {size} · {Runs.Made}");
    }
}
