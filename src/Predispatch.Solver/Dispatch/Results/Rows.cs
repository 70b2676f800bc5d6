namespace Predispatch;

// Columns stand in the order of declaration, so the rows share no base class.
// `Start` is a DateTimeOffset, or a TimeSpan from 00:00 where the horizon has no date.

/// <summary>One unit in one period.</summary>
public sealed record DispatchRow
{
    internal DispatchRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Generator { get; internal init; } = "";

    public int Bus { get; internal init; }

    public string Kind { get; internal init; } = "";

    public bool InService { get; internal init; }

    public double PowerMW { get; internal init; }

    /// <summary>From the period before, or from the initial output; empty in period 1 without one.</summary>
    public double? ChangeMW { get; internal init; }

    /// <summary>Of the whole period, before the cost weight.</summary>
    public double Cost { get; internal init; }

    /// <summary>At the unit's bus, per MWh.</summary>
    public double? Price { get; internal init; }

    /// <summary>
    /// What holds the unit, comma-separated: Out, Off, Trajectory, Fixed, Min, Max, RampUp, RampDown, NextRampUp,
    /// NextRampDown, Startup, Shutdown, Reserve, Limit, Target or Water. Empty for a unit that follows the price.
    /// </summary>
    public string Binding { get; internal init; } = "";

    /// <summary>The fall in the objective per MW/h more ramp on the step into this period.</summary>
    public double RampPrice { get; internal init; }

    /// <summary>Whether it is on. A unit that is not committed is on whenever it is in service.</summary>
    public bool Committed { get; internal init; }

    /// <summary>In its first period on, before the cost weight.</summary>
    public double StartCost { get; internal init; }

    /// <summary>In its first period off, before the cost weight.</summary>
    public double StopCost { get; internal init; }
}

/// <summary>One branch or DC link in one period.</summary>
public sealed record FlowRow
{
    internal FlowRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Branch { get; internal init; } = "";

    public int From { get; internal init; }

    public int To { get; internal init; }

    public bool InService { get; internal init; }

    public double FlowMW { get; internal init; }

    /// <summary>The size of the limit in the direction of flow; empty where there is none.</summary>
    public double? LimitMW { get; internal init; }

    /// <summary>Flow over limit, where 1 is full.</summary>
    public double? Loading { get; internal init; }

    public double LossMW { get; internal init; }

    /// <summary>The fall in the objective per MW more limit in this period.</summary>
    public double ShadowPrice { get; internal init; }

    /// <summary>What a lossy DC link sends each way on top of its flow, where wasting energy pays.</summary>
    public double CounterflowMW { get; internal init; }
}

/// <summary>One bus in one period. Prices are per MWh, and empty at a dead bus.</summary>
public sealed record PriceRow
{
    internal PriceRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public int Bus { get; internal init; }

    public double LoadMW { get; internal init; }

    public double UnservedMW { get; internal init; }

    public double? Price { get; internal init; }

    /// <summary>The mean price of the bus's island, weighted by load.</summary>
    public double? Energy { get; internal init; }

    public double? Congestion { get; internal init; }

    public double? Loss { get; internal init; }
}

/// <summary>One unit's energy target.</summary>
public sealed record TargetRow
{
    internal TargetRow()
    {
    }

    public string Case { get; internal init; } = "";

    public string Generator { get; internal init; } = "";

    public double TargetMWh { get; internal init; }

    public double EnergyMWh { get; internal init; }

    /// <summary>The fall in the objective per MWh more target.</summary>
    public double WaterValue { get; internal init; }
}

/// <summary>The whole grid in one period.</summary>
public sealed record PeriodRow
{
    internal PeriodRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public double LoadMW { get; internal init; }

    public double GenerationMW { get; internal init; }

    /// <summary>On AC branches; priced, not added to the load.</summary>
    public double LossMW { get; internal init; }

    public double InterruptedMW { get; internal init; }

    public double UnservedMW { get; internal init; }

    public int Islands { get; internal init; }

    /// <summary>Of generation in the period, before the cost weight.</summary>
    public double Cost { get; internal init; }
}
