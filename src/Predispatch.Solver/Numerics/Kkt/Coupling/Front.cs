using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Kkt;

/// <summary>
/// The coupling rows that are open at one step of a sweep, as a dense matrix. Rows come in bundles of eight, so that
/// they pass from one front to the next as whole blocks. The first few end here, and are eliminated.
/// </summary>
internal sealed unsafe class Front(Arena arena)
{
    private readonly NativeBuffer _factor = arena.NewBuffer();

    /// <summary>In rising order, which is also the order of elimination.</summary>
    public NativeList<int> Bundles { get; } = arena.NewList<int>();

    /// <summary>How many of them end here.</summary>
    public int Ending { get; set; }

    public int Size => Bundles.Count * Lane.Count;

    public int Pivots => Ending * Lane.Count;

    private Panel U => Panel.Rectangle(_factor, Pivots, Size);

    public int PositionOf(int place) =>
        (Bundles.Span.BinarySearch(place / Lane.Count) * Lane.Count) + (place % Lane.Count);

    /// <summary>Begins this front's matrix with what an earlier one left, and zeros for the rows that open.</summary>
    [MethodImpl(Lane.Hot)]
    public void Inherit(Panel matrix, Front? earlier, Panel left, DenseWorkspace room)
    {
        Span<int> origins = room.Indexes.Fill(Bundles.Count, -1);
        for (int j = 0; j < origins.Length; j++)
        {
            origins[j] = earlier is null ? -1 : earlier.Bundles.Span.BinarySearch(Bundles[j]) * Lane.Count;
            Lanes* to = matrix.At(0, j * Lane.Count, (j + 1) * Lane.Count);
            for (int i = 0; i <= j; i++, to += Lane.Count)
            {
                if (origins[j] < 0 || origins[i] < 0)
                {
                    Blocks.Clear(to);
                }
                else
                {
                    Blocks.Copy(to, left.At(origins[i], origins[j], Lane.Count));
                }
            }
        }
    }

    /// <summary>Eliminates the rows that end here, and keeps their part of the factor.</summary>
    /// <param name="diagonal">By place, what a row adds to its own pivot.</param>
    /// <param name="floor">By place, the pivot at which a row is dropped.</param>
    [MethodImpl(Lane.Hot)]
    public void Eliminate(Panel matrix, ReadOnlySpan<double> diagonal, ReadOnlySpan<double> floor)
    {
        if (Pivots == 0)
        {
            return;
        }

        // The bundles that end together are numbered one after another.
        int first = Bundles[0] * Lane.Count;
        for (int i = 0; i < Pivots; i++)
        {
            matrix[i, i] += diagonal[first + i];
        }

        Cholesky.Factor(matrix, Size, Pivots, floor.Slice(first, Pivots));
        Panel factor = U;
        for (int j = 0; j < Size; j += Lane.Count)
        {
            int rows = Math.Min(Pivots, j + Lane.Count);
            matrix.Strip(j, rows).CopyTo(factor.Strip(j, rows));
        }
    }

    /// <param name="x">By place.</param>
    public void Forward(Span<double> x, DenseWorkspace room)
    {
        Span<double> own = Gather(x, room);
        Cholesky.Forward(U, Pivots, own);
        Scatter(own, x);
    }

    public void Backward(Span<double> x, DenseWorkspace room)
    {
        Span<double> own = Gather(x, room);
        Cholesky.Backward(U, Pivots, own);
        Scatter(own[..Pivots], x);
    }

    [MethodImpl(Lane.Hot)]
    private Span<double> Gather(Span<double> x, DenseWorkspace room)
    {
        Span<double> own = room.Vector.AsSpan(Size);
        Span<Lanes> from = Lane.Of(x), to = Lane.Of(own);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = from[Bundles[i]];
        }

        return own;
    }

    [MethodImpl(Lane.Hot)]
    private void Scatter(Span<double> own, Span<double> x)
    {
        Span<Lanes> from = Lane.Of(own), to = Lane.Of(x);
        for (int i = 0; i < from.Length; i++)
        {
            to[Bundles[i]] = from[i];
        }
    }
}
