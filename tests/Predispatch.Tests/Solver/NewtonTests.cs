using MathNet.Numerics.LinearAlgebra;
using Predispatch.Benchmarks.Generation;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Newton;

namespace Predispatch.Tests.Solver;

/// <summary>The structured step against the whole Newton system, written out and solved densely.</summary>
public class NewtonTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_structured_step_is_the_dense_one(int seed)
    {
        (int periods, double lossWeight) = ((seed + 1) / 2, seed % 2 * 40);
        var recipe = new DayRecipe { Grid = RandomGrid.Create(new Dice(seed), 14), Periods = periods, Feasible = true, OperatingConstraints = true };
        using var team = new Team(2);
        using var arena = new Arena();
        DayProgram program = Formulator.Write(new Grid(new Day(HardDay.Create(seed, recipe).Case with { LossWeight = lossWeight }), team), Stance.Strict, team).Program;
        var point = new Iterate(program, team, arena, new PhaseClock());
        double mu = StartingPoint.FirstMu(program);
        point.Start(mu);
        point.PassNetwork();
        point.AdmitLimits(mu);
        point.Measure();
        point.Factor();
        point.FindDirection(new Aim(mu / 10, 0, 0));

        Quantity[] quantities = [.. program.Periods.SelectMany(period => period.Quantities.ToArray())];
        Vector<double> dense = DenseStep(program, quantities);
        Assert.True(dense.InfinityNorm() > 0.1);
        Assert.InRange((dense - Vector<double>.Build.Dense([.. quantities.Select(quantity => quantity.Step)])).InfinityNorm(), 0, 1e-5 * dense.InfinityNorm());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_factored_rows_give_the_forces_that_the_network_does(int seed)
    {
        Case source = HardDay.Create(seed, new DayRecipe { Periods = 3, Feasible = true, OperatingConstraints = true }).Case with { LossWeight = 0, DeficitCost = null };
        using var team = new Team(1);
        using var arena = new Arena();
        DayProgram program = Formulator.Write(new Grid(new Day(source), team), Stance.Strict, team).Program;
        var point = new Iterate(program, team, arena, new PhaseClock());
        double[] Forces()
        {
            point.PassNetwork();
            return [.. program.Periods.SelectMany(period => period.Quantities.ToArray()).Select(quantity => quantity.Force)];
        }

        point.Start(1);
        point.PassNetwork();
        point.AdmitLimits(1);
        var random = new Random(seed);
        Array.ForEach(program.Periods, period => period.NetworkRows.ForEach(row => row.Dual = random.NextDouble()));
        double[] byNetwork = Forces();
        point.Measure();
        point.Factor();
        Assert.Contains(byNetwork, force => force != 0);
        Assert.Equal(byNetwork, Forces(), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    private static Vector<double> DenseStep(DayProgram program, Quantity[] quantities)
    {
        Row[] rows = [.. program.Periods.SelectMany(period => period.Rows)];
        int[] first = [.. program.Periods.Select(period => program.Periods.Take(period.Index).Sum(earlier => earlier.Quantities.Length))];
        int n = quantities.Length;
        Matrix<double> curvature = Matrix<double>.Build.DenseOfDiagonalArray([.. quantities.Select(quantity => 1 / quantity.Weight)]), a = Matrix<double>.Build.Dense(rows.Length, n);
        var injections = new Matrix<double>[first.Length];
        var flows = new Matrix<double>[first.Length];
        for (int t = 0; t < first.Length; t++)
        {
            injections[t] = Injections(program, t, first[t], n);
            flows[t] = NetworkTests.DenseShares(program.Grid.Topologies[t]) * injections[t];
            curvature += 2 * program.LossWeight * flows[t].TransposeThisAndMultiply(Matrix<double>.Build.DiagonalOfDiagonalArray(program.Grid.Figures.Loss[t]) * flows[t]);
        }

        foreach ((int i, Row row) in rows.Index())
        {
            int t = row.Period;
            int[] island = program.Grid.Topologies[t].Tree.Island;
            Vector<double> entries = Vector<double>.Build.Dense(n);
            if (row is NetworkRow network)
            {
                entries += injections[t].TransposeThisAndMultiply(Vector<double>.Build.Dense(island.Length, bus => network.IsBalance && island[bus] == island[row.Key.Element] ? 1 : 0));
                Array.ForEach(network.Flows, flow => entries += flow.Value * flows[t].Row(flow.Index));
                Array.ForEach(network.Terms, term => entries[first[t] + term.Index] += term.Value);
            }

            Array.ForEach((row as LinkRow)?.Terms ?? [], term => entries[first[term.Period] + term.Quantity] += term.Weight);
            if (row.Slack >= 0)
            {
                entries[first[t] + row.Slack] = -1;
            }

            a.SetRow(i, entries);
        }

        Matrix<double> whole = Matrix<double>.Build.DenseOfMatrixArray(new[,]
        {
            { curvature, -a.Transpose() },
            { a, Matrix<double>.Build.DenseDiagonal(rows.Length, new Damping(program).OfRow(0)) },
        });
        return whole.Solve(Vector<double>.Build.Dense([.. quantities.Select(quantity => quantity.Pull / quantity.Weight), .. rows.Select(row => row.Residual)])).SubVector(0, n);
    }

    private static Matrix<double> Injections(DayProgram program, int t, int first, int n)
    {
        Matrix<double> injections = Matrix<double>.Build.Dense(program.Grid.Graph.Buses, n);
        foreach ((int i, Quantity quantity) in program.Periods[t].Quantities.ToArray().Index().Where(each => each.Item.Injects))
        {
            Array.ForEach(program.BusesOf(quantity.Injection.Site), part => injections[part.Index, first + i] += part.Value * quantity.Injection.Gain);
        }

        return injections;
    }
}
