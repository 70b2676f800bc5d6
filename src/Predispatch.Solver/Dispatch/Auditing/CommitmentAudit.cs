using Predispatch.Days;

namespace Predispatch.Auditing;

/// <summary>Checks when held units are on and off. Times are in hours, from the case's own figures.</summary>
internal static class CommitmentAudit
{
    private const double Instant = 1e-6;

    public static IEnumerable<Violation> Check(Day day) =>
        Enumerable.Range(0, day.Held.Length)
            .Where(unit => day.Held[unit] is not null)
            .SelectMany(unit => MustRun(day, unit).Concat(MinimumTimes(day, unit)).Concat(Stops(day, unit)))
            .Concat(day.Groups.SelectMany(members => OneAtATime(day, members)));

    private static IEnumerable<Violation> MustRun(Day day, int unit) =>
        Enumerable.Range(0, day.Periods)
            .Where(t => day.Case.Generators[unit].MustRun[t] != 0)
            .Where(t => day.IsAvailable(t, unit) && !day.Service[t].Units[unit])
            .Select(t => new Violation("MustRun", day.Case.Generators[unit].Name, t + 1, 0, 1, ""));

    /// <summary>A maneuver may end a spell on at any time, and a unit that must run returns when it is over.</summary>
    private static IEnumerable<Violation> MinimumTimes(Day day, int unit)
    {
        (Generator generator, CommitmentRules rules) = (day.Case.Generators[unit], day.Rules[unit]!);
        (bool wasOn, double hours, bool isExcused) = (rules.WasOn, rules.HoursBefore, false);
        bool wasStopping = rules.InitialStage == Stage.Stopping;
        for (int t = 0; t < day.Periods; t++)
        {
            bool isOn = day.Service[t].Units[unit], isOut = !day.IsAvailable(t, unit);
            if (isOn != wasOn)
            {
                double least = wasOn ? generator.MinUpHours : generator.MinDownHours;
                bool isForced = wasOn ? isOut || wasStopping : isExcused && generator.MustRun[t] != 0;
                if (hours < least - Instant && !isForced)
                {
                    yield return new Violation(wasOn ? "MinUp" : "MinDown", generator.Name, t + 1, hours, least, "h");
                }

                (wasOn, hours, isExcused, wasStopping) = (isOn, 0, false, false);
            }

            (hours, isExcused) = (hours + day.HoursOf(t), isExcused || isOut);
        }
    }

    /// <summary>A spell has room for its trajectories, and the initial output allows a stop at once.</summary>
    private static IEnumerable<Violation> Stops(Day day, int unit)
    {
        (Generator generator, CommitmentRules rules) = (day.Case.Generators[unit], day.Rules[unit]!);
        foreach (Spell spell in day.Held[unit]!.All)
        {
            Stage opening = spell.IsInitial ? rules.InitialStage : Stage.Starting;
            int rising = spell.IsInitial ? rules.InitialSteps.Length : spell.TakesOver ? 0 : rules.StartSteps.Length;
            int falling = spell.HandsOver || opening == Stage.Stopping ? 0 : rules.StopSteps.Length;
            int needed = rising + (opening == Stage.Starting ? 1 : 0) + falling, length = spell.End - spell.First;
            bool isChosen = spell.End < day.Periods && !spell.IsCutShort;
            if ((isChosen && length < needed) || (opening == Stage.Stopping && length > needed))
            {
                int period = spell.First + Math.Min(length, needed) + 1;
                yield return new Violation(
                    "Trajectory", generator.Name, period, length * day.Hours, needed * day.Hours, "h");
            }
            else if (isChosen && opening == Stage.Running && length == needed && !spell.HandsOver
                && rules.StopCap(day.RunningRange(0, unit).Min) is var cap
                && generator.Initial > cap + Tolerances.Power)
            {
                yield return new Violation("InitialStop", generator.Name, 1, generator.Initial.Value, cap, "MW");
            }
        }
    }

    private static IEnumerable<Violation> OneAtATime(Day day, int[] members) =>
        Enumerable.Range(0, day.Periods)
            .Select(t => (t, On: members.Count(unit => day.Held[unit] is not null && day.Service[t].Units[unit])))
            .Where(period => period.On > 1)
            .Select(period => new Violation(
                "Group", day.Case.Generators[members[0]].Group!, period.t + 1, period.On, 1, "units"));
}
