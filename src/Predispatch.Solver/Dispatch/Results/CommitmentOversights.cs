using Predispatch.Days;

namespace Predispatch.Results;

/// <summary>Keys of commitment that play no part, or that keep a unit from ever starting or stopping.</summary>
internal static class CommitmentOversights
{
    public static IEnumerable<(string Element, string Message)> Of(Day day)
    {
        ImmutableArray<Generator> units = day.Case.Generators;
        (Func<Generator, int, bool> Applies, string Message)[] slips =
        [
            (
                (unit, _) => !unit.Commit && HasRules(unit),
                "The minimum times, start costs or other rules of commitment of {0} play no part. Add commit: true, "
                + "or use Set-PredispatchGenerator -Commit."),
            (
                (unit, i) => unit is { Commit: true, Handover: true } && day.HandoverPartners(i) is [],
                "The handover of {0} plays no part, as no other committed unit of the same group has one."),
            (
                (unit, _) => unit is { Commit: true, StartTrajectory.IsEmpty: false, StartupLimit: not null },
                "The startupLimit of {0} plays no part, as a start follows the trajectory."),
            (
                (unit, i) => unit.Commit && !unit.Handover && IsAlwaysBelowMin(day, i, day.Rules[i]!.StartCap),
                "The startupLimit of {0} is below the minimum, which rules out any start."),
            (
                (unit, i) => unit.Commit && !unit.Handover && IsAlwaysBelowMin(day, i, day.Rules[i]!.StopCap),
                "The shutdownLimit of {0} is below the minimum, which rules out any stop."),
        ];
        foreach ((Func<Generator, int, bool> applies, string message) in slips)
        {
            if (units.Where(applies).Select(unit => unit.Name).ToArray() is [var first, ..] names)
            {
                yield return (first, message.Replace("{0}", Wording.List(names), StringComparison.Ordinal));
            }
        }
    }

    private static bool HasRules(Generator unit) => unit is not
    {
        MinUpHours: 0, MinDownHours: 0, InitialHours: null, StopCost: 0, MustRun.Highest: 0, Group: null,
        Handover: false, StartCost.IsEmpty: true, StartTrajectory.IsEmpty: true, StopTrajectory.IsEmpty: true,
    };

    private static bool IsAlwaysBelowMin(Day day, int unit, Func<double, double> cap) => Enumerable
        .Range(0, day.Periods)
        .Select(t => day.RunningRange(t, unit).Min)
        .All(min => cap(min) < min - Tolerances.Touching);
}
