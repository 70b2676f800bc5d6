using Predispatch.Formulation;
using Predispatch.Kernels;

namespace Predispatch.InteriorPoint;

/// <summary>What the runs of the method within one solve share: threads, clock and the count of iterations.</summary>
internal sealed class Workshop(SolveOptions options, Team team)
{
    public Team Team { get; } = team;

    public PhaseClock Clock { get; } = new();

    public IterationLog Log { get; } = new(options, team);

    /// <param name="log">Where its iterations count.</param>
    /// <returns>The best point within tolerance, if there was one.</returns>
    public Snapshot? Run(DayProgram program, double tolerance, IterationLog log, bool mayBeImpossible = false, Snapshot? earlier = null)
    {
        using var arena = new Arena();
        var point = new Iterate(program, Team, arena, Clock);
        var referee = new Referee(program, tolerance, log, mayBeImpossible);
        double mu = StartingPoint.FirstMu(program);
        if (earlier is null)
        {
            point.Start(mu);
        }
        else
        {
            mu = point.StartFrom(earlier);
        }

        new Method(program, point, referee).Run(mu);
        return referee.Best;
    }
}
