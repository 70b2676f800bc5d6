using Predispatch.Benchmarks.Generation;
using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formats;
using Predispatch.Grids;
using Predispatch.Kernels;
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
            Result relieved = Dispatcher.Solve(result.Causes.Aggregate(source, (changed, cause) => Relieve(changed, source, cause)));
            Assert.True(relieved.Status == SolveStatus.Optimal, $"Seed {seed} is still {relieved.Status} after: {string.Join(' ', result.Causes)} Now: {string.Join(' ', relieved.Causes)}");
            kinds.UnionWith(result.Causes.Select(cause => cause.Kind));
            rows.UnionWith(result.Causes.Select(cause => Kind.Of(cause.Row).Name));
        }

        Assert.Empty(Enum.GetValues<CauseKind>().Except(kinds).Except([CauseKind.Network]));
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

    /// <summary>Makes most days impossible, in one of several ways. Angle limits go, since a relief is applied to the rating.</summary>
    private static Case Spoil(Case source, int seed)
    {
        var dice = new Dice(seed);
        source = source with { Branches = [.. source.Branches.Select(line => line with { MinAngle = double.NegativeInfinity, MaxAngle = double.PositiveInfinity })] };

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

    private static Case Relieve(Case source, Case original, Cause cause)
    {
        foreach ((int period, double amount) in cause.Periods.Zip(cause.Amounts))
        {
            Case now = source;
            Series Moved(Series bound, bool upper, double scale = 1) => upper == amount > 0 ? bound.Add(now, period, amount * scale) : bound;
            double rating = cause.Kind == CauseKind.Contingency ? 1 / now.Contingencies.RatingFactor : 1;
            source = Kind.Of(cause.Row).Name switch
            {
                "Balance" => Shed(now, original, cause, period, amount),
                "Target" => now.Unit(cause.Element, unit => unit with { EnergyTarget = unit.EnergyTarget + amount }),
                "Ramp" => now.Unit(cause.Element, unit => unit with { RampUp = Moved(unit.RampUp, true), RampDown = Moved(unit.RampDown, false, -1) }),
                "EdgeLimit" => now.Unit(cause.Element, unit => unit with { StartupLimit = unit.StartupLimit + amount, ShutdownLimit = unit.ShutdownLimit + amount }),
                "Contingency" when now.Branches.Single(line => line.Name == cause.Element).EmergencyLimit is { } most =>
                    now.Line(cause.Element, line => line with { EmergencyLimit = most.Add(now, period, Math.Abs(amount)) }),
                "Flow" or "Contingency" => now.Line(cause.Element, line => line with { MinFlow = Moved(line.MinFlow, false, rating), MaxFlow = Moved(line.MaxFlow, true, rating) }),
                "SumLimit" => now.Limit(cause.Element, limit => limit with { Min = Moved(limit.Min, false), Max = Moved(limit.Max, true) }),
                "Reserve" => now.Reserve(cause.Element, reserve => reserve with { Up = Moved(reserve.Up, false).Select(up => Math.Max(0, up)) }),
                "DownReserve" => now.Reserve(cause.Element, reserve => reserve with { Down = Moved(reserve.Down, false).Select(down => Math.Max(0, down)) }),
                "SumOverTime" when period != cause.Periods[0] => now,
                "SumOverTime" => now.Limit(cause.Element, limit => limit with { Min = limit.Min + Math.Min(0, amount), Max = limit.Max + Math.Max(0, amount) }),
                "SumRamp" => now.Limit(cause.Element, limit => limit with { RampUp = Moved(limit.RampUp, true), RampDown = Moved(limit.RampDown, false, -1) }),
                "MaxOutflow" => now.Lake(cause.Element, lake => lake with { MaxOutflow = Moved(lake.MaxOutflow, true) }),
                "MaxSpill" => now.Lake(cause.Element, lake => lake with { MaxSpill = Moved(lake.MaxSpill, true) }),
                "TransferLimit" => now.Transfer(cause.Element, way => way with { Min = Moved(way.Min, false).Select(least => way.Bus is null ? least : Math.Max(0, least)), Max = Moved(way.Max, true) }),
                "FinalEnergy" => now.Store(cause.Element, store => store with { Final = Math.Max(0, (store.Final ?? store.Initial) + amount) }),
                "EnergyBalance" => now.Store(cause.Element, store => store with { Energy = store.Energy - amount }),
                "MinOutflow" => now.Lake(cause.Element, lake => lake with { MinOutflow = Moved(lake.MinOutflow, false).Select(least => Math.Max(0, least)) }),
                "FinalVolume" => now.Lake(cause.Element, lake => lake with { FinalVolume = Math.Max(0, lake.LeastFinalVolume + amount) }),
                _ => now.Lake(cause.Element, lake => lake with { Inflow = lake.Inflow.Add(now, period, amount) }),
            };
        }

        return source;
    }

    private static Case Shed(Case source, Case original, Cause cause, int period, double amount)
    {
        using var workers = new WorkerPool(1);
        var grid = new Grid(new Day(original), workers);
        int root = grid.Topologies[period - 1].Tree.Roots.Single(each => grid.Day.IslandName(grid.IslandAround(period - 1, each)) == cause.Element);
        return Balances.Shares(grid, period - 1, root).Aggregate(source, (changed, share) => source.DeficitCost is null || amount < 0
            ? changed.Load(source.Buses[share.Index].Number, period, -amount * share.Value)
            : Supply(changed, source.Buses[share.Index].Number, new Series().Add(source, period, amount * share.Value)));
    }

    /// <summary>Where all load may be shed already, only more supply helps.</summary>
    private static Case Supply(Case source, int bus, Series power)
    {
        var unit = new Generator { Name = $"Relief{source.Generators.Length}", Bus = bus, Min = power, Max = power };
        return source with { Generators = source.Generators.Add(unit) };
    }
}
