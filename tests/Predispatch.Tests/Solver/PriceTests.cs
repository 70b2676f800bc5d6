using Predispatch.Benchmarks.Generation;

namespace Predispatch.Tests.Solver;

/// <summary>
/// The objective is convex in every bound, so a true price lies between the finite differences on its two sides.
/// Where the optimum is not degenerate the two agree, and pin it.
/// </summary>
public class PriceTests
{
    private const double Step = 0.02;

    private static readonly SolveOptions Quiet = new() { FindCauses = false, ThreadCount = 1 };

    private static readonly Lazy<Result[]> Results = new(() =>
        [.. Enumerable.Range(1, 400).Select(seed => Dispatcher.Solve(HardDay.Create(seed, new DayRecipe { Periods = 4, Feasible = true, OperatingConstraints = true, ControlRoom = seed > 150 }).Case, Quiet))]);

    [Fact]
    public void A_price_is_the_rise_per_MWh_of_load() => Hold(result => result.Prices.Where(row => row.Price is not null && row.LoadMW > 1).TakeLast(1).Select(row =>
        new Claim(-row.Price.Value * result.Case.Horizon.Hours, step => result.Case.Load(row.Bus, row.Period, step))));

    [Fact]
    public void A_water_value_is_the_fall_per_MWh_of_target() => Hold(result => result.Targets.Select(row =>
        new Claim(row.WaterValue, step => result.Case.Unit(row.Generator, unit => unit with { EnergyTarget = unit.EnergyTarget + step }))));

    [Fact]
    public void A_ramp_price_is_the_fall_per_MW_per_hour() => Hold(result => result.Dispatch.Select(row => new Claim(row.RampPrice, step => result.Case.Unit(
        row.Generator, unit => unit with { RampUp = unit.RampUp.Add(result.Case, row.Period, step), RampDown = unit.RampDown.Add(result.Case, row.Period, step) }))));

    [Fact]
    public void A_shadow_price_is_the_fall_per_MW_of_rating()
    {
        // A rating also sets the limit after a loss, and an angle limit may be what binds.
        Hold(result => result.Flows.Where(_ => result.Case.Contingencies is null && result.Case.Branches.All(line => double.IsInfinity(line.MaxAngle) && double.IsInfinity(line.MinAngle)))
            .Select(row => new Claim(row.ShadowPrice, step => result.Case
                .Line(row.Branch, line => line with { MinFlow = line.MinFlow.Add(result.Case, row.Period, -step), MaxFlow = line.MaxFlow.Add(result.Case, row.Period, step) })
                .Link(row.Branch, link => link with { MinFlow = link.MinFlow.Add(result.Case, row.Period, -step), MaxFlow = link.MaxFlow.Add(result.Case, row.Period, step) }))));
    }

    [Fact]
    public void So_is_that_of_a_limit_on_a_sum() => Hold(result => result.Limits.Where(row => row.Aggregate is null).Select(row => new Claim(row.ShadowPrice, step => result.Case.Limit(
        row.Limit, limit => limit with { Min = limit.Min.Add(result.Case, row.Period, -step), Max = limit.Max.Add(result.Case, row.Period, step) }))));

    [Fact]
    public void A_reserve_price_is_the_fall_per_MW_less_required() => Hold(result => result.Reserves.Select(row =>
        new Claim(row.Price, step => result.Case.Reserve(row.Reserve, reserve => reserve with { Up = reserve.Up.Add(result.Case, row.Period, -step) }))));

    [Fact]
    public void And_that_of_a_downward_reserve() => Hold(result => result.Reserves.Select(row =>
        new Claim(row.DownPrice, step => result.Case.Reserve(row.Reserve, reserve => reserve with { Down = reserve.Down.Add(result.Case, row.Period, -step) }))));

    [Fact]
    public void A_mean_or_a_total_is_priced_per_unit_of_its_bound() => Hold(result => result.Limits.Where(row => row.Aggregate is not null).Select(row =>
        new Claim(row.ShadowPrice, step => result.Case.Limit(row.Limit, limit => limit with { Min = limit.Min - step, Max = limit.Max + step }))));

    [Fact]
    public void The_ramp_of_a_sum_is_priced_per_unit_and_hour() => Hold(result => result.Limits.Select(row => new Claim(row.RampPrice, step => result.Case.Limit(
        row.Limit, limit => limit with { RampUp = limit.RampUp.Add(result.Case, row.Period, step), RampDown = limit.RampDown.Add(result.Case, row.Period, step) }))));

    [Fact]
    public void A_largest_outflow_is_priced_per_m3_per_second() => Hold(result => result.Reservoirs.Select(row =>
        new Claim(row.MaxOutflowPrice, step => result.Case.Lake(row.Reservoir, lake => lake with { MaxOutflow = lake.MaxOutflow.Add(result.Case, row.Period, step) }))));

