using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Predispatch.Kernels;

namespace Predispatch.Tests.Solver;

/// <summary>Each kernel against MathNet's plain version.</summary>
public sealed unsafe class KernelTests : IDisposable
{
    private readonly Arena _arena = new();

    public void Dispose() => _arena.Dispose();

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void A_tile_is_a_product_at_every_width(int bits)
    {
        foreach ((int depth, int columns) in new[] { (0, 8), (1, 8), (13, 16), (40, 24) })
        {
            Matrix<double> a = Random(Math.Max(1, depth), 8), b = Random(Math.Max(1, depth), columns), c = Random(8, columns);
            Panel sum = ToPanel(c), left = ToPanel(a), right = ToPanel(b);
            switch (bits)
            {
                case 512:
                    Tile.Add<Width512, Vector512<double>>(sum, -1, left.At(0, 0), right, depth, columns);
                    break;
                case 256:
                    Tile.Add<Width256, Vector256<double>>(sum, -1, left.At(0, 0), right, depth, columns);
                    break;
                default:
                    Tile.Add<Width128, Vector128<double>>(sum, -1, left.At(0, 0), right, depth, columns);
                    break;
            }

            Near(depth == 0 ? c : c - a.TransposeThisAndMultiply(b), sum);
        }
    }

    [Theory]
    [InlineData(8, 8)]
    [InlineData(56, 56)]
    [InlineData(72, 32)]
    public void Factoring_leaves_the_Schur_complement_and_solves(int size, int pivots)
    {
        Matrix<double> m = Definite(size), first = m.SubMatrix(0, pivots, 0, pivots), beside = m.SubMatrix(0, pivots, 0, size);
        Panel factor = Factor(m, pivots);
        Matrix<double> schur = m - beside.TransposeThisAndMultiply(first.Solve(beside));
        for (int j = pivots; j < size; j++)
        {
            for (int i = pivots; i <= j; i++)
            {
                Assert.Equal(schur[i, j], factor[i, j], 1e-9);
            }
        }

        Vector<double> x = Random(size, 1).Column(0), given = m * x;
        double* work = ToBuffer(given);
        Cholesky.Forward(factor, size, pivots, work);
        Vector<double> left = schur * x;
        for (int i = pivots; i < size; i++)
        {
            Assert.Equal(left[i], work[i], 1e-9);
            work[i] = x[i];
        }

        Cholesky.Backward(factor, size, pivots, work);
        Near(x, work);
    }

    [Fact]
    public void A_row_that_repeats_another_is_dropped_and_the_rest_still_solve()
    {
        Matrix<double> rows = Random(40, 16);
        rows.SetColumn(11, rows.Column(2));
        Matrix<double> m = rows.TransposeThisAndMultiply(rows);
        Panel factor = Factor(m, 16, floor: 1e-10);
        Vector<double> given = m * Random(16, 1).Column(0);
        double* x = ToBuffer(given);
        Cholesky.Forward(factor, 16, 16, x);
        Cholesky.Backward(factor, 16, 16, x);
        Assert.Equal(0, x[11]);
        Assert.True((given - (m * Vector<double>.Build.Dense(16, i => x[i]))).InfinityNorm() < 1e-9);
    }

    [Fact]
    public void The_factor_gives_the_inverse_and_solves_many_columns()
    {
        const int Size = 56;
        Matrix<double> m = Definite(Size), b = Random(Size, 32), lowerInverse = m.Cholesky().Factor.Inverse();
        Panel factor = Factor(m, Size), columns = ToPanel(b), root = Panel.Zeros(_arena.NewBuffer(), Size, Size), upper = Panel.UpperZeros(_arena.NewBuffer(), Size);
        Cholesky.ForwardColumns(factor, Size, columns, 32);
        Near(lowerInverse * b, columns);

        Cholesky.AddInverse(factor, Size, root, upper);
        Panel whole = Panel.Rectangle(_arena.NewBuffer(), Size, Size), product = Panel.Zeros(_arena.NewBuffer(), 32, Size);
        Blocks.Mirror(whole, upper, Size);
        Near(m.Inverse(), whole);
        Products.AddTimesLower(product, 32, ToPanel(b), root, Size);
        Near(b.TransposeThisAndMultiply(lowerInverse), product);
    }

