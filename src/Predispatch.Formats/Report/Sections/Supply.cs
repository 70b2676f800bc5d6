using Predispatch.Days;

namespace Predispatch.Formats.Report;

/// <summary>Who meets the load.</summary>
internal static class Supply
{
    // The palette's other colours are for storage, pumping and unserved load.
    private static readonly int[] Colours = [0, 1, 2, 3, 4, 7];

    public static void Write(HtmlPage page, Runs runs)
    {
        Run run = runs.Lead;
        Schedule schedule = run.Solution.Schedule;
        (string by, IGrouping<string, int>[] groups) = Groups(run);
        double?[] Output(IEnumerable<int> units) => run.Along(t => units.Sum(unit => schedule.Power[t][unit]));
        static int? Colour(int i) => i < Colours.Length ? Colours[i] : null;
        List<Trace> traces = [.. groups.Select((group, i) => new Trace(group.Key, Output(group), "stack", Colour(i)))];
        if (!run.Case.Storage.IsEmpty)
        {
            double?[] net = run.Along(t => schedule.Discharge[t].Sum() - schedule.Charge[t].Sum());
            traces.Add(new("Storage, net", net, "stack", 6));
        }

        if (run.Case.Transfers.Any(transfer => transfer.Bus is not null))
        {
            IEnumerable<int> transfers = Enumerable.Range(0, run.Case.Transfers.Length);
            traces.Add(new("Pumping", run.Along(t => -transfers.Sum(i => schedule.Pumping(t, i))), "stack", 8));
        }

        if (run.Binding["Unserved"].Any())
        {
            traces.Add(new("Unserved", run.Along(t => schedule.Unserved[t].Sum()), "stack", 5));
        }

        page.Section("Dispatch");
        traces.Add(new("Load", run.Along(t => run.Load(t)), "total"));
        page.Charts(new TimeChart(runs.Titled($"Output by {by} against load"), "MW", traces));
    }

    /// <summary>For a day without a schedule: what the units could do, were there no network and no ramps.</summary>
    public static void WriteCapacity(HtmlPage page, Runs runs)
    {
        Run run = runs.Lead;
        IEnumerable<int> units = Enumerable.Range(0, run.Case.Generators.Length);
        page.Section("Load and capacity");
        page.Charts(new TimeChart(runs.Titled("Load against the range of the units in service"), "MW",
        [
            new("Most they can make", run.Along(t => units.Sum(unit => run.Day.UnitRange(t, unit).Max)), Colour: 0),
            new("Least they must make", run.Along(t => units.Sum(unit => run.Day.UnitRange(t, unit).Min)), Colour: 1),
            new("Load", run.Along(t => run.Load(t)), "total"),
        ]));
    }

    /// <summary>
    /// Few units stand by themselves, and many by kind or else by area. The smallest groups are joined.
    /// </summary>
    private static (string By, IGrouping<string, int>[] Groups) Groups(Run run)
    {
        ImmutableArray<Generator> all = run.Case.Generators;
        Schedule schedule = run.Solution.Schedule;
        bool Generates(int unit) => schedule.Power.Any(period => Math.Abs(period[unit]) > Tolerances.Touching);
        int[] units = [.. Enumerable.Range(0, all.Length).Where(Generates)];
        string Area(int unit) => $"Area {run.Case.Buses[run.Day.UnitBus[unit]].Area}";
        (string By, Func<int, string> Name)[] ways = [("kind", unit => all[unit].Kind), ("area", Area)];
        bool areMany = units.Length > Colours.Length + 1;
        (string by, Func<int, string> name) = ways.FirstOrDefault(
            way => areMany && units.DistinctBy(way.Name).Skip(1).Any(), ("unit", unit => all[unit].Name));
        double Energy(IEnumerable<int> group) => Math.Round(group.Sum(schedule.Energy), 2);
        IGrouping<string, int>[] groups = [.. units.GroupBy(name).OrderByDescending(Energy)];
        if (by == "kind" && !run.Result.Subsystems.IsEmpty)
        {
            // In the colours of the subsystems' charts.
            groups = [.. groups.OrderBy(group => (uint)Array.IndexOf(["hydro", "thermal", "renewable"], group.Key))];
        }

        IEnumerable<int> rest = groups.Skip(Colours.Length).SelectMany(group => group);
        return (by, groups.Length <= Colours.Length + 1 ? groups
            : [.. groups[..Colours.Length], .. rest.GroupBy(_ => $"{groups.Length - Colours.Length} others")]);
    }
}
