using Predispatch.Benchmarks.Peers;
using Predispatch.Formats;
using Predispatch.Formats.Mps;
using static Predispatch.Tests.Mps.TwoBuses;

namespace Predispatch.Tests.Mps;

/// <summary>The exported program, solved by HiGHS, against optima that can be worked out on paper.</summary>
public class BusAngleModelTests
{
    [Theory]
    [InlineData(0.1, 0.2, 45)]
    [InlineData(0, 0, 60)]
    [InlineData(0, 0.1, 30)]
    [InlineData(0.2, 0, 100)]
    [InlineData(1e-7, 1e-7, 60)]
    [InlineData(0.1, -0.3, 20)]
    public void Parallel_circuits_share_flow_by_reactance(double rated, double other, double sent) =>
        Costs(5000 - (40 * sent), Pair with { Branches = [Line("A", rated, 30), Line("B", other, 0) with { From = 2, To = 1 }] });

    [Fact]
    public void A_shift_pushes_flow_to_the_other_circuit() =>
        Costs(5000 - (40 * 70), Pair with { Branches = [Line("A", 0.1, 30) with { Shift = double.RadiansToDegrees(0.01) }, Line("B", 0.1, 0)] });

    [Fact]
    public void An_island_sheds_what_it_cannot_make() => Costs(1000 + (100 * 900), TwoHours with
    {
        Generators = [Cheap],
        DeficitCost = 900,
        Maneuvers = [new Maneuver { Element = "A", Periods = [2] }],
    });

    [Fact]
    public void A_link_delivers_its_flow_less_losses() => Costs((50 * 10) + (57 * 50), Pair with
    {
        Branches = [],
        Links = [new DcLink { Name = "Link", From = 1, To = 2, MaxFlow = 50, FixedLoss = 2, LossFactor = 0.1 }],
    });

    [Fact]
    public void Ramps_targets_and_constants_count_in_hours()
    {
        Case halves = Pair with { Horizon = new Horizon { Periods = 2, Minutes = 30 } };
        Costs(5000 - (40 * 25), halves with { Generators = [Cheap with { Initial = 10, RampUp = 20 }, Dear] });
        Costs(5007 - (40 * 33), halves with { Generators = [Cheap with { EnergyTarget = 33, Cost = Cheap.Cost with { Constant = 7 } }, Dear] });
    }

    [Fact]
    public void A_cost_curve_extends_past_its_points() => Costs((30 * 10) + (70 * 20), Pair with
    {
        Generators = [Cheap with { Cost = new UnitCost { Points = [new(10, 100), new(30, 300), new(40, 500)] } }, Dear],
    });

    [Fact]
    public void Losses_and_quadratic_costs_reach_the_quadratic_section()
    {
        // 0.25 c² of cost and as much of losses make c = 40.
        Case day = Pair with
        {
            LossWeight = 250,
            Branches = [Line("A", 0.1, 0) with { Resistance = 0.1 }],
            Generators = [Cheap with { Cost = Cheap.Cost with { Quadratic = 0.25 } }, Dear],
        };
        Assert.Equal(5000 - (40 * 40) + 800, Highs.Solve(day, "threads=1").Objective, 1e-3);
    }

    [Fact]
    public void A_sum_counts_flows_units_and_buses() => Costs(5000 - (40 * 20), Pair with
    {
        Limits = [new SumLimit { Name = "Sum", Branches = [new("A", 1)], Generators = [new("Cheap", 0.5)], Buses = [new(1, 0.5)], Max = 40 }],
    });

    [Fact]
    public void A_reserve_is_bounded_by_headroom_and_ramp()
    {
        Case day = Pair with
        {
            Generators = [Cheap with { Max = 100 }, Dear with { RampUp = 60 }],
            Reserves = [new Reserve { Name = "Spinning", Generators = ["Cheap", "Dear"], Up = 25, Minutes = 10 }],
        };
        Costs(5000 - (40 * 85), day);
    }

    [Fact]
    public void A_store_loses_energy_both_ways() => Costs((20 * 10) + (60 * 10) + (32 * 50), TwoHours with
    {
        Load = new LoadProfile { Factors = Series.PerPeriod([0, 1]) },
        Branches = [Line("A", 0.1, 60)],
        Storage = [new Storage { Name = "Battery", Bus = 2, Power = 20, Energy = 100, ChargeEfficiency = 0.8, DischargeEfficiency = 0.5 }],
    });

    [Theory]
    [InlineData(0, 80)]
    [InlineData(0.25, 72.5)]
    [InlineData(1.5, 35)]
    [InlineData(9, 20)]
    public void Water_arrives_after_its_travel_time(double hours, double turbined) => Costs(10_000 - (40 * turbined), TwoHours with
    {
        Reservoirs =
        [
            new Reservoir { Name = "Upper", Inflow = 40, MaxVolume = 0, Downstream = "lower", TravelHours = hours, PriorOutflow = 10 },
            new Reservoir { Name = "Lower", Generators = ["Cheap"], InitialVolume = 5 },
        ],
    });

    [Theory]
    [InlineData(0.1, 1, 60)]
    [InlineData(0.1, 1.25, 75)]
    [InlineData(0, 1.25, 75)]
    public void Each_circuit_must_carry_the_flow_alone_after_a_loss(double reactance, double factor, double sent) => Costs(5000 - (40 * sent), Pair with
    {
        Branches = [Line("A", reactance, 60), Line("B", reactance, 60)],
        Contingencies = new Contingencies { All = true, RatingFactor = factor },
    });

    [Fact]
    public void A_loss_that_splits_an_island_is_not_enforced() => Costs(1000, Pair with { Branches = [Line("A", 0.1, 100)], Contingencies = new Contingencies { All = true, RatingFactor = 0.5 } });

    [Fact]
    public void Any_name_leaves_the_file_readable() => Costs(5000 - (40 * 60), Pair with
    {
        Name = "two\nENDATA",
        Branches = [Line("São Paulo * 1", 0.1, 30), Line("@1", 0.1, 30)],
        Generators = [Cheap with { Name = new string('x', 400) }, Dear with { Name = "'MARKER'\nRHS" }],
    });

    [Fact]
    public void An_impossible_day_is_an_infeasible_program()
    {
        Case[] days =
        [
            Pair with { Branches = [], Generators = [] },
            Pair with { Generators = [Cheap with { Initial = 0, RampUp = 1, Min = 50 }, Dear] },
            Pair with { Generators = [Cheap with { InService = false, EnergyTarget = 1 }, Dear] },
        ];
        Assert.All(days, day => Assert.Equal(Outcome.Infeasible, Highs.Solve(day).Outcome));
    }

    [Fact]
    public void Too_many_security_rows_are_refused()
    {
        Case day = Pair with
        {
            Horizon = new Horizon { Periods = 600 },
            Branches = [.. Enumerable.Range(0, 100).Select(i => Line($"Circuit{i}", 0.1, 10))],
            Contingencies = new Contingencies { All = true },
        };
        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => BusAngleModel.Build(day)).ErrorId);
    }

    [SharedTheory]
    [InlineData("gmlc-24", 4035805.405)]
    [InlineData("ieee118-storage", 1981449.313)]
    public void A_linear_study_has_its_known_objective(string study, double objective) => Costs(objective, CaseFile.Read(Shared.PathTo("cases", "studies", $"{study}.yaml")));
}
