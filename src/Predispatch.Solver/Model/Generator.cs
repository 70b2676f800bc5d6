namespace Predispatch;

/// <summary>What a start costs after so many hours off, or more.</summary>
public readonly record struct StartCostStep(double HoursOff, double Cost)
{
    public override string ToString() => $"{HoursOff}:{Cost}";
}

/// <summary>A unit's output so many hours into a start or a stop.</summary>
public readonly record struct TrajectoryPoint(double Hours, double PowerMW)
{
    public override string ToString() => $"{Hours}:{PowerMW}";
}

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

    /// <summary>The plant that it is part of, by which commands find it and results are summed.</summary>
    public string? Plant { get; internal init; }

    /// <summary>Its plant's number in the files it came from.</summary>
    public int? Code { get; internal init; }

    /// <summary>Where its output is counted; without it, in its bus's subsystem.</summary>
    public string? Subsystem { get; internal init; }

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

    /// <summary>MW per m³/s that it turbines; without it, its reservoir's.</summary>
    public double? Productivity { get; internal init; }

    /// <summary>The state before any maneuver.</summary>
    public bool InService { get; internal init; } = true;

    /// <summary>Whether it may be off, making nothing and costing nothing. The rules below hold only then.</summary>
    public bool Commit { get; internal init; }

    /// <summary>1 where it is held on and 0 where it is held off; without it, the solver decides.</summary>
    public Series? Committed { get; internal init; }

    /// <summary>The shortest spell on, trajectories included.</summary>
    public double MinUpHours { get; internal init; }

    /// <summary>The shortest spell off.</summary>
    public double MinDownHours { get; internal init; }

    /// <summary>How long it has been on before period 1; negative, how long off. Without it, very long.</summary>
    public double? InitialHours { get; internal init; }

    /// <summary>From hot to cold. A start pays for the last step that its hours off reach, or the first.</summary>
    public ItemList<StartCostStep> StartCost { get; internal init; } = [];

    public double StopCost { get; internal init; }

    /// <summary>1 where it must be on, unless a maneuver has it out.</summary>
    public Series MustRun { get; internal init; }

    /// <summary>Of the units in a group, at most one runs at a time.</summary>
    public string? Group { get; internal init; }

    /// <summary>
    /// Whether it starts or stops with no trajectory or limit just as another such unit of its group stops or starts.
    /// </summary>
    public bool Handover { get; internal init; }

    /// <summary>Its output after a start, from 0 up to its minimum.</summary>
    public ItemList<TrajectoryPoint> StartTrajectory { get; internal init; } = [];

    /// <summary>Its output before a stop, from its minimum down to 0.</summary>
    public ItemList<TrajectoryPoint> StopTrajectory { get; internal init; } = [];

    /// <summary>Whether the solver has yet to decide when it runs.</summary>
    internal bool IsUndecided => Commit && Committed is null;

    /// <summary>Whether an output of 0 leaves open if it is on.</summary>
    internal bool MayBeOnAtZero => Min.Lowest <= 0 || Availability.Lowest == 0
        || StartTrajectory is [{ PowerMW: 0, Hours: > 0 }, ..] || StopTrajectory is [.., { PowerMW: 0 }, _];

    public override string ToString() => Name;
}
