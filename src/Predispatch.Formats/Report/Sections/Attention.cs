using Predispatch.Planning;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>
/// What the reader should know first: why there is no schedule, load that is lost, and the limits that are broken or
/// cost most.
/// </summary>
internal static class Attention
{
    private const int MostAlerts = 20;

    public static Alert Calm { get; } = new(
        Severity.Information,
        "Nothing",
        "All load is served, and no branch, ramp or operating limit adds to the cost.");

    public static IEnumerable<Alert> Of(Run run) =>
    [
        .. run.IsSolved ? Solved(run) : Failed(run.Result),
        .. run.Case.Notes.Where(note => note.StartsWith(CaseRepair.NoteLead, StringComparison.Ordinal))
            .Select(note => new Alert(Severity.Warning, "Repaired", note[CaseRepair.NoteLead.Length..])),
        .. Checks.DataCheck.Slips(run.Result).Select(slip => new Alert(Severity.Warning, "Data", slip)),
    ];

    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section(runs.Lead.IsSolved ? "Needs attention" : "Why there is no schedule");

        // What holds for every result is said once, without a label.
        Run[] shown = [.. runs.All.Where(run => !run.IsSolved || runs.Overlaid.Contains(run))];
        Alert Labelled(IGrouping<Alert, string> alike) => alike.Count() == shown.Length
            ? alike.Key
            : alike.Key with { Text = $"[{Wording.List(alike, 4)}] {alike.Key.Text}" };
        Alert[] alerts = [.. shown.SelectMany(run => Of(run).Select(alert => (Alert: alert, run.Label)))
            .GroupBy(found => found.Alert, found => found.Label)
            .Select(Labelled)
            .OrderByDescending(alert => alert.Severity)];
        page.Alerts(alerts.Length > 0 ? alerts.Take(MostAlerts) : [Calm]);
        if (alerts.Length > MostAlerts)
        {
            page.Note($"{alerts.Length - MostAlerts} more are left out.");
        }

        foreach (Run run in runs.All.Where(run => !run.IsSolved).Take(Runs.MostOverlaid))
        {
            page.Table(
                runs.Titled("The smallest relief that would make the day possible", run),
                ["Kind", "Element", "Periods", "Time", ">Relief", "Unit"],
                run.Result.Causes.Select(cause => Cells(run, cause)),
                50);
        }
    }

    private static string[] Cells(Run run, Cause cause)
    {
        string relief = cause.Unit is "" ? "" : Number(Wording.Up(cause.Amount));
        return [$"{cause.Kind}", cause.Element, $"{cause.Periods}", run.When(cause.Periods), relief, cause.Unit];
    }

    private static IEnumerable<Alert> Failed(Result result)
    {
        string ending = result.Status == SolveStatus.Infeasible
            ? "No schedule meets the day."
            : "The solve stopped without a schedule, which does not mean that the day is impossible.";
        return result.Causes.IsEmpty
            ? [new(Severity.Error, $"{result.Status}", ending)]
            : result.Causes.Select(cause => new Alert(Severity.Error, "Infeasible", cause.Message));
    }

    private static IEnumerable<Alert> Solved(Run run)
    {
        foreach (string warning in run.Result.Warnings.Where(warning => !SoftLimits.Covers(warning)))
        {
            bool isData = warning.Contains("negative resistance", StringComparison.Ordinal);
            yield return new(isData ? Severity.Information : Severity.Warning, isData ? "Data" : "Warning", warning);
        }

        if (run.Case.Notes.Any(note => note.StartsWith(CaseRepair.NoteLead, StringComparison.Ordinal)))
        {
            const string Text = "A repaired day is only just possible, so its prices can be extreme.";
            yield return new(Severity.Information, "Prices", Text);
        }

        if (run.Binding["Unserved"].Any())
        {
            string buses = Wording.List(run.Binding["Unserved"].Select(at => at.Element).Distinct());
            string when = run.When(run.Binding["Unserved"].Select(at => at.Period));
            yield return new(Severity.Error, "Load shed", $"Load is shed at {buses} during {when}.");
        }

        int fewest = run.Result.Periods.Min(row => row.Islands);
        if (run.Result.Periods.Where(row => row.Islands > fewest).ToArray() is [_, ..] split)
        {
            string when = run.When(split.Select(row => row.Period));
            int most = split.Max(row => row.Islands);
            string text = $"Maneuvers split the grid into as many as {most} islands during {when}.";
            yield return new(Severity.Warning, "Islands", text);
        }

        foreach (Alert alert in SoftLimits.Alerts(run).Concat(CostlyLimits.Alerts(run)))
        {
            yield return alert;
        }

        var spills = run.Result.Reservoirs.Where(row => row.SpilledM3s > 0.01);
        string[] spilling = [.. spills.Select(row => row.Reservoir).Distinct()];
        if (spilling.Length > 0)
        {
            var capped = run.Binding["MaxSpill"].GroupBy(at => at.Element, at => at.Period);
            string lakes = Wording.List(capped.Select(lake => $"{lake.Key} during {run.When(lake)}"), 3);
            string limited = lakes.Length > 0 ? $" The spill is at its maximum at {lakes}." : "";
            yield return new(Severity.Information, "Spill", $"Water is spilled at {Wording.List(spilling)}.{limited}");
        }

        bool HasNegativePrice(int t) => run.Solution.Prices.Total[t].Any(price => price < -0.01);
        if (run.Periods.Where(HasNegativePrice).Select(t => t + 1).ToArray() is [_, ..] negative)
        {
            string when = run.When(negative);
            string text = $"Some prices are negative during {when}: more load there would lower the cost.";
            yield return new(Severity.Information, "Below zero", text);
        }
    }
}
