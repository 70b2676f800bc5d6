using Predispatch.Kernels;

namespace Predispatch.InteriorPoint;

/// <summary>The iterations of one solve, over all its runs of the method.</summary>
internal sealed class IterationLog(
    WorkerPool workers, int mostIterations = IterationLog.UsualLimit, Action<IterationRow>? onIteration = null)
{
    public const int UsualLimit = 400;

    public List<IterationRow> Rows { get; } = [];

    public bool IsFull => Rows.Count > mostIterations;

    public void Add(Residuals now)
    {
        Rows.Add(new IterationRow
        {
            Iteration = Rows.Count,
            Objective = now.Objective,
            LowerBound = now.LowerBound,
            Gap = -now.BoundExcess / now.Size,
            ViolationMW = now.Violation,
            WatchedLimits = now.NetworkRows,
            Elapsed = workers.Elapsed,
        });
        onIteration?.Invoke(Rows[^1]);
    }
}
