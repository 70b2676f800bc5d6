namespace Predispatch;

/// <summary>One spell in which a committed unit is on.</summary>
public sealed record CommitmentRow
{
    internal CommitmentRow()
    {
    }

    public string Case { get; internal init; } = "";

    public string Generator { get; internal init; } = "";

    public int Bus { get; internal init; }

    public string Kind { get; internal init; } = "";

    /// <summary>Its first period on; empty if it was on before the horizon.</summary>
    public int? StartPeriod { get; internal init; }

    /// <summary>Its first period off; empty if it is still on at the end.</summary>
    public int? StopPeriod { get; internal init; }

    /// <summary>When it starts, or else when the horizon does.</summary>
    public object Start { get; internal init; } = TimeSpan.Zero;

    /// <summary>When it stops, or else when the horizon ends.</summary>
    public object End { get; internal init; } = TimeSpan.Zero;

    /// <summary>Within the horizon; 0 for a unit that stops at once.</summary>
    public double Hours { get; internal init; }

    public double EnergyMWh { get; internal init; }

    /// <summary>Before the cost weight.</summary>
    public double StartCost { get; internal init; }

    /// <summary>Before the cost weight.</summary>
    public double StopCost { get; internal init; }

    /// <summary>Whether a maneuver stops it.</summary>
    public bool EndedByManeuver { get; internal init; }
}

/// <summary>What one committed unit earns at the day's prices, and what it lacks to cover its cost.</summary>
public sealed record MakeWholeRow
{
    internal MakeWholeRow()
    {
    }

    public string Case { get; internal init; } = "";

    public string Generator { get; internal init; } = "";

    public int Starts { get; internal init; }

    public double HoursOn { get; internal init; }

    public double EnergyMWh { get; internal init; }

    /// <summary>Of generation, starts and stops. Like the prices, it includes the cost weight.</summary>
    public double Cost { get; internal init; }

    /// <summary>Its output at the price of its bus.</summary>
    public double EnergyRevenue { get; internal init; }

    /// <summary>Its offers, up and down, at the prices of their reserves.</summary>
    public double ReserveRevenue { get; internal init; }

    /// <summary>By how much its cost exceeds its revenues over the horizon, or 0.</summary>
    public double MakeWhole { get; internal init; }
}
