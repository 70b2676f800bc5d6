using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>
/// <c>M = L D L'</c> for a sparse symmetric matrix of two-by-two blocks, which need not be definite. M must not feel
/// an equal shift of every node's first unknown, except at the last node of each connected part. That gives the first
/// column of each pivot as a sum, where the usual subtraction would cancel. Solves visit only the nodes given.
/// </summary>
internal sealed class SparseLdl(SparsePattern pattern, Arena arena)
{
    private readonly NativeList<PairMatrix> _entries = arena.NewList<PairMatrix>();
    private readonly NativeList<PairMatrix> _diagonal = arena.NewList<PairMatrix>();

    /// <summary>Below the diagonal: of M, and of L once factored.</summary>
    public Span<PairMatrix> Entries => _entries.Span;

    /// <summary>Of M, but for what the shift implies; and the inverse of D once factored.</summary>
    public Span<PairMatrix> Diagonal => _diagonal.Span;

    public void Clear()
    {
        _entries.Resize(pattern.Rows.Length).Clear();
        _diagonal.Resize(pattern.Nodes).Clear();
    }

    /// <summary>Column by column, each gathering what the earlier ones do to it.</summary>
    /// <param name="work">By node. A finished node's holds its pivot.</param>
    [MethodImpl(Lane.Hot)]
    public void Factor(Span<PairMatrix> work)
    {
        Span<PairMatrix> entries = Entries, diagonal = Diagonal;
        (int[] start, int[] rows, int[] rowStart) = (pattern.Start, pattern.Rows, pattern.RowStart);
        for (int node = 0; node < diagonal.Length; node++)
        {
            work[node] = diagonal[node];
            for (int entry = start[node]; entry < start[node + 1]; entry++)
            {
                work[rows[entry]] = entries[entry];
            }

            foreach ((int column, int first) in pattern.InRow.AsSpan(rowStart[node]..rowStart[node + 1]))
            {
                PairMatrix factor = work[column] * entries[first].Transposed;
                ReadOnlySpan<int> below = rows.AsSpan(first..start[column + 1]);
                ReadOnlySpan<PairMatrix> values = entries.Slice(first, below.Length);
                for (int i = 0; i < below.Length; i++)
                {
                    work[below[i]] -= values[i] * factor;
                }
            }

            Pair own = diagonal[node].First;
            for (int entry = start[node]; entry < start[node + 1]; entry++)
            {
                own -= work[rows[entry]].Transposed.First;
            }

            work[node] = PairMatrix.Symmetric(own[0], own[1], work[node].Second[1]);
            PairMatrix inverse = diagonal[node] = work[node].Inverse();
            for (int entry = start[node]; entry < start[node + 1]; entry++)
            {
                entries[entry] = work[rows[entry]] * inverse;
            }
        }
    }

    /// <summary>Those with too large an entry in their column of L, unless one before them is to blame.</summary>
    [MethodImpl(Lane.Hot)]
    public List<int> NodesThatGrow(double most)
    {
        var growing = new List<int>();
        bool[] isSpoilt = new bool[pattern.Nodes];
        for (int node = 0; node < isSpoilt.Length; node++)
        {
            (int first, int end) = (pattern.Start[node], pattern.Start[node + 1]);
            double largest = Vectors.Largest(MemoryMarshal.Cast<PairMatrix, double>(Entries[first..end]));
            if (!(largest <= most) && !isSpoilt[node])
            {
                growing.Add(node);
            }

            if (first < end)
            {
                isSpoilt[pattern.Rows[first]] |= isSpoilt[node] || !double.IsFinite(largest);
            }
        }

        return growing;
    }

    /// <summary>x becomes <c>D⁻¹ L⁻¹ x</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public void Forward(ReadOnlySpan<int> nodes, Span<Pair> x)
    {
        Span<PairMatrix> entries = Entries, diagonal = Diagonal;
        (int[] start, int[] rows) = (pattern.Start, pattern.Rows);
        foreach (int node in nodes)
        {
            Pair known = x[node];
            for (int entry = start[node], end = start[node + 1]; entry < end; entry++)
            {
                x[rows[entry]] -= entries[entry] * known;
            }

            x[node] = diagonal[node] * known;
        }
    }

    /// <summary>x becomes <c>L'⁻¹ x</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public void Backward(ReadOnlySpan<int> nodes, Span<Pair> x)
    {
        Span<PairMatrix> entries = Entries;
        (int[] start, int[] rows) = (pattern.Start, pattern.Rows);
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            int node = nodes[i];
            Pair first = default, second = default;
            for (int entry = start[node + 1] - 1, end = start[node]; entry >= end; entry--)
            {
                Pair above = x[rows[entry]];
                first = Vector128.MultiplyAddEstimate(entries[entry].First, above, first);
                second = Vector128.MultiplyAddEstimate(entries[entry].Second, above, second);
            }

            x[node] -= Vector128.Create(Vector128.Sum(first), Vector128.Sum(second));
        }
    }

    /// <summary>The forward solve for eight right-hand sides.</summary>
    [MethodImpl(Lane.Hot)]
    public void Forward(ReadOnlySpan<int> nodes, Span<PairLanes> x)
    {
        ReadOnlySpan<Scalars> entries = Scalars.Of(Entries), diagonal = Scalars.Of(Diagonal);
        (int[] start, int[] rows) = (pattern.Start, pattern.Rows);
        foreach (int node in nodes)
        {
            ref PairLanes own = ref x[node];
            Lanes first = -own.First, second = -own.Second;
            for (int entry = start[node], end = start[node + 1]; entry < end; entry++)
            {
                ref readonly Scalars l = ref entries[entry];
                ref PairLanes below = ref x[rows[entry]];
                below.First = Lane.MultiplyAdd(l.A, first, Lane.MultiplyAdd(l.B, second, below.First));
                below.Second = Lane.MultiplyAdd(l.C, first, Lane.MultiplyAdd(l.D, second, below.Second));
            }

            ref readonly Scalars d = ref diagonal[node];
            own.First = Lane.MultiplyAdd(-d.A, first, second * -d.B);
            own.Second = Lane.MultiplyAdd(-d.C, first, second * -d.D);
        }
    }

    /// <summary>The backward solve for eight right-hand sides.</summary>
    [MethodImpl(Lane.Hot)]
    public void Backward(ReadOnlySpan<int> nodes, Span<PairLanes> x)
    {
        ReadOnlySpan<Scalars> entries = Scalars.Of(Entries);
        (int[] start, int[] rows) = (pattern.Start, pattern.Rows);
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            int node = nodes[i];
            Lanes a = default, b = default, c = default, d = default;
            for (int entry = start[node + 1] - 1, end = start[node]; entry >= end; entry--)
            {
                ref readonly Scalars l = ref entries[entry];
                ref PairLanes above = ref x[rows[entry]];
                a = Lane.MultiplyAdd(l.A, above.First, a);
                b = Lane.MultiplyAdd(l.B, above.First, b);
                c = Lane.MultiplyAdd(l.C, above.Second, c);
                d = Lane.MultiplyAdd(l.D, above.Second, d);
            }

            ref PairLanes own = ref x[node];
            own.First -= a + c;
            own.Second -= b + d;
        }
    }

    /// <summary>A block with rows (A, B) and (C, D), for loading one number at a time.</summary>
    private readonly record struct Scalars(double A, double C, double B, double D)
    {
        public static ReadOnlySpan<Scalars> Of(Span<PairMatrix> blocks) =>
            MemoryMarshal.Cast<PairMatrix, Scalars>(blocks);
    }
}
