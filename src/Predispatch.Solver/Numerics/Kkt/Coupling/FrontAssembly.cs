using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Kkt;

/// <summary>An entry of E: how far a front's row moves per change of a linked column's price.</summary>
internal readonly record struct LinkedTerm(int Position, int Linked, double Weight);

/// <summary>Takes <c>E K E'</c> from a front, where K is a period's dense stiffness and E is sparse.</summary>
internal static unsafe class FrontAssembly
{
    /// <param name="terms">By rising position.</param>
    public static void Subtract(
        Panel front, int size, ReadOnlySpan<LinkedTerm> terms, INetworkBlock block, int linked, DenseWorkspace room)
    {
        if (terms.IsEmpty)
        {
            return;
        }

        // A column may be in several rows. With many network rows it pays to multiply once, and spread the product.
        double sharing = 1 - Math.Pow((double)linked / size, 2);
        if (block.Root is (Panel v, int rows) && rows * sharing <= SolverSettings.Default.AssemblyCost)
        {
            SubtractByRoot(front, size, terms, v, rows, room);
        }
        else
        {
            SubtractByStiffness(front, terms, block.Stiffness(room), linked, room);
        }
    }

    [MethodImpl(Lane.Hot)]
    private static void SubtractByRoot(
        Panel front, int size, ReadOnlySpan<LinkedTerm> terms, Panel v, int rows, DenseWorkspace room)
    {
        Panel spread = Panel.Zeros(room.Matrix, rows, size);
        foreach (LinkedTerm term in terms)
        {
            double* from = (double*)v.At(0, term.Linked & ~7, rows) + (term.Linked & 7);
            double* to = (double*)spread.At(0, term.Position & ~7, rows) + (term.Position & 7);
            for (nint k = 0; k < rows * Lane.Count; k += Lane.Count)
            {
                to[k] += term.Weight * from[k];
            }
        }

        Products.AddUpper(front, size, -1, spread, spread, rows);
    }

    [MethodImpl(Lane.Hot)]
    private static void SubtractByStiffness(
        Panel front, ReadOnlySpan<LinkedTerm> terms, Panel upper, int linked, DenseWorkspace room)
    {
        Panel stiffness = Panel.Rectangle(room.Matrix, linked, linked);
        Blocks.Mirror(stiffness, upper, linked);
        Span<Lanes> columns = room.Strip.AsLanes(linked);
        for (int first = 0, end = 0; first < terms.Length; first = end)
        {
            // One strip of the front at a time: first its columns of K E', then its rows.
            int strip = terms[first].Position & ~7;
            while (end < terms.Length && terms[end].Position < strip + Lane.Count)
            {
                end++;
            }

            CombineColumns(columns, stiffness, terms[first..end], room);
            Span<Lanes> target = front.Strip(strip, strip + Lane.Count);
            foreach (LinkedTerm term in terms[..end])
            {
                target[term.Position] = Lane.MultiplyAdd(-term.Weight, columns[term.Linked], target[term.Position]);
            }
        }
    }

    /// <summary>K times eight rows of E. K is symmetric, so its rows are combined and the blocks turned.</summary>
    [MethodImpl(Lane.Hot)]
    private static void CombineColumns(
        Span<Lanes> columns, Panel k, ReadOnlySpan<LinkedTerm> terms, DenseWorkspace room)
    {
        var block = (Lanes*)room.Vector.Ensure(Lane.Count * Lane.Count);
        for (int j = 0; j < columns.Length; j += Lane.Count)
        {
            Span<Lanes> rows = k.Strip(j, columns.Length);
            Blocks.Clear(block);
            foreach (LinkedTerm term in terms)
            {
                block[term.Position & 7] = Lane.MultiplyAdd(term.Weight, rows[term.Linked], block[term.Position & 7]);
            }

            fixed (Lanes* target = columns.Slice(j, Lane.Count))
            {
                Blocks.Transpose(target, block);
            }
        }
    }
}
