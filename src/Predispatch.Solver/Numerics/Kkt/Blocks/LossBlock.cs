using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// A period with priced losses, which couple all its columns: <c>W = diag(1 / theta) + L = R'R</c> is dense.
/// The linked columns are ordered last, so that their part of W⁻¹ needs only the last corner of R.
/// </summary>
internal sealed class LossBlock(
    PeriodProgram period, Columns columns, Sites sites, Ptdf ptdf, Regularisation regularisation, Arena arena)
    : DenseBlock(period, columns, sites, ptdf, regularisation, arena)
{
    // These three go by position in the order; padding has no column and a theta of one.
    private readonly NativeList<int> _order = arena.NewList<int>();
    private readonly NativeList<Entry> _places = arena.NewList<Entry>();
    private readonly NativeList<double> _inverseTheta = arena.NewList<double>();
    private readonly NativeBuffer _factor = arena.NewBuffer();
    private readonly NativeBuffer _whitened = arena.NewBuffer();
    private readonly NativeBuffer _stiffness = arena.NewBuffer();
    private readonly NativeBuffer _u = arena.NewBuffer();
    private readonly NativeBuffer _work = arena.NewBuffer();

    public override (Panel V, int Rows)? Root => null;

    private int Size => _order.Count;

    private int FirstLinked => Size - Linked;

    private Panel R => Panel.Upper(_factor, Size);

    private Panel Corner => R.From(FirstLinked, FirstLinked);

    /// <summary><c>R'⁻¹ N'</c>.</summary>
    private Panel Whitened => Panel.Rectangle(_whitened, Size, Rows);

    private Panel K => Panel.Upper(_stiffness, Linked);

    public override Panel Stiffness(DenseWorkspace room) => K;

    [MethodImpl(Lane.Hot)]
    public override void Reduce(
        ReadOnlySpan<double> u, ReadOnlySpan<double> rhs, Span<double> linkedPrice, DenseWorkspace room)
    {
        Span<double> ordered = _u.AsSpan(Size), work = _work.AsSpan(Size), inverseTheta = _inverseTheta.Span;
        for (int i = 0; i < work.Length; i++)
        {
            ordered[i] = _order[i] == Columns.None ? 0 : u[_order[i]];
            work[i] = ordered[i] * inverseTheta[i];
        }

        Cholesky.Forward(R, Size, work);
        rhs.CopyTo(Reduced);
        Products.AddTransposedTimes(Reduced, -1, Whitened, work);

        Span<double> step = linkedPrice;
        work[FirstLinked..].CopyTo(step);
        Cholesky.Backward(Corner, Linked, step);
        ReduceRows(step);
        for (int i = 0; i < step.Length; i++)
        {
            linkedPrice[i] = (step[i] - ordered[FirstLinked + i]) * inverseTheta[FirstLinked + i];
        }
    }

    [MethodImpl(Lane.Hot)]
    public override void Substitute(Span<double> linkedU, Span<double> price, Span<double> dy, DenseWorkspace room)
    {
        Span<double> ordered = _u.AsSpan(Size), step = _work.AsSpan(Size), inverseTheta = _inverseTheta.Span;
        Span<double> linkedPrice = linkedU;
        for (int i = 0; i < linkedU.Length; i++)
        {
            ordered[FirstLinked + i] += linkedU[i];
            linkedPrice[i] = linkedU[i] * inverseTheta[FirstLinked + i];
        }

        SubstituteRows(linkedPrice, dy);
        Cholesky.Forward(Corner, Linked, linkedPrice);
        Vectors.AddScaled(step[FirstLinked..], 1, linkedPrice);
        Products.AddTimes(step, 1, Whitened, dy);
        Cholesky.Backward(R, Size, step);
        for (int i = 0; i < step.Length; i++)
        {
            if (_order[i] != Columns.None)
            {
                price[_order[i]] = (step[i] - ordered[i]) * inverseTheta[i];
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    protected override void EliminateColumns(
        ReadOnlySpan<double> theta, ReadOnlySpan<int> linked, Panel schur, DenseWorkspace room)
    {
        Order(theta, linked, room.Indexes.Fill(Places.Length));
        WriteCurvature();
        Cholesky.Factor(R, Size, Size, room.Vector.Zeros(Size));

        Blocks.GatherRows(Whitened, Transposed, _order.Span, Rows);
        Cholesky.ForwardColumns(R, Size, Whitened, Rows);
        Products.AddUpper(schur, Rows, 1, Whitened, Whitened, Size);

        Panel cornerInverse = Panel.Zeros(room.Matrix, Linked, Linked);
        Cholesky.AddInverse(Corner, Linked, cornerInverse, Panel.UpperZeros(_stiffness, Linked));
        for (int j = 0; j < Linked; j += Lane.Count)
        {
            V.Strip(j, Rows).Clear();
        }

        Products.AddTimesLower(V, Rows, Whitened.From(FirstLinked, 0), cornerInverse, Linked);
    }

    /// <summary>Linked columns step by <c>C = W⁻¹ - V'V</c> per price, so <c>K = (theta - C) / theta²</c>.</summary>
    [MethodImpl(Lane.Hot)]
    protected override void FinishFactor(ReadOnlySpan<double> theta, ReadOnlySpan<int> linked)
    {
        Panel k = K;
        Products.AddUpper(k, Linked, -1, V, V, Period.NetworkRows.Length);
        Span<double> inverseTheta = _inverseTheta.Span[FirstLinked..];
        for (int j = 0; j < Linked; j += Lane.Count)
        {
            Span<Lanes> strip = k.Strip(j, j + Lane.Count);
            Lanes byColumn = -Lane.Of(inverseTheta)[j / Lane.Count];
            for (int i = 0; i < strip.Length; i++)
            {
                strip[i] *= byColumn * inverseTheta[i];
            }
        }

        for (int i = 0; i < Linked; i++)
        {
            k[i, i] += inverseTheta[i];
        }
    }

    private void Order(ReadOnlySpan<double> theta, ReadOnlySpan<int> linked, Span<int> timesLinked)
    {
        foreach (int column in linked)
        {
            if (column != Columns.None)
            {
                timesLinked[column]++;
            }
        }

        _order.Clear();
        for (int column = 0; column < timesLinked.Length || _order.Count % Lane.Count > 0; column++)
        {
            if (column >= timesLinked.Length || timesLinked[column] == 0)
            {
                _order.Add(column < timesLinked.Length ? column : Columns.None);
            }
        }

        _order.AddRange(linked);
        _places.Clear();
        _inverseTheta.Clear();
        foreach (int column in _order.Span)
        {
            _places.Add(column == Columns.None ? default : Places[column]);
            _inverseTheta.Add(column == Columns.None ? 1 : 1 / theta[column]);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void WriteCurvature()
    {
        Span<Entry> places = _places.Span;
        Panel w = R;
        for (int j = 0; j < places.Length; j += Lane.Count)
        {
            double[] c0 = RowOf(j), c1 = RowOf(j + 1), c2 = RowOf(j + 2), c3 = RowOf(j + 3);
            double[] c4 = RowOf(j + 4), c5 = RowOf(j + 5), c6 = RowOf(j + 6), c7 = RowOf(j + 7);
            Lanes gains = default;
            for (int lane = 0; lane < Lane.Count; lane++)
            {
                gains = gains.WithElement(lane, places[j + lane].Value * Period.LossPrice);
            }

            Span<Lanes> strip = w.Strip(j, j + Lane.Count);
            for (int i = 0; i < strip.Length; i++)
            {
                (int k, double gain) = places[i];
                strip[i] = Vector512.Create(c0[k], c1[k], c2[k], c3[k], c4[k], c5[k], c6[k], c7[k]) * gains * gain;
            }
        }

        // Columns with no resistance between them have equal rows, and only their own curvature keeps W definite.
        double firmer = 1 + SolverSettings.Default.LossRegularisation;
        for (int i = 0; i < places.Length; i++)
        {
            w[i, i] = (w[i, i] * firmer) + _inverseTheta[i];
        }

        double[] RowOf(int position) => Ptdf.Curvature(_places[position].Index);
    }
}
