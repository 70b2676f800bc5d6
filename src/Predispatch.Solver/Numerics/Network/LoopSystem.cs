using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>Reactances cancel around a loop, so that Kirchhoff's laws do not fix its flow.</summary>
internal sealed class SingularLoopException(int branch) : Exception
{
    public int Branch { get; } = branch;

    public int[] Periods { get; init; } = [];
}

/// <summary>
/// Kirchhoff's voltage law on the loops C of a co-tree: <c>C' diag(x) C</c>, factored as <c>LDL'</c>. Negative
/// reactances make it indefinite, so loops whose pivots cancel are kept for the end and solved with pivoting.
/// </summary>
internal sealed class LoopSystem
{
    // What rounding leaves of phase shifts that cancel.
    private const double Cancelled = 1e-12;

    private readonly double[] _reactance;
    private readonly SparseRows _loops;
    private readonly int[][] _pattern;
    private readonly double[][] _columns;
    private readonly double[] _pivots;
    private readonly int _sparse;
    private readonly double[,] _tailInverse;

    /// <param name="loops">Each row is a loop, with its chord first.</param>
    public LoopSystem(SparseRows loops, double[] reactance)
    {
        _reactance = reactance;
        _pivots = new double[loops.Count];
        using SparseRows cliques = loops.Transpose(reactance.Length);
        var delayed = new HashSet<int>();
        List<int> weak;
        do
        {
            (int[] order, _pattern) = MinimumDegree.Order(loops.Count, cliques, delayed);
            _loops = loops.Reorder(order);
            _columns = [.. _pattern.Select(rows => new double[rows.Length])];
            _sparse = loops.Count - delayed.Count;
            weak = Factor();
            delayed.UnionWith(weak.Select(place => order[place]));
        }
        while (weak.Count > 0);
        _tailInverse = _sparse < Count ? InvertTail() : new double[0, 0];
    }

    public int Count => _loops.Count;

    /// <summary>The chord of a loop around which the phase shifts do not cancel, if there is one.</summary>
    public int? FirstUnbalanced(double[] shift)
    {
        for (int loop = 0; loop < Count; loop++)
        {
            if (Math.Abs(_loops[loop].ToArray().Sum(entry => entry.Value * shift[entry.Index])) > Cancelled)
            {
                return _loops[loop][0].Index;
            }
        }

        return null;
    }

    /// <summary>Adds the loop flows that make <c>x * flow + offset</c> sum to zero around every loop.</summary>
    /// <param name="offset">By branch; empty for none.</param>
    [MethodImpl(Lane.Hot)]
    public void Balance(Span<Lanes> flow, ReadOnlySpan<Lanes> offset, Span<Lanes> work)
    {
        double[] reactance = _reactance;
        for (int loop = 0; loop < Count; loop++)
        {
            Lanes drop = offset.IsEmpty ? default : Sum(_loops[loop], offset);
            foreach (Entry entry in _loops[loop])
            {
                drop = Lane.MultiplyAdd(entry.Value * reactance[entry.Index], flow[entry.Index], drop);
            }

            work[loop] = -drop;
        }

        Solve(work);
        for (int loop = 0; loop < Count; loop++)
        {
            Lanes around = work[loop];
            foreach (Entry entry in _loops[loop])
            {
                flow[entry.Index] = Lane.MultiplyAdd(entry.Value, around, flow[entry.Index]);
            }
        }
    }

