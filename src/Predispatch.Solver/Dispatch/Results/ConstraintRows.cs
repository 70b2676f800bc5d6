namespace Predispatch;

/// <summary>One limit on a sum, in one period.</summary>
public sealed record LimitRow
{
    internal LimitRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Limit { get; internal init; } = "";

    /// <summary>In <see cref="Unit"/>, which is not MW for a sum of water.</summary>
    public double ValueMW { get; internal init; }

    public double? MinMW { get; internal init; }

    public double? MaxMW { get; internal init; }

    /// <summary>
    /// The fall in the objective per unit of relief in this period. A mean or a total has one, in its last period.
    /// </summary>
    public double ShadowPrice { get; internal init; }

    /// <summary>The mean or the total, where that is what the minimum and maximum bound.</summary>
    public double? Aggregate { get; internal init; }

    /// <summary>The fall in the objective per unit an hour more ramp on the step into this period.</summary>
    public double RampPrice { get; internal init; }

    /// <summary>MW, m3/s or hm3.</summary>
    public string Unit { get; internal init; } = "MW";
}

/// <summary>One reserve in one period.</summary>
public sealed record ReserveRow
{
    internal ReserveRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Reserve { get; internal init; } = "";

    public double RequiredMW { get; internal init; }

    public double AvailableMW { get; internal init; }

    /// <summary>The fall in the objective per MW less required in this period.</summary>
    public double Price { get; internal init; }

    public double DownRequiredMW { get; internal init; }

    public double DownAvailableMW { get; internal init; }

    /// <summary>The fall in the objective per MW less required downward in this period.</summary>
    public double DownPrice { get; internal init; }
}

/// <summary>One store in one period.</summary>
public sealed record StorageRow
{
    internal StorageRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Storage { get; internal init; } = "";

    public int Bus { get; internal init; }

    public double ChargeMW { get; internal init; }

    public double DischargeMW { get; internal init; }

    /// <summary>At the end of the period.</summary>
    public double EnergyMWh { get; internal init; }

    /// <summary>The fall in the objective per MWh more in store.</summary>
    public double EnergyValue { get; internal init; }
}

/// <summary>A flow after the loss of one branch, or a loss that would split an island, in one period.</summary>
public sealed record ContingencyRow
{
    internal ContingencyRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    /// <summary>The branch that is lost.</summary>
    public string Contingency { get; internal init; } = "";

    /// <summary>Binding, Overload or SplitsIsland.</summary>
    public string Status { get; internal init; } = "";

    /// <summary>The branch that takes the flow.</summary>
    public string? Branch { get; internal init; }

    public double? FlowMW { get; internal init; }

    public double? LimitMW { get; internal init; }

    public double? Loading { get; internal init; }

    /// <summary>The fall in the objective per MW more limit in this period.</summary>
    public double ShadowPrice { get; internal init; }
}
