namespace Predispatch;

/// <summary>How hard, how long and from where to solve.</summary>
internal sealed record SolveOptions
{
    /// <summary>The largest relative gap that counts as optimal.</summary>
    public double Tolerance { get; init; } = 1e-7;

    public int MaxIterations { get; init; } = 400;

    public TimeSpan? TimeLimit { get; init; }

    public int ThreadCount { get; init; } = Environment.ProcessorCount;

    /// <summary>An earlier result on the same grid, whose factorisations, watched limits and path are reused where they fit.</summary>
    public Result? WarmStart { get; init; }

    /// <summary>Whether an impossible day is examined for its causes.</summary>
    public bool FindCauses { get; init; } = true;

    /// <summary>Called after each iteration, on the thread that asked for the solve.</summary>
    public Action<IterationRow>? OnIteration { get; init; }
}
