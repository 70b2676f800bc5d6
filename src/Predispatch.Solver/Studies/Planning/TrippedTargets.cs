using Predispatch.Checks;
using Predispatch.Days;

namespace Predispatch.Planning;

/// <summary>In a replan, a trip is a fact and a target is not, so the target gives way.</summary>
internal static class TrippedTargets
{
    /// <summary>
    /// Cuts each target that the new maneuvers put out of reach, in step with the unit's hours in service. The most it
    /// could still make would pin it at its maximum, which the network or the load may not take.
    /// </summary>
    public static Case Fit(Case before, Case after, Action<string> warn)
    {
        if (!after.Horizon.IsReplan || after.Generators.All(unit => unit.EnergyTarget is null))
        {
            return after;
        }

        (Day old, Day now) = (new Day(before), new Day(after));
        static int InService(Day day, int i) => Enumerable.Range(0, day.Periods).Count(t => day.IsAvailable(t, i));
        bool IsTripped(int unit) =>
            after.Generators[unit].EnergyTarget is not null && InService(now, unit) < InService(old, unit);
        int[] tripped = [.. Enumerable.Range(0, after.Generators.Length).Where(IsTripped)];
        ImmutableArray<Cause> causes = tripped.Length > 0 ? CaseCheck.PlainCauses(after) : [];
        Generator[] units = [.. after.Generators];
        foreach (int i in tripped)
        {
            bool IsOwn(Cause cause) => cause.Kind == CauseKind.EnergyTarget && cause.Element == units[i].Name;
            if (causes.FirstOrDefault(IsOwn)?.Amounts is [< 0 and var lack])
            {
                double target = units[i].EnergyTarget!.Value;
                double least = Enumerable.Range(0, now.Periods).Sum(t => now.HoursOf(t) * now.UnitRange(t, i).Min);
                double share = Math.Round(target * InService(now, i) / InService(old, i), 2);
                units[i] = units[i] with { EnergyTarget = Math.Min(target + lack, Math.Max(least, share)) };
                warn($"{units[i]} can no longer make the {Wording.Number(target)} MWh left of its target, so that is "
                    + $"cut to {Wording.Number(units[i].EnergyTarget!.Value)} MWh. Set-EnergyTarget gives another.");
            }
        }

        return after with { Generators = [.. units] };
    }
}
