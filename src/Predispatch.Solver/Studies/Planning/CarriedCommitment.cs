using Predispatch.Days;

namespace Predispatch.Planning;

/// <summary>The state in which the periods that are over leave a committed unit.</summary>
/// <param name="past">The plan, with what was metered in its place.</param>
/// <param name="first">The index of the period that becomes period 1.</param>
internal sealed class CarriedCommitment(Schedule plan, Schedule past, int first, Action<string> warn)
{
    // Stands for "very long" where the other keys cannot tell on from off.
    private const double HoursOfYear = 8760;

    private readonly Day _day = plan.Day;

    /// <param name="unit">With its series cut to the periods that are left.</param>
    public Generator Carry(Generator unit, int i)
    {
        unit = WithinMinimum(unit);
        bool isOn = WasOn(first - 1, i);
        int since = first - 1;
        while (since > 0 && WasOn(since - 1, i) == isOn)
        {
            since--;
        }

        CommitmentRules rules = _day.Rules[i]!;
        double hours = ((first - since) * _day.Hours) + (since == 0 && rules.WasOn == isOn ? rules.HoursBefore : 0);
        if (!isOn && ExcusedHours(i, since) is var excused && excused > hours)
        {
            warn($"{unit} must run before its minimum time off is over, as its outage allows. It counts as off for "
                + $"{Wording.Number(excused)} h, not {Wording.Number(hours)}, so its start may count as colder.");
            hours = excused;
        }

        unit = unit with { Initial = isOn ? Output(unit, i) : null, StartsUp = !isOn && double.IsInfinity(hours) };
        bool isPlain = double.IsInfinity(hours) && (!isOn || unit is { InService: true, Initial: not 0 });
        double known = double.IsFinite(hours) ? hours : Math.Max(HoursOfYear, unit.MinUpHours);
        unit = unit with { InitialHours = isPlain ? null : isOn ? known : -known };
        if (isOn && !GoesOnAsPlanned(unit, i))
        {
            warn($"{unit} is on a trajectory, but its output does not tell how far along. Check its first periods.");
        }

        return unit;
    }

    /// <summary>A trajectory may not pass the highest minimum, whose periods may be over.</summary>
    private Generator WithinMinimum(Generator unit)
    {
        double min = unit.Min.Highest;
        if (!unit.StartTrajectory.Concat(unit.StopTrajectory).Any(point => point.PowerMW > min + Tolerances.Touching))
        {
            return unit;
        }

        warn($"The trajectories of {unit} are cut to {Wording.Number(min)} MW, its highest minimum from now on.");
        TrajectoryPoint Capped(TrajectoryPoint point) => new(point.Hours, Math.Min(point.PowerMW, min));
        return unit with
        {
            StartTrajectory = [.. unit.StartTrajectory.Select(Capped)],
            StopTrajectory = [.. unit.StopTrajectory.Select(Capped)],
        };
    }

    /// <summary>A reading outranks the plan, unless the plan has it on at no output too.</summary>
    private bool WasOn(int t, int unit) => Math.Abs(past.Power[t][unit]) > Tolerances.Touching
        || (_day.Service[t].Units[unit] && Math.Abs(plan.Power[t][unit]) <= Tolerances.Touching);

    /// <summary>Below the minimum, the initial output says where on a trajectory the unit is.</summary>
    private double Output(Generator unit, int i)
    {
        (double metered, Stage stage) = (past.Power[first - 1][i], _day.Held[i]!.Stages[first - 1]);
        double min = _day.RunningRange(first, i).Min;
        bool seemsToStop = stage == Stage.Running && !unit.StopTrajectory.IsEmpty && metered < min;
        bool isUnderWay = stage is Stage.Starting or Stage.Stopping;

        // A stop begins from the minimum, and the remainder does not know that this was higher a period ago.
        bool isAtOldMinimum = metered > min && metered <= _day.RunningRange(first - 1, i).Min + Tolerances.Touching;
        bool stopsNext = isAtOldMinimum && !unit.StopTrajectory.IsEmpty && _day.Held[i]!.Stages[first] != Stage.Running;
        double taken = isUnderWay ? plan.Power[first - 1][i] : seemsToStop || stopsNext ? min : metered;
        if (Math.Abs(taken - metered) > Tolerances.Touching)
        {
            string why = isUnderWay ? "where its trajectory has it"
                : seemsToStop ? "its minimum, so as not to count as stopping"
                : "its minimum from now on, so that it can stop as planned";
            warn($"{unit} was at {Wording.Number(metered)} MW, but goes on from {Wording.Number(taken)} MW, {why}.");
        }

        return taken;
    }

    private bool GoesOnAsPlanned(Generator unit, int i)
    {
        Stage[] stages = _day.Held[i]!.Stages;
        Stage stage = stages[first - 1];
        var rules = new CommitmentRules(unit, _day.Hours);
        int left = stages.Skip(first).TakeWhile(next => next == stage).Count();
        bool isCut = first + left == _day.Periods || !_day.IsAvailable(first + left, i);
        return stage is not (Stage.Starting or Stage.Stopping)
            || (rules.InitialStage == stage && (isCut || rules.InitialSteps.Length == left));
    }

    /// <summary>After an outage, a unit that must run need not finish its time off, so that counts as served.</summary>
    private double ExcusedHours(int i, int since)
    {
        Generator unit = _day.Case.Generators[i];
        int recall = Enumerable.Range(first, _day.Periods - first)
            .TakeWhile(t => _day.IsAvailable(t, i))
            .FirstOrDefault(t => unit.MustRun[t] != 0, -1);
        bool wasOut = Enumerable.Range(since, first - since).Any(t => !_day.IsAvailable(t, i));
        return wasOut && recall >= 0 ? unit.MinDownHours - ((recall - first) * _day.Hours) : 0;
    }
}
