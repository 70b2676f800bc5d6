using Predispatch.Grids;
using Predispatch.InteriorPoint;

namespace Predispatch;

/// <summary>A point to start from, and the grids it came from, whose factorisations serve again.</summary>
internal sealed record WarmPoint(Snapshot Point, Grid[] Grids)
{
    public static WarmPoint? Of(Result? result) =>
        result?.Solution is { } solution ? new WarmPoint(solution.Point, [solution.Grid]) : null;
}

/// <summary>How hard, how long and from where to solve.</summary>
internal sealed record SolveOptions
{
    /// <summary>The largest relative gap that counts as optimal.</summary>
    public double Tolerance { get; init; } = Tolerances.Gap;

    /// <summary>The same where units are committed. The search ends once it is proven.</summary>
    public double CommitmentGap { get; init; } = Tolerances.CommitmentGap;

    /// <summary>Called now and then while units are committed, on the thread that asked for the solve.</summary>
    public Action<SearchProgress>? OnSearch { get; init; }

    public int MaxIterations { get; init; } = IterationLog.UsualLimit;

    /// <summary>For the first try.</summary>
    public SolverSettings Settings { get; init; } = SolverSettings.Default;

    public SearchSettings Search { get; init; } = SearchSettings.Default;

    public TimeSpan? TimeLimit { get; init; }

    public int ThreadCount { get; init; } = Environment.ProcessorCount;

    /// <summary>An earlier result on the same grid, whose factorisations, rows and point are reused.</summary>
    public Result? WarmStart { get; init; }

    /// <summary>A warm start put together by hand; it takes the place of <see cref="WarmStart"/>.</summary>
    public WarmPoint? StartFrom { get; init; }

    /// <summary>Further grids whose factorisations may serve again. They change no figure of the result.</summary>
    public Grid[] Factored { get; init; } = [];

    /// <summary>An objective past which the day is of no interest: the solve stops once that is proven.</summary>
    public double? Cutoff { get; init; }

    /// <summary>Whether an impossible day is examined for its causes.</summary>
    public bool FindCauses { get; init; } = true;

    /// <summary>Called after each iteration, on the thread that asked for the solve.</summary>
    public Action<IterationRow>? OnIteration { get; init; }
}
