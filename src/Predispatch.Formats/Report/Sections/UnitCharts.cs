using Predispatch.Editing;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Each unit's output, and its hourly change against its ramp limits.</summary>
internal static class UnitCharts
{
    private const int AllUpTo = 12;
    private const int Ranked = 6;
    private const double LargeShare = 0.1;

    public static void Write(HtmlPage page, Runs runs, string[] chosen)
    {
        Run lead = runs.Lead;
        var ramps = runs.Overlaid.SelectMany(run => run.Binding["RampUp"].Concat(run.Binding["RampDown"]));
        var prices = ramps.AggregateBy(limit => limit.Element, 0.0, (sum, limit) => sum + limit.Price).ToDictionary();
        string[] moving = [.. lead.Case.Generators.Select(unit => unit.Name)
            .OrderByDescending(name => Math.Round(Spread(runs, name), 1))
            .ThenByDescending(name => Size(lead, name))];

        // On a national grid the tightest ramps are those of its smallest units.
        double large = LargeShare * moving.Select(name => Size(lead, name)).DefaultIfEmpty().Max();
        var held = moving.Where(name => prices.GetValueOrDefault(name) >= 0.005 && Size(lead, name) >= large);
        string[] ranked = [.. held.OrderByDescending(name => prices[name]).Take(Ranked / 2).Union(moving)];
        IEnumerable<string> named = chosen.SelectMany(name => Selection.Names(lead.Case, ElementKind.Generator, name));
        string[] shown = chosen.Length > 0 ? [.. named.Distinct()]
            : ranked.Length <= AllUpTo ? ranked
            : ranked[..Ranked];

        page.Section("Units");
        if (shown.Length < ranked.Length && chosen.Length == 0)
        {
            string others = runs.Overlaid.Length > 1 ? "those that differ most" : "the largest";
            page.Note(
                $"{shown.Length} of {ranked.Length} units: first the large ones whose ramps cost most, then "
                + $"{others}. -Generator chooses others.");
        }

        TimeChart[] Charts(string name) =>
            lead.Day.Periods > 1 ? [Output(runs, name), Change(runs, name)] : [Output(runs, name)];
        page.Charts(shown.SelectMany(Charts));
        WriteTable(page, runs);
    }

    private static void WriteTable(HtmlPage page, Runs runs)
    {
        static bool IsOnRamp(DispatchRow row) => row.Binding.Split(", ").Any(hold => hold is "RampUp" or "RampDown");
        string[] Cells(IGrouping<string, DispatchRow> unit) =>
        [
            unit.Key,
            unit.First().Kind,
            $"{unit.First().Bus}",
            Number(runs.Lead.Day.Hours * unit.Sum(row => row.PowerMW), 1),
            Number(unit.Min(row => row.PowerMW), 1),
            Number(unit.Max(row => row.PowerMW), 1),
            Number(unit.Sum(row => row.Cost)),
            $"{unit.Count(IsOnRamp)}",
        ];
        string[] figures = [">Energy, MWh", ">Lowest, MW", ">Highest, MW", ">Cost", ">Periods on a ramp limit"];
        var units = runs.Lead.Result.Dispatch.GroupBy(row => row.Generator);
        var rows = units.OrderByDescending(unit => unit.Sum(row => row.PowerMW)).Select(Cells);
        page.Table(runs.Titled("Units by energy"), ["Unit", "Kind", ">Bus", .. figures], rows);
    }

    private static TimeChart Output(Runs runs, string name)
    {
        Trace[] lines = [.. runs.Lines("Output", Of(name, (run, t, unit) => run.Solution.Schedule.Power[t][unit]))];
        double[] values = [.. lines.SelectMany(line => line.Values).OfType<double>().DefaultIfEmpty()];
        (double low, double high) = (values.Min(), values.Max());

        // A bound far from the output would flatten it.
        var margin = 0.3 * (high - low);
        IEnumerable<Trace> bounds = runs.Bounds("Maximum", Of(name, (run, t, unit) => run.Day.UnitRange(t, unit).Max))
            .Concat(runs.Bounds("Minimum", Of(name, (run, t, unit) => run.Day.UnitRange(t, unit).Min)))
            .Where(bound => bound.Values.All(value => !(value < low - margin - 0.01 || value > high + margin + 0.01))
                || bound.Values.Zip(lines[0].Values).Any(pair => pair.Second != 0 && pair.First == pair.Second));
        return new($"{name}: output", "MW", [.. lines, .. bounds]);
    }

    private static TimeChart Change(Runs runs, string name) => new($"{name}: hourly change and ramp limit", "MW/h",
    [
        .. runs.Lines("Change", Of(name, HourlyChange)),
        .. runs.Bounds("Ramp limit", Of(name, (run, t, unit) => run.Case.Generators[unit].RampUp[t])),
        .. runs.Bounds("Ramp limit", Of(name, (run, t, unit) => -run.Case.Generators[unit].RampDown[t])),
    ]);

    private static double? HourlyChange(Run run, int t, int unit) =>
        run.Day.Ramps(t, unit) ? run.Solution.Schedule.Change(t, unit) / run.Day.Hours : null;

    private static Func<Run, Func<int, double?>?> Of(string name, Func<Run, int, int, double?> figure) =>
        run => run.Unit(name) is { } unit ? t => figure(run, t, unit) : null;

    /// <summary>How far the results are apart on a unit.</summary>
    private static double Spread(Runs runs, string name)
    {
        static double? Power(Run run, int t, int unit) => run.Solution.Schedule.Power[t][unit];
        return runs.Overlaid.Length > 1 && runs.Lines("", Of(name, Power)).ToArray() is [var first, ..] lines
            ? lines.Sum(line => line.Values.Zip(first.Values, (one, other) => Math.Abs(one - other ?? 0)).Sum())
            : 0;
    }

    private static double Size(Run run, string name) =>
        run.Unit(name) is { } unit ? Math.Round(Math.Abs(run.Solution.Schedule.Energy(unit)), 2) : 0;
}
