namespace Predispatch;

/// <summary>How far one iteration of the method had come.</summary>
public sealed record IterationRow
{
    internal IterationRow()
    {
    }

    public int Iteration { get; internal init; }

    public double Objective { get; internal init; }

    public double LowerBound { get; internal init; }

    public double Gap { get; internal init; }

    /// <summary>The largest amount by which a constraint is missed.</summary>
    public double ViolationMW { get; internal init; }

    public int WatchedLimits { get; internal init; }

    public TimeSpan Elapsed { get; internal init; }
}
