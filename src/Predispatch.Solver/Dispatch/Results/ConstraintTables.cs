using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Limits, reserves and stores, period by period, with their prices in the user's units.</summary>
internal static class ConstraintTables
{
    public static IEnumerable<LimitRow> LimitRows(Solution solution)
    {
        (Day day, double[][] sums) = (solution.Day, solution.Audit.Sums);
        Aggregate?[] wholes = [.. day.Case.Limits.Select(limit => Aggregate.Of(day, limit))];
        double?[] aggregates = [.. wholes.Select((whole, i) => whole?.Value(sums[i]))];
        return Each(solution, day.Case.Limits, (t, start, i, limit) =>
        {
            double bounded = aggregates[i] ?? sums[i][t];
            double room = Math.Min(limit.Max[t] - bounded, bounded - limit.Min[t]);
            DayKind kind = wholes[i] is null ? SumLimits.Sum : SumLimits.Whole;
            double change = sums[i][t] - (t == 0 ? limit.Initial ?? 0 : sums[i][t - 1]), hours = day.HoursOf(t);
            double rampRoom = Math.Min((limit.RampUp[t] * hours) - change, (limit.RampDown[t] * hours) + change);
            return new LimitRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Limit = limit.Name,
                ValueMW = Tidy(sums[i][t]),
                MinMW = Tidy((double?)limit.Min[t]),
                MaxMW = Tidy((double?)limit.Max[t]),
                ShadowPrice = room > Spare ? 0 : ShadowPrice(solution.DualPerUnit(t, kind, i), room),
                Aggregate = double.IsFinite(room) ? Tidy(aggregates[i]) : null,
                RampPrice = ShadowPrice(solution.DualPerUnit(t, SumLimits.Ramp, i), rampRoom),
                Unit = limit.Unit,
            };
        });
    }

    public static IEnumerable<ReserveRow> ReserveRows(Solution solution) =>
        Each(solution, solution.Case.Reserves, (t, start, i, reserve) =>
        {
            Schedule schedule = solution.Schedule;
            double up = schedule.Reserve(t, reserve, upward: true), down = schedule.Reserve(t, reserve, upward: false);
            return new ReserveRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Reserve = reserve.Name,
                RequiredMW = reserve.Up[t],
                AvailableMW = Tidy(up),
                Price = ShadowPrice(solution.Dual(t, Reserves.Upward.Requirement, i), up - reserve.Up[t]),
                DownRequiredMW = reserve.Down[t],
                DownAvailableMW = Tidy(down),
                DownPrice = ShadowPrice(solution.Dual(t, Reserves.Downward.Requirement, i), down - reserve.Down[t]),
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

    /// <summary>A row for each period and element, from the period, its start, the place and the element.</summary>
    public static IEnumerable<TRow> Each<TElement, TRow>(
        Solution solution, ImmutableArray<TElement> elements, Func<int, object, int, TElement, TRow> row) =>
        Enumerable.Range(0, solution.Day.Periods)
            .SelectMany(t => elements.Select((element, i) => row(t, solution.Case.Horizon.StartOf(t), i, element)));
}
