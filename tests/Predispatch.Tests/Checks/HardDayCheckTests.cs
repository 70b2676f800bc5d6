using Predispatch.Benchmarks.Generation;
using Predispatch.Checks;
using Predispatch.Formats.Report;

namespace Predispatch.Tests.Checks;

/// <summary>The checks and the report on seeded days that mix every kind of trouble.</summary>
public class HardDayCheckTests
{
    private static readonly Result[] Results = [.. Enumerable.Range(0, 220).Select(seed => Dispatcher.Solve(HardDay.Create(seed, new DayRecipe { ControlRoom = seed >= 120 }).Case))];

    private static IEnumerable<Result> Solved => Results.Where(result => result.Status == SolveStatus.Optimal);

    [Fact]
    public void Dispatch_rows_alone_pass_at_the_results_cost()
    {
        var inferred = new HashSet<string>();
        Assert.All(Solved, result =>
        {
            ScheduleCheck check = Outputs(result, row => row.PowerMW).Check(1e-3, default);
            Assert.Empty(check.Violations);
            double rounding = 1e-3 * (result.Case.DeficitCost ?? 0) * result.Case.Horizon.Length.TotalHours;
            Assert.InRange(Math.Abs(check.Objective - result.Objective!.Value), 0, rounding + (1e-5 * Math.Max(100, Math.Abs(check.Objective))));
            inferred.UnionWith(check.Inferred);
        });
        Assert.Equal(["LinkFlow", "Spill", "Storage", "Transfer", "Unserved"], inferred.Order());
    }

    // A pump without a limit could truly take it.
    [Fact]
    public void No_inferred_decision_hides_a_surplus() => Assert.All(Solved.Where(result => result.Dispatch.Any(row => row.InService) && result.Case.Transfers.All(way => double.IsFinite(way.Max.Highest))), result =>
    {
        DispatchRow edited = result.Dispatch.First(row => row.InService);
        ScheduleCheck check = Outputs(result, row => row.PowerMW + (row == edited ? 20_000 : 0)).Check(1e-3, default);
        Assert.Contains(check.Violations, violation => violation.Kind == "Balance" && violation.Period == edited.Period);
    });

    [Fact]
    public void A_day_that_solves_has_no_error_finding() =>
        Assert.All(Solved, result => Assert.DoesNotContain(CaseCheck.Run(result.Case, default), finding => finding.Severity == Severity.Error));

    [Fact]
    public void A_secured_day_has_no_overload()
    {
        Result[] secured = [.. Solved.Where(result => result.Case.Contingencies is not null)];
        Assert.NotEmpty(secured);
        Assert.All(secured, result => Assert.DoesNotContain(Security.Rows(result, null, null, 1e-3, default), row => row.Status == "Overload"));
    }

    [Fact]
    public void Every_result_has_a_report_alone_and_beside_unrelated_ones() => Assert.All(Results.Chunk(1).Concat(Results.Chunk(10)), results =>
        Assert.Contains(results[0].Case.Name, HtmlReport.Render(results, new ReportOptions(null, [], null, []), default), StringComparison.Ordinal));

    private static ScheduleDraft Outputs(Result result, Func<DispatchRow, double> power)
    {
        var draft = new ScheduleDraft(result.Case);
        foreach (DispatchRow row in result.Dispatch)
        {
            draft.Set(Decision.Power, row.Period - 1, draft.Find(Decision.Power, row.Generator), power(row));
        }

        return draft;
    }
}
