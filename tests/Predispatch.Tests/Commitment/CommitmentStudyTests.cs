using Predispatch.Benchmarks.Generation;
using Predispatch.Checks;
using Predispatch.Planning;
using static Predispatch.Tests.Planning.Trials;

namespace Predispatch.Tests.Commitment;

/// <summary>Replans, outage windows and checks, on seeded days with on and off held.</summary>
public class CommitmentStudyTests
{
    private static readonly Lazy<(int Seed, Result Plan)[]> Plans = new(() => [.. Enumerable.Range(2000, 150).Select(seed => (seed, AnyPlan(seed))).Where(each => each.Item2 is not null)]);

    [Fact]
    public void The_rest_of_a_plan_keeps_its_rules_and_its_cost()
    {
        int underWay = 0;
        foreach ((int seed, Result plan) in Plans.Value)
        {
            for (int first = 1; first < plan.Case.Horizon.Periods; first++)
            {
                var warnings = new List<string>();
                Case rest = Remainder.Of(plan, first, new Readings(), warnings.Add);
                Validation.Check(rest);
                if (warnings.Count == 0)
                {
                    Result replan = TinyDay.Solve(rest);
                    string what = $"Seed {seed} from {first}:\n{Files.Cases.Written(plan.Case)}\n{Files.Cases.Written(rest)}";
                    Assert.True(replan.Solution?.Audit.BrokenCommitment is [], what);
                    Assert.True(Math.Abs(new ResultComparison(plan, replan, 1).ObjectiveChange) < 0.01, what);
                    underWay += replan.Solution.Day.Rules.Count(rules => rules?.InitialSteps.Length > 0);
                }
            }
        }

        Assert.True(underWay >= 10, $"Only {underWay} trajectories were under way.");
    }

    [Fact]
    public void An_outage_of_a_held_unit_is_ranked_as_by_trying_each_window()
    {
        int cheaper = 0;
        foreach ((int seed, Result plan) in Plans.Value.Take(60))
        {
            var study = new OutageStudy(plan.Case, Options);
            Request request = Request.Create(plan.Case, null, [(ElementKind.Generator, "U1")], plan.Case.Horizon.Elapsed(1 + (seed % 2)), null, null);
            Score?[] scores = [.. request.Starts.Select(start => ScoreOf(study, request.At(start)))];
            if (scores.Min() is { Cost: double least })
            {
                var search = new WindowSearch(study, request);
                PeriodBounds bounds = study.Bounds([request], 1);
                Assert.All(request.Starts, start => Assert.False(search.Bound(request.At(start), bounds) > scores[start] + 0.01, $"Seed {seed} from {start}"));
                Assert.Equal(least, search.Run(1)[0].ExtraCost.Value, 0.01);
                Assert.Equal(least, new PlacementSearch(study, [request], 100).Run()[0].TotalExtraCost.Value, 0.01);
                cheaper += least < -1 ? 1 : 0;
            }
        }

        Assert.True(cheaper >= 5, $"Only {cheaper} outages saved anything.");
    }

    [Fact]
    public void A_plan_passes_the_check_of_its_free_case_at_its_own_cost() => Assert.All(Plans.Value, each =>
    {
        var draft = new ScheduleDraft(TinyDay.Of(each.Seed));
        draft.Complete(each.Plan, outputs: true);
        ScheduleCheck check = draft.Check(1e-3, default);
        Assert.True(check.IsFeasible, $"{check}");
        Assert.Equal(each.Plan.Objective.Value, check.Objective, 0.01);
    });

    private static Result AnyPlan(int seed) =>
        new Dice(seed).Some(TinyDay.Commitments(TinyDay.Of(seed)), 12).Select(TinyDay.Solve).Where(result => result.HasSchedule).MaxBy(result => result.Commitment.Sum(spell => spell.Hours));
}
