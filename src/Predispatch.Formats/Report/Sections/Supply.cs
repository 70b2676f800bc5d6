using Predispatch.Results;

namespace Predispatch.Formats.Report;

/// <summary>Who meets the load.</summary>
internal static class Supply
{
    // The palette's other two colours are for storage and unserved load.
    private static readonly int[] Colours = [0, 1, 2, 3, 4, 7];

    public static void Write(HtmlPage page, Runs runs)
    {
        Run run = runs.Lead;
        Schedule schedule = run.Solution.Schedule;
        (string by, IGrouping<string, int>[] groups) = Groups(run);
        List<Trace> traces = [.. groups.Select((group, i) => new Trace(group.Key, run.Along(t => group.Sum(unit => schedule.Power[t][unit])), "stack", i < Colours.Length ? Colours[i] : null))];
        if (!run.Case.Storage.IsEmpty)
        {
            traces.Add(new("Storage, net", run.Along(t => schedule.Discharge[t].Sum() - schedule.Charge[t].Sum()), "stack", 6));
        }

        if (run.Binding["Unserved"].Any())
        {
            traces.Add(new("Unserved", run.Along(t => schedule.Unserved[t].Sum()), "stack", 5));
        }

        page.Section("Dispatch");
        page.Charts(new TimeChart(runs.Titled($"Output by {by} against load"), "MW", [.. traces, new("Load", run.Along(t => run.Load(t)), "total")]));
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

    /// <summary>Few units stand by themselves, and many by kind or else by area. The smallest groups are joined.</summary>
    private static (string By, IGrouping<string, int>[] Groups) Groups(Run run)
    {
        ImmutableArray<Generator> all = run.Case.Generators;
        int[] units = [.. Enumerable.Range(0, all.Length).Where(unit => run.Solution.Schedule.Power.Any(period => Math.Abs(period[unit]) > Solution.Touching))];
        (string By, Func<int, string> Name)[] ways = [("kind", unit => all[unit].Kind), ("area", unit => $"Area {run.Case.Buses[run.Day.UnitBus[unit]].Area}")];
        (string by, Func<int, string> name) = ways.FirstOrDefault(
            way => units.Length > Colours.Length + 1 && units.DistinctBy(way.Name).Skip(1).Any(), ("unit", unit => all[unit].Name));
        IGrouping<string, int>[] groups = [.. units.GroupBy(name).OrderByDescending(group => Math.Round(group.Sum(run.Solution.Schedule.Energy), 2))];
        return (by, groups.Length <= Colours.Length + 1 ? groups
            : [.. groups[..Colours.Length], .. groups[Colours.Length..].SelectMany(group => group).GroupBy(_ => $"{groups.Length - Colours.Length} others")]);
    }
}
