using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.Kernels;

namespace Predispatch.Auditing;

/// <summary>
/// Checks a schedule against every constraint of its case, and prices it. What is in service, every limit and every
/// island come from the case. The grid only proposes flows, which must then pass Kirchhoff's laws here, so a fault in
/// the optimiser or its factorisations cannot hide.
/// </summary>
internal sealed class Audit : ScheduleCost
{
    /// <param name="tolerance">MW.</param>
    public Audit(Schedule schedule, Grid grid, WorkerPool workers, double tolerance = Tolerances.Power)
        : this(schedule, grid.Flows(schedule, workers), grid, workers, tolerance)
    {
    }

    public Audit(Schedule schedule, double[][] flow, Grid grid, WorkerPool workers, double tolerance = Tolerances.Power)
        : base(schedule, flow)
    {
        Grid = grid;
        var breaches = new Breaches(tolerance);
        Circuit[] circuits = Circuit.ByPeriod(schedule.Day, workers);
        NetworkAudit.Check(schedule, flow, circuits, workers, breaches);
        new SecurityAudit(schedule.Day, flow, circuits, grid.Topologies, workers).Check(breaches);
        UnitAudit.Check(schedule, breaches);
        Stored = LevelAudit.CheckStorage(schedule, breaches);
        Volume = LevelAudit.CheckReservoirs(schedule, breaches);
        LevelAudit.CheckTransfers(schedule, breaches);
        Sums = SumAudit.CheckLimits(schedule, flow, Volume, breaches);
        SumAudit.CheckReserves(schedule, breaches);
        Violations = [.. breaches.Violations.OrderBy(violation => violation.Period ?? int.MaxValue)];
        BrokenCommitment = [.. CommitmentAudit.Check(schedule.Day)];
        NearMisses = [.. breaches.NearMisses];
        SoftViolations = [.. breaches.SoftViolations.OrderBy(violation => violation.Period ?? int.MaxValue)];
        (PenaltyCost, PenaltyRounding) = (breaches.PenaltyCost, breaches.PenaltyRounding);
    }

    public Grid Grid { get; }

    public ImmutableArray<Violation> Violations { get; }

    /// <summary>The rules that on and off break, as they are held. No dispatch can mend these.</summary>
    public ImmutableArray<Violation> BrokenCommitment { get; }

    /// <summary>Constraints that are missed within the tolerance, but by more than the method would.</summary>
    public ImmutableArray<Violation> NearMisses { get; }

    /// <summary>The soft limits that are broken, each with its cost.</summary>
    public ImmutableArray<Violation> SoftViolations { get; }

    public double PenaltyCost { get; }

    /// <inheritdoc cref="Breaches.PenaltyRounding"/>
    public double PenaltyRounding { get; }

    public double Objective => Total + PenaltyCost;

    /// <summary>By limit and period.</summary>
    public double[][] Sums { get; }

    /// <summary>MWh at the end of each period, by store.</summary>
    public double[][] Stored { get; }

    /// <summary>hm³ at the end of each period, by reservoir.</summary>
    public double[][] Volume { get; }
}