    [Fact]
    public void So_are_the_limits_of_a_transfer() => Hold(result => result.Transfers.Select(row => new Claim(row.ShadowPrice, step => result.Case.Transfer(row.Transfer, way => row.FlowM3s > way.Max[row.Period - 1] - 1e-3
        ? way with { Max = way.Max.Add(result.Case, row.Period, step), Min = way.Bus is null ? way.Min.Add(result.Case, row.Period, -step) : way.Min }
        : way with { Min = way.Min.Add(result.Case, row.Period, -step) }))));

    [Fact]
    public void A_reservoir_values_water_per_hm3_of_inflow() => Hold(result => result.Reservoirs.Select(row => new Claim(
        row.WaterValue * 0.0036 * result.Case.Horizon.Hours, step => result.Case.Lake(row.Reservoir, lake => lake with { Inflow = lake.Inflow.Add(result.Case, row.Period, step) }))));

    [Fact]
    public void A_store_values_energy_per_MWh_in_it() => Hold(result => result.Storage.Where(row => row.Period == 1).Select(row =>
        new Claim(row.EnergyValue * result.Case.Storage.Single(store => store.Name == row.Storage).Retention(result.Case.Horizon.Hours), step => result.Case.Store(row.Storage, store => store with { Initial = store.Initial + step, Final = store.Final ?? store.Initial }))));

    [Fact]
    public void The_parts_of_a_price_add_up_and_each_has_its_own_cause()
    {
        Case lossy = OrdinaryDay.Create(40, linear: false) with { LossWeight = 30 };
        Result free = Dispatcher.Solve(lossy with { Branches = [.. lossy.Branches.Select(line => line.WithRating(0))] }), lossless = Dispatcher.Solve(lossy with { LossWeight = 0 });
        Assert.All(Dispatcher.Solve(lossy).Prices.Where(row => row.Price is not null), row => Assert.Equal(row.Price.Value, (row.Energy + row.Congestion + row.Loss).Value, 1e-6));
        Assert.Equal(0, free.Prices.Max(row => Math.Abs(row.Congestion ?? 0)), 1e-6);
        Assert.True(free.Prices.Max(row => row.Loss) > 0.01);
        Assert.Equal(0, lossless.Prices.Max(row => Math.Abs(row.Loss ?? 0)));
    }

    [Fact]
    public void A_unit_alone_on_an_island_is_priced_at_its_next_MWh()
    {
        var source = new Case
        {
            Buses = [new Bus { Number = 1, Load = 50 }, new Bus { Number = 2 }, new Bus { Number = 3 }],
            Generators = Naming.Name([new Generator { Bus = 1, Max = 80, Cost = new UnitCost { Linear = 10 } }, new Generator { Bus = 2, Max = 80, Cost = new UnitCost { Linear = 25 } }]),
        };
        Assert.Equal([10, 25, null], Dispatcher.Solve(source).Prices.Select(row => row.Price is { } price ? Math.Round(price, 5) : (double?)null));
    }

    private static void Hold(Func<Result, IEnumerable<Claim>> claims)
    {
        int pinned = 0;
        foreach (Result result in Results.Value)
        {
            foreach (Claim claim in claims(result).Where(claim => Math.Abs(claim.Fall) > 0.01).Take(1))
            {
                double more = (result.Objective.Value - Objective(claim.Changed(Step))) / Step, less = (Objective(claim.Changed(-Step)) - result.Objective.Value) / Step;
                double noise = (1e-3 * Math.Abs(claim.Fall)) + (2e-9 * Math.Abs(result.Objective.Value) / Step);
                Assert.True(more - noise <= claim.Fall && claim.Fall <= less + noise, $"{result.Case}: {claim.Fall} is not between {more} and {less}.");
                pinned += less - more < 0.05 * Math.Abs(claim.Fall) ? 1 : 0;
            }
        }

        Assert.True(pinned >= 5, $"Only {pinned} prices were pinned.");
    }

    private static double Objective(Case source)
    {
        try
        {
            // A day that is met only within rounding is impossible as stated, and its cost is that of another.
            Result result = Dispatcher.Solve(source, Quiet);
            return result.Solution is { IsWithinRounding: false } ? result.Objective.Value : double.PositiveInfinity;
        }
        catch (PredispatchException)
        {
            // The step crossed a bound, such as a ramp of zero.
            return double.PositiveInfinity;
        }
    }

    /// <param name="Fall">In the objective, per unit of the step.</param>
    private sealed record Claim(double Fall, Func<double, Case> Changed);
}
