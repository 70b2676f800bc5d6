using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The soft limits that a schedule breaks, and what that costs.</summary>
internal static class SoftLimits
{
    private const int MostAlerts = 5;
    private const int MostRows = 24;

    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section("Broken soft limits");
        foreach (Run run in runs.Overlaid)
        {
            ImmutableArray<ViolationRow> all = run.Result.Violations;
            bool hasPriced = all.Length > MostRows && all.Any(row => row.Cost > 0);
            HashSet<ViolationRow> dearest =
                [.. all.Where(row => row.Cost > 0 || !hasPriced).OrderByDescending(row => row.Cost).Take(MostRows)];
            string which =
                all.Length > MostRows ? $"The {dearest.Count} dearest of {all.Length} violations" : "Violations";
            page.Table(
                runs.Titled(which, run),
                ["Period", "Time", "Kind", "Element", ">Value", ">Limit", ">Amount", "Unit", ">Cost"],
                all.Where(dearest.Contains).Select(row => Cells(run, row)),
                MostRows);
        }
    }

    /// <summary>One for each of the dearest limits.</summary>
    public static IEnumerable<Alert> Alerts(Run run)
    {
        static double CostOf(IEnumerable<ViolationRow> rows) => rows.Sum(row => row.Cost);
        var limits = run.Result.Violations.GroupBy(row => (row.Kind, row.Element)).OrderByDescending(CostOf).ToList();
        int unpriced = limits.Count > MostAlerts ? limits.RemoveAll(limit => CostOf(limit) == 0) : 0;
        string free = $"Violations lists the soft limits that are broken at no cost: {unpriced}.";
        int hidden = limits.Count - MostAlerts;
        return limits.Take(MostAlerts).Select((limit, rank) =>
        {
            ViolationRow worst = limit.MaxBy(row => row.Amount)!;
            string amount = $"{(limit.Count() > 1 ? "up to " : "")}{Figure(worst.Amount)} {UnitSymbol(worst.Unit)}";
            string fact = $"{worst.Element} is {amount} {Describe(worst).Miss} during {When(run, limit)}";
            string more = rank == MostAlerts - 1 && hidden > 0 ? $" {hidden} more of this kind cost less." : "";
            return new Alert(Severity.Warning, "Soft limit", $"{fact}, at a penalty of {Number(CostOf(limit))}.{more}");
        }).Concat(unpriced > 0 ? [new Alert(Severity.Information, "Soft limit", free)] : []);
    }

    /// <summary>Whether a result's warning says what <see cref="Alerts"/> says with times of day.</summary>
    public static bool Covers(string warning) =>
        warning.Contains(", at a penalty of ", StringComparison.Ordinal)
        || warning.StartsWith("Violations lists", StringComparison.Ordinal);

    private static (string Kind, string Miss) Describe(ViolationRow row)
    {
        string past = row.Value > row.Limit ? "above its maximum" : "below its minimum";
        return row.Kind switch
        {
            "FlowLimit" => ("Rating", "over its rating"),
            "Reserve" => ("Reserve", "short"),
            "DownReserve" => ("Downward reserve", "short downward"),
            "SumRamp" => ("Ramp", "past its ramp"),
            "SumMean" => ("Mean of a sum", $"{past} on average"),
            "SumTotal" => ("Total of a sum", $"{past} in total"),
            _ => ("Sum", past),
        };
    }

    private static string[] Cells(Run run, ViolationRow row) =>
    [
        Wording.Ranges([.. Periods(run, row)]), When(run, [row]), Describe(row).Kind, row.Element,
        Figure(row.Value), Figure(row.Limit), Figure(row.Amount), UnitSymbol(row.Unit), Number(row.Cost),
    ];

    // A miss of a few thousandths is still a miss, and must not read as zero.
    private static string Figure(double value) => Number(value, Math.Abs(value) is > 0 and < 0.1 ? 4 : 2);

    private static string When(Run run, IEnumerable<ViolationRow> rows) =>
        run.When(rows.SelectMany(row => Periods(run, row)));

    /// <summary>A mean or a total is broken over all the periods that it covers.</summary>
    private static IEnumerable<int> Periods(Run run, ViolationRow row) => row.Period is { } period
        ? [period]
        : run.Limit(row.Element).BoundedPeriods(run.Day.Periods).Select(t => t + 1);
}