    /// <summary>The transpose of <see cref="Balance"/>: from weights on its flows to weights on those given.</summary>
    [MethodImpl(Lane.Hot)]
    public void BalanceTransposed(Span<Lanes> weight, Span<Lanes> work)
    {
        double[] reactance = _reactance;
        for (int loop = 0; loop < Count; loop++)
        {
            work[loop] = -Sum(_loops[loop], weight);
        }

        Solve(work);
        for (int loop = 0; loop < Count; loop++)
        {
            Lanes around = work[loop];
            foreach (Entry entry in _loops[loop])
            {
                double drop = entry.Value * reactance[entry.Index];
                weight[entry.Index] = Lane.MultiplyAdd(drop, around, weight[entry.Index]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Sum(ReadOnlySpan<Entry> loop, ReadOnlySpan<Lanes> values)
    {
        Lanes sum = default;
        foreach (Entry entry in loop)
        {
            sum = Lane.MultiplyAdd(entry.Value, values[entry.Index], sum);
        }

        return sum;
    }

    /// <summary>Column by column. The delayed columns are left undivided, as the Schur complement.</summary>
    /// <returns>The places whose pivots cancelled.</returns>
    [MethodImpl(Lane.Hot)]
    private List<int> Factor()
    {
        using SparseRows loopsOf = _loops.Transpose(_reactance.Length);
        double[] column = new double[Count];
        var weak = new List<int>();

        // Each finished column waits in the list of the next column that it updates.
        int[] waiting = new int[Count], nextWaiting = new int[Count], cursor = new int[Count];
        Array.Fill(waiting, -1);
        for (int j = 0; j < Count; j++)
        {
            foreach (Entry step in _loops[j])
            {
                ReadOnlySpan<Entry> others = loopsOf[step.Index];
                double drop = step.Value * _reactance[step.Index];
                for (int i = others.Length - 1; i >= 0 && others[i].Index >= j; i--)
                {
                    column[others[i].Index] += drop * others[i].Value;
                }
            }

            for (int k = waiting[j], next; k >= 0; k = next)
            {
                next = nextWaiting[k];
                ReadOnlySpan<int> rows = _pattern[k].AsSpan(cursor[k]);
                ReadOnlySpan<double> values = _columns[k].AsSpan(cursor[k], rows.Length);
                double factor = values[0] * _pivots[k];
                for (int i = 0; i < rows.Length; i++)
                {
                    column[rows[i]] -= factor * values[i];
                }

                cursor[k]++;
                Enlist(k);
            }

            _pivots[j] = column[j];
            double scale = 1;
            if (j < _sparse)
            {
                double chordReactance = Math.Abs(_reactance[_loops[j][0].Index]);
                bool cancelled = Math.Abs(_pivots[j]) <= SolverSettings.Default.WeakPivot * chordReactance;
                scale = cancelled ? 0 : 1 / _pivots[j];
                Enlist(j);
                if (cancelled)
                {
                    weak.Add(j);
                }
            }

            for (int i = 0; i < _pattern[j].Length; i++)
            {
                _columns[j][i] = column[_pattern[j][i]] * scale;
                column[_pattern[j][i]] = 0;
            }
        }

        return weak;

        void Enlist(int k)
        {
            if (cursor[k] < _pattern[k].Length)
            {
                int row = _pattern[k][cursor[k]];
                (nextWaiting[k], waiting[row]) = (waiting[row], k);
            }
        }
    }

    private double[,] InvertTail()
    {
        Matrix<double> tail = Matrix<double>.Build.Dense(Count - _sparse, Count - _sparse);
        double scale = 0;
        for (int j = _sparse; j < Count; j++)
        {
            scale = Math.Max(scale, Math.Abs(_reactance[_loops[j][0].Index]));
            tail[j - _sparse, j - _sparse] = _pivots[j];
            foreach ((int row, double value) in _pattern[j].Zip(_columns[j]))
            {
                tail[row - _sparse, j - _sparse] = tail[j - _sparse, row - _sparse] = value;
            }
        }

        var parts = tail.Svd();
        int weakest = _sparse + parts.VT.Row(tail.RowCount - 1).AbsoluteMaximumIndex();
        return parts.S.Minimum() > SolverSettings.Default.SingularLoop * scale
            ? tail.Inverse().ToArray()
            : throw new SingularLoopException(_loops[weakest][0].Index);
    }

    [MethodImpl(Lane.Hot)]
    private void Solve(Span<Lanes> x)
    {
        for (int j = 0; j < _sparse; j++)
        {
            int[] rows = _pattern[j];
            ReadOnlySpan<double> values = _columns[j].AsSpan(0, rows.Length);
            Lanes known = -x[j];
            for (int i = 0; i < rows.Length; i++)
            {
                x[rows[i]] = Lane.MultiplyAdd(values[i], known, x[rows[i]]);
            }
        }

        if (_sparse < Count)
        {
            SolveTail(x[_sparse..Count]);
        }

        for (int j = _sparse - 1; j >= 0; j--)
        {
            int[] rows = _pattern[j];
            ReadOnlySpan<double> values = _columns[j].AsSpan(0, rows.Length);
            Lanes even = default, odd = default;
            int i = rows.Length - 1;
            for (; i > 0; i -= 2)
            {
                even = Lane.MultiplyAdd(values[i], x[rows[i]], even);
                odd = Lane.MultiplyAdd(values[i - 1], x[rows[i - 1]], odd);
            }

            even = i == 0 ? Lane.MultiplyAdd(values[0], x[rows[0]], even) : even;
            x[j] = (x[j] * (1 / _pivots[j])) - (even + odd);
        }
    }

    private void SolveTail(Span<Lanes> x)
    {
        Span<Lanes> given = x.Length <= 64 ? stackalloc Lanes[x.Length] : new Lanes[x.Length];
        x.CopyTo(given);
        x.Clear();
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                x[i] = Lane.MultiplyAdd(_tailInverse[i, j], given[j], x[i]);
            }
        }
    }
}
