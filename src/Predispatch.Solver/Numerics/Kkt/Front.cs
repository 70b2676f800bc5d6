using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>A term of the link row at some position of a front.</summary>
internal readonly record struct FrontTerm(int Position, int Quantity, double Weight);

/// <summary>
/// The link rows that are open at one step of a sweep, as a dense matrix. Rows come in bundles of eight, so that they
/// pass from one front to the next as whole blocks. The first few end here, and are eliminated.
/// </summary>
internal sealed unsafe class Front(int[] bundles, int ending, Arena arena)
{
    private readonly Buffer _factor = arena.NewBuffer();

    /// <summary>In rising order, which is also the order of elimination.</summary>
    public int[] Bundles { get; } = bundles;

    public int Size => Bundles.Length * Lane.Count;

    public int Pivots { get; } = ending * Lane.Count;

    public int PositionOf(int place) => (Array.BinarySearch(Bundles, place / Lane.Count) * Lane.Count) + (place % Lane.Count);

    /// <summary>For each bundle, its position in an earlier front, or a negative number.</summary>
    public int[] Origins(Front? earlier) => [.. Bundles.Select(bundle => earlier is null ? -1 : Array.BinarySearch(earlier.Bundles, bundle) * Lane.Count)];

    /// <summary>Begins this front's matrix with what an earlier front left, and zeros for the rows that open here.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Inherit(Panel matrix, Panel earlier, int[] origins)
    {
        for (int j = 0; j < origins.Length; j++)
        {
            Lanes* to = matrix.At(0, j * Lane.Count), strip = origins[j] < 0 ? null : earlier.At(0, origins[j]);
            for (int i = 0; i <= j; i++, to += Lane.Count)
            {
                if (strip == null || origins[i] < 0)
                {
                    Blocks.Clear(to);
                }
                else
                {
                    Blocks.Copy(to, strip + origins[i]);
                }
            }
        }
    }

    /// <summary>Eliminates the rows that end here, and keeps their part of the factor.</summary>
    /// <param name="rows">By place; null for padding.</param>
    [MethodImpl(Lane.Hot)]
    public void Eliminate(Panel matrix, LinkRow?[] rows, PeriodBlock[] blocks, Damping damping, DenseScratch scratch)
    {
        double* floor = scratch.Vector.Zeros(Pivots);
        for (int i = 0; i < Pivots; i++)
        {
            if (rows[(Bundles[i / Lane.Count] * Lane.Count) + (i % Lane.Count)] is { } row)
            {
                double size = 0;
                foreach (LinkTerm term in row.Terms)
                {
                    size += term.Weight * term.Weight * blocks[term.Period].FreeCompliance(term.Quantity);
                }

                floor[i] = damping.Floor(size);
                matrix[i, i] += damping.OfRow(size) + (row.Slack < 0 ? 0 : blocks[row.Period].Period.Quantities[row.Slack].Weight);
            }
        }

        if (Pivots > 0)
        {
            Cholesky.Factor(matrix, Size, Pivots, floor);
            Panel factor = Panel.Rectangle(_factor, Pivots, Size);
            for (int j = 0; j < Size; j += Lane.Count)
            {
                Products.Copy(factor.At(0, j), matrix.At(0, j), Math.Min(Pivots, j + Lane.Count));
            }
        }
    }

    /// <param name="x">By bundle.</param>
    public void Forward(Lanes* x, DenseScratch scratch)
    {
        Lanes* own = Gather(x, scratch);
        Cholesky.Forward(Panel.Rectangle(_factor, Pivots, Size), Size, Pivots, (double*)own);
        Scatter(own, x, Bundles.Length);
    }

    public void Backward(Lanes* x, DenseScratch scratch)
    {
        Lanes* own = Gather(x, scratch);
        Cholesky.Backward(Panel.Rectangle(_factor, Pivots, Size), Size, Pivots, (double*)own);
        Scatter(own, x, Pivots / Lane.Count);
    }

    private Lanes* Gather(Lanes* x, DenseScratch scratch)
    {
        Lanes* own = (Lanes*)scratch.Vector.Ensure(Size);
        for (int i = 0; i < Bundles.Length; i++)
        {
            own[i] = x[Bundles[i]];
        }

        return own;
    }

    private void Scatter(Lanes* own, Lanes* x, int count)
    {
        for (int i = 0; i < count; i++)
        {
            x[Bundles[i]] = own[i];
        }
    }
}
