using Predispatch.Days;
using Predispatch.Families;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Limits, reserves, stores and reservoirs, period by period, with their prices in the user's units.</summary>
internal static class ConstraintTables
{
    public static IEnumerable<LimitRow> LimitRows(Solution solution)
    {
        WeightedSum[] sums = [.. solution.Case.Limits.Select(limit => new WeightedSum(solution.Day, limit))];
        return Each(solution, solution.Case.Limits, (t, start, i, limit) =>
        {
            double value = sums[i].Value(solution.Flow[t], solution.Schedule.LinkFlow[t], solution.Schedule.Power[t]);
            double room = Math.Min(limit.Max[t] - value, value - limit.Min[t]);
            return new LimitRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Limit = limit.Name,
                ValueMW = Tidy(value),
                MinMW = Tidy((double?)limit.Min[t]),
                MaxMW = Tidy((double?)limit.Max[t]),
                ShadowPrice = ShadowPrice(solution.Dual(t, SumLimits.Sum, i), room),
            };
        });
    }

    public static IEnumerable<ReserveRow> ReserveRows(Solution solution) =>
        Each(solution, solution.Case.Reserves, (t, start, i, reserve) =>
        {
            double available = solution.Schedule.Reserve(t, reserve);
            return new ReserveRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Reserve = reserve.Name,
                RequiredMW = reserve.Up[t],
                AvailableMW = Tidy(available),
                Price = ShadowPrice(solution.Dual(t, Reserves.Requirement, i), available - reserve.Up[t]),
            };
        });

    public static IEnumerable<StorageRow> StorageRows(Solution solution) =>
        Each(solution, solution.Case.Storage, (t, start, i, store) => new StorageRow
        {
            Case = solution.Case.Name,
            Period = t + 1,
            Start = start,
            Storage = store.Name,
            Bus = store.Bus,
            ChargeMW = Tidy(solution.Schedule.Charge[t][i]),
            DischargeMW = Tidy(solution.Schedule.Discharge[t][i]),
            EnergyMWh = Tidy(solution.Audit.Stored[t][i]),
            EnergyValue = Tidy(-solution.DualPerUnit(t, Stores.EnergyBalance, i)),
        });

    public static IEnumerable<ReservoirRow> ReservoirRows(Solution solution) =>
        Each(solution, solution.Case.Reservoirs, (t, start, i, lake) =>
        {
            Schedule schedule = solution.Schedule;
            double volumePerFlow = Reservoir.VolumePerFlowHour * solution.Day.HoursOf(t);
            double room = (schedule.Outflow(t, i) - lake.MinOutflow[t]) * lake.Productivity;
            return new ReservoirRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Reservoir = lake.Name,
                InflowM3s = Tidy(solution.Day.River.Inflow(t, i, schedule.Outflow)),
                TurbinedM3s = Tidy(schedule.Turbined(t, i)),
                SpilledM3s = Tidy(schedule.Spill[t][i]),
                OutflowM3s = Tidy(schedule.Outflow(t, i)),
                VolumeHm3 = Math.Round(solution.Audit.Volume[t][i], 10),
                WaterValue = Tidy(-solution.DualPerUnit(t, Reservoirs.WaterBalance, i) / volumePerFlow),
                OutflowPrice = ShadowPrice(solution.DualPerUnit(t, Reservoirs.MinOutflow, i), room),
            };
        });

    private static IEnumerable<TRow> Each<TElement, TRow>(
        Solution solution, ImmutableArray<TElement> elements, Func<int, object, int, TElement, TRow> row) =>
        Enumerable.Range(0, solution.Day.Periods)
            .SelectMany(t => elements.Select((element, i) => row(t, solution.Case.Horizon.StartOf(t), i, element)));
}
