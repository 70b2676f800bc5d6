using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Tests.Solver;

/// <summary>The method on programs written by hand, with no case: two buses, one line, and 100 MW of load at the far end.</summary>
[Trait("Build", "Checked")]
public sealed class ProgramTests : IDisposable
{
    private static readonly Kind Any = new(nameof(ProgramTests));

    private readonly WorkerPool _workers = new(1);
    private readonly NetworkProgram _program;
    private readonly Handle[] _cheap;

    /// <summary>The second period is three times as long as the first.</summary>
    public ProgramTests()
    {
        var topology = new Topology(new Incidence(2, [0], [1]), [true, true], [0.1]);
        double[] none = [0];
        _program = new NetworkProgram(new PeriodNetworks([topology, topology], [none, none], [none, none]), _ => [0, 100], 0, _workers) { Scale = new Scale(100, 20) };
        _cheap = [.. _program.Periods.Select(period =>
        {
            double hours = 1 + (2 * period.Index);
            period.FlowBox = 1000;
            period.AddVariable(Any.For(0), new Injection(1), new Piece(0, 200, 50 * hours));
            period.AddNetworkRow(new Constraint(Any.For(1), 0, 0), topology.Tree.Roots[0], [], []);
            return period.AddVariable(Any.For(2), new Injection(0), new Piece(0, 200, 10 * hours));
        })];
    }

    public void Dispose()
    {
        _program.Dispose();
        _workers.Dispose();
    }

    [Fact]
    public void Periods_may_differ_in_length()
    {
        _program.Periods[1].AddCouplingRow(new Constraint(Any.For(3), 250, 250), (_cheap[0], 1), (_cheap[1], 3));
        Assert.Equal((250 * 10) + (150 * 50), Solve().Point.Residuals.Objective, 1e-4);
    }

    [Fact]
    public void A_network_row_may_hold_a_variable_that_injects_nothing()
    {
        // Each MW of flow past 60 needs a MW of something that costs 15.
        Handle bought = _program.Periods[0].AddVariable(Any.For(3), Injection.None, new Piece(0, 25, 15));
        _program.Periods[0].AddNetworkRow(new Constraint(Any.For(4), double.NegativeInfinity, 60), Row.None, [new Entry(0, 1)], [(bought, -1)]);
        Snapshot point = Solve().Point;
        Assert.Equal(25, point.ValueOf(bought), 1e-6);
        Assert.Equal(85, point.ValueOf(_cheap[0]), 1e-6);
    }

    [Fact]
    public void A_network_row_may_hold_a_variable_of_another_period()
    {
        _program.Periods[0].AddNetworkRow(new Constraint(Any.For(4), double.NegativeInfinity, 130), Row.None, [new Entry(0, 1)], [(_cheap[1], 1)]);
        Snapshot point = Solve().Point;
        Assert.Equal([30, 100], _cheap.Select(output => Math.Round(point.ValueOf(output), 5)));
    }

    [Theory]
    [InlineData(15, 100)]
    [InlineData(45, 60)]
    public void A_soft_limit_is_passed_where_that_pays_and_its_penalty_is_no_relief(double penalty, double flow)
    {
        var limit = new Constraint(Any.For(4), double.NegativeInfinity, double.PositiveInfinity) { Soft = new SoftRange(-60, 60, penalty) };
        _program.Periods[0].AddNetworkRow(limit, Row.None, [new Entry(0, 1)], []);
        Snapshot point = Solve().Point;
        Assert.Equal((10 * flow) + (50 * (100 - flow)) + (penalty * (flow - 60)) + 3000, point.Residuals.Objective, 1e-4);
        Assert.All(point.Periods[0].Variables, variable => Assert.Equal(0, variable.Relief));
    }

    [Fact]
    public void An_optimum_on_an_artificial_bound_gives_no_point()
    {
        _program.Periods[0].AddVariable(Any.For(3), new Injection(1), Piece.Boxed(0, double.PositiveInfinity, 0, 30) with { Cost = 1 });
        Assert.Equal(new Outcome(Ending.OnArtificialBound), Solve());
    }

    private Outcome Solve()
    {
        _program.Seal();
        return PredictorCorrector.Solve(_program, SolverSettings.Default, new Goal(1e-7, new IterationLog(_workers)), new PhaseClock());
    }
}
