using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Predispatch.Kernels;

namespace Predispatch.Tests.Solver;

/// <summary>Each kernel against MathNet's plain version.</summary>
[Trait("Build", "Checked")]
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
                    Tile.Add<Width512, Vector512<double>>(sum, -1, left.At(0, 0, depth), right, depth, columns);
                    break;
                case 256:
                    Tile.Add<Width256, Vector256<double>>(sum, -1, left.At(0, 0, depth), right, depth, columns);
                    break;
                default:
                    Tile.Add<Width128, Vector128<double>>(sum, -1, left.At(0, 0, depth), right, depth, columns);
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
        double[] work = ToArray(given);
        Cholesky.Forward(factor, pivots, work);
        Vector<double> left = schur * x;
        for (int i = pivots; i < size; i++)
        {
            Assert.Equal(left[i], work[i], 1e-9);
            work[i] = x[i];
        }

        Cholesky.Backward(factor, pivots, work);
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
        double[] x = ToArray(given);
        Cholesky.Forward(factor, 16, x);
        Cholesky.Backward(factor, 16, x);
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
        double[] y = ToArray(wide), z = ToArray(tall);
        Products.AddTransposedTimes(y, -1, panel, ToArray(tall));
        Near(wide - m.TransposeThisAndMultiply(tall), y);
        Products.AddTimes(z, 2, panel, ToArray(wide));
        Near(tall + (2 * m * wide), z);
        int[] picked = [.. Enumerable.Range(0, 24).Select(i => i == 5 ? -1 : 23 - i)];
        Matrix<double> rows = Matrix<double>.Build.Dense(24, 40, (i, j) => picked[i] < 0 ? 0 : m[picked[i], j]);
        Blocks.TransposeRows(turned, panel, picked, 40);
        Near(rows.Transpose(), turned);
        Blocks.GatherRows(scaled, panel, picked, 40);
        Near(rows, scaled);
        double[] sum = ToArray(tall)[..21];
        Vectors.AddScaled(sum, 3, ToArray(tall));
        Near(4 * tall.SubVector(0, 21), sum);
        Products.ScaleRows(scaled, panel, 40, ToArray(tall));
        Near(Matrix<double>.Build.DiagonalOfDiagonalVector(tall) * m, scaled);

        Panel upper = Panel.UpperZeros(_arena.NewBuffer(), 40), whole = Panel.Rectangle(_arena.NewBuffer(), 40, 40);
        Products.AddUpper(upper, 40, 1, panel, panel, 21);
        Products.AddUpper(upper, upper, 40);
        Blocks.Mirror(whole, upper, 40);
        Near(2 * m.SubMatrix(0, 21, 0, 40).TransposeThisAndMultiply(m.SubMatrix(0, 21, 0, 40)), whole);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void A_pool_does_each_item_once_and_passes_on_a_fault(int threads)
    {
        using var workers = new WorkerPool(threads);
        int[] done = new int[13];
        WorkerPool.Job job = workers.Plan(done.Length, (item, _) => Interlocked.Increment(ref done[item]));
        for (int round = 0; round < 2000; round++)
        {
            job.Run();
        }

        Assert.All(done, count => Assert.Equal(2000, count));
        Assert.Throws<DivideByZeroException>(() => workers.Run(9, item => _ = 1 / (item - 7)));
    }

    [Fact]
    public void Lanes_beyond_a_limit_are_those_that_a_loop_finds()
    {
        Vector512<double> values = Vector512.Create(0, -3, 2, double.NaN, 2.5, -2, 9, 1);
        Assert.Equal(0b0101_1010u, Lane.Beyond(values, Vector512.Create(2.0)));
        Assert.Equal(0b0110_0010u, Lane.Outside(values, -1, 2.5));
    }

    [Fact]
    public void A_native_list_keeps_its_items_as_it_grows_and_refuses_an_index_outside()
    {
        NativeList<long> list = _arena.NewList<long>(3);
        for (long item = 0; item < 2000; item++)
        {
            list.Add(item);
        }

        Assert.Equal([.. Enumerable.Range(0, 2000).Select(item => (long)item), 0], list.Resize(2001).ToArray());
        Assert.Throws<IndexOutOfRangeException>(() => list[2001]);
    }

#if DEBUG
    [Fact]
    public void A_debug_build_refuses_to_reach_outside_a_panel()
    {
        Panel square = Panel.Zeros(_arena.NewBuffer(), 16, 16), upper = Panel.UpperZeros(_arena.NewBuffer(), 16);
        Assert.Throws<ArgumentOutOfRangeException>(() => square[16, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => square[0, 16]);
        Assert.Throws<ArgumentOutOfRangeException>(() => square[-1, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => upper[8, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => Products.AddUpper(upper, 16, 1, square, square, 17));
    }
#endif

    private static Matrix<double> Random(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, (rows * 100) + columns);

    private static Matrix<double> Definite(int size) => Random(size + 9, size).TransposeThisAndMultiply(Random(size + 9, size));

    private static void Near(Matrix<double> expected, Panel actual) =>
        Assert.InRange((expected - Matrix<double>.Build.Dense(expected.RowCount, expected.ColumnCount, (i, j) => actual[i, j])).InfinityNorm(), 0, 1e-10);

    private static void Near(Vector<double> expected, double[] actual) =>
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

    private static double[] ToArray(Vector<double> values) => values.ToArray();

    private Panel Factor(Matrix<double> m, int pivots, double floor = 0)
    {
        Panel upper = Panel.UpperZeros(_arena.NewBuffer(), m.RowCount);
        foreach ((int i, int j, double value) in m.EnumerateIndexed().Where(entry => entry.Item1 <= entry.Item2))
        {
            upper[i, j] = value;
        }

        Cholesky.Factor(upper, m.RowCount, pivots, ToArray(Vector<double>.Build.Dense(m.RowCount, floor)));
        return upper;
    }
}
