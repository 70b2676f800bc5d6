namespace Predispatch;

/// <summary>A time at which elements could go out, and the day's cost then. It pipes into Add-Maneuver.</summary>
public sealed record ManeuverWindow
{
    internal ManeuverWindow()
    {
    }

    public string Case { get; internal init; } = "";

    public string? Branch { get; internal init; }

    public string? Bus { get; internal init; }

    public string? Generator { get; internal init; }

    /// <summary>A DateTimeOffset, or a TimeSpan from 00:00 where the horizon has no date.</summary>
    public object Start { get; internal init; } = TimeSpan.Zero;

    public object End { get; internal init; } = TimeSpan.Zero;

    public SolveStatus Status { get; internal init; }

    public double? Objective { get; internal init; }

    /// <summary>
    /// The rise in the objective, plus <see cref="InterruptionCost"/>. Empty if the day has no schedule, with the
    /// outage or without.
    /// </summary>
    public double? ExtraCost { get; internal init; }

    /// <summary>The load at the buses that this window opens.</summary>
    public double InterruptedMWh { get; internal init; }

    /// <summary>That load at the deficit cost or, without one, at its buses' prices.</summary>
    public double InterruptionCost { get; internal init; }

    /// <summary>The heaviest loading of an AC branch during the window.</summary>
    public double? WorstLoading { get; internal init; }

    public string? WorstBranch { get; internal init; }

    /// <summary>Why the window is impossible.</summary>
    public string? Cause { get; internal init; }
}

/// <summary>Where a request was placed, with the whole placement's figures. It pipes into Add-Maneuver.</summary>
public sealed record ManeuverPlacement
{
    internal ManeuverPlacement()
    {
    }

    public string Case { get; internal init; } = "";

    public string Request { get; internal init; } = "";

    public string? Branch { get; internal init; }

    public string? Bus { get; internal init; }

    public string? Generator { get; internal init; }

    /// <summary>A DateTimeOffset, or a TimeSpan from 00:00 where the horizon has no date.</summary>
    public object Start { get; internal init; } = TimeSpan.Zero;

    public object End { get; internal init; } = TimeSpan.Zero;

    /// <summary>The load at the buses that this request opens.</summary>
    public double InterruptedMWh { get; internal init; }

    /// <summary>The heaviest loading of an AC branch while this request is out.</summary>
    public double? WorstLoading { get; internal init; }

    public string? WorstBranch { get; internal init; }

    /// <summary>Of the day with all requests placed.</summary>
    public double Objective { get; internal init; }

    /// <summary>Of all requests, interrupted load included. Empty if the day has no schedule without them.</summary>
    public double? TotalExtraCost { get; internal init; }

    /// <summary>No placement that interrupts as little load has a lower total. Empty if no bound is known.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>Whether every other placement was solved or ruled out by a bound.</summary>
    public bool ProvenBest { get; internal init; }
}
