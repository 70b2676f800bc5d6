using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Auditing;

/// <summary>What a schedule costs by the case's own figures, but for the penalties on soft limits.</summary>
internal class ScheduleCost
{
    private readonly double[] _totals;

    public ScheduleCost(Schedule schedule, double[][] flow)
    {
        (Schedule, Flow) = (schedule, flow);
        (Day day, Case source) = (schedule.Day, schedule.Day.Case);
        (PeriodCost, LossMW, _totals) = (new double[day.Periods], new double[day.Periods], new double[day.Periods]);
        for (int t = 0; t < day.Periods; t++)
        {
            double switching = 0;
            for (int unit = 0; unit < schedule.Power[t].Length; unit++)
            {
                double cost = schedule.Cost(t, unit);
                (double start, double stop) = schedule.SwitchingCost(t, unit);
                (StartCost, StopCost, switching) = (StartCost + start, StopCost + stop, switching + start + stop);
                PeriodCost[t] += cost;
                Magnitude += source.CostWeight * Math.Abs(cost);
            }

            LossMW[t] = Losses(day.Figures.Loss[t], flow[t]);
            double hours = day.HoursOf(t), lost = hours * LossMW[t], unserved = hours * schedule.Unserved[t].Sum();
            double[] ofWater = [.. source.Reservoirs.SelectMany((_, lake) => WaterRates(t, lake))];
            double water = hours * ofWater.Sum();
            double storage = hours * source.Storage.Select((store, i) => store.Cost * schedule.Discharge[t][i]).Sum();
            double links = hours * source.Links.Select((link, i) => link.Cost * SentEitherWay(t, i)).Sum();
            (LossMWh, UnservedMWh) = (LossMWh + lost, UnservedMWh + unserved);
            (WaterCost, StorageCost, LinkCost) = (WaterCost + water, StorageCost + storage, LinkCost + links);
            Magnitude += hours * ofWater.Sum(Math.Abs);
            double ofGrid = (source.LossWeight * lost) + ((source.DeficitCost ?? 0) * unserved) + links;
            Total += _totals[t] = (source.CostWeight * (PeriodCost[t] + switching)) + ofGrid + water + storage;
        }

        Magnitude += Math.Abs(Total);
    }

    public Schedule Schedule { get; }

    /// <summary>MW, by period and AC branch.</summary>
    public double[][] Flow { get; }

    /// <summary>By period.</summary>
    public double[] LossMW { get; }

    /// <summary>Of generation, by period.</summary>
    public double[] PeriodCost { get; }

    public double GenerationCost => PeriodCost.Sum();

    public double StartCost { get; }

    public double StopCost { get; }

    public double LossMWh { get; }

    public double UnservedMWh { get; }

    /// <summary>The value of the water at the start, less that at the end.</summary>
    public double WaterCost { get; }

    public double StorageCost { get; }

    public double LinkCost { get; }

    public double Total { get; }

    /// <summary>The size of the total's terms, which may cancel.</summary>
    public double Magnitude { get; }

    public double TotalOf(int t) => _totals[t];

    [MethodImpl(Lane.Hot)]
    private static double Losses(double[] coefficient, double[] flow)
    {
        double loss = 0;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            loss += coefficient[branch] * flow[branch] * flow[branch];
        }

        return loss;
    }

    private double SentEitherWay(int t, int link) => Schedule.Sent(t, link).Forward + Schedule.Sent(t, link).Backward;

    /// <summary>For an hour: the value that a reservoir's outflow loses, and that of what it is given.</summary>
    private double[] WaterRates(int t, int lake)
    {
        River river = Schedule.Day.River;
        double given = river.GivenInflow(t, lake) + Schedule.NetTransfer(t, lake);
        return [river.CostOfRelease(lake) * Schedule.Outflow(t, lake), -river.ValueOfFlow(lake) * given];
    }
}
