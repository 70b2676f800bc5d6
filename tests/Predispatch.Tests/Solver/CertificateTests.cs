using Predispatch.Checks;
using Predispatch.Formats.Yaml;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Solving;

namespace Predispatch.Tests.Solver;

/// <summary>Days at the edge of what is true: rounding, bounds that cross, and bounds that the solver makes up.</summary>
[Trait("Build", "Checked")]
public class CertificateTests
{
    private const string Rounding = "The day is met only within rounding.";

    [Theory]
    [InlineData(240)]
    [InlineData(60)]
    [InlineData(15)]
    [InlineData(5)]
    public void Targets_that_add_up_but_for_rounding_solve_at_any_period_length_and_say_so(int minutes)
    {
        Result result = Solve($$"""
            horizon: {periods: {{720 / minutes}}, minutes: {{minutes}}}
            network:
              buses: [{number: 1, load: 50}]
              generators:
              - {name: A, bus: 1, max: 60, cost: {linear: 7}, energyTarget: 400.0009}
              - {name: B, bus: 1, max: 60, cost: {linear: 30}, energyTarget: 200}
            """);
        Assert.Equal(8800, result.Objective.Value, 0.1);
        Assert.StartsWith(Rounding, Assert.Single(result.Warnings));
        Assert.Equal(result.Objective.Value, result.Convergence[^1].LowerBound, 1e-7 * 8800);
        Assert.All(result.Prices, row => Assert.InRange(row.Price.Value, 7 - 1e-3, 30 + 1e-3));
    }

    [Theory]
    [InlineData("80.000008", 1)]
    [InlineData("80.00004", 1)]
    [InlineData("80.00009", 1)]
    [InlineData("80.00009", 30)]
    public void A_load_a_hair_too_high_is_priced_by_the_dearest_unit_and_not_by_a_penalty(string load, int periods)
    {
        Result result = Solve(Feeder(load, periods));
        Assert.StartsWith(Rounding, Assert.Single(result.Warnings));
        Assert.Matches("Feeder|the grid", result.Warnings[0]);
        Assert.All(result.Prices.Where(row => row.Bus == 2), row => Assert.Equal(35, row.Price.Value, 0.01));
        Assert.InRange(result.Gap.Value, 0, 1e-7);
    }

    [Fact]
    public void A_row_that_a_point_misses_by_a_hair_gives_way_and_one_that_it_misses_by_more_does_not()
    {
        Results.Solution solution = Solve(Feeder("70", 1)).Solution;
        PeriodState period = solution.Point.Periods[0];
        Formulation.Relaxation GiveWay(double miss)
        {
            RowState[] rows = [.. period.Rows.Select(row => row with { Miss = row.Key.Is(Families.FlowLimits.Flow) ? miss : 0 })];
            return RoundingRelaxation.GiveWay(solution.Point with { Periods = [period with { Rows = rows }] }, solution.Day);
        }

        (double min, double max) = Assert.Single(GiveWay(5e-5).Moves).Value;
        Assert.InRange(max, 5e-5, 1e-4);
        Assert.Equal(-max, min);
        Assert.Null(GiveWay(0));
        Assert.Null(GiveWay(0.01));
    }

    [Fact]
    public void A_load_beyond_rounding_is_infeasible_and_one_at_the_edge_needs_no_warning()
    {
        Assert.Equal(SolveStatus.Infeasible, Solve(Feeder("80.0003", 1)).Status);
        Result edge = Solve(Feeder("80", 1));
        Assert.Equal(1650, edge.Objective.Value, 1e-3);
        Assert.Empty(edge.Warnings);
    }

