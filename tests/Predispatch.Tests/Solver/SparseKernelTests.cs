using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Tests.Solver;

/// <summary>The sparse factorisation and the vector sums, against MathNet's plain versions.</summary>
[Trait("Build", "Checked")]
public class SparseKernelTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(16)]
    [InlineData(29)]
    public void Vectors_of_any_length_add_and_multiply(int length)
    {
        var random = new Random(length);
        double[] Draw() => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.7)];
        double[] x = Draw(), y = Draw(), added = [.. y], scaled = [.. y], product = new double[length], fresh = [.. y.Select(_ => double.NaN)];
        Vectors.AddScaled(added, 3, x);
        Vectors.ScaleAndAdd(scaled, 3, x);
        Vectors.ScaleAndAdd(fresh, 0, x);
        Vectors.Multiply(product, x, y);
        Assert.Equal(x.Zip(y, (a, b) => b + (3 * a)), added, Near);
        Assert.Equal(x.Zip(y, (a, b) => a + (3 * b)), scaled, Near);
        Assert.Equal(x, fresh);
        Assert.Equal(x.Zip(y, (a, b) => a * b), product);
        Assert.Equal(product.Sum(), Vectors.Dot(x, y), 1e-12);
        Assert.Equal(x.Select(Math.Abs).DefaultIfEmpty().Max(), Vectors.Largest(x));
        Assert.Equal(double.NaN, Vectors.Largest((double[])[double.NaN, .. x]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(70)]
    public void A_sparse_matrix_of_pairs_is_solved_for_one_side_and_for_eight(int nodes)
    {
        var random = new Random(nodes);
        (int, int)[] edges = [.. Enumerable.Range(1, nodes - 1).SelectMany(i => new[] { (i, random.Next(i)), (i, random.Next(i)) })];
        using var cliques = SparseRows.Build(edges.Length, (i, ends) => ends.AddRange(new Entry(edges[i].Item1, 1), new Entry(edges[i].Item2, 1)));
        (int[] order, int[][] columns) = MinimumDegree.Order(nodes, cliques, []);
        var pattern = new SparsePattern(order, columns);
        using var arena = new Arena();
        var ldl = new SparseLdl(pattern, arena);
        Matrix<double> dense = Matrix<double>.Build.Dense(2 * nodes, 2 * nodes);
        void Add(int one, int other, Matrix<double> block) =>
            dense.SetSubMatrix(2 * one, 2 * other, dense.SubMatrix(2 * one, 2, 2 * other, 2) + block);
        static Matrix<double> Block(double topLeft, double corner, double bottomRight) =>
            Matrix<double>.Build.DenseOfArray(new[,] { { topLeft, corner }, { corner, bottomRight } });

        ldl.Clear();
        foreach ((int one, int other) in edges.Select(edge => (pattern.NodeOf[edge.Item1], pattern.NodeOf[edge.Item2])))
        {
            (double h, double b) = (random.NextDouble(), 1 + random.NextDouble());
            ldl.Entries[pattern.EntryOf(one, other)] -= PairMatrix.Symmetric(h, b, 0);
            Array.ForEach([(one, one, 1), (other, other, 1), (one, other, -1), (other, one, -1)], at => Add(at.Item1, at.Item2, at.Item3 * Block(h, b, 0)));
        }

        for (int node = 0; node < nodes; node++)
        {
            (double held, double theta) = (node == nodes - 1 ? 5 : 0, 0.1 + random.NextDouble());
            ldl.Diagonal[node] += PairMatrix.Symmetric(held, 0, -theta);
            Add(node, node, Block(held, 0, -theta));
        }

        ldl.Factor(new PairMatrix[nodes]);
        Matrix<double> sides = Matrix<double>.Build.Random(2 * nodes, 8, nodes), expected = dense.Solve(sides);
        int[] all = [.. Enumerable.Range(0, nodes)];
        Vector128<double>[] single = [.. all.Select(node => Vector128.Create(sides[2 * node, 0], sides[(2 * node) + 1, 0]))];
        PairLanes[] eight = [.. all.Select(node => new PairLanes
        {
            First = Vector512.Create(sides.Row(2 * node).ToArray()),
            Second = Vector512.Create(sides.Row((2 * node) + 1).ToArray()),
        })];
        ldl.Forward(all, single);
        ldl.Backward(all, single);
        ldl.Forward(all, eight);
        ldl.Backward(all, eight);
        Assert.Equal(expected.Column(0), single.SelectMany(pair => new[] { pair[0], pair[1] }), Near);
        Assert.Equal(expected.Column(7), eight.SelectMany(pair => new[] { pair.First[7], pair.Second[7] }), Near);
    }

    private static bool Near(double one, double other) => Math.Abs(one - other) < 1e-10;
}
