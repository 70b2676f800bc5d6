using Predispatch.Commitment;
using Predispatch.Grids;
using Predispatch.Kernels;

namespace Predispatch.Solving;

/// <summary>Dispatches a day at the commitments that a search proposes, and keeps the cheapest.</summary>
internal sealed class HeldDispatches(
    Case free, SolveOptions options, Grid grid, WorkerPool workers, CancellationToken cancellation)
{
    /// <summary>It keeps every rule which the search had a say in.</summary>
    public Result? Best { get; private set; }

    public bool IsOutOfTime { get; private set; }

    /// <param name="parts">Nodes with all their units fixed.</param>
    public Case Hold(params Node[] parts)
    {
        ImmutableArray<Generator>.Builder units = free.Generators.ToBuilder();
        foreach ((CommittedUnit unit, Fixing[]? fixings) in parts.SelectMany(part => part.Units.Zip(part.Fixings)))
        {
            Series on = Series.Compact(fixings!.Select(fixing => fixing == Fixing.On ? 1.0 : 0));
            units[unit.Index] = unit.Generator with { Committed = on };
        }

        return free with { Generators = units.ToImmutable() };
    }

    /// <returns>Its cost, if it is a schedule that keeps the rules.</returns>
    public double? Confirm(Node schedule) => Keep(Dispatch(Hold(schedule), options with { FindCauses = false }));

    /// <inheritdoc cref="Confirm"/>
    public double? Keep(Result held)
    {
        if (held.Solution is not { } solution || !CommitmentCertificate.KeepsRules(free, solution))
        {
            return null;
        }

        Best = Best?.Objective <= held.Objective ? Best : held;
        return held.Objective;
    }

    /// <summary>Any convex day on the same grid, in the time that is left.</summary>
    public Result Dispatch(Case convex, SolveOptions own)
    {
        own = own with { TimeLimit = options.TimeLimit - workers.Elapsed, Factored = [grid], Cutoff = null };
        Result result = Dispatcher.Solve(convex, own, cancellation);
        IsOutOfTime |= result.Status == SolveStatus.TimeLimit;
        return result;
    }
}
