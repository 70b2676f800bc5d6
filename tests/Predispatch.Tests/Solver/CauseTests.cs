using Predispatch.Benchmarks.Generation;
using Predispatch.Formats;
using Predispatch.Planning;
using Predispatch.Programs;

namespace Predispatch.Tests.Solver;

public class CauseTests
{
    private static readonly Case Triangle = new()
    {
        Horizon = new Horizon { Periods = 3 },
        Buses = [new Bus { Number = 1 }, new Bus { Number = 2 }, new Bus { Number = 3, Load = 90 }],
        Branches = Naming.Name([Line(1, 2, 200), Line(2, 3, 70), Line(1, 3, 70)]),
        Generators = Naming.Name([new Generator { Bus = 1, Min = 10, Max = 100 }, new Generator { Bus = 2, Max = 20 }]),
    };

    [Fact]
    public void Applying_the_relief_makes_seeded_impossible_days_solve()
    {
        var kinds = new HashSet<CauseKind>();
        var rows = new HashSet<string>();
        foreach (int seed in Enumerable.Range(1, 600))
        {
            Case source = Spoil(HardDay.Create(seed, new DayRecipe { Periods = 1 + (seed % 6), Feasible = seed % 5 > 0, ControlRoom = seed > 240 }).Case, seed);
            Result result = Dispatcher.Solve(source);
            Assert.Contains(result.Status, new[] { SolveStatus.Optimal, SolveStatus.Infeasible });
            Assert.Equal(result.Status == SolveStatus.Optimal, result.Causes.IsEmpty);
            if (source.DeficitCost is not null && result.Causes.Any(cause => cause.Kind is CauseKind.Capacity or CauseKind.StrandedLoad))
            {
                Assert.Equal("CannotRepair", Assert.Throws<PredispatchException>(() => CaseRepair.Apply(source, result.Causes)).ErrorId);
                continue;
            }

            Result relieved = Dispatcher.Solve(CaseRepair.Apply(source, result.Causes));
            Assert.True(relieved.Status == SolveStatus.Optimal, $"Seed {seed} is still {relieved.Status}: {string.Join(' ', relieved.Causes)} It was: {string.Join(' ', result.Causes)}");
            kinds.UnionWith(result.Causes.Select(cause => cause.Kind));
            rows.UnionWith(result.Causes.Select(cause => Kind.Of(cause.Row).Name));
        }

        // No figure relieves reactances that cancel, or rules of on and off that contradict each other.
        Assert.Empty(Enum.GetValues<CauseKind>().Except(kinds).Except([CauseKind.Network, CauseKind.Commitment]));
        Assert.Superset(new HashSet<string> { "SumOverTime", "SumRamp", "DownReserve", "MaxOutflow", "MaxSpill" }, rows);
    }

    [Fact]
    public void An_overload_names_the_maneuver_behind_it_and_no_other() => Says(
        Triangle with { Maneuvers = [Open(ElementKind.Branch, "L1-3", 2), Open(ElementKind.Generator, "G2", 2)] },
        "With L1-3 out, L2-3 must carry 90 MW in period 2, 20 MW over its limit.");

    [Fact]
    public void Too_little_capacity_names_the_unit_that_is_out() => Says(
        Triangle with { Maneuvers = [Open(ElementKind.Generator, "G1", 1, 2)] },
        "With G1 out, the load of the grid is 70 MW more than can be supplied in periods 1-2.");

    [Fact]
    public void A_target_beyond_a_units_ramps_is_out_of_its_reach() => Says(
        Triangle.Unit("G2", unit => unit with { Initial = 0, RampUp = 5, EnergyTarget = 45 }),
        "G2 can make 30 MWh, 15 MWh short of its target of 45 MWh.");

    [Fact]
    public void Targets_that_do_not_add_up_say_so() => Says(
        Triangle.Unit("G1", unit => unit with { EnergyTarget = 200 }).Unit("G2", unit => unit with { EnergyTarget = 40 }),
        "The targets add up to 30 MWh less than the load needs: raise that of G1 by 30 MWh, to 230 MWh.");

    [Fact]
    public void Targets_that_add_up_but_for_rounding_solve() =>
        Assert.Equal(SolveStatus.Optimal, Dispatcher.Solve(Triangle.Unit("G1", unit => unit with { EnergyTarget = 230.0003 }).Unit("G2", unit => unit with { EnergyTarget = 40 })).Status);

    [Fact]
    public void Reactances_that_cancel_are_a_cause() =>
        Assert.Equal(CauseKind.Network, Assert.Single(Dispatcher.Solve(Triangle.Line("L1-3", line => line with { Reactance = -0.2 })).Causes).Kind);

    [SharedTheory]
    [InlineData("impossible-line", CauseKind.FlowLimit, "L35-400", "3", 15)]
    [InlineData("impossible-ramps", CauseKind.RampDown, "G10", "5-6", 19)]
    [InlineData("impossible-stranded", CauseKind.StrandedLoad, "bus 500", "3-4", 27.5)]
    [InlineData("impossible-target", CauseKind.EnergyTarget, "G400", "1-6", 60)]
    public void The_impossible_studies_give_their_true_cause_first(string study, CauseKind kind, string element, string periods, double amount)
    {
        Cause cause = Dispatcher.Solve(CaseFile.Read(Shared.PathTo("cases", "studies", $"{study}.yaml"))).Causes[0];
        Assert.Equal((kind, element, periods, amount), (cause.Kind, cause.Element, cause.Periods.ToString(), cause.Amount));
    }

    private static Branch Line(int from, int to, double rating) => new Branch { From = from, To = to, Reactance = 0.1 }.WithRating(rating);

    private static Maneuver Open(ElementKind kind, string element, params int[] periods) => new() { Kind = kind, Element = element, Periods = new PeriodList(periods) };

    private static void Says(Case source, string message) => Assert.Equal(message, Assert.Single(Dispatcher.Solve(source).Causes).Message);

    /// <summary>Makes most days impossible, in one of several ways.</summary>
    private static Case Spoil(Case source, int seed)
    {
        var dice = new Dice(seed);

        // A unit that consumes can make an outflow negative, which no minimum outflow allows.
        bool Consumes(string name) => source.Generators[source.Index.Generator(name)].Min.Lowest < 0;
        source = source with { Reservoirs = [.. source.Reservoirs.Select(lake => lake with { Generators = [.. lake.Generators.Where(name => !Consumes(name))] })] };
        int[] periods = [dice.Whole(1, source.Horizon.Periods)];
        return (seed % 5) switch
        {
            1 => source with { Maneuvers = [.. source.Maneuvers, .. dice.Some(source.Branches, 3).Select(line => Open(ElementKind.Branch, line.Name, periods))] },
            2 => source with { Maneuvers = [.. source.Maneuvers, .. dice.Some(source.Generators, 2).Select(unit => Open(ElementKind.Generator, unit.Name, periods))] },
            3 => source with { Buses = [.. source.Buses.Select(bus => bus with { Load = bus.Load * (seed % 2 == 0 ? 1.5 : 0.3) })] },
            4 => source with { Reservoirs = [.. source.Reservoirs.Select(lake => lake with { Inflow = lake.Inflow * (seed > 240 && seed % 2 == 0 ? 3 : 0.5) })], Storage = [.. source.Storage.Select(store => store with { Power = store.Power / 10, Final = store.Energy.Lowest })] },
            _ => source,
        };
    }
}
