using Predispatch.Days;

namespace Predispatch.Benchmarks.Generation;

/// <summary>Targets, ramps and outage edges that the witness just meets.</summary>
internal static class UnitLimits
{
    public static void Add(Draft draft, Witness witness)
    {
        var day = new Day(draft.Case);
        double share = draft.Has("a target on every unit", 0.1) ? 1 : draft.Has("targets", 0.65) ? draft.Dice.Between(0.1, 0.6) : 0;
        draft.EditUnits(share, (unit, i) => unit with { Kind = "hydro", EnergyTarget = draft.Hours * witness.Power.Sum(power => power[i]) });
        if (draft.EachUnit.Any(unit => draft.Case.Generators[unit].EnergyTarget is not null && IsAtEdge(draft, day, witness, unit)))
        {
            draft.Has("targets at the edge");
        }

        if (draft.Has("tight ramps", draft.IsBusy ? 1 : 0.7))
        {
            draft.EditUnits(draft.IsBusy ? 1 : draft.Dice.Pick(0.2, 0.5, 1), (unit, i) => WithRamps(draft, day, unit, i, [.. witness.Power.Select(power => power[i])]));
        }

        if (draft.Has("start-up and shut-down limits", 0.3))
        {
            draft.EditUnits(0.6, (unit, i) => WithEdges(draft, day, unit, i, witness));
        }
    }

    private static bool IsAtEdge(Draft draft, Day day, Witness witness, int unit) =>
        draft.EachPeriod.Any(t => day.UnitRange(t, unit).Min < day.UnitRange(t, unit).Max) && draft.EachPeriod.All(t => witness.Power[t][unit] == day.UnitRange(t, unit).Max);

    private static Generator WithRamps(Draft draft, Day day, Generator unit, int index, double[] power)
    {
        Dice dice = draft.Dice;
        double initial = power[0] + dice.Pick(0, 0, -2, 3);
        double[] step = [.. draft.EachPeriod.Select(t => t == 0 ? power[0] - initial : day.Ramps(t, index) ? power[t] - power[t - 1] : 0)];
        Series Limit(int sign)
        {
            Series needed = draft.ByPeriod(t => (Math.Max(0, sign * step[t]) + draft.Slack) / draft.Hours);
            return dice.Chance(0.15) ? double.PositiveInfinity : dice.Chance(0.15) ? needed : needed.Highest;
        }

        return unit with { RampUp = Limit(1), RampDown = Limit(-1), Initial = dice.Chance(0.7) ? initial : null };
    }

    private static Generator WithEdges(Draft draft, Day day, Generator unit, int index, Witness witness)
    {
        bool startsUp = unit.Initial is null && draft.Dice.Chance(0.2);
        bool IsOut(int t) => t < 0 ? startsUp : t < draft.Periods && !day.Service[t].Units[index];
        double? Cap(int side) => draft.EachPeriod.Where(t => !IsOut(t) && IsOut(t + side)).Max(t => (double?)witness.Power[t][index]) + draft.Slack;
        return unit with { StartsUp = startsUp, StartupLimit = Cap(-1), ShutdownLimit = Cap(1) };
    }
}
