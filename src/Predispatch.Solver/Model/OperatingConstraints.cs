namespace Predispatch;

/// <summary>
/// Spinning reserve. Each unit offers up to its headroom and up to what it can ramp in <see cref="Minutes"/>, to each
/// reserve that lists it.
/// </summary>
public sealed record Reserve
{
    internal Reserve()
    {
    }

    public string Name { get; internal init; } = "";

    public ItemList<string> Generators { get; internal init; } = [];

    /// <summary>MW required upward.</summary>
    public Series Up { get; internal init; }

    /// <summary>MW required downward, of the output above each unit's minimum.</summary>
    public Series Down { get; internal init; }

    /// <summary>The time to deliver it; without it, one period.</summary>
    public double? Minutes { get; internal init; }

    /// <summary>The upward offer is what the ramp from the period before leaves, whatever the minutes.</summary>
    public bool SharesRamp { get; internal init; }

    /// <summary>The price of one MW lacking for an hour; without it, the reserve must be met.</summary>
    public double? Penalty { get; internal init; }

    public override string ToString() => Name;
}

/// <summary>A battery or a pumping plant. It is idle while its bus is open.</summary>
public sealed record Storage
{
    internal Storage()
    {
    }

    public string Name { get; internal init; } = "";

    public int Bus { get; internal init; }

    /// <summary>MW at most, charging or discharging, at the bus.</summary>
    public Series Power { get; internal init; }

    /// <summary>MWh at most, at the end of each period.</summary>
    public Series Energy { get; internal init; }

    /// <summary>MWh before period 1.</summary>
    public double Initial { get; internal init; }

    /// <summary>MWh at least at the end; without it, <see cref="Initial"/>.</summary>
    public double? Final { get; internal init; }

    public double ChargeEfficiency { get; internal init; } = 1;

    public double DischargeEfficiency { get; internal init; } = 1;

    /// <summary>Per MWh discharged.</summary>
    public double Cost { get; internal init; }

    /// <summary>The share of its energy that it loses in an hour.</summary>
    public double StandingLoss { get; internal init; }

    /// <summary>The share of its energy that is left after standing.</summary>
    internal double Retention(double hours) => Math.Pow(1 - StandingLoss, hours);

    public override string ToString() => Name;
}

/// <summary>
/// N-1 security: after losing any one of these branches, each other stays within its emergency limit, or else its
/// rating times <see cref="RatingFactor"/>.
/// </summary>
public sealed record Contingencies
{
    internal Contingencies()
    {
    }

    /// <summary>Every AC branch, whatever <see cref="Branches"/> lists.</summary>
    public bool All { get; internal init; }

    public ItemList<string> Branches { get; internal init; } = [];

    public double RatingFactor { get; internal init; } = 1;
}
