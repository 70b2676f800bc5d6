namespace Predispatch;

/// <summary>
/// A link that sends a chosen flow, either way, and loses <c>FixedLoss + LossFactor * abs(flow)</c>. It is switched and
/// listed like a branch.
/// </summary>
public sealed record DcLink
{
    internal DcLink()
    {
    }

    public string Name { get; internal init; } = "";

    public int From { get; internal init; }

    public int To { get; internal init; }

    /// <summary>MW, at the sending end.</summary>
    public Series MinFlow { get; internal init; }

    /// <summary>MW, at the sending end.</summary>
    public Series MaxFlow { get; internal init; }

    /// <summary>MW, taken at <see cref="To"/>.</summary>
    public double FixedLoss { get; internal init; }

    public double LossFactor { get; internal init; }

    /// <summary>Per MWh sent either way.</summary>
    public double Cost { get; internal init; }

    /// <summary>The state before any maneuver.</summary>
    public bool InService { get; internal init; } = true;

    public override string ToString() => Name;
}
