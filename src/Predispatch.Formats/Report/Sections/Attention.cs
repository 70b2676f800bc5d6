using Predispatch.Checks;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>What the reader should know first: why there is no schedule, load that is lost, and the limits that cost most.</summary>
internal static class Attention
{
    private const int MostAlerts = 14;
    private const int MostOfAKind = 3;

    private static readonly (string Topic, string[] Kinds, string Verb, string Relief)[] Limits =
    [
        ("Congestion", ["FlowLimit"], "is at its limit", "1 MW more"),
        ("Security", ["Contingency"], "would be at its limit", "1 MW more"),
        ("Limit", ["SumLimit"], "binds", "1 MW of relief"),
        ("Reserve", ["Reserve"], "has nothing to spare", "1 MW less"),
        ("Ramp", ["RampUp", "RampDown"], "is on its ramp limit", "1 MW/h more"),
        ("River", ["MinOutflow"], "releases only its minimum", "1 m³/s less"),
    ];

    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section(runs.Lead.IsSolved ? "Needs attention" : "Why there is no schedule");

        // What holds for every result is said once, without a label.
        Run[] shown = [.. runs.All.Where(run => !run.IsSolved || runs.Overlaid.Contains(run))];
        Alert[] alerts = [.. shown.SelectMany(run => (run.IsSolved ? Solved(run) : Failed(run.Result)).Select(alert => (Alert: alert, run.Label)))
            .GroupBy(found => found.Alert, found => found.Label)
            .Select(alert => alert.Count() == shown.Length ? alert.Key : alert.Key with { Text = $"[{Wording.List(alert, 4)}] {alert.Key.Text}" })
            .OrderByDescending(alert => alert.Severity)];
        page.Alerts(alerts.Length > 0 ? alerts.Take(MostAlerts) : [new Alert(Severity.Information, "Nothing", "All load is served, and no branch, ramp or operating limit adds to the cost.")]);
        if (alerts.Length > MostAlerts)
        {
            page.Note($"{alerts.Length - MostAlerts} more are left out.");
        }

        foreach (Run run in runs.All.Where(run => !run.IsSolved).Take(Runs.MostOverlaid))
        {
            page.Table(
                runs.Titled("The smallest relief that would make the day possible", run),
                ["Kind", "Element", "Periods", "Time", ">Relief", "Unit"],
                run.Result.Causes.Select(cause => new[] { $"{cause.Kind}", cause.Element, $"{cause.Periods}", run.When(cause.Periods), Number(cause.Amount), cause.Unit }),
                50);
        }
    }

    private static IEnumerable<Alert> Failed(Result result) => result.Causes.IsEmpty
        ? [new(Severity.Error, $"{result.Status}", result.Status == SolveStatus.Infeasible ? "No schedule meets the day." : "The solve stopped without a schedule, which does not mean that the day is impossible.")]
        : result.Causes.Select(cause => new Alert(Severity.Error, "Infeasible", cause.Message));

    private static IEnumerable<Alert> Solved(Run run)
    {
        foreach (string warning in run.Result.Warnings)
        {
            yield return warning.Contains("negative resistance", StringComparison.Ordinal) ? new(Severity.Information, "Data", warning) : new(Severity.Warning, "Warning", warning);
        }

        if (run.Binding["Unserved"].Any())
        {
            string buses = Wording.List(run.Binding["Unserved"].Select(at => at.Element).Distinct());
            yield return new(Severity.Error, "Load shed", $"Load is shed at {buses} during {run.When(run.Binding["Unserved"].Select(at => at.Period))}.");
        }

        int fewest = run.Result.Periods.Min(row => row.Islands);
        if (run.Result.Periods.Where(row => row.Islands > fewest).ToArray() is [_, ..] split)
        {
            yield return new(Severity.Warning, "Islands", $"Maneuvers split the grid into as many as {split.Max(row => row.Islands)} islands during {run.When(split.Select(row => row.Period))}.");
        }

        foreach ((string topic, string[] kinds, string verb, string relief) in Limits)
        {
            IGrouping<string, BindingLimit>[] priced = [.. kinds.SelectMany(kind => run.Binding[kind]).GroupBy(limit => limit.Element)
                .Where(limit => limit.Sum(at => at.Price) >= 0.005).OrderByDescending(limit => limit.Sum(at => at.Price))];
            foreach ((int rank, IGrouping<string, BindingLimit> limit) in priced.Take(MostOfAKind).Index())
            {
                string more = rank == MostOfAKind - 1 && priced.Length > MostOfAKind ? $" {priced.Length - MostOfAKind} more of this kind cost less." : "";
                string text = $"{limit.Key} {verb} during {run.When(limit.Select(at => at.Period))}; {relief} saves about {Number(limit.Sum(at => at.Price))}.{more}";
                yield return new(topic is "Congestion" or "Security" ? Severity.Warning : Severity.Information, topic, text);
            }
        }

        string[] spilling = [.. run.Result.Reservoirs.Where(row => row.SpilledM3s > 0.01).Select(row => row.Reservoir).Distinct()];
        if (spilling.Length > 0)
        {
            yield return new(Severity.Information, "Spill", $"Water is spilled at {Wording.List(spilling)}.");
        }

        if (run.Periods.Where(t => run.Solution.Prices.Total[t].Any(price => price < -0.01)).Select(t => t + 1).ToArray() is [_, ..] negative)
        {
            yield return new(Severity.Information, "Below zero", $"Some prices are negative during {run.When(negative)}: more load there would lower the cost.");
        }
    }
}
