using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>Branches in series, and equal circuits in parallel, carry one flow. The tightest holds them all.</summary>
internal static class FlowTwins
{
    private const int MostOnStack = 4096;

    /// <summary>Removes the candidates that a row, or another candidate, would hold.</summary>
    /// <param name="activity">By row of the period.</param>
    [MethodImpl(Lane.Hot)]
    public static void RemoveCovered(
        List<FlowLimit> candidates,
        List<(FlowLimit Limit, int Row)> admitted,
        PeriodProgram period,
        ReadOnlySpan<double> activity)
    {
        if (candidates.Count == 0)
        {
            return;
        }

        Span<FlowLimit> sorted = CollectionsMarshal.AsSpan(candidates);
        int count = sorted.Length;
        Span<double> sizes = count <= MostOnStack ? stackalloc double[count] : new double[count];
        Span<bool> covered = count <= MostOnStack ? stackalloc bool[count] : new bool[count];
        for (int i = 0; i < sorted.Length; i++)
        {
            sizes[i] = Math.Abs(sorted[i].Flow);
        }

        sizes.Sort(sorted);
        foreach ((FlowLimit limit, int row) in admitted)
        {
            if (row != Row.None && IsHard(period, period.Rows[row]))
            {
                Cover(limit with { Flow = activity[row] }, sorted, sizes, covered);
            }
        }

        for (int i = 0; i < sorted.Length; i++)
        {
            if (!covered[i])
            {
                Cover(sorted[i], sorted, sizes, covered);
                covered[i] = false;
            }
        }

        int kept = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[kept] = sorted[i];
            kept += covered[i] ? 0 : 1;
        }

        CollectionsMarshal.SetCount(candidates, kept);
    }

    /// <summary>A row that may be missed holds nothing else for good.</summary>
    private static bool IsHard(PeriodProgram period, in Row row) =>
        row.Slack == Row.None || period.Variables[row.Slack].Pieces == 1;

    [MethodImpl(Lane.Hot)]
    private static void Cover(FlowLimit holder, Span<FlowLimit> sorted, Span<double> sizes, Span<bool> covered)
    {
        double size = Math.Abs(holder.Flow), leastExcess = holder.Excess + Tolerances.Equal;
        int found = sizes.BinarySearch(size - Tolerances.Equal);
        for (int i = found < 0 ? ~found : found; i < sizes.Length && sizes[i] < size + Tolerances.Equal; i++)
        {
            covered[i] |= sorted[i].Excess < leastExcess;
        }
    }
}
