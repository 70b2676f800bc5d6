using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Auditing;

/// <summary>
/// Checks a schedule against every constraint of its case, and prices it. It starts again from the case's own figures
/// and knows nothing of the program that the method solved, so a fault there cannot hide here.
/// </summary>
internal sealed class Audit
{
    /// <summary>MW by which an optimal schedule may miss a constraint.</summary>
    public const double Promise = 1e-4;

    public Audit(Schedule schedule, Grid grid, Team team, double tolerance = Promise)
    {
        (Schedule, Grid) = (schedule, grid);
        Day day = schedule.Day;
        var findings = new Findings(tolerance);
        (Flow, LossMW) = NetworkAudit.Check(schedule, grid, team, findings);
        UnitAudit.Check(schedule, findings);
        OperatingAudit.CheckLimits(schedule, Flow, findings);
        OperatingAudit.CheckReserves(schedule, findings);
        Stored = OperatingAudit.CheckStorage(schedule, findings);
        Volume = OperatingAudit.CheckReservoirs(schedule, findings);
        Violations = [.. findings.Violations.OrderBy(violation => violation.Period ?? int.MaxValue)];

        PeriodCost = new double[day.Periods];
        for (int t = 0; t < day.Periods; t++)
        {
            for (int unit = 0; unit < schedule.Power[t].Length; unit++)
            {
                PeriodCost[t] += schedule.Cost(t, unit);
            }

            UnservedMWh += day.Hours * schedule.Unserved[t].Sum();
        }
    }

    public Schedule Schedule { get; }

    public Grid Grid { get; }

    public ImmutableArray<Violation> Violations { get; }

    /// <summary>MW, by period and AC branch.</summary>
    public double[][] Flow { get; }

    /// <summary>By period.</summary>
    public double[] LossMW { get; }

    /// <summary>Of generation, by period.</summary>
    public double[] PeriodCost { get; }

    /// <summary>MWh at the end of each period, by store.</summary>
    public double[][] Stored { get; }

    /// <summary>hm³ at the end of each period, by reservoir.</summary>
    public double[][] Volume { get; }

    public double UnservedMWh { get; }

    public double GenerationCost => PeriodCost.Sum();

    public double LossMWh => Schedule.Day.Hours * LossMW.Sum();

    public double Objective => (Schedule.Day.Case.CostWeight * GenerationCost) + (Schedule.Day.Case.LossWeight * LossMWh) + ((Schedule.Day.Case.DeficitCost ?? 0) * UnservedMWh);
}
