using Predispatch.Days;
using Predispatch.Editing;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>A schedule summed by plant and by subsystem. A case that names none has no such rows.</summary>
internal static class PlantTables
{
    /// <summary>Stands for whatever is in no subsystem, so that the rows add up to the whole grid.</summary>
    public const string Elsewhere = "other";

    private static readonly string[] Kinds = ["hydro", "thermal", "renewable"];

    public static IEnumerable<PlantRow> Plants(Solution solution)
    {
        (Day day, Schedule schedule) = (solution.Day, solution.Schedule);
        ImmutableArray<Generator> units = day.Case.Generators;
        int[][] plants = units.All(unit => unit.Plant is null) ? [] : [.. Enumerable.Range(0, units.Length)
            .GroupBy(unit => (units[unit].Plant ?? units[unit].Name, units[unit].Kind))
            .Select(plant => plant.ToArray())];
        return
            from t in Enumerable.Range(0, day.Periods)
            let start = day.Case.Horizon.StartOf(t)
            from plant in plants
            let first = units[plant[0]]
            let power = plant.Sum(unit => schedule.Power[t][unit])
            select new PlantRow
            {
                Case = day.Case.Name,
                Period = t + 1,
                Start = start,
                Plant = first.Plant ?? first.Name,
                Code = first.Code,
                Kind = first.Kind,
                Subsystem = SubsystemOf(day, plant[0]) ?? "",
                PowerMW = Tidy(power),
                EnergyMWh = Tidy(power * day.HoursOf(t)),
                Cost = Tidy(plant.Sum(unit => schedule.Cost(t, unit))),
            };
    }

    public static IEnumerable<SubsystemRow> Subsystems(Solution solution)
    {
        (Day day, Case source) = (solution.Day, solution.Case);
        ILookup<string, int> Sorted(int count, Func<int, string?> subsystem) =>
            Enumerable.Range(0, count).ToLookup(i => subsystem(i) ?? Elsewhere, StringComparer.OrdinalIgnoreCase);
        string? AtBus(int? bus) => bus is { } place ? source.Buses[place].Subsystem : null;
        ILookup<string, int> buses = Sorted(source.Buses.Length, bus => AtBus(bus));
        ILookup<string, int> units = Sorted(source.Generators.Length, unit => SubsystemOf(day, unit));
        ILookup<string, int> stores = Sorted(source.Storage.Length, store => AtBus(day.StorageBus[store]));
        ILookup<string, int> pumps = Sorted(source.Transfers.Length, pump => AtBus(day.River.PumpBus[pump]));
        string[] names = [.. buses.Concat(units).Select(group => group.Key).Distinct(StringComparer.OrdinalIgnoreCase)];
        if (names.All(name => name == Elsewhere))
        {
            return [];
        }

        int KindOf(int unit) => Array.FindIndex(Kinds, kind => UnitKinds.Is(source.Generators[unit].Kind, kind));
        int[] periods = [.. Enumerable.Range(0, day.Periods)];
        Region[] regions =
        [
            .. names
                .Select(name => new Region(name, buses[name], units[name].ToLookup(KindOf), stores[name], pumps[name]))
                .Where(region => region.Name != Elsewhere || periods.Any(t => !IsIdle(Row(solution, region, t)))),
        ];
        return periods.SelectMany(t => regions.Select(region => Row(solution, region, t)));
    }

    private static string? SubsystemOf(Day day, int unit) =>
        day.Case.Generators[unit].Subsystem ?? day.Case.Buses[day.UnitBus[unit]].Subsystem;

    private static bool IsIdle(SubsystemRow row) =>
        row is { LoadMW: 0, HydroMW: 0, ThermalMW: 0, RenewableMW: 0, OtherMW: 0, PumpingMW: 0 };

    private static SubsystemRow Row(Solution solution, Region region, int t)
    {
        (Day day, Schedule schedule) = (solution.Day, solution.Schedule);
        double Output(int kind) => region.Units[kind].Sum(unit => schedule.Power[t][unit]);
        double Withheld(int unit) =>
            day.UnitRange(t, unit).Max is var most and < double.PositiveInfinity ? most - schedule.Power[t][unit] : 0;
        (double hydro, double thermal, double renewable) = (Output(0), Output(1), Output(2));
        double other = Output(-1) + region.Stores.Sum(i => schedule.Discharge[t][i] - schedule.Charge[t][i]);
        double load = region.Buses.Sum(bus => day.Loads(t)[bus]);
        double unserved = region.Buses.Sum(bus => schedule.Unserved[t][bus]);
        double pumping = region.Pumps.Sum(pump => schedule.Pumping(t, pump));
        return new SubsystemRow
        {
            Case = day.Case.Name,
            Period = t + 1,
            Start = day.Case.Horizon.StartOf(t),
            Subsystem = region.Name,
            Price = Price(solution, region.Buses, t),
            LoadMW = Tidy(load),
            HydroMW = Tidy(hydro),
            ThermalMW = Tidy(thermal),
            RenewableMW = Tidy(renewable),
            OtherMW = Tidy(other),
            PumpingMW = Tidy(pumping),
            UnservedMW = Tidy(unserved),
            ExportMW = Tidy(hydro + thermal + renewable + other + unserved - load - pumping),
            CurtailedMW = Tidy(Math.Max(0, region.Units[2].Sum(Withheld))),
        };
    }

    private static double? Price(Solution solution, IEnumerable<int> buses, int t)
    {
        (double[] prices, double[] loads) = (solution.Prices.Total[t], solution.Day.Loads(t));
        int[] served = [.. buses.Where(bus => loads[bus] > 0 && double.IsFinite(prices[bus]))];
        double load = served.Sum(bus => loads[bus]);
        return load > 0 ? Tidy(served.Sum(bus => prices[bus] * loads[bus]) / load) : null;
    }

    /// <param name="Units">By their place in <see cref="Kinds"/>; the others under -1.</param>
    private sealed record Region(
        string Name, IEnumerable<int> Buses, ILookup<int, int> Units, IEnumerable<int> Stores, IEnumerable<int> Pumps);
}
