namespace Predispatch;

/// <summary>A generating unit.</summary>
public sealed record Generator
{
    internal Generator()
    {
    }

    public string Name { get; internal init; } = "";

    public int Bus { get; internal init; }

    /// <summary>The source format's own identifier of the unit at its bus, if it has one.</summary>
    public string? Id { get; internal init; }

    /// <summary>A label for reports and selection, such as hydro, thermal or renewable.</summary>
    public string Kind { get; internal init; } = "other";

    /// <summary>MW; negative for a unit that can consume.</summary>
    public Series Min { get; internal init; }

    /// <summary>MW; infinity means no limit.</summary>
    public Series Max { get; internal init; }

    /// <summary>Times <see cref="Max"/>; the minimum is lowered to it where needed.</summary>
    public Series Availability { get; internal init; } = 1;

    public UnitCost Cost { get; internal init; } = new();

    /// <summary>MW per hour, on the step into each period; infinity means no limit.</summary>
    public Series RampUp { get; internal init; } = double.PositiveInfinity;

    /// <summary>MW per hour, on the step into each period; infinity means no limit.</summary>
    public Series RampDown { get; internal init; } = double.PositiveInfinity;

    /// <summary>MW just before period 1.</summary>
    public double? Initial { get; internal init; }

    /// <summary>MW at most in the first period after returning to service.</summary>
    public double? StartupLimit { get; internal init; }

    /// <summary>MW at most in the last period before leaving service.</summary>
    public double? ShutdownLimit { get; internal init; }

    /// <summary>The unit was out just before period 1, so <see cref="StartupLimit"/> caps that period.</summary>
    public bool StartsUp { get; internal init; }

    /// <summary>MWh over the horizon.</summary>
    public double? EnergyTarget { get; internal init; }

    /// <summary>The state before any maneuver.</summary>
    public bool InService { get; internal init; } = true;

    public override string ToString() => Name;
}
