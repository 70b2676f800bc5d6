using Predispatch.Benchmarks.Generation;

namespace Predispatch.Tests.Solver;

public class SolveTests
{
    private static readonly Case Day = OrdinaryDay.Create(120, linear: true);

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Any_number_of_threads_gives_the_same_schedule(double lossWeight)
    {
        double[][] Outputs(int threads) => Dispatcher.Solve(Day with { LossWeight = lossWeight }, new SolveOptions { ThreadCount = threads }).Solution.Schedule.Power;
        Assert.Equal(Outputs(1), Outputs(2));
        Assert.Equal(Outputs(1), Outputs(5));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_lower_bound_on_the_way_is_true(bool linear)
    {
        foreach (int seed in Enumerable.Range(1, 40))
        {
            Result result = Dispatcher.Solve(HardDay.Create(seed, new DayRecipe { Feasible = true, Linear = linear, Periods = 6 }).Case);
            Assert.InRange(result.Gap.Value, 0, 1e-7);
            Assert.All(result.Convergence, row => Assert.True(row.LowerBound <= result.Objective + (1e-7 * Math.Max(1, Math.Abs(result.Objective.Value))), $"Seed {seed}: {row}"));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void An_iteration_that_takes_in_no_limit_allocates_only_its_line_of_the_log(double lossWeight)
    {
        var marks = new List<(long Bytes, int Watched)>(500);
        Dispatcher.Solve(Day with { LossWeight = lossWeight }, new SolveOptions { ThreadCount = 1, OnIteration = row => marks.Add((GC.GetAllocatedBytesForCurrentThread(), row.WatchedLimits)) });
        Assert.InRange(marks.Zip(marks.Skip(1), (before, after) => after.Bytes - before.Bytes).Min(), 0, 128);
    }

    [Fact]
    public void Cancelling_stops_the_solve_before_its_next_iteration()
    {
        using var stop = new CancellationTokenSource();
        int last = 0;
        var options = new SolveOptions
        {
            OnIteration = row =>
            {
                if ((last = row.Iteration) == 3)
                {
                    stop.Cancel();
                }
            },
        };
        Assert.Throws<OperationCanceledException>(() => Dispatcher.Solve(Day, options, stop.Token));
        Assert.Equal(3, last);
    }

    [Fact]
    public void A_warm_start_finds_the_cold_optimum_of_a_changed_day()
    {
        foreach (int seed in Enumerable.Range(1, 60))
        {
            Case source = HardDay.Create(seed, new DayRecipe { Feasible = true, Periods = 6 }).Case;
            Case changed = source with
            {
                DeficitCost = seed % 3 == 0 ? 5000 : source.DeficitCost,
                Maneuvers = source.Maneuvers.Add(new Maneuver { Element = source.Branches[seed % source.Branches.Length].Name, Periods = new PeriodList([2, 3]) }),
            };
            Result cold = Dispatcher.Solve(changed), warm = Dispatcher.Solve(changed, new SolveOptions { WarmStart = Dispatcher.Solve(source) });
            Assert.Equal(cold.Status, warm.Status);
            Assert.Equal(cold.Objective ?? 0, warm.Objective ?? 0, 2e-7 * Math.Max(1, Math.Abs(cold.Objective ?? 0)));
        }
    }

    [Fact]
    public void A_warm_start_keeps_to_ramps_that_did_not_matter_before()
    {
        var steady = new Case
        {
            Horizon = new Horizon { Periods = 6 },
            Buses = [new Bus { Number = 1, Load = 100 }],
            Generators = Naming.Name([
                new Generator { Bus = 1, Max = 500, RampUp = 10, RampDown = 10, Cost = new UnitCost { Linear = 1 } },
                new Generator { Bus = 1, Max = 500, Cost = new UnitCost { Linear = 7 } }]),
        };
        Case jump = steady with { Load = new LoadProfile { Factors = Series.PerPeriod([1, 1, 1, 2, 2, 2]) } };
        Result warm = Dispatcher.Solve(jump, new SolveOptions { WarmStart = Dispatcher.Solve(steady) });
        Assert.Equal([100, 100, 100, 110, 120, 130], warm.Solution.Schedule.Power.Select(period => Math.Round(period[0], 4)));
    }

    [Fact]
    public void A_warm_start_from_another_grid_or_horizon_does_no_harm()
    {
        double cold = Dispatcher.Solve(Day).Objective.Value;
        foreach (Case other in new[] { OrdinaryDay.Create(30, linear: true), HardDay.Create(3, new DayRecipe { Grid = RandomGrid.Create(new Dice(120), 120), Feasible = true, Periods = 5 }).Case })
        {
            Assert.Equal(cold, Dispatcher.Solve(Day, new SolveOptions { WarmStart = Dispatcher.Solve(other) }).Objective.Value, 2e-7 * cold);
        }
    }

    [Fact]
    public void A_large_grid_sheds_at_buses_that_it_was_not_offered_at_first()
    {
        // A chain whose tenth link carries 100 MW less than lies beyond it.
        var chain = new Case
        {
            DeficitCost = 900,
            Buses = [.. Enumerable.Range(1, 400).Select(number => new Bus { Number = number, Load = 1 })],
            Branches = Naming.Name(Enumerable.Range(1, 399).Select(from => new Branch { From = from, To = from + 1, Reactance = 0.01 }.WithRating(from == 10 ? 290 : 0))),
            Generators = Naming.Name([new Generator { Bus = 1, Max = 1000, Cost = new UnitCost { Linear = 10 } }]),
        };
        Result result = Dispatcher.Solve(chain);
        Assert.Equal((300 * 10) + (100 * 900), result.Objective.Value, 1e-2);
        Assert.Equal([10, 900], new[] { result.Prices[9].Price.Value, result.Prices[10].Price.Value }.Select(price => Math.Round(price, 3)));
    }

    [Fact]
    public void A_day_with_nothing_to_decide_is_optimal_as_it_stands()
    {
        var source = new Case { Buses = [new Bus { Number = 1, Load = 5 }], Generators = Naming.Name([new Generator { Bus = 1, Min = 5, Max = 5, Cost = new UnitCost { Linear = 3 } }]) };
        Assert.Equal(15, Dispatcher.Solve(source).Objective);
        Assert.Equal(0, Dispatcher.Solve(new Case { Buses = [new Bus { Number = 1 }] }).Objective);
    }
}
