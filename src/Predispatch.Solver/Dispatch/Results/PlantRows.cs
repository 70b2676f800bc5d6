namespace Predispatch;

/// <summary>The units of one plant, summed, in one period.</summary>
public sealed record PlantRow
{
    internal PlantRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Plant { get; internal init; } = "";

    /// <summary>Its number in the files it came from. Each kind of plant has its own numbers.</summary>
    public int? Code { get; internal init; }

    public string Kind { get; internal init; } = "";

    public string Subsystem { get; internal init; } = "";

    public double PowerMW { get; internal init; }

    /// <summary>The output times the period's hours.</summary>
    public double EnergyMWh { get; internal init; }

    /// <summary>Of the whole period, before the cost weight, without starts, stops and water.</summary>
    public double Cost { get; internal init; }
}

/// <summary>One subsystem in one period.</summary>
public sealed record SubsystemRow
{
    internal SubsystemRow()
    {
    }

    public string Case { get; internal init; } = "";

    public int Period { get; internal init; }

    public object Start { get; internal init; } = TimeSpan.Zero;

    public string Subsystem { get; internal init; } = "";

    /// <summary>Per MWh: the mean of its buses' prices, weighted by their load. Empty without load.</summary>
    public double? Price { get; internal init; }

    public double LoadMW { get; internal init; }

    public double HydroMW { get; internal init; }

    public double ThermalMW { get; internal init; }

    public double RenewableMW { get; internal init; }

    /// <summary>Units of other kinds, such as contracts, and stores. What they draw counts below zero.</summary>
    public double OtherMW { get; internal init; }

    public double PumpingMW { get; internal init; }

    public double UnservedMW { get; internal init; }

    /// <summary>What it sends to the others, over branches and links; below zero, what it receives.</summary>
    public double ExportMW { get; internal init; }

    /// <summary>What its renewable units could have made, and did not.</summary>
    public double CurtailedMW { get; internal init; }
}