    // The two circuits all but cancel, so a transfer drives a thousand times its size around them.
    [Theory]
    [InlineData("max: 5000000", 60, 480)]
    [InlineData("min: -5000000", 60, 480)]
    [InlineData("max: 5000000", 0, 480)]
    [InlineData("min: 50050", 0, 480)]
    public void A_bound_that_the_solver_made_up_neither_raises_the_cost_nor_proves_a_day_impossible(string limit, int local, double cost)
    {
        Result result = Solve($$"""
            network:
              buses: [{number: 1}, {number: 2, load: 60}]
              branches: [{from: 1, to: 2, reactance: 0.2, name: A}, {from: 1, to: 2, reactance: -0.2002, name: B}]
              generators: [{bus: 1, max: 90, cost: {linear: 8} }, {bus: 2, max: {{local}}, cost: {linear: 35} }]
            limits: [{name: Far, branches: {A: 1}, {{limit}} }]
            """);
        Assert.Equal(cost, result.Objective.Value, 1e-4);
    }

    [Theory]
    [InlineData("minAngle: 9, maxAngle: 20", "Feeder must carry 78.54 MW in period 1, 33.54 MW over its limit, to stay within its angle limits.")]
    [InlineData("minAngle: -20, maxAngle: -9", null)]
    public void Angle_limits_that_contradict_a_rating_are_a_cause_that_names_the_line(string angles, string? message)
    {
        Case source = Read($$"""
            network:
              buses: [{number: 1, load: 90}, {number: 2, load: 90}]
              branches: [{from: 1, to: 2, reactance: 0.2, limit: 45, name: Feeder, {{angles}} }]
              generators: [{bus: 1, max: 200}, {bus: 2, max: 200}]
            """);
        Cause cause = Assert.Single(Dispatcher.Solve(source).Causes);
        Assert.Equal((CauseKind.FlowLimit, "Feeder", message ?? cause.Message), (cause.Kind, cause.Element, cause.Message));
        Assert.Contains(CaseCheck.Run(source, default), finding => finding.Message == cause.Message);
        Assert.Equal(SolveStatus.Optimal, Dispatcher.Solve(source.Line("Feeder", line => line.WithRating(45 + cause.Amount))).Status);
    }

    [Theory]
    [InlineData(0, 0, 0, null)]
    [InlineData(0, 0.01, 0, "is proven")]
    [InlineData(1e-5, 0, 0, "under its own lower bound")]
    [InlineData(0, 0, 0.01, "only by missing limits")]
    [InlineData(double.NaN, 0, 0, "is proven")]
    public void Each_side_of_the_gap_can_fail(double moreObjective, double moreGap, double moreWorth, string? objection)
    {
        Results.Solution solution = Solve(Feeder("70", 1)).Solution;
        Residuals claim = solution.Point.Residuals;
        claim = claim with { Objective = claim.Objective + moreObjective, BoxGap = claim.BoxGap + moreGap, RowWorth = claim.RowWorth + moreWorth };
        using var workers = new WorkerPool(1);
        Result result = Certificate.Certify(solution.Schedule, solution.Point with { Residuals = claim }, solution.Grid, 1e-7, workers);
        Assert.Equal(objection is null ? SolveStatus.Optimal : SolveStatus.NumericalFailure, result.Status);
        Assert.Contains(objection ?? "", string.Concat(result.Warnings));
    }

    [Fact]
    public void A_rejected_schedule_leaves_its_reasons_and_no_figures()
    {
        Results.Solution solution = Solve(Feeder("70", 1)).Solution;
        solution.Schedule.Power[0] = [51, 19];
        using var workers = new WorkerPool(1);
        Result result = Certificate.Certify(solution.Schedule, solution.Point, solution.Grid, 1e-7, workers);
        Assert.Equal("A schedule was rejected. Feeder carries 51 MW, 1 MW past its limit in period 1.", result.Warnings[0]);
        Assert.Null(result.Objective);
        Assert.Empty(result.Dispatch);
    }

    private static string Feeder(string load, int periods) => $$"""
        horizon: {periods: {{periods}}, minutes: 60}
        network:
          buses: [{number: 1}, {number: 2, load: {{load}} }]
          branches: [{from: 1, to: 2, reactance: 0.2, limit: 50, name: Feeder}]
          generators: [{bus: 1, max: 90, cost: {linear: 12} }, {bus: 2, max: 30, cost: {linear: 35} }]
        """;

    private static Case Read(string text) => YamlCase.Read("case.yaml", $"format: 1\n{text}");

    private static Result Solve(string text) => Dispatcher.Solve(Read(text));
}
