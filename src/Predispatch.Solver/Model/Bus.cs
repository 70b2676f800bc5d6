using System.Globalization;

namespace Predispatch;

/// <summary>A node of the grid, known by the user's own number.</summary>
public sealed record Bus
{
    internal Bus()
    {
    }

    public int Number { get; internal init; }

    public string Name { get; internal init; } = "";

    public int Area { get; internal init; } = 1;

    /// <summary>The region by which results are summed and priced.</summary>
    public string? Subsystem { get; internal init; }

    /// <summary>MW, before the load factors.</summary>
    public double Load { get; internal init; }

    /// <summary>MW drawn by shunt conductance, which load factors do not scale.</summary>
    public double Shunt { get; internal init; }

    /// <summary>The state before any maneuver.</summary>
    public bool InService { get; internal init; } = true;

    public override string ToString() => Number.ToString(CultureInfo.InvariantCulture);
}
