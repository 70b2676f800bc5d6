using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Newton;

/// <summary>Adds <c>B C B'</c> to a front, where C is a period's dense compliance and B the sparse terms of the link rows.</summary>
internal static unsafe class Spreading
{
    /// <param name="terms">By rising position.</param>
    /// <param name="upper">The upper triangle of C, of size <paramref name="linked"/>.</param>
    /// <param name="places">By quantity, its place in C, or -1.</param>
    [MethodImpl(Lane.Hot)]
    public static void Add(Panel front, ReadOnlySpan<FrontTerm> terms, Panel upper, int linked, int[] places, DenseScratch scratch)
    {
        Panel compliance = Panel.Rectangle(scratch.Matrix, linked, linked);
        Blocks.Mirror(compliance, upper, linked);
        double* columns = scratch.Strip.Ensure((long)linked * Lane.Count);
        for (int first = 0, end = 0; first < terms.Length; first = end)
        {
            // One strip of the front at a time: first its columns of the compliance, then its rows.
            int strip = terms[first].Position & ~7;
            while (end < terms.Length && terms[end].Position < strip + Lane.Count)
            {
                end++;
            }

            CombineColumns((Lanes*)columns, compliance, linked, terms[first..end], places, scratch);
            Lanes* target = front.At(0, strip);
            foreach (FrontTerm term in terms[..end])
            {
                if (places[term.Quantity] >= 0)
                {
                    target[term.Position] = Lane.MultiplyAdd(term.Weight, ((Lanes*)columns)[places[term.Quantity]], target[term.Position]);
                }
            }
        }
    }

    /// <summary>The compliance times eight link rows. It is symmetric, so its rows are combined, and the blocks turned over.</summary>
    [MethodImpl(Lane.Hot)]
    private static void CombineColumns(Lanes* target, Panel compliance, int linked, ReadOnlySpan<FrontTerm> terms, int[] places, DenseScratch scratch)
    {
        Lanes* block = (Lanes*)scratch.Vector.Ensure(Lane.Count * Lane.Count);
        for (int j = 0; j < linked; j += Lane.Count)
        {
            Lanes* rows = compliance.At(0, j);
            Blocks.Clear(block);
            foreach (FrontTerm term in terms)
            {
                if (places[term.Quantity] >= 0)
                {
                    block[term.Position & 7] = Lane.MultiplyAdd(term.Weight, rows[places[term.Quantity]], block[term.Position & 7]);
                }
            }

            Blocks.Transpose(target + j, block);
        }
    }
}
