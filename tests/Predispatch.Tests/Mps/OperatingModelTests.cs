using System.Globalization;
using Predispatch.Benchmarks.Peers;
using Predispatch.Formats;
using static Predispatch.Tests.Mps.TwoBuses;

namespace Predispatch.Tests.Mps;

/// <summary>Soft limits, water, reserves and charges on days worked out by hand.</summary>
public class OperatingModelTests
{
    // With c MW from the cheap unit in each, the two half hours cost 5000 - 40 c.
    private static readonly Case Halves = Pair with { Horizon = new Horizon { Periods = 2, Minutes = 30 } };

    private static readonly SumLimit OfCheap = new() { Name = "Sum", Generators = [new("Cheap", 1)] };
    private static readonly Reserve Spinning = new() { Name = "Spinning", Generators = ["Cheap"] };

    // One m3/s for an hour makes 2 MWh here.
    private static readonly Reservoir Lake = new() { Name = "Lake", Generators = ["Cheap"], Productivity = 2, InitialVolume = 10, FinalVolume = 0 };
    private static readonly Reservoir Pond = new() { Name = "Pond", InitialVolume = 10, FinalVolume = 0 };

    [Theory]
    [InlineData(0, 0, 0, 500 + (50 * 50))]
    [InlineData(0.1, 0, 0, 500 + (55 * 50))]
    [InlineData(0.1, 2, 0, 520 + (55 * 50))]
    [InlineData(0, 0, 3, 650 + (50 * 50))]
    [InlineData(0.1, 0, 36, 5000)]
    public void A_link_run_backwards_loses_and_charges(double factor, double fixedLoss, double cost, double expected) => Costs(expected, Halves with
    {
        Branches = [],
        Links = [new DcLink { Name = "Link", From = 2, To = 1, MinFlow = -50, MaxFlow = 50, LossFactor = factor, FixedLoss = fixedLoss, Cost = cost }],
    });

    [Fact]
    public void A_sum_counts_a_link_in_its_own_direction() => Costs(200 + (82 * 50), Pair with
    {
        Branches = [],
        Links = [new DcLink { Name = "Link", From = 2, To = 1, MinFlow = -50, MaxFlow = 50, LossFactor = 0.1 }],
        Limits = [new SumLimit { Name = "Sum", Branches = [new("Link", 1)], Min = -20 }],
    });

    [Theory]
    [InlineData(1, 2, 15, 1000 + (70 * 15))]
    [InlineData(2, 1, 15, 1000 + (70 * 15))]
    [InlineData(1, 2, 41, 5000 - (40 * 30))]
    public void A_soft_rating_is_passed_where_that_pays(int from, int to, double price, double expected) =>
        Costs(expected, Halves with { Branches = [Line("A", 0.1, 30) with { From = from, To = to, OverloadCost = price }] });

    [Fact]
    public void No_price_buys_a_way_past_an_angle_or_a_limit_after_a_loss()
    {
        Branch soft = Line("A", 0.1, 30) with { OverloadCost = 1 };
        Costs(5000 - (40 * 50) + 20, Pair with { Branches = [soft.WithAngles(-10, double.RadiansToDegrees(0.05))] });
        Costs(5000 - (40 * 90) + 15, Pair with { Branches = [soft, Line("B", 0.1, 0)], Contingencies = new Contingencies { Branches = ["B"], RatingFactor = 3 } });
    }

    [Theory]
    [InlineData(60, 80, 80)]
    [InlineData(60, 40, 40)]
    [InlineData(0, 70, 70)]
    [InlineData(45, 0, 90)]
    public void An_emergency_limit_replaces_the_rating_after_a_loss(double rating, double emergency, double sent) => Costs(5000 - (40 * sent), Pair with
    {
        Branches = [Line("A", 0.1, rating).WithEmergencyLimit(emergency), Line("B", 0.1, 0)],
        Contingencies = new Contingencies { Branches = ["B"], RatingFactor = 1.1 },
    });

    [Theory]
    [InlineData(Aggregation.Each, null, 5000 - (40 * 65))]
    [InlineData(Aggregation.Each, 8.0, 1000 + (8 * 35))]
    [InlineData(Aggregation.Mean, null, 5000 - (40 * 65))]
    [InlineData(Aggregation.Mean, 8.0, 1000 + (8 * 35))]
    [InlineData(Aggregation.Total, null, 5000 - (40 * 80))]
    [InlineData(Aggregation.Total, 8.0, 1000 + (8 * 20))]
    public void A_sum_is_bounded_only_in_its_periods(Aggregation over, double? penalty, double expected) =>
        Costs(expected, Halves with { Limits = [(OfCheap with { Max = 30, Over = over, Penalty = penalty }).OnlyIn([2], Halves.Horizon)] });

    [Fact]
    public void A_mean_lets_one_period_make_up_for_another() => Costs(1000 + (25 * 50), TwoHours with
    {
        Load = new LoadProfile { Factors = Series.PerPeriod([0.25, 1]) },
        Limits = [OfCheap with { Max = 50, Over = Aggregation.Mean }],
    });

