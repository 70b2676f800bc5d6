namespace Predispatch;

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

    /// <summary>Of turbined and spilled water together.</summary>
    public Series MaxOutflow { get; internal init; } = double.PositiveInfinity;

    public Series MaxSpill { get; internal init; } = double.PositiveInfinity;

    public Series MinVolume { get; internal init; }

    public Series MaxVolume { get; internal init; } = double.PositiveInfinity;

    public double InitialVolume { get; internal init; }

    /// <summary>At least, at the end; without it, the initial volume, or the minimum if water has a value.</summary>
    public double? FinalVolume { get; internal init; }

    /// <summary>Of a hm³ that is here at the end, or on its way here.</summary>
    public double? WaterValue { get; internal init; }

    /// <summary>The reservoir that receives this one's outflow.</summary>
    public string? Downstream { get; internal init; }

    public double TravelHours { get; internal init; }

    /// <summary>What arrives downstream during the first <see cref="TravelHours"/>, by period of arrival.</summary>
    public Series PriorOutflow { get; internal init; }

    internal double LeastFinalVolume =>
        FinalVolume ?? (WaterValue is null ? InitialVolume : MinVolume[MinVolume.Count - 1]);

    public override string ToString() => Name;
}

/// <summary>A canal or a pump, which moves water from one reservoir to another with no delay.</summary>
public sealed record Transfer
{
    internal Transfer()
    {
    }

    public string Name { get; internal init; } = "";

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    /// <summary>m³/s; negative for a canal that can run backwards.</summary>
    public Series Min { get; internal init; }

    /// <summary>m³/s.</summary>
    public Series Max { get; internal init; } = double.PositiveInfinity;

    /// <summary>Where a pump draws its power. It is idle while that bus is open.</summary>
    public int? Bus { get; internal init; }

    /// <summary>MW drawn for each m³/s.</summary>
    public double Consumption { get; internal init; }

    public override string ToString() => Name;
}
