using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Benchmarks.Timing;
using Predispatch.Kernels;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The dense factorisation, where most of a large solve's time goes, against the multiply-adds that one core can do at all.</summary>
internal sealed class KernelSection : Section
{
    private const int Tries = 40;
    private const int PeakSteps = 1_000_000;
    private const int PeakChains = 12;

    public override void Run(Bench bench)
    {
        double peak = Peak();
        Table table = bench.Table("The dense factorisation on one core", "Size", "Pivots", "GFLOP/s", "Share of peak");
        foreach ((int size, int pivots) in new[] { (368, 112), (944, 264), (304, 304), (1000, 1000) })
        {
            double rate = FactorRate(size, pivots);
            table.Add($"{size}", $"{pivots}", $"{rate:F0}", $"{rate / peak:P0}");
        }

        table.Notes.Add($"The peak is {peak:F0} GFLOP/s, from {PeakChains} independent multiply-adds in registers. Each figure is the best of {Tries} tries.");
    }

    private static double Peak() => Vector512.IsHardwareAccelerated ? Peak<Width512, Vector512<double>>()
        : Vector256.IsHardwareAccelerated ? Peak<Width256, Vector256<double>>() : Peak<Width128, Vector128<double>>();

    private static double FactorRate(int size, int pivots)
    {
        using var arena = new Arena();
        Panel matrix = Panel.Upper(arena.NewBuffer(), size);
        double[] floor = new double[size];
        double operations = (Math.Pow(size, 3) - Math.Pow(size - pivots, 3)) / 3;
        return Best(operations, () => Fill(matrix, size), () => Cholesky.Factor(matrix, size, pivots, floor));
    }

    private static void Fill(Panel matrix, int size)
    {
        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i < Lane.Pad(j + 1); i++)
            {
                matrix[i, j] = i == j ? size : 1.0 / (1 + i + j);
            }
        }
    }

    private static double Peak<TWidth, TVector>()
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged => Best(2.0 * PeakSteps * PeakChains * TWidth.Count, () => { }, () => Spin<TWidth, TVector>(0.5));

    private static double Best(double operations, Action prepare, Action work) => Enumerable.Range(0, Tries).Max(_ =>
    {
        prepare();
        long began = Stopwatch.GetTimestamp();
        work();
        return operations / Stopwatch.GetElapsedTime(began).TotalNanoseconds;
    });

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static TVector[] Spin<TWidth, TVector>(double factor)
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged
    {
        var sums = new TVector[PeakChains];

        // Different starts, or the compiler would merge the chains.
        TVector a = TWidth.Repeat(1), b = TWidth.Repeat(2), c = TWidth.Repeat(3), d = TWidth.Repeat(4), e = TWidth.Repeat(5), f = TWidth.Repeat(6);
        TVector g = TWidth.Repeat(7), h = TWidth.Repeat(8), i = TWidth.Repeat(9), j = TWidth.Repeat(10), k = TWidth.Repeat(11), l = TWidth.Repeat(12);
        TVector x = TWidth.Repeat(factor), y = TWidth.Repeat(-factor);
        for (int step = 0; step < PeakSteps; step++)
        {
            (a, b, c) = (TWidth.MultiplyAdd(x, y, a), TWidth.MultiplyAdd(x, y, b), TWidth.MultiplyAdd(x, y, c));
            (d, e, f) = (TWidth.MultiplyAdd(x, y, d), TWidth.MultiplyAdd(x, y, e), TWidth.MultiplyAdd(x, y, f));
            (g, h, i) = (TWidth.MultiplyAdd(x, y, g), TWidth.MultiplyAdd(x, y, h), TWidth.MultiplyAdd(x, y, i));
            (j, k, l) = (TWidth.MultiplyAdd(x, y, j), TWidth.MultiplyAdd(x, y, k), TWidth.MultiplyAdd(x, y, l));
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (a, b, c, d, e, f, g, h, i, j, k, l);
        return sums;
    }
}
