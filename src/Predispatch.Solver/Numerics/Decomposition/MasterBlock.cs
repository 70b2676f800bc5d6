using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Decomposition;

/// <summary>
/// One block's part of the master's normal equations. A subproblem is eliminated first, which leaves the covariance of
/// its columns. One that has a single column is a constant.
/// </summary>
internal sealed class MasterBlock(Arena arena)
{
    private const double LostInRounding = 1e-15;

    private readonly NativeBuffer _columnRoom = arena.NewBuffer(), _centredRoom = arena.NewBuffer();
    private readonly NativeBuffer _matrixRoom = arena.NewBuffer(), _local = arena.NewBuffer();
    private readonly NativeBuffer _floor = arena.NewBuffer(), _byColumn = arena.NewBuffer();
    private readonly NativeList<int> _ends = arena.NewList<int>();
    private Block _block = null!;
    private Panel _columns, _matrix;
    private int _first, _count;

    /// <summary>The multiplications that its columns add to a factorisation.</summary>
    public double Work => (double)_count * Size * (Size + 64) / 2;

    private int Size => _block.Rows.Length;

    private int PaddedCount => (_count + Lane.Count - 1) & -Lane.Count;

    /// <summary>Takes in the columns, each as its difference from its subproblem's first.</summary>
    /// <param name="mixed">Gains the subproblems that have a choice.</param>
    /// <param name="first">The place of its first column among all the master's.</param>
    /// <param name="rhs">Loses the first columns' activities.</param>
    /// <returns>How many columns it has.</returns>
    [MethodImpl(Lane.Hot)]
    public int Load(MasterLayout layout, Block block, List<Share>[] shares, List<int> mixed, int first, double[] rhs)
    {
        (_block, _first, _count) = (block, first, 0);
        _ends.Clear();
        foreach (int subproblem in block.Subproblems)
        {
            if (shares[subproblem].Count > 1)
            {
                mixed.Add(subproblem);
                _ends.Add(_count += shares[subproblem].Count);
            }
        }

        _columns = Panel.Zeros(_columnRoom, PaddedCount, Size);
        int next = 0;
        foreach (int subproblem in block.Subproblems)
        {
            (List<Share> own, PlacedTerm[] terms) = (shares[subproblem], layout.Terms[subproblem]);
            double[] origin = own[0].Column.Figures;
            foreach (PlacedTerm term in terms)
            {
                rhs[term.Row] -= term.Weight * origin[term.Figure];
            }

            for (int k = 1; k < own.Count; k++)
            {
                double[] figures = own[k].Column.Figures;
                foreach (PlacedTerm term in terms)
                {
                    if (figures[term.Figure] != origin[term.Figure])
                    {
                        _columns[next + k, term.Place] += term.Weight * (figures[term.Figure] - origin[term.Figure]);
                    }
                }
            }

            next += own.Count > 1 ? own.Count : 0;
        }

        return _count;
    }

    /// <summary><c>A'y</c>, by column.</summary>
    public void FindPrices(double[] y, double[] prices)
    {
        if (_count > 0)
        {
            Span<double> own = _byColumn.Zeros(PaddedCount);
            Products.AddTimes(own, 1, _columns, Gather(y, Size));
            own[.._count].CopyTo(prices.AsSpan(_first));
        }
    }

    /// <summary>Takes <c>Ax</c> off a vector by row.</summary>
    [MethodImpl(Lane.Hot)]
    public void SubtractActivities(double[] weights, double[] byRow)
    {
        if (_count > 0)
        {
            Span<double> local = _local.Zeros(Size);
            Products.AddTransposedTimes(local, -1, _columns, weights.AsSpan(_first, _count));
            Add(local, 0, byRow);
        }
    }

    /// <summary>Forms <c>A Θ A'</c>, plus a diagonal on its own rows.</summary>
    /// <param name="shares">Each column's theta over the sum of its subproblem's.</param>
    /// <param name="roots">The square root of each column's theta.</param>
    /// <param name="theta">By variable.</param>
    [MethodImpl(Lane.Hot)]
    public void Assemble(MasterLayout layout, double[] shares, double[] roots, double[] theta, double[] diagonal)
    {
        _matrix = Panel.UpperZeros(_matrixRoom, Size);
        if (_count > 0)
        {
            Panel centred = Panel.Rectangle(_centredRoom, _count, Size);
            Span<double> scale = roots.AsSpan(_first, _count);
            Products.CentreRows(centred, _columns, Size, _ends.Span, shares.AsSpan(_first), scale);
            Products.AddUpper(_matrix, Size, 1, centred, centred, _count);
        }

        foreach (int variable in _block.Variables)
        {
            PlacedEntry[] entries = layout.Entries[variable];
            foreach (PlacedEntry one in entries)
            {
                double factor = theta[variable] * one.Weight;
                foreach (PlacedEntry other in entries)
                {
                    if (one.Place <= other.Place)
                    {
                        _matrix[one.Place, other.Place] += factor * other.Weight;
                    }
                }
            }
        }

        for (int i = 0; i < _block.Pivots; i++)
        {
            _matrix[i, i] += _block.Rows[i] < 0 ? 1 : diagonal[_block.Rows[i]];
        }
    }

    [MethodImpl(Lane.Hot)]
    public void Factor()
    {
        Span<double> floor = _floor.AsSpan(Size);
        for (int i = 0; i < _block.Pivots; i++)
        {
            floor[i] = LostInRounding * _matrix[i, i];
        }

        Cholesky.Factor(_matrix, Size, _block.Pivots, floor);
    }

    /// <summary>Adds what its elimination leaves to the border.</summary>
    /// <param name="place">By row of the border.</param>
    [MethodImpl(Lane.Hot)]
    public void PassOn(MasterBlock border, int[] place)
    {
        int[] rows = _block.Rows;
        for (int j = _block.Pivots; j < rows.Length && rows[j] >= 0; j++)
        {
            for (int i = _block.Pivots, column = place[rows[j]]; i <= j; i++)
            {
                border._matrix[place[rows[i]], column] += _matrix[i, j];
            }
        }
    }

    /// <summary>The forward solve on a vector by row. The border's turn comes last.</summary>
    [MethodImpl(Lane.Hot)]
    public void Forward(double[] x)
    {
        Span<double> local = Gather(x, _block.Pivots);
        Cholesky.Forward(_matrix, _block.Pivots, local);
        PutOwn(local, x);
        Add(local, _block.Pivots, x);
    }

    /// <summary>The backward solve. The border's turn comes first.</summary>
    public void Backward(double[] x)
    {
        Span<double> local = Gather(x, Size);
        Cholesky.Backward(_matrix, _block.Pivots, local);
        PutOwn(local, x);
    }

    [MethodImpl(Lane.Hot)]
    private Span<double> Gather(double[] byRow, int count)
    {
        Span<double> local = _local.Zeros(Size);
        for (int i = 0; i < count; i++)
        {
            local[i] = _block.Rows[i] < 0 ? 0 : byRow[_block.Rows[i]];
        }

        return local;
    }

    [MethodImpl(Lane.Hot)]
    private void PutOwn(Span<double> local, double[] byRow)
    {
        for (int i = 0; i < _block.Pivots && _block.Rows[i] >= 0; i++)
        {
            byRow[_block.Rows[i]] = local[i];
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Add(Span<double> local, int from, double[] byRow)
    {
        for (int i = from; i < local.Length; i++)
        {
            if (_block.Rows[i] >= 0)
            {
                byRow[_block.Rows[i]] += local[i];
            }
        }
    }
}
