namespace Predispatch.Benchmarks.Generation;

/// <summary>A day with targets, ramps, outages and some congestion but no special trouble, to time where the reference studies are absent.</summary>
internal static class OrdinaryDay
{
    private const int Periods = 48;

    public static Case Create(int buses, bool linear)
    {
        var dice = new Dice(buses);
        Case grid = RandomGrid.Create(dice, buses);
        grid = grid with
        {
            Horizon = new Horizon { Periods = Periods, Minutes = 30 },
            Load = new LoadProfile { Factors = Series.PerPeriod(Enumerable.Range(0, Periods).Select(t => 0.8 - (0.2 * Math.Cos(Math.Tau * (t - 8) / Periods)))) },
            Branches = [.. grid.Branches.Select(line => line.WithRating(0))],
            Maneuvers = [.. Enumerable.Range(0, 3).Select(i => new Maneuver { Element = dice.Pick<Branch>(grid.Branches).Name, Periods = [.. Enumerable.Range(8 + (10 * i), 14)] })],
        };

        var draft = new Draft(dice, grid, linear) { Slack = 5 };
        var witness = new Witness(draft);
        draft.EditUnits(1, (unit, i) => dice.Chance(0.25)
            ? unit with { Kind = "hydro", Cost = new UnitCost(), EnergyTarget = draft.Hours * witness.Power.Sum(power => power[i]) }
            : WithRamp(unit, draft.EachPeriod.Skip(1).Max(t => Math.Abs(witness.Power[t][i] - witness.Power[t - 1][i])) / draft.Hours));
        draft.EditUnits(linear ? 1 : 0, (unit, _) => unit with { Cost = unit.Cost with { Quadratic = 0 } });
        return draft.Case with
        {
            Branches = [.. draft.Case.Branches.Select((line, i) => line.WithRating(Math.Ceiling(witness.Flow.Max(flow => Math.Abs(flow[i]))) + dice.Pick(60, 200, 400, 400, 800)))],
        };
    }

    private static Generator WithRamp(Generator unit, double steepest) => unit with { RampUp = Math.Ceiling(steepest) + 1, RampDown = Math.Ceiling(steepest) + 1 };
}
