namespace Predispatch;

/// <summary>What stands in the way of a schedule, and so what <see cref="Cause.Amount"/> relieves.</summary>
public enum CauseKind
{
    /// <summary>Load on an island with no unit; the amount is load to take off.</summary>
    StrandedLoad,

    /// <summary>More load than the units can make; the amount is load to take off.</summary>
    Capacity,

    /// <summary>Less load than the units must make; the amount is load to add, or minimum output to take off.</summary>
    Surplus,

    /// <summary>The amount is the change in a unit's target.</summary>
    EnergyTarget,
    RampUp,
    RampDown,

    /// <summary>A start-up or shut-down limit.</summary>
    EdgeLimit,
    FlowLimit,
    SumLimit,
    Reserve,
    Storage,
    Reservoir,
    Contingency,

    /// <summary>Kirchhoff's laws have no single solution on this topology.</summary>
    Network,

    /// <summary>The least or the most that a canal or pump may move.</summary>
    Transfer,

    /// <summary>Rules of on and off that contradict each other, within a unit or a group.</summary>
    Commitment,
}

/// <summary>One part of the smallest relief that would make an impossible day possible.</summary>
public sealed record Cause
{
    internal Cause()
    {
    }

    public CauseKind Kind { get; internal init; }

    public string Element { get; internal init; } = "";

    /// <summary>Counted from 1.</summary>
    public PeriodList Periods { get; internal init; } = new([]);

    /// <summary>The largest relief that any of the periods needs.</summary>
    public double Amount { get; internal init; }

    public string Unit { get; internal init; } = "MW";

    public string Message { get; internal init; } = "";

    /// <summary>The signed relief in each of <see cref="Periods"/>, or one figure for the whole horizon.</summary>
    internal ImmutableArray<double> Amounts { get; init; } = [];

    /// <summary>The row that is relieved.</summary>
    internal Programs.Key Row { get; init; }

    public override string ToString() => Message;
}
