using MathNet.Numerics.LinearAlgebra;
using Predispatch.Attempts;
using Predispatch.Benchmarks.Generation;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Kkt;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Tests.Solver;

/// <summary>The structured step against the whole Newton system of docs/method.md, written out and solved densely.</summary>
[Trait("Build", "Checked")]
public class KktTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_structured_step_is_the_dense_one(int seed) => AssertDenseStep(HardCase(seed), SolverSettings.Default);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_is_the_step_in_bus_angles(int seed) =>
        AssertDenseStep(BusyCase(seed), SolverSettings.Default with { Sparse = Choice.Always }, kkt => Assert.True(kkt.IsSparse));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_is_the_step_that_conjugate_gradients_find_with_the_chains_folded(int seed)
    {
        SolverSettings settings = SolverSettings.Default with { Folding = Choice.Always, MostSteps = seed % 3, MostCgIterations = 200 };
        AssertDenseStep(BusyCase(seed), settings with { Sparse = Choice.Never }, kkt => Assert.True(kkt.Folds && !kkt.IsSparse));
        AssertDenseStep(BusyCase(seed), settings with { Sparse = Choice.Always }, kkt => Assert.True(kkt.Folds && kkt.IsSparse));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_is_the_step_with_the_units_eliminated_first(int seed)
    {
        SolverSettings settings = SolverSettings.Default with { UnitsFirst = Choice.Always, RoughIterations = 0, FrontCost = seed % 2 * 4e4, WideRow = seed % 3 * 4 };
        Case room = HardDay.Create(seed, new DayRecipe { Grid = RandomGrid.Create(new Dice(seed), 14), Periods = 10, Feasible = true, ControlRoom = true }).Case;
        foreach (Case source in new[] { HardCase(seed), BusyCase(seed), room })
        {
            AssertDenseStep(source with { LossWeight = 0 }, settings, kkt => Assert.True(kkt.TakesUnitsFirst));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_factored_rows_give_the_prices_that_the_network_does(int seed)
    {
        Case source = HardDay.Create(seed, new DayRecipe { Periods = 3, Feasible = true, OperatingConstraints = true }).Case with { LossWeight = 0, DeficitCost = null };
        using var workers = new WorkerPool(1);
        using var arena = new Arena();
        using DayProgram program = new SolveContext(workers).Write(new Grid(new Day(source), workers), Relaxation.None, SolverSettings.Default);
        var iterate = new Iterate(program.Core, program.Settings, new PhaseClock(), arena);
        double mu = iterate.StartCold();
        for (int rows = -1; rows < (rows = iterate.Evaluate(mu).NetworkRows);)
        {
        }

        var random = new Random(seed);
        Array.ForEach(program.Periods, period => iterate.Point.Y.Set(period.Index, [.. period.Rows.ToArray().Select(_ => random.NextDouble())]));
        iterate.Evaluate(mu);
        double[] byNetwork = Whole(program.Core, iterate.Point.Price);
        iterate.Kkt.Factor();
        iterate.Evaluate(mu);
        Assert.True(iterate.Kkt.HasNetworkMatrix(0));
        Assert.Contains(byNetwork, price => price != 0);
        Assert.Equal(byNetwork, Whole(program.Core, iterate.Point.Price), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    private static Case HardCase(int seed)
    {
        var recipe = new DayRecipe { Grid = RandomGrid.Create(new Dice(seed), 14), Periods = (seed + 1) / 2, Feasible = true, OperatingConstraints = true };
        return HardDay.Create(seed, recipe).Case with { LossWeight = seed % 2 * 40 };
    }

    private static Case BusyCase(int seed)
    {
        var recipe = new DayRecipe { Grid = RandomGrid.Create(new Dice(seed), 14), Periods = 5, Feasible = true, OperatingConstraints = false, Busy = true };
        return HardDay.Create(seed, recipe).Case with { LossWeight = seed % 2 * 40, Limits = [] };
    }

    private static void AssertDenseStep(Case source, SolverSettings settings, Action<KktSolver> check = null)
    {
        using var workers = new WorkerPool(2);
        using var arena = new Arena();
        using DayProgram program = new SolveContext(workers).Write(new Grid(new Day(source), workers), Relaxation.None, settings);
        var iterate = new Iterate(program.Core, settings, new PhaseClock(), arena);
        double mu = iterate.StartCold();
        iterate.Evaluate(mu);
        iterate.Kkt.Factor();
        iterate.FindDirection(new CentringTarget(mu / 10, 0, 0), new Accuracy(Rows: 1e-7, Energy: 1e-14 * mu));
        check?.Invoke((KktSolver)iterate.Kkt);

        Vector<double> dense = DenseStep(iterate.System, settings);
        Assert.True(dense.InfinityNorm() > 0.1);
        Vector<double> structured = Vector<double>.Build.Dense(Whole(program.Core, iterate.System.Dq));
        Assert.InRange((dense - structured).InfinityNorm(), 0, 1e-5 * dense.InfinityNorm());
    }

    private static double[] Whole(NetworkProgram program, ByPeriod<double> vector) => [.. program.Periods.SelectMany(period => vector[period.Index].ToArray())];

    private static Vector<double> DenseStep(KktSystem system, SolverSettings settings)
    {
        NetworkProgram program = system.Program;
        double[] theta = Whole(program, system.Theta), r = Whole(program, system.R);
        int[] first = [.. program.Periods.Select(period => program.Periods.Take(period.Index).Sum(earlier => earlier.Variables.Length))];
        int n = theta.Length, i = 0;
        Matrix<double> curvature = Matrix<double>.Build.DenseOfDiagonalArray([.. theta.Select(own => 1 / own)]), a = Matrix<double>.Build.Dense(r.Length, n);
        foreach (PeriodProgram period in program.Periods)
        {
            int t = period.Index;
            int[] island = program.Networks.Topologies[t].Tree.Island;
            Matrix<double> injections = Injections(program, period, first[t], n), flows = NetworkTests.DenseShares(program.Networks.Topologies[t]) * injections;
            curvature += 2 * period.LossPrice * flows.TransposeThisAndMultiply(Matrix<double>.Build.DiagonalOfDiagonalArray(program.Networks.Loss[t]) * flows);
            foreach (Row row in period.Rows.ToArray())
            {
                Vector<double> entries = injections.TransposeThisAndMultiply(Vector<double>.Build.Dense(island.Length, bus => row.Root >= 0 && island[bus] == island[row.Root] ? 1 : 0));
                Array.ForEach(period.FlowsOf(row).ToArray(), flow => entries += flow.Value * flows.Row(flow.Index));
                Array.ForEach(period.TermsOf(row).ToArray(), term => entries[first[term.Period] + term.Variable] += term.Weight);
                if (row.Slack >= 0)
                {
                    entries[first[t] + row.Slack] = -1;
                }

                a.SetRow(i++, entries);
            }
        }

        Matrix<double> whole = Matrix<double>.Build.DenseOfMatrixArray(new[,]
        {
            { curvature, -a.Transpose() },
            { a, Matrix<double>.Build.DenseDiagonal(r.Length, new Regularisation(program.Scale, settings).Delta(0)) },
        });
        return whole.Solve(Vector<double>.Build.Dense([.. Whole(program, system.P).Zip(theta, (p, own) => p / own), .. r])).SubVector(0, n);
    }

    private static Matrix<double> Injections(NetworkProgram program, PeriodProgram period, int first, int n)
    {
        Matrix<double> injections = Matrix<double>.Build.Dense(program.Networks.Graph.Buses, n);
        foreach ((int i, Variable variable) in period.Variables.ToArray().Index())
        {
            Entry room = default;
            foreach (Entry part in program.Sites.Buses(variable.Injection.Site, ref room))
            {
                injections[part.Index, first + i] += part.Value * variable.Injection.Gain;
            }
        }

        return injections;
    }
}
