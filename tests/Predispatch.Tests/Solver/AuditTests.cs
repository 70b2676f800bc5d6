using Predispatch.Auditing;
using Predispatch.Benchmarks.Generation;
using Predispatch.Days;
using Predispatch.Formats.Yaml;
using Predispatch.Grids;
using Predispatch.Kernels;

namespace Predispatch.Tests.Solver;

/// <summary>The audit on a right schedule, spoilt in one way at a time.</summary>
[Trait("Build", "Checked")]
public sealed class AuditTests : IDisposable
{
    private static readonly Case Source = YamlCase.Read("case.yaml", """
        format: 1
        horizon: {periods: 2, minutes: 60}
        network:
          buses: [{number: 1}, {number: 2}, {number: 3, load: 90}, {number: 4}]
          branches:
          - {name: A, from: 1, to: 2, reactance: 0.1, limit: 200}
          - {name: B, from: 2, to: 3, reactance: 0.1, limit: 200}
          - {name: C, from: 1, to: 3, reactance: 0.1, limit: 200}
          - {name: Z1, from: 3, to: 4, reactance: 0}
          - {name: Z2, from: 3, to: 4, reactance: 0}
          links: [{name: Dc, from: 2, to: 3, limit: 10}]
          generators:
          - {name: G, bus: 1, max: 100}
          - {name: H, bus: 4, max: 100}
        storage: [{name: S, bus: 3, power: 10, energy: 20, initial: 5}]
        reservoirs: [{name: R, generators: [H], productivity: 1, initialVolume: 5, inflow: 30, maxVolume: 6}, {name: Pond, initialVolume: 5, finalVolume: 0}]
        transfers: [{name: Canal, from: Pond, to: R, max: 2}]
        """);

    private static readonly SumLimit OfG = new() { Name = "L", Generators = [new Term("G", 1)] };

    private static readonly Dictionary<string, (Func<Case, Case> Case, Action<Schedule> Schedule)> Faults = new()
    {
        ["Min"] = (source => source.Unit("G", unit => unit with { Min = 61 }), null),
        ["Max"] = (source => source.Unit("G", unit => unit with { Availability = 0.5 }), null),
        ["RampUp"] = (source => source.Unit("G", unit => unit with { Initial = 0, RampUp = 59 }), null),
        ["RampDown"] = (source => source.Unit("G", unit => unit with { Initial = 70, RampDown = 9 }), null),
        ["EdgeLimit"] = (source => source.Unit("G", unit => unit with { StartsUp = true, StartupLimit = 59 }), null),
        ["EnergyTarget"] = (source => source.Unit("G", unit => unit with { EnergyTarget = 120.002 }), null),
        ["OutOfService"] = (source => source.Link("Dc", link => link with { InService = false }), plan => plan.LinkFlow[0][0] = 1),
        ["FlowLimit"] = (source => source.Line("C", line => line.WithRating(39.9998)), null),
        ["Contingency"] = (source => source.Line("A", line => line.WithRating(59.9998)) with { Contingencies = new() { All = true } }, null),
        ["SumLimit"] = (source => source with { Limits = [new SumLimit { Name = "L", Branches = [new Term("A", 1)], Max = 19 }] }, null),
        ["Reserve"] = (source => source with { Reserves = [new Reserve { Name = "Up", Generators = ["G"], Up = 41 }] }, null),
        ["SumMean"] = (source => source with { Limits = [OfG with { Max = 59.9, Over = Aggregation.Mean }] }, null),
        ["SumTotal"] = (source => source with { Limits = [OfG with { Min = 120.1, Over = Aggregation.Total }] }, null),
        ["SumRamp"] = (source => source with { Limits = [OfG with { Initial = 50, RampUp = 9 }] }, null),
        ["DownReserve"] = (source => source with { Reserves = [new Reserve { Name = "Down", Generators = ["G"], Down = 61 }] }, null),
        ["MaxOutflow"] = (source => source.Lake("R", lake => lake with { MaxOutflow = 29 }), null),
        ["Transfer"] = (null, plan => plan.Transferred[0][0] = 3),
        ["Balance"] = (null, plan => plan.Power[1][0] += 2e-4),
        ["Unserved"] = (null, plan => (plan.Power[0][0], plan.Unserved[0][2]) = (59, 1)),
        ["StoragePower"] = (null, plan => (plan.Power[0][0], plan.Charge[0][0]) = (71, 11)),
        ["StorageEnergy"] = (source => source.Store("S", store => store with { Energy = 6 }), plan => (plan.Power[0][0], plan.Charge[0][0]) = (62, 2)),
        ["FinalEnergy"] = (null, plan => (plan.Power[1][0], plan.Discharge[1][0]) = (59, 1)),
        ["Spill"] = (null, plan => plan.Spill[0][0] = -1),
        ["MinOutflow"] = (source => source.Lake("R", lake => lake with { MinOutflow = 31 }), null),
        ["Volume"] = (source => source.Lake("R", lake => lake with { Inflow = 300 }), null),
        ["FinalVolume"] = (null, plan => plan.Spill[1][0] = 1),
    };

    private readonly WorkerPool _workers = new(1);

    public static TheoryData<string> Kinds => [.. Faults.Keys];

    public void Dispose() => _workers.Dispose();

    [Fact]
    public void The_right_schedule_passes() => Assert.Empty(Check(Plan(Source with { Contingencies = new() { All = true } })));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_kind_of_fault_is_found_and_no_other(string kind)
    {
        Schedule plan = Plan(Faults[kind].Case?.Invoke(Source) ?? Source);
        Faults[kind].Schedule?.Invoke(plan);
        Assert.Equal([kind], Check(plan));
    }

