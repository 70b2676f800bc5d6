using Predispatch.Benchmarks.Generation;
using static Predispatch.Tests.Mps.TwoBuses;

namespace Predispatch.Tests.Solver;

/// <summary>Among schedules of one cost, the one that an operator would run.</summary>
public class TieTests
{
    private static readonly SolveOptions Unbroken = new() { Settings = SolverSettings.Default with { MostTieIterations = 0 } };
    private static readonly Case Day = Pair with { Horizon = new Horizon { Periods = 4 } };
    private static readonly Generator Wind = Cheap with { Name = "Wind", Cost = new UnitCost() };
    private static readonly Reservoir Lake = new() { Name = "Lake", Generators = ["Cheap"], Inflow = 20, InitialVolume = 30, FinalVolume = 5, MaxVolume = 80 };

    [Fact]
    public void Spare_water_stays_in_its_lake()
    {
        Result result = Dispatcher.Solve(Day with { Reservoirs = [Lake] });
        Near(0, result.Reservoirs.Select(row => row.SpilledM3s));
        Assert.Equal(30 - (0.0036 * 4 * 80), result.Reservoirs.Last().VolumeHm3, 1e-6);
    }

    [Fact]
    public void A_lake_spills_only_once_it_is_full()
    {
        // It gains 0.36 hm3 an hour, and has room for 0.9.
        Result result = Dispatcher.Solve(Day with { Reservoirs = [Lake with { Inflow = 200, MaxVolume = 30.9 }] });
        Assert.Equal([0, 0, 50, 100], result.Reservoirs.Select(row => Math.Round(row.SpilledM3s, 3)));
    }

    [Fact]
    public void Spare_wind_runs_before_water_that_could_be_kept()
    {
        Result result = Dispatcher.Solve(Day with { Generators = [Cheap with { Cost = new UnitCost() }, Wind with { Max = 70 }], Reservoirs = [Lake] });
        Near(30, result.Reservoirs.Select(row => row.TurbinedM3s));
    }

    [Fact]
    public void A_store_does_not_cycle_for_nothing()
    {
        var store = new Storage { Name = "Store", Bus = 2, Power = 30, Energy = 50, Initial = 20, ChargeEfficiency = 0.9, DischargeEfficiency = 0.8 };
        Result idle = Dispatcher.Solve(Day with { Generators = [Wind], Storage = [store] });
        Near(0, idle.Storage.Select(row => row.ChargeMW + row.DischargeMW));
        Assert.Empty(idle.Warnings);

        Result paid = Dispatcher.Solve(Day with { Generators = [Wind with { Cost = new UnitCost { Linear = -5 } }], Storage = [store] });
        Assert.Contains("charges and discharges at once", Assert.Single(paid.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void No_power_goes_round_through_a_link(double lossFactor)
    {
        var link = new DcLink { Name = "Link", From = 2, To = 1, MinFlow = -10, MaxFlow = 300, LossFactor = lossFactor };
        Result result = Dispatcher.Solve(Day with { Generators = [Wind], Links = [link] });
        Near(0, result.Flows.Where(row => row.Branch == "Link").Select(row => row.FlowMW));
        Near(100, result.Dispatch.Select(row => row.PowerMW));
    }

    [Fact]
    public void No_water_goes_round_through_a_pump_or_a_canal()
    {
        Reservoir top = Lake with { Name = "Top", Generators = [], Downstream = "Foot" }, foot = top with { Name = "Foot", Downstream = null };
        var canal = new Transfer { Name = "Canal", From = "Foot", To = "Top", Min = -40, Max = 90 };
        Transfer pump = canal with { Name = "Pump", Min = 0, Bus = 2, Consumption = 1.1 };
        Result result = Dispatcher.Solve(Day with { Generators = [Wind], Reservoirs = [top, foot], Transfers = [canal, pump] });
        Near(0, result.Transfers.Select(row => row.FlowM3s).Concat(result.Reservoirs.Select(row => row.SpilledM3s)));
    }

    [Fact]
    public void Nor_through_a_pump_that_loses_nothing_at_any_price()
    {
        Reservoir top = Lake with { Inflow = 0, FinalVolume = null, Downstream = "Foot" }, foot = top with { Name = "Foot", Generators = [], Downstream = null };
        var pump = new Transfer { Name = "Pump", From = "Foot", To = "Lake", Max = 50, Bus = 2, Consumption = 1 };
        Result result = Dispatcher.Solve(Day with { Generators = [Cheap with { Cost = new UnitCost() }, Dear], Reservoirs = [top, foot], Transfers = [pump] });
        Near(0, result.Transfers.Select(row => row.FlowM3s));
    }

    [Fact]
    public void On_seeded_days_cost_and_prices_stay_while_water_is_saved()
    {
        int saved = 0;
        foreach (int seed in Enumerable.Range(1, 120))
        {
            Case source = HardDay.Create(seed, new DayRecipe { Periods = 6, Feasible = true, ControlRoom = true }).Case;
            (Result broken, Result left) = (Dispatcher.Solve(source), Dispatcher.Solve(source, Unbroken));
            Assert.Equal(left.Objective.Value, broken.Objective.Value, Tolerances.Gap * Math.Max(1, Math.Abs(left.Objective.Value)));
            Assert.All(left.Prices.Zip(broken.Prices), both => Assert.Equal(both.First.Price ?? 0, both.Second.Price ?? 0, 1e-4));
            static double Spilled(Result result) => result.Reservoirs.Sum(row => row.SpilledM3s);
            saved += Spilled(broken) < Spilled(left) - 1 ? 1 : 0;
        }

        Assert.InRange(saved, 15, 120);
    }

    [Fact]
    public void A_day_without_ties_spends_nothing_on_them() =>
        Assert.DoesNotContain(Dispatcher.Solve(Day with { Reservoirs = [Lake with { WaterValue = 5000 }] }).Phases, phase => phase.Phase == "Ties" && phase.Time > TimeSpan.Zero);

    private static void Near(double expected, IEnumerable<double> values)
    {
        Assert.NotEmpty(values);
        Assert.All(values, value => Assert.Equal(expected, value, Tolerances.Power));
    }
}
