using Predispatch.Auditing;
using Predispatch.Benchmarks.Generation;
using Predispatch.Days;
using Predispatch.Editing;

namespace Predispatch.Tests.Commitment;

/// <summary>
/// Seeded days that are small enough to try every commitment of. The units trade with a market whose price swings, so
/// that each rule decides some optimum.
/// </summary>
internal static class TinyDay
{
    public static Case Of(int seed)
    {
        var dice = new Dice(seed);
        int count = dice.Pick(1, 1, 2, 2, 3), periods = count switch { 1 => 8, 2 => 5, _ => 4 };
        var horizon = new Horizon { Periods = periods, Minutes = dice.Pick(60, 60, 30, 120) };
        Series Each(Func<double> figure) => Series.PerPeriod(Enumerable.Range(0, periods).Select(_ => figure()));
        bool isGroup = count == 3 || (count == 2 && dice.Chance(0.8));
        Generator[] units = [.. Enumerable.Range(1, count).Select(i => Unit(dice, horizon, Each) with { Name = $"U{i}", Group = isGroup ? "Plant" : null, Handover = isGroup && dice.Chance(0.8) })];
        var market = new Generator { Name = "Market", Bus = 1, Min = -500, Max = 500, Cost = new() { Linear = Each(() => dice.Pick(-40, 0, 15, 35, 60, 120)) } };
        Reserve Reserve(string name) => new()
        {
            Name = name,
            Generators = [.. units.Select(unit => unit.Name)],
            Up = Each(() => dice.Pick(0, 20, 60)),
            Down = dice.Chance(0.4) ? 25 : 0,
            SharesRamp = dice.Chance(0.5),
            Minutes = dice.Pick<double?>(null, 20),
            Penalty = dice.Pick(10, 70),
        };
        Maneuver Outage(Generator unit) => new() { Kind = ElementKind.Generator, Element = unit.Name, Periods = [.. dice.Some(Enumerable.Range(1, periods), 2).Order()] };
        return new Case
        {
            Horizon = horizon,
            CostWeight = dice.Pick(1, 1, 0.5),
            Buses = [new Bus { Number = 1, Load = 100 }],
            Generators = [.. units, market],
            Reserves = [.. Enumerable.Range(1, dice.Whole(0, 2)).Select(i => Reserve($"R{i}"))],
            Maneuvers = [.. units.Where(_ => dice.Chance(0.35)).Select(Outage)],
        };
    }

    /// <summary>The day with its undecided units held in every way that breaks no rule.</summary>
    public static IEnumerable<Case> Commitments(Case source)
    {
        var day = new Day(source);
        int[] units = [.. Enumerable.Range(0, source.Generators.Length).Where(unit => source.Generators[unit].IsUndecided)];
        Series? Flags(int pattern, int k) => Series.PerPeriod(Enumerable.Range(0, day.Periods).Select(t => (double)((pattern >> ((k * day.Periods) + t)) & 1)));
        return Enumerable.Range(0, 1 << (units.Length * day.Periods))
            .Select(pattern => CommitmentEdits.Holding(source, units.Select((unit, k) => (unit, Flags(pattern, k)))))
            .Where(held => units.All(unit => Enumerable.Range(0, day.Periods).All(t => day.IsAvailable(t, unit) || held.Generators[unit].Committed.Value[t] == 0)))
            .Where(held => !CommitmentAudit.Check(new Day(held)).Any());
    }

    /// <summary>The cheapest held dispatch; null if there is none.</summary>
    public static Result Best(Case source) => Commitments(source).Select(Solve).Where(result => result.HasSchedule).MinBy(result => result.Objective);

    public static Result Solve(Case held)
    {
        Result result = Dispatcher.Solve(held, new SolveOptions { ThreadCount = 1, FindCauses = false });
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"{result}");
        return result;
    }

    private static Generator Unit(Dice dice, Horizon horizon, Func<Func<double>, Series> each)
    {
        double hours = horizon.Hours, min = dice.Pick(0, 30, 30, 60), max = min + dice.Pick(0, 40, 90, 90);
        double Ramp() => dice.Pick(15 / hours, 35 / hours, double.PositiveInfinity);
        double? Cap() => dice.Pick<double?>(null, null, min, min + 20, min + 20, min - 5);
        TrajectoryPoint[] Path(double from, double to) => dice.Whole(1, 3) is var steps && dice.Chance(0.4)
            ? [.. Enumerable.Range(1, steps).Select(k => new TrajectoryPoint(k * hours, from + ((to - from) * k / steps)))]
            : [];
        bool wasOn = dice.Chance(0.4), isShort = dice.Chance(0.2);
        CostPoint[] curve = [new(10, 500), new(50, 1100), new(70, 1399.9), new(90, 2000), new(130, 4200)];
        return new Generator
        {
            Bus = 1,
            Commit = true,
            Min = dice.Chance(0.15) ? each(() => dice.Pick(min, 0.8 * min)) is var lower && lower.Highest == min ? lower : min : min,
            Max = max,
            Availability = dice.Chance(0.2) ? each(() => dice.Pick(1, 1, 0.7, 0.2)) : 1,
            Cost = dice.Chance(0.5) ? new() { Points = [.. curve] } : new() { Constant = dice.Pick(0, 400), Linear = dice.Pick(10, 30) },
            RampUp = dice.Chance(0.2) ? each(Ramp) : Ramp(),
            RampDown = dice.Chance(0.2) ? each(Ramp) : Ramp(),
            StartupLimit = Cap(),
            ShutdownLimit = Cap(),
            MinUpHours = dice.Pick(0, 0, 2, 2.5, 4) * hours,
            MinDownHours = dice.Pick(0, 0, 2, 3) * hours,
            Initial = wasOn ? dice.Pick<double?>(null, min, max, max, min / 2) : null,
            InitialHours = (wasOn ? hours : -hours) * dice.Pick(0.5, 1, 2, 20),
            StartCost = dice.Pick<StartCostStep[]>([], [new(0, 300)], [new(hours, 100), new(2 * hours, 700), new(4 * hours, 1500)]).ToImmutableArray(),
            StopCost = dice.Pick(0, 200),
            MustRun = dice.Chance(0.25) ? each(() => dice.Chance(0.25) ? 1 : 0) : 0,
            StartTrajectory = [.. Path(0, isShort ? min / 2 : min)],
            StopTrajectory = [.. Path(min, isShort ? min / 3 : 0)],
        };
    }
}
