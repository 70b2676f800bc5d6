namespace Predispatch.Days;

/// <summary>What a committed unit is doing. It follows a trajectory while it is starting or stopping.</summary>
internal enum Stage : byte
{
    Off,
    Starting,
    Running,
    Stopping,
}

/// <summary>One unit's rules of commitment, in periods.</summary>
internal sealed class CommitmentRules
{
    private const double Instant = 1e-9;

    private readonly Generator _unit;
    private readonly double _hours;

    public CommitmentRules(Generator unit, double hours)
    {
        (_unit, _hours) = (unit, hours);
        bool seemsOff = unit.StartsUp || !unit.InService || unit.Initial == 0;
        WasOn = unit.InitialHours is { } given ? given > 0 : !seemsOff;
        HoursBefore = Math.Abs(unit.InitialHours ?? double.PositiveInfinity);
        (MinUp, MinDown) = (Math.Max(1, Periods(unit.MinUpHours)), Math.Max(1, Periods(unit.MinDownHours)));
        StartSteps = StartStepsAfter(0);
        bool stopEndsShort = unit.StopTrajectory is [.., { PowerMW: > 0 }];
        StopSteps = Steps(unit.StopTrajectory, unit.Min.Lowest, 0, stopEndsShort);
        (InitialStage, InitialSteps) = Opening();
        double minHours = WasOn ? unit.MinUpHours : unit.MinDownHours;
        Owed = InitialStage == Stage.Stopping ? 0 : Periods(minHours - HoursBefore);
    }

    /// <summary>Just before period 1.</summary>
    public bool WasOn { get; }

    /// <summary>How long it had been on, or off, by then.</summary>
    public double HoursBefore { get; }

    /// <summary>The periods for which a minimum time keeps it so.</summary>
    public int Owed { get; }

    public int MinUp { get; }

    public int MinDown { get; }

    /// <summary>MW in each period after a start, before the one at its minimum.</summary>
    public double[] StartSteps { get; }

    /// <summary>MW in each period before a stop, after the one at its minimum.</summary>
    public double[] StopSteps { get; }

    public bool HasStartTrajectory => !_unit.StartTrajectory.IsEmpty;

    public bool HasStopTrajectory => !_unit.StopTrajectory.IsEmpty;

    public Stage InitialStage { get; }

    /// <summary>What is left of a trajectory that was under way before period 1.</summary>
    public double[] InitialSteps { get; }

    private bool StartEndsShort => _unit.StartTrajectory is [.., var last] && IsBelow(last.PowerMW, _unit.Min.Lowest);

    /// <summary>MW at most in the last period at or above the minimum, before a stop of its own accord.</summary>
    public double StopCap(double min) => HasStopTrajectory ? min : _unit.ShutdownLimit ?? double.PositiveInfinity;

    /// <summary>The same in the first such period after a start.</summary>
    public double StartCap(double min) => HasStartTrajectory ? min : _unit.StartupLimit ?? double.PositiveInfinity;

    /// <summary>Of a start in period t.</summary>
    /// <param name="offFrom">The first period off; null if it has been off since before the horizon.</param>
    public double StartCost(int t, int? offFrom)
    {
        double hoursOff = offFrom is { } first ? (t - first) * _hours : HoursBefore + (t * _hours);
        double cost = _unit.StartCost.IsEmpty ? 0 : _unit.StartCost[0].Cost;
        foreach (StartCostStep step in _unit.StartCost)
        {
            cost = step.HoursOff <= hoursOff + Instant ? step.Cost : cost;
        }

        return cost;
    }

    private static double Interpolated(ItemList<TrajectoryPoint> points, double origin, double hours)
    {
        var before = new TrajectoryPoint(0, origin);
        foreach (TrajectoryPoint point in points)
        {
            if (hours <= point.Hours)
            {
                double share = (hours - before.Hours) / (point.Hours - before.Hours);
                return before.PowerMW + (share * (point.PowerMW - before.PowerMW));
            }

            before = point;
        }

        return before.PowerMW;
    }

    private static bool IsBelow(double power, double min) => power < min - Tolerances.Touching;

    private int Periods(double hours) => (int)Math.Clamp(Math.Ceiling((hours / _hours) - Instant), 0, int.MaxValue / 2);

    private double[] StartStepsAfter(double hours) => Steps(_unit.StartTrajectory, 0, hours, StartEndsShort);

    /// <summary>Each period has the output of its end. Only a last point short of the goal takes a period.</summary>
    private double[] Steps(ItemList<TrajectoryPoint> points, double origin, double after, bool endsShort)
    {
        int count = points.IsEmpty ? 0 : Periods(points[^1].Hours - after) - (endsShort ? 0 : 1);
        count = Math.Clamp(count, 0, CaseLimits.Periods);
        return [.. Enumerable.Range(1, count).Select(step => Interpolated(points, origin, after + (step * _hours)))];
    }

    /// <summary>A unit that was on below its minimum was in its start, if that is recent, or else its stop.</summary>
    private (Stage, double[]) Opening()
    {
        double min = Math.Min(_unit.Min[0], _unit.Max[0] * _unit.Availability[0]);
        if (!WasOn || (_unit.Initial is { } known && !IsBelow(known, min)))
        {
            return (WasOn ? Stage.Running : Stage.Off, []);
        }

        double startHours = HasStartTrajectory ? _unit.StartTrajectory[^1].Hours + (StartEndsShort ? _hours : 0) : 0;
        if (HoursBefore < startHours - Instant)
        {
            return (Stage.Starting, StartStepsAfter(HoursBefore));
        }

        if (_unit.Initial is not { } power || !HasStopTrajectory)
        {
            return (Stage.Running, []);
        }

        return (Stage.Stopping, [.. StopSteps.SkipWhile(step => !IsBelow(step, power))]);
    }
}