    [Fact]
    public void A_soft_minimum_out_of_reach_is_paid_for() => Costs(1000 + (7 * 150), Halves with { Limits = [OfCheap with { Min = 250, Penalty = 7 }] });

    [Fact]
    public void The_ramp_of_a_sum_stays_hard_beside_a_penalty()
    {
        Costs(5000 - (40 * 25), Halves with { Limits = [OfCheap with { Initial = 10, RampUp = 20, Max = 500, Penalty = 1 }] });
        Costs(5000 - (40 * 5), Halves with { Generators = [Cheap with { Max = Series.PerPeriod([200, 0]) }, Dear], Limits = [OfCheap with { RampDown = 20 }] });
    }

    [Fact]
    public void A_sum_counts_turbined_spilled_and_stored_water()
    {
        Case day = Halves with { Reservoirs = [Lake with { MinOutflow = 10, MaxOutflow = 45 }] };
        var sum = new SumLimit { Name = "Water" };
        Costs(5000 - (40 * 60), day with { Limits = [sum with { Turbined = [new("Lake", 0.5)], Max = 15 }] });
        Costs(5000 - (40 * 40), day with { Limits = [sum with { Spilled = [new("Lake", 1)], Min = 25 }] });
        Costs(5000 - (40 * 50), day with { Limits = [sum with { Volumes = [new("Lake", 2)], Min = 2 * (10 - Volume(25)) }] });
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 60, null, 1000 + (40 * 25))]
    [InlineData(60, 60, null, 1000 + (40 * 15))]
    [InlineData(60, 60, 3.0, 1000 + (3 * 15))]
    [InlineData(double.PositiveInfinity, 0, 50.0, 1000 + (40 * 25))]
    public void Downward_reserve_is_output_above_the_minimum_within_the_ramp(double cheapRamp, double cheapMin, double? penalty, double expected)
    {
        // The cheap unit takes part only where it has a ramp, and then offers 10 MW.
        Reserve reserve = Spinning with { Generators = double.IsFinite(cheapRamp) ? ["Cheap", "Dear"] : ["Dear"], Down = 25, Minutes = 10, Penalty = penalty };
        Costs(expected, Halves with { Generators = [Cheap with { RampDown = cheapRamp, Min = cheapMin }, Dear], Reserves = [reserve] });
    }

    [Fact]
    public void Output_at_the_minimum_is_no_downward_reserve() => Costs(1000 + (40 * 35), Pair with
    {
        Generators = [Cheap, Dear with { Min = 10 }],
        Reserves = [Spinning with { Generators = ["Dear"], Down = 25 }],
    });

    [Fact]
    public void Upward_reserve_may_be_left_short_at_its_penalty() => Costs(1000 + (6 * 30), Halves with { Reserves = [Spinning with { Up = 130, Penalty = 6 }] });

    [Fact]
    public void Start_up_and_shut_down_limits_cap_the_headroom()
    {
        Costs(5000 - (40 * 45), Pair with { Generators = [Cheap with { StartsUp = true, StartupLimit = 70 }, Dear], Reserves = [Spinning with { Up = 25 }] });
        Costs(10_000 - (40 * 35), TwoHours with
        {
            Generators = [Cheap with { ShutdownLimit = 60 }, Dear],
            Maneuvers = [new Maneuver { Kind = ElementKind.Generator, Element = "Cheap", Periods = [2] }],
            Reserves = [Spinning with { Up = Series.PerPeriod([25, 0]) }],
        });
    }

    [Fact]
    public void A_reserve_that_counts_on_a_unit_beyond_its_start_up_limit_falls_short()
    {
        Case day = Pair with { Generators = [Cheap with { Max = 120 }, Dear with { StartsUp = true, StartupLimit = 15 }], Reserves = [Spinning with { Generators = ["Cheap", "Dear"], Up = 90 }] };
        Assert.Equal("The reserve 'Spinning' falls 55 MW short in period 1.", Assert.Single(Dispatcher.Solve(day).Causes).Message);
    }

    [Fact]
    public void What_does_less_than_it_seems_to_is_warned_of()
    {
        Assert.Contains("does not let Cheap pump", Warning(Pair with { Generators = [Cheap with { Min = -50 }, Dear], Reservoirs = [Lake] }), StringComparison.Ordinal);
        Assert.Contains("initial value plays no part", Warning(Pair with { Limits = [OfCheap with { Max = 500, Initial = 3 }] }), StringComparison.Ordinal);

        static string Warning(Case day) => Assert.Single(Dispatcher.Solve(day).Warnings);
    }

    [Theory]
    [InlineData(20.0, (35 + 50) / 2.0)]
    [InlineData(null, 100)]
    public void A_reserve_that_shares_the_ramp_slows_the_climb_whatever_its_minutes(double? initial, double mean) => Costs(5000 - (40 * mean), Halves with
    {
        Generators = [Cheap with { Initial = initial, RampUp = 80 }, Dear],
        Reserves = [Spinning with { Up = 25, Minutes = 1, SharesRamp = true }],
    });

    [Fact]
    public void A_store_leaks_and_charges_for_what_it_gives() => Costs((50 * 50) + 500 - (32 * (50 - 3)), Halves with
    {
        // A fifth leaks in each half hour, which leaves 32 MWh to give in the second.
        Branches = [Line("A", 0.1, 50)],
        Storage = [new Storage { Name = "Battery", Bus = 2, Power = Series.PerPeriod([0, 90]), Energy = 50, Initial = 50, Final = 0, StandingLoss = 0.36, Cost = 3 }],
        Load = new LoadProfile { Factors = Series.PerPeriod([0.5, 1.5]) },
    });

    [Fact]
    public void Outflow_and_spill_have_ceilings()
    {
        Costs(5000 - (40 * 60), Pair with { Reservoirs = [Lake with { MaxOutflow = 30 }] });
        Costs(5000 - (40 * 30), Pair with { Reservoirs = [Lake with { Generators = ["Dear"], MinOutflow = 40, MaxSpill = 5 }] });
        Assert.Equal(Outcome.Infeasible, Highs.Solve(Pair with { Reservoirs = [Pond with { MinOutflow = 6, MaxSpill = 5 }] }).Outcome);
    }

    [Theory]
    [InlineData(60, 1000 + (60 * (50 - 7)))]
    [InlineData(90, 5000 - (90 * 7))]
    public void Valued_water_is_drawn_below_its_initial_volume_where_that_pays(double perFlowHour, double expected) =>
        Costs(expected, Halves with { Reservoirs = [Lake with { FinalVolume = null, Inflow = 7, WaterValue = Value(perFlowHour) }] });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.2, 0.2)]
    [InlineData(0.5, 0.5)]
    [InlineData(0.75, 0.75)]
    [InlineData(9, 1)]
    public void Water_on_its_way_counts_as_stored_below(double travel, double priorHours) => Costs(1000 + (50 * (60 - 20)) - (20 * 8 * priorHours), Halves with
    {
        Reservoirs =
        [
            Lake with { WaterValue = Value(60), Downstream = "Pond", TravelHours = travel, PriorOutflow = 8 },
            Pond with { WaterValue = Value(20) },
        ],
    });

    [Theory]
    [InlineData("Pond", "Lake", 0, 15)]
    [InlineData("Lake", "Pond", -15, 0)]
    public void A_canal_feeds_a_reservoir_in_either_direction(string from, string to, double min, double max) => Costs(5000 - (40 * 30), Halves with
    {
        Reservoirs = [Lake with { FinalVolume = 10 }, Pond with { MaxOutflow = 0 }],
        Transfers = [new Transfer { Name = "Canal", From = from, To = to, Min = min, Max = max }],
    });

    [Fact]
    public void A_pump_draws_power_and_is_idle_while_its_bus_is_open() => Costs(2000 + (12 * ((1.5 * 10) - 25)), TwoHours with
    {
        Buses = [.. Pair.Buses, new Bus { Number = 3 }],
        Branches = [.. Pair.Branches, Line("B", 0.1, 0) with { To = 3 }],
        Maneuvers = [new Maneuver { Kind = ElementKind.Bus, Element = "3", Periods = [2] }],
        Reservoirs = [Pond, Pond with { Name = "Top", WaterValue = Value(25) }],
        Transfers = [new Transfer { Name = "Pump", From = "Pond", To = "Top", Min = 1, Max = 12, Bus = 3, Consumption = 1.5 }],
    });

    [Fact]
    public void The_cost_weight_applies_to_generation_alone() => Costs((2 * 900) + (90 * 1) + (10 * 2) + (45 * 4) + (60 * 5), Pair with
    {
        CostWeight = 2,
        Branches = [],
        Links = [new DcLink { Name = "Link", From = 1, To = 2, MaxFlow = 200, Cost = 1 }],
        Storage = [new Storage { Name = "Battery", Bus = 2, Power = 10, Energy = 10, Initial = 10, Final = 0, Cost = 2 }],
        Reservoirs = [Lake with { WaterValue = Value(4) }],
        Limits = [OfCheap with { Max = 30, Penalty = 5 }],
    });

    [SharedTheory]
    [InlineData("gmlc-water")]
    [InlineData("gmlc-sums")]
    [InlineData("gmlc-rivers")]
    [InlineData("gmlc-reserves")]
    [InlineData("gmlc-storage")]
    [InlineData("gmlc-branches")]
    [InlineData("gmlc-all")]
    public void An_operating_study_has_its_known_objective(string study)
    {
        string[] answer = File.ReadLines(Shared.PathTo("cases", "operating", "answers.csv")).Select(line => line.Split(',')).Single(cells => cells[0] == study);
        Costs(double.Parse(answer[2], CultureInfo.InvariantCulture), CaseFile.Read(Shared.PathTo("cases", "operating", $"{study}.yaml")));
    }

    /// <summary>The hm³ of so many m³/s for an hour.</summary>
    private static double Volume(double flowHours) => 0.0036 * flowHours;

    /// <summary>The water value that makes one m³/s for an hour worth so much.</summary>
    private static double Value(double perFlowHour) => perFlowHour / 0.0036;
}
