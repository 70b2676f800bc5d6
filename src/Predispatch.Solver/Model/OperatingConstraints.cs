namespace Predispatch;

/// <summary>A branch's flow, or a unit's output, times a weight.</summary>
public readonly record struct Term(string Element, double Weight)
{
    public override string ToString() => $"{Element}={Weight}";
}

/// <summary>The output of all units at a bus, times a weight.</summary>
public readonly record struct BusTerm(int Bus, double Weight)
{
    public override string ToString() => $"{Bus}={Weight}";
}

/// <summary>Bounds on a weighted sum of flows and outputs, in every period.</summary>
public sealed record SumLimit
{
    internal SumLimit()
    {
    }

    public string Name { get; internal init; } = "";

    /// <summary>Branches and DC links, each in its own direction.</summary>
    public ItemList<Term> Branches { get; internal init; } = [];

    public ItemList<Term> Generators { get; internal init; } = [];

    public ItemList<BusTerm> Buses { get; internal init; } = [];

    /// <summary>MW.</summary>
    public Series Min { get; internal init; } = double.NegativeInfinity;

    /// <summary>MW.</summary>
    public Series Max { get; internal init; } = double.PositiveInfinity;

    public override string ToString() => Name;
}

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

    /// <summary>MW required.</summary>
    public Series Up { get; internal init; }

    /// <summary>The time to deliver it; without it, one period.</summary>
    public double? Minutes { get; internal init; }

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

    public override string ToString() => Name;
}

/// <summary>A reservoir that feeds some units. Volumes are hm³ at the end of a period, and water flows m³/s.</summary>
public sealed record Reservoir
{
    /// <summary>The hm³ that one m³/s brings in an hour.</summary>
    internal const double VolumePerFlowHour = 0.0036;

    internal Reservoir()
    {
    }

    public string Name { get; internal init; } = "";

    public ItemList<string> Generators { get; internal init; } = [];

    /// <summary>MW per m³/s turbined.</summary>
    public double Productivity { get; internal init; } = 1;

    public Series Inflow { get; internal init; }

    /// <summary>Of turbined and spilled water together.</summary>
    public Series MinOutflow { get; internal init; }

    public Series MinVolume { get; internal init; }

    public Series MaxVolume { get; internal init; } = double.PositiveInfinity;

    public double InitialVolume { get; internal init; }

    /// <summary>At least, at the end; without it, <see cref="InitialVolume"/>.</summary>
    public double? FinalVolume { get; internal init; }

    /// <summary>The reservoir that receives this one's outflow.</summary>
    public string? Downstream { get; internal init; }

    public double TravelHours { get; internal init; }

    /// <summary>What arrives downstream during the first <see cref="TravelHours"/>, by period of arrival.</summary>
    public Series PriorOutflow { get; internal init; }

    public override string ToString() => Name;
}

/// <summary>
/// N-1 security: after losing any one of these branches, flows stay within rating times <see cref="RatingFactor"/>.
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
