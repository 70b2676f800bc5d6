using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;
using Predispatch.Editing;
using Predispatch.Formats;
using Predispatch.Formats.Mps;

namespace Predispatch.Tests.Commitment;

/// <summary>The exported mixed-integer program, solved by HiGHS, against dispatches with on and off held.</summary>
public class CommitmentModelTests
{
    private const string Proven = "mip_rel_gap=1e-9 mip_abs_gap=1e-9 mip_feasibility_tolerance=1e-8 threads=1";

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 6)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Its_optimum_is_the_cheapest_of_all_held_dispatches(int batch)
    {
        (Case Day, Result Best)[] days = [.. Enumerable.Range(50 * batch, 50).Select(TinyDay.Of).Select(day => (day, TinyDay.Best(day)))];
        Assert.All(days, each => AssertAgrees(each.Best, each.Day));
        Assert.InRange(days.Count(each => each.Best?.Commitment.Any(spell => spell.StartPeriod < spell.StopPeriod) == true), 8, 49);
    }

    [Fact]
    public void Units_that_are_held_cost_the_same_alone_and_beside_undecided_partners() => Assert.All(Enumerable.Range(1000, 60), seed =>
    {
        Case day = TinyDay.Of(seed);
        if (TinyDay.Commitments(day).ToArray() is [_, ..] all && new Dice(seed).Pick(all) is var held)
        {
            AssertAgrees(TinyDay.Solve(held), held);
            Case mixed = CommitmentEdits.Free(held, [0]);
            AssertAgrees(TinyDay.Best(mixed), mixed);
        }
    });

    // HiGHS takes no quadratic program with integers, so the one commitment that the rules leave is solved without them.
    [Fact]
    public void A_quadratic_cost_is_that_of_the_dispatch()
    {
        Case day = Files.Cases.Yaml("""
            format: 1
            horizon: {periods: 4}
            network:
              buses: [{number: 1, load: 150}]
              generators:
              - {name: Steam, bus: 1, min: 60, max: 200, cost: {constant: 90, linear: 10, quadratic: 0.1}, commit: true, mustRun: true,
                 initialHours: -3, startCost: 500, startTrajectory: [[2, 60]]}
              - {name: Other, bus: 1, max: 200, cost: {linear: 30}}
            """);
        Answer answer = Highs.Solve(day, "solve_relaxation=true");
        Assert.True(answer.Confirms(SolveStatus.Optimal, TinyDay.Best(day).Objective), $"{answer}");
    }

    [Fact]
    public void Windows_too_long_to_write_are_refused()
    {
        Case day = TinyDay.Of(1);
        Generator slow = new() { Name = "Slow", Bus = 1, Max = 10, Commit = true, MinUpHours = 1e6 };
        Case year = new() { Buses = day.Buses, Horizon = new() { Periods = 8760 }, Generators = [slow] };
        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => BusAngleModel.Build(year)).ErrorId);
    }

    [SharedFact]
    public void Its_relaxation_is_as_tight_as_the_published_one()
    {
        Case day = CaseFile.Read(Shared.PathTo("cases", "commitment", "pglib-uc", "rts_gmlc", "2020-01-27.json.gz"));
        Assert.InRange(Highs.Solve(day, "solve_relaxation=true threads=1").Objective, 1_226_645, 1_230_475.37);
    }

    private static void AssertAgrees(Result best, Case day)
    {
        Answer answer = Highs.Solve(day, Proven);
        Assert.True(answer.Confirms(best?.Status ?? SolveStatus.Infeasible, best?.Objective), $"HiGHS: {answer}; held: {best?.Objective}\n{Files.Cases.Written(best?.Case ?? day)}");
    }
}
