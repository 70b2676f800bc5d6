using Predispatch.Days;
using Predispatch.Results;

namespace Predispatch.Formats.Report;

/// <summary>A line of the table of MW by time.</summary>
/// <param name="Energy">MWh over the horizon; null for a price.</param>
internal sealed record GridLine(string Name, string Kind, double? Energy, double?[] Values);

/// <summary>MW by plant and time, as the report and the workbook both show it.</summary>
internal static class ScheduleGrid
{
    /// <summary>Plants in the case's order, then stores and pumps, which count below zero while they draw.</summary>
    public static IEnumerable<GridLine> Plants(Run run)
    {
        (Schedule schedule, Case source) = (run.Solution.Schedule, run.Case);
        var plants = source.Generators.Index()
            .GroupBy(unit => (Name: PlantOf(source, unit.Item), unit.Item.Kind), unit => unit.Index);
        var pumps = source.Transfers.Index().Where(way => way.Item.Bus is not null);
        return
        [
            .. plants.Select(plant =>
                Line(run, plant.Key.Name, plant.Key.Kind, t => plant.Sum(unit => schedule.Power[t][unit]))),
            .. source.Storage.Select((store, i) =>
                Line(run, store.Name, "storage", t => schedule.Discharge[t][i] - schedule.Charge[t][i])),
            .. pumps.Select(pump => Line(run, pump.Item.Name, "pumping", t => -schedule.Pumping(t, pump.Index))),
        ];
    }

    public static IEnumerable<GridLine> Totals(Run run)
    {
        Schedule schedule = run.Solution.Schedule;
        yield return Line(run, "Generation", "", t => schedule.Power[t].Sum());
        yield return Line(run, "Load", "", run.Load);
        if (run.Solution.ShedMWh > 0)
        {
            yield return Line(run, "Unserved", "", t => schedule.Unserved[t].Sum());
        }

        yield return new("Price per MWh", "", null, run.Along(t => run.Solution.MeanPrice(t)));
    }

    /// <summary>A network file names only buses, and "G10" alone tells a shift nothing.</summary>
    private static string PlantOf(Case source, Generator unit)
    {
        string bus = source.Buses[source.Index.Bus(unit.Bus)].Name;
        bool isNumbered = unit.Name.Split('_')[0] == $"G{unit.Bus}";
        return unit.Plant ?? (isNumbered && bus is not "" ? $"{unit.Name} ({bus})" : unit.Name);
    }

    private static GridLine Line(Run run, string name, string kind, Func<int, double> power) =>
        new(name, kind, Math.Round(run.Day.Hours * run.Periods.Sum(power), 3) + 0.0, run.Along(t => power(t)));
}
