namespace Predispatch.Benchmarks.Generation;

/// <summary>
/// A small hard day with units to commit: some of its own, and some new ones that begin off. Each rule is drawn by
/// itself, so they come together and apart. The rules may make the day impossible; a peer must say.
/// </summary>
internal static class CommittedDay
{
    public static HardDay Create(int seed)
    {
        var dice = new Dice(~seed);
        HardDay day = HardDay.Create(seed, new DayRecipe
        {
            Grid = RandomGrid.Create(dice, dice.Whole(3, 14)),
            Periods = dice.Pick(1, 3, 4, 6, 8, 12),
            Linear = dice.Chance(0.85),
            Feasible = true,
            ControlRoom = dice.Chance(0.35),
        });
        var draft = new Draft(dice, day.Case, day.IsLinear);
        var rules = new HashSet<string>(Rules.Where(rule => draft.Has(rule, 0.5)));
        draft.EditUnits(dice.Pick(0.3, 0.7, 1), (unit, _) => CanCommit(unit) ? Running(draft, rules, unit) : unit);
        Generator[] added = [.. Enumerable.Range(1, dice.Whole(1, 5)).Select(i => Idle(draft, rules, $"New{i}"))];
        string[] names = [.. added.Select(unit => unit.Name)];
        double load = draft.Has("more load", 0.4) ? dice.Figure(1, 1.15, 2) : 1;
        draft.Case = draft.Case with
        {
            Generators = [.. draft.Case.Generators, .. added],
            Load = draft.Case.Load with { Factors = draft.Case.Load.Factors * load },
            Maneuvers = [.. draft.Case.Maneuvers, .. names.Where(_ => dice.Chance(0.2)).Select(name => Outage(draft, name))],
            Reserves = [.. draft.Case.Reserves.Select(reserve => reserve with { Generators = [.. reserve.Generators, .. names] })],
        };
        Validation.Check(draft.Case);

        // Only a day with many rivers would take prices first, and no peer could judge that one.
        SearchSettings search = seed % 4 == 0 ? day.Search with { ManyConvexRows = -1 } : day.Search;
        return day with { Case = draft.Case, Traits = [.. day.Traits, .. draft.Traits], Search = search };
    }

    private static string[] Rules =>
        ["minimum times", "start costs", "stop costs", "must-run", "trajectories", "caps on starts and stops", "groups", "held units"];

    private static bool CanCommit(Generator unit) => unit.Min.Lowest >= 0 && double.IsFinite(unit.Max.Highest);

    private static Generator Running(Draft draft, HashSet<string> rules, Generator unit)
    {
        double hours = draft.Hours * draft.Dice.Pick(0.5, 1, 2, 30);
        Generator committed = WithRules(draft, rules, unit) with { InitialHours = unit.StartsUp ? -1000 : hours };
        return committed with { Cost = unit.Cost.Points.IsEmpty ? unit.Cost with { Constant = draft.Dice.Pick(0, 150, 900) } : unit.Cost };
    }

    private static Generator Idle(Draft draft, HashSet<string> rules, string name)
    {
        Dice dice = draft.Dice;
        double max = dice.Whole(10, 120), min = Math.Floor(max * dice.Pick(0, 0.2, 0.5, 1)), hours = draft.Hours;
        double? Cap() => rules.Contains("caps on starts and stops") ? dice.Pick<double?>(null, min, min + 5) : null;
        TrajectoryPoint[] Path(double from, double to) => dice.Whole(1, 3) is var steps && rules.Contains("trajectories") && dice.Chance(0.6)
            ? [.. Enumerable.Range(1, steps).Select(k => new TrajectoryPoint(k * hours, double.Lerp(from, to, (double)k / steps)))]
            : [];
        var unit = new Generator
        {
            Name = name,
            Bus = dice.Pick(draft.Case.Buses).Number,
            Min = min,
            Max = max,
            Cost = new UnitCost { Constant = dice.Pick(0, 100, 600), Linear = dice.Figure(0, 60), Quadratic = draft.IsLinear ? 0 : 0.05 },
            RampUp = dice.Pick(double.PositiveInfinity, 0.2 * max / hours),
            RampDown = dice.Pick(double.PositiveInfinity, 0.3 * max / hours),
            InitialHours = -hours * dice.Pick(0.5, 1, 3, 30),
            StartupLimit = Cap(),
            ShutdownLimit = Cap(),
            StartTrajectory = [.. Path(0, min)],
            StopTrajectory = [.. Path(min, 0)],
            Group = rules.Contains("groups") ? dice.Pick("A", "A", "B") : null,
            Handover = rules.Contains("groups") && dice.Chance(0.5),
        };
        return WithRules(draft, rules, unit) with { MustRun = 0, Committed = rules.Contains("held units") && name == "New2" ? 0 : null };
    }

    private static Generator WithRules(Draft draft, HashSet<string> rules, Generator unit)
    {
        (Dice dice, double hours) = (draft.Dice, draft.Hours);
        double Least() => rules.Contains("minimum times") ? hours * dice.Pick(0, 1.5, 2, 4) : 0;
        StartCostStep[] steps = dice.Pick<StartCostStep[]>([new(0, 200)], [new(hours, 50), new(3 * hours, 400), new(5 * hours, 900)]);
        return unit with
        {
            Commit = true,
            MinUpHours = Least(),
            MinDownHours = Least(),
            StartCost = rules.Contains("start costs") ? [.. steps] : [],
            StopCost = rules.Contains("stop costs") ? dice.Pick(0, 80) : 0,
            MustRun = rules.Contains("must-run") && dice.Chance(0.4) ? draft.ByPeriod(_ => dice.Chance(0.4) ? 1 : 0) : 0,
        };
    }

    private static Maneuver Outage(Draft draft, string unit) =>
        new() { Kind = ElementKind.Generator, Element = unit, Periods = [.. draft.Dice.Some(draft.EachPeriod.Select(t => t + 1), 2).Order()] };
}