    [Fact]
    public void A_lossy_link_makes_no_energy_by_running_backwards()
    {
        Schedule plan = Plan(Source.Link("Dc", link => link with { LossFactor = 0.1 }));
        (plan.LinkFlow[0][0], plan.Power[0][0]) = (-10, 59);
        Assert.Equal(["Balance"], Check(plan));
        plan.Power[0][0] = 61;
        Assert.Empty(Check(plan));
    }

    [Fact]
    public void A_broken_soft_limit_is_charged_and_is_no_fault()
    {
        Schedule plan = Plan(Source with { Limits = [OfG with { Max = 55, Penalty = 7 }] });
        var audit = new Audit(plan, new Grid(plan.Day, _workers), _workers);
        Assert.Empty(audit.Violations);
        Assert.Equal([(1, 35), (2, 35)], audit.SoftViolations.Select(miss => (miss.Period.Value, miss.Cost)));
        Assert.Equal(70, audit.Objective);
    }

    [Fact]
    public void A_figure_that_is_not_a_number_fails()
    {
        Schedule plan = Plan(Source);
        plan.Power[0][0] = double.NaN;
        Assert.Contains("Balance", Check(plan));
    }

    [Theory]
    [InlineData(1, 1, -1, 0, 0)]
    [InlineData(0, 0, 0, 1, -1)]
    [InlineData(1, 0, 0, 0, 0)]
    public void Flows_that_break_either_law_fail(params int[] errors)
    {
        Schedule plan = Plan(Source);
        var grid = new Grid(plan.Day, _workers);
        double[][] flows = grid.Flows(plan, _workers);
        flows[1] = [.. flows[1].Zip(errors, (flow, error) => flow + (1e-3 * error))];
        Assert.Equal(["Kirchhoff"], new Audit(plan, flows, grid, _workers).Violations.Select(violation => violation.Kind).Distinct());
    }

    [Fact]
    public void A_grid_that_ignores_a_maneuver_or_a_reactance_is_found_out()
    {
        var intact = new Grid(new Day(Source), _workers);
        Assert.Contains("OutOfService", Check(Plan(Source with { Maneuvers = [new Maneuver { Element = "C", Periods = new PeriodList([2]) }] }), intact));
        Assert.Equal(["Kirchhoff"], Check(Plan(Source.Line("C", line => line with { Reactance = 0.11 })), intact));
    }

    [Fact]
    public void So_is_one_whose_flows_are_right_but_whose_losses_would_go_astray()
    {
        // With no load at all, any grid gives the right flows.
        Case idle = Source with { Buses = [.. Source.Buses.Select(bus => bus with { Load = 0 })], Contingencies = new() { All = true } };
        var wrong = new Grid(new Day(idle.Line("C", line => line with { Reactance = 0.2 })), _workers);
        Assert.Equal(["Kirchhoff"], Check(new Schedule(new Day(idle)), wrong));
    }

    [Fact]
    public void The_overloads_after_each_loss_are_those_of_the_grid_without_that_branch()
    {
        int found = 0;
        foreach (int seed in Enumerable.Range(1, 12))
        {
            Case source = HardDay.Create(seed, new DayRecipe { Grid = RandomGrid.Create(new Dice(seed), 16), Periods = 1, Feasible = true }).Case;
            Results.Solution solution = Dispatcher.Solve(source).Solution;
            var day = new Day(source with { Contingencies = new() { All = true, RatingFactor = 0.9 } });
            Circuit[] circuits = Circuit.ByPeriod(day, _workers);
            bool[] meshed = circuits[0].Forest.Meshed();
            IEnumerable<(int, int)> Overloads(int lost)
            {
                var opened = new Grid(new Day(source.Line(source.Branches[lost].Name, line => line with { InService = false }) with
                {
                    Maneuvers = source.Maneuvers.Add(new Maneuver { Element = source.Branches[lost].Name, Periods = new PeriodList([1]) }),
                }), _workers);
                Assert.Equal(meshed[lost], opened.Topologies[0].Islands == solution.Grid.Topologies[0].Islands);
                double[] flow = opened.Flows(solution.Schedule, _workers)[0], min = day.Figures.MinAfterLoss[0], max = day.Figures.MaxAfterLoss[0];
                return Enumerable.Range(0, meshed[lost] ? flow.Length : 0)
                    .Where(branch => opened.Topologies[0].Conducts(branch) && Math.Max(flow[branch] - max[branch], min[branch] - flow[branch]) > 0.0123).Select(branch => (lost, branch));
            }

            (List<Overload> overloads, List<int> unproven) = new SecurityAudit(day, solution.Flow, circuits, solution.Grid.Topologies, _workers).Find(0.0123);
            Assert.Empty(unproven);
            Assert.Equal(day.Contingencies.Where(circuits[0].Conducts).SelectMany(Overloads), overloads.Select(post => (post.Lost, post.Branch)).Order());
            found += overloads.Count;
        }

        Assert.True(found > 20);
    }

    private static Schedule Plan(Case source)
    {
        var plan = new Schedule(new Day(source));
        (plan.Power[0], plan.Power[1]) = ([60, 30], [60, 30]);
        return plan;
    }

    private string[] Check(Schedule plan, Grid grid = null) =>
        [.. new Audit(plan, grid ?? new Grid(plan.Day, _workers), _workers).Violations.Select(violation => violation.Kind).Distinct()];
}
