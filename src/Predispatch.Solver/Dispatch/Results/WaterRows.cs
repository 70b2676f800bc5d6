namespace Predispatch;

/// <summary>One reservoir in one period. Water flows are m³/s.</summary>
public sealed record ReservoirRow
{
    internal ReservoirRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Reservoir { get; internal init; } = "";

    /// <summary>Its own, and what arrives from upstream.</summary>
    public double InflowM3s { get; internal init; }

    public double TurbinedM3s { get; internal init; }

    public double SpilledM3s { get; internal init; }

    public double OutflowM3s { get; internal init; }

    /// <summary>At the end of the period.</summary>
    public double VolumeHm3 { get; internal init; }

    /// <summary>The fall in the objective per hm³ more inflow.</summary>
    public double WaterValue { get; internal init; }

    /// <summary>The fall in the objective per m³/s less minimum outflow in this period.</summary>
    public double OutflowPrice { get; internal init; }

    /// <summary>The fall in the objective per m³/s more maximum outflow in this period.</summary>
    public double MaxOutflowPrice { get; internal init; }

    /// <summary>What transfers bring, less what they take.</summary>
    public double TransferredM3s { get; internal init; }
}

/// <summary>One canal or pump in one period.</summary>
public sealed record TransferRow
{
    internal TransferRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Transfer { get; internal init; } = "";

    public string From { get; internal init; } = "";

    public string To { get; internal init; } = "";

    public double FlowM3s { get; internal init; }

    /// <summary>What a pump draws.</summary>
    public double PumpingMW { get; internal init; }

    /// <summary>The fall in the objective per m³/s of relief of its minimum or maximum in this period.</summary>
    public double ShadowPrice { get; internal init; }
}
