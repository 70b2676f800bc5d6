using Predispatch.Days;
using Predispatch.Families;
using static Predispatch.Results.ConstraintTables;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Reservoirs and transfers, period by period, with their prices in the user's units.</summary>
internal static class WaterTables
{
    public static IEnumerable<ReservoirRow> ReservoirRows(Solution solution) =>
        Each(solution, solution.Case.Reservoirs, (t, start, i, lake) =>
        {
            Schedule schedule = solution.Schedule;
            double outflow = schedule.Outflow(t, i);
            double above = (outflow - lake.MinOutflow[t]) * lake.Productivity;
            double below = (lake.MaxOutflow[t] - outflow) * lake.Productivity;
            return new ReservoirRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Reservoir = lake.Name,
                InflowM3s = Tidy(solution.Day.River.Inflow(t, i, schedule.Outflow)),
                TurbinedM3s = Tidy(schedule.Turbined(t, i)),
                SpilledM3s = Tidy(schedule.Spill[t][i]),
                OutflowM3s = Tidy(outflow),
                VolumeHm3 = Math.Round(solution.Audit.Volume[t][i], 10),
                WaterValue = Tidy(solution.WaterValue(t, i)),
                OutflowPrice = ShadowPrice(solution.DualPerUnit(t, Reservoirs.MinOutflow, i), above),
                MaxOutflowPrice = ShadowPrice(solution.DualPerUnit(t, Reservoirs.MaxOutflow, i), below),
                TransferredM3s = Tidy(schedule.NetTransfer(t, i)),
            };
        });

    public static IEnumerable<TransferRow> TransferRows(Solution solution) =>
        Each(solution, solution.Case.Transfers, (t, start, i, transfer) =>
        {
            (River river, double flow) = (solution.Day.River, solution.Schedule.Transferred[t][i]);
            ((int from, int to), (double min, double max)) = (river.Ways[i], river.TransferRange(t, i));
            double gained = Reservoir.VolumePerFlowHour * (solution.WaterValue(t, to) - solution.WaterValue(t, from));
            double paid = river.PumpBus[i] is { } bus ? transfer.Consumption * solution.Prices.Total[t][bus] : 0;
            double worth = solution.Day.HoursOf(t) * (gained - paid);
            return new TransferRow
            {
                Case = solution.Case.Name,
                Period = t + 1,
                Start = start,
                Transfer = transfer.Name,
                From = transfer.From,
                To = transfer.To,
                FlowM3s = Tidy(flow),
                PumpingMW = Tidy(solution.Schedule.Pumping(t, i)),
                ShadowPrice = double.IsFinite(worth) ? ShadowPrice(worth, Math.Min(max - flow, flow - min)) : 0,
            };
        });
}
