using Predispatch.Benchmarks.Commitment;
using Predispatch.Benchmarks.Generation;
using Predispatch.Formats;

namespace Predispatch.Tests.Commitment;

public class SearchTests
{
    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 4)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void It_finds_and_proves_the_cheapest_of_all_commitments(int batch) => Assert.All(Enumerable.Range(2000 + (50 * batch), 50), seed =>
    {
        Case day = TinyDay.Of(seed);
        (Result best, Result found) = (TinyDay.Best(day), Dispatcher.Solve(day, new SolveOptions { CommitmentGap = 1e-5 }));
        Assert.True(found.Status == (best?.Status ?? SolveStatus.Infeasible), $"Seed {seed} is {found.Status}.");
        if (best is null)
        {
            Assert.NotEmpty(found.Causes);
            return;
        }

        double least = best.Objective.Value, size = Math.Max(1, Math.Abs(least));
        Assert.InRange(found.Objective.Value, least - (1e-7 * size), least + (1.1e-5 * size));
        Assert.InRange(found.LowerBound.Value, least - (1.1e-5 * size), least + (1e-7 * size));
    });

    [Fact]
    public void Taking_prices_alone_gives_true_bounds_and_mostly_a_proof()
    {
        var options = new SolveOptions { Search = SearchSettings.Default with { ManyConvexRows = -1, MostMasterWork = (0, 0) } };
        (Result Best, Result Found)[] days = [.. Enumerable.Range(3000, 60).Select(TinyDay.Of).Select(day => (TinyDay.Best(day), Dispatcher.Solve(day, options)))];
        Assert.All(days.Where(day => day.Found.HasSchedule), day =>
        {
            double least = day.Best.Objective.Value, rounding = 1e-7 * Math.Max(1, Math.Abs(least));
            Assert.InRange(least, day.Found.LowerBound.Value - rounding, day.Found.Objective.Value + rounding);
        });
        Assert.All(days.Where(day => day.Found.Status == SolveStatus.Infeasible), day => Assert.Null(day.Best));
        Assert.InRange(days.Count(day => day.Found.Status == SolveStatus.Optimal), 35, 60);
    }

    [Fact]
    public void A_committed_unit_pays_for_its_water()
    {
        Result result = Dispatcher.Solve(Files.Cases.Yaml("""
            format: 1
            horizon: {periods: 2}
            network:
              buses: [{number: 1, load: 100}]
              generators:
              - {name: Hydro, bus: 1, min: 20, max: 100, commit: true}
              - {name: Steam, bus: 1, max: 100, cost: {linear: 30}}
            reservoirs:
            - {name: Lake, generators: [Hydro], initialVolume: 50, maxVolume: 50, productivity: 1, waterValue: 10000}
            """));
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(2 * 100 * 30, result.Objective.Value, 3);
    }

    [Fact]
    public void Any_number_of_threads_gives_the_same_schedule()
    {
        Case day = CommittedDay.Create(29).Case;
        Result On(int threads) => Dispatcher.Solve(day, new SolveOptions { ThreadCount = threads, Search = SearchSettings.Default with { WorthThreads = 0 } });
        (Result one, Result three) = (On(1), On(3));
        Assert.Equal((one.Objective, one.LowerBound), (three.Objective, three.LowerBound));
        Assert.Equal(one.Solution.Schedule.Power, three.Solution.Schedule.Power);
    }

    [Fact]
    public void The_bound_is_true_at_every_moment_and_a_search_that_is_cut_short_says_so()
    {
        Case day = CommittedDay.Create(39).Case;
        var bounds = new List<double>();
        Result whole = Dispatcher.Solve(day, new SolveOptions { OnSearch = progress => bounds.Add(progress.LowerBound) });
        Assert.InRange(bounds.Distinct().Count(), 10, int.MaxValue);
        Assert.All(bounds, bound => Assert.True(bound <= whole.Objective));

        Result brief = Dispatcher.Solve(day, new SolveOptions { CommitmentGap = 1e-6, Search = SearchSettings.Default with { LeastWork = 0, WorkOverRoot = 20 } });
        Assert.Equal(SolveStatus.Feasible, brief.Status);
        Assert.InRange(whole.Objective.Value, brief.LowerBound.Value, double.MaxValue);
        Assert.Contains(brief.Warnings, warning => warning.Contains("is proven to", StringComparison.Ordinal));
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { OnSearch = _ => source.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => Dispatcher.Solve(CommittedDay.Create(12).Case, options, source.Token));
    }

    [SharedFact]
    public void Public_days_are_proven_and_agree_with_their_known_answers()
    {
        string[] picked = ["egret/", "ca/2014-09-01_reserves_0", "ca/Scenario400_reserves_3", "ferc/2015-06-01_lw", "rts_gmlc/2020-07-06"];
        KnownDay[] days = [.. KnownDay.All().Where(day => picked.Any(day.Name.Contains))];
        Assert.Equal(9, days.Length);
        Assert.All(days, day =>
        {
            Result result = Dispatcher.Solve(CaseFile.Read(day.Path), new SolveOptions { CommitmentGap = day.Family == "rts_gmlc" ? 0.01 : 0.001 });
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.True(day.Admits(result.Objective.Value, result.LowerBound.Value), $"{day.Name}: {result.LowerBound} to {result.Objective}");
        });
    }
}
