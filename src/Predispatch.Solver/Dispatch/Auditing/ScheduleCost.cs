using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Auditing;

/// <summary>What a schedule costs, by the case's own figures.</summary>
internal class ScheduleCost
{
    private readonly double[] _unservedMWh;

    public ScheduleCost(Schedule schedule, double[][] flow)
    {
        (Schedule, Flow) = (schedule, flow);
        Day day = schedule.Day;
        PeriodCost = new double[day.Periods];
        LossMW = new double[day.Periods];
        _unservedMWh = new double[day.Periods];
        for (int t = 0; t < day.Periods; t++)
        {
            for (int unit = 0; unit < schedule.Power[t].Length; unit++)
            {
                double cost = schedule.Cost(t, unit);
                PeriodCost[t] += cost;
                Magnitude += day.Case.CostWeight * Math.Abs(cost);
            }

            LossMW[t] = Losses(day.Figures.Loss[t], flow[t]);
            LossMWh += day.HoursOf(t) * LossMW[t];
            UnservedMWh += _unservedMWh[t] = day.HoursOf(t) * schedule.Unserved[t].Sum();
            Objective += ObjectiveOf(t);
        }

        Magnitude += Math.Abs(Objective);
    }

    public Schedule Schedule { get; }

    /// <summary>MW, by period and AC branch.</summary>
    public double[][] Flow { get; }

    /// <summary>By period.</summary>
    public double[] LossMW { get; }

    /// <summary>Of generation, by period.</summary>
    public double[] PeriodCost { get; }

    public double GenerationCost => PeriodCost.Sum();

    public double LossMWh { get; }

    public double UnservedMWh { get; }

    public double Objective { get; }

    /// <summary>The size of the objective's terms, which may cancel.</summary>
    public double Magnitude { get; }

    public double ObjectiveOf(int t)
    {
        Case source = Schedule.Day.Case;
        double losses = source.LossWeight * Schedule.Day.HoursOf(t) * LossMW[t];
        return (source.CostWeight * PeriodCost[t]) + losses + ((source.DeficitCost ?? 0) * _unservedMWh[t]);
    }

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
}
