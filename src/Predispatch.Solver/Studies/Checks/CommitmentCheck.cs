using Predispatch.Auditing;
using Predispatch.Days;

namespace Predispatch.Checks;

/// <summary>Rules of commitment that are broken as they are held, or that no schedule could keep.</summary>
internal static class CommitmentCheck
{
    public static IEnumerable<Finding> Run(Day day) => Clashes(day).Concat(CommitmentAudit.Check(day)
        .GroupBy(broken => (broken.Kind, broken.Element))
        .Select(rule => new Finding(Severity.Warning, "BrokenCommitment", rule.Key.Element, $"As held, {rule.First()}.")
        {
            Periods = [.. rule.Select(broken => broken.Period!.Value)],
        }));

    private static IEnumerable<Finding> Clashes(Day day)
    {
        ImmutableArray<Generator> units = day.Case.Generators;
        foreach (int i in Enumerable.Range(0, units.Length).Where(i => units[i].IsUndecided && !day.Rules[i]!.WasOn))
        {
            // An outage excuses the rest of the time off.
            int resting = Enumerable.Range(0, Math.Min(day.Periods, day.Rules[i]!.Owed)).TakeWhile(IsIn).Count();
            bool IsIn(int t) => day.IsAvailable(t, i);
            if (When(resting, t => units[i].MustRun[t] != 0) is { Count: > 0 } periods)
            {
                string message = $"{units[i]} must run {day.Case.Horizon.During(periods)}, but has not been off "
                    + "for its minimum time by then. Change its mustRun, minDownHours or initialHours.";
                yield return new(Severity.Error, "ImpossibleCommitment", units[i].Name, message) { Periods = periods };
            }
        }

        foreach (int[] members in day.Groups)
        {
            bool Clash(int t) => members.Where(unit => MustBeOn(day, t, unit)).ToArray() is [_, _, ..] on
                && on.Any(unit => units[unit].IsUndecided);
            if (When(day.Periods, Clash) is { Count: > 0 } periods)
            {
                string group = units[members[0]].Group!;
                string message = $"Several units of the group '{group}' must be on {day.Case.Horizon.During(periods)}, "
                    + "but only one may be. Change their mustRun, minUpHours or initialHours.";
                yield return new(Severity.Error, "ImpossibleCommitment", group, message) { Periods = periods };
            }
        }
    }

    private static bool MustBeOn(Day day, int t, int i)
    {
        (Generator unit, CommitmentRules rules) = (day.Case.Generators[i], day.Rules[i]!);
        bool owes = rules.WasOn && t < rules.Owed && Enumerable.Range(0, t).All(before => day.IsAvailable(before, i));
        return day.Service[t].Units[i] && (!unit.IsUndecided || unit.MustRun[t] != 0 || owes);
    }

    private static PeriodList When(int count, Func<int, bool> holds) =>
        [.. Enumerable.Range(1, count).Where(period => holds(period - 1))];
}