    [Fact]
    public void Products_and_copies_are_the_plain_ones()
    {
        Matrix<double> m = Random(24, 40);
        Vector<double> tall = Random(24, 1).Column(0), wide = Random(40, 1).Column(0);
        Panel panel = ToPanel(m), turned = Panel.Rectangle(_arena.NewBuffer(), 40, 24), scaled = Panel.Rectangle(_arena.NewBuffer(), 24, 40);
        double* y = ToBuffer(wide), z = ToBuffer(tall);
        Products.AddTransposedTimes(y, -1, panel, 24, 40, ToBuffer(tall));
        Near(wide - m.TransposeThisAndMultiply(tall), y);
        Products.AddTimes(z, 2, panel, 24, 40, ToBuffer(wide));
        Near(tall + (2 * m * wide), z);
        Blocks.Transpose(turned, panel, 24, 40);
        Near(m.Transpose(), turned);
        Products.ScaleRows(scaled, panel, 24, 40, ToBuffer(tall));
        Near(Matrix<double>.Build.DiagonalOfDiagonalVector(tall) * m, scaled);

        Panel upper = Panel.UpperZeros(_arena.NewBuffer(), 40), whole = Panel.Rectangle(_arena.NewBuffer(), 40, 40);
        Products.AddUpper(upper, 40, 1, panel, panel, 21);
        Blocks.Mirror(whole, upper, 40);
        Near(m.SubMatrix(0, 21, 0, 40).TransposeThisAndMultiply(m.SubMatrix(0, 21, 0, 40)), whole);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void A_team_does_each_item_once_and_passes_on_a_fault(int threads)
    {
        using var team = new Team(threads);
        int[] done = new int[13];
        Team.Job job = team.Plan(done.Length, (item, _) => Interlocked.Increment(ref done[item]));
        for (int round = 0; round < 2000; round++)
        {
            job.Run();
        }

        Assert.All(done, count => Assert.Equal(2000, count));
        Assert.Throws<DivideByZeroException>(() => team.Run(9, item => _ = 1 / (item - 7)));
    }

    private static Matrix<double> Random(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, (rows * 100) + columns);

    private static Matrix<double> Definite(int size) => Random(size + 9, size).TransposeThisAndMultiply(Random(size + 9, size));

    private static void Near(Matrix<double> expected, Panel actual) =>
        Assert.InRange((expected - Matrix<double>.Build.Dense(expected.RowCount, expected.ColumnCount, (i, j) => actual[i, j])).InfinityNorm(), 0, 1e-10);

    private static void Near(Vector<double> expected, double* actual) =>
        Assert.InRange((expected - Vector<double>.Build.Dense(expected.Count, i => actual[i])).InfinityNorm(), 0, 1e-10);

    private Panel ToPanel(Matrix<double> m)
    {
        Panel panel = Panel.Rectangle(_arena.NewBuffer(), m.RowCount, m.ColumnCount);
        foreach ((int i, int j, double value) in m.EnumerateIndexed())
        {
            panel[i, j] = value;
        }

        return panel;
    }

    private double* ToBuffer(Vector<double> values)
    {
        double* data = _arena.NewBuffer().Ensure(values.Count);
        values.ToArray().CopyTo(new Span<double>(data, values.Count));
        return data;
    }

    private Panel Factor(Matrix<double> m, int pivots, double floor = 0)
    {
        Panel upper = Panel.UpperZeros(_arena.NewBuffer(), m.RowCount);
        foreach ((int i, int j, double value) in m.EnumerateIndexed().Where(entry => entry.Item1 <= entry.Item2))
        {
            upper[i, j] = value;
        }

        Cholesky.Factor(upper, m.RowCount, pivots, ToBuffer(Vector<double>.Build.Dense(m.RowCount, floor)));
        return upper;
    }
}
