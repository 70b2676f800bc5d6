using System.Runtime.CompilerServices;

namespace Predispatch.Kernels;

/// <summary>
/// Factors <c>M = U'U</c> and solves with the factor. Sizes are multiples of eight, and the factor's diagonal holds
/// the reciprocals of U's, so that solving never divides.
/// </summary>
internal static unsafe class Cholesky
{
    /// <summary>
    /// Eliminates the first <paramref name="pivots"/> rows in place and leaves the Schur complement in the rest.
    /// A pivot at or under its <paramref name="floor"/> is lost in rounding: its row depends on earlier ones,
    /// and is dropped.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    public static void Factor(Panel m, int size, int pivots, ReadOnlySpan<double> floor)
    {
        // A few strips at a time, top to bottom: they stay in cache while the finished strips stream past.
        for (int j = 0; j < size; j += Tile.Columns)
        {
            int end = Math.Min(size, j + Tile.Columns);
            for (int i = 0; i < end; i += Lane.Count)
            {
                int first = Math.Max(i, j), depth = Math.Min(i, pivots);
                Tile.Add(m.From(i, first), -1, m.At(0, i, depth), m.From(0, first), depth, end - first);
                for (int column = first; column < end && i < pivots; column += Lane.Count)
                {
                    if (column == i)
                    {
                        FactorBlock(Block(m, i, i), floor.Slice(i, Lane.Count));
                    }
                    else
                    {
                        SolveBlock(Block(m, i, i), Block(m, i, column));
                    }
                }
            }
        }
    }

    /// <summary>B becomes <c>U'⁻¹ B</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public static void ForwardColumns(Panel u, int size, Panel b, int columns)
    {
        for (int j = 0; j < columns; j += Tile.Columns)
        {
            int end = Math.Min(columns, j + Tile.Columns);
            for (int i = 0; i < size; i += Lane.Count)
            {
                Tile.Add(b.From(i, j), -1, u.At(0, i, i), b.From(0, j), i, end - j);
                for (int column = j; column < end; column += Lane.Count)
                {
                    SolveBlock(Block(u, i, i), Block(b, i, column));
                }
            }
        }
    }

    /// <summary>Adds the upper triangle of <c>(U'U)⁻¹</c> to a sum.</summary>
    /// <param name="root">Zero on entry, and <c>U'⁻¹</c> on return.</param>
    [MethodImpl(Lane.Hot)]
    public static void AddInverse(Panel u, int size, Panel root, Panel sum)
    {
        for (int j = 0; j < size; j += Tile.Columns)
        {
            // The root is a lower triangle, so these columns are zero above row j.
            int end = Math.Min(size, j + Tile.Columns);
            for (int i = j; i < end; i++)
            {
                root[i, i] = 1;
            }

            ForwardColumns(u.From(j, j), size - j, root.From(j, j), end - j);
            for (int i = 0; i < end; i += Lane.Count)
            {
                int first = Math.Max(i, j), depth = size - first;
                Tile.Add(sum.From(i, first), 1, root.At(first, i, depth), root.From(first, first), depth, end - first);
            }
        }
    }

    /// <summary>Solves <c>U' x = x</c> for the pivots, and takes their share out of the rest of x.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Forward(Panel u, int pivots, Span<double> x)
    {
        for (int j = 0; j < x.Length; j += Lane.Count)
        {
            int known = Math.Min(j, pivots);
            Span<double> part = x.Slice(j, Lane.Count);
            Lane.Of(part)[0] -= Products.CombineRows(u.At(0, j, known), x[..known]);
            if (j < pivots)
            {
                double* block = (double*)Block(u, j, j);
                for (int c = 0; c < Lane.Count; c++)
                {
                    double value = part[c];
                    for (int r = 0; r < c; r++)
                    {
                        value -= block[(r * Lane.Count) + c] * part[r];
                    }

                    part[c] = value * block[c * (Lane.Count + 1)];
                }
            }
        }
    }

    /// <summary>Solves <c>U x = x</c> for the pivots, given the rest of x.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Backward(Panel u, int pivots, Span<double> x)
    {
        for (int i = pivots - Lane.Count; i >= 0; i -= Lane.Count)
        {
            int next = i + Lane.Count;
            double* block = (double*)Block(u, i, i);
            Span<double> part = x.Slice(i, Lane.Count);
            Lane.Of(part)[0] -= Products.DotRows(u.From(i, next), Lane.Of(x[next..]));
            for (int r = Lane.Count - 1; r >= 0; r--)
            {
                double value = part[r];
                for (int c = Lane.Count - 1; c > r; c--)
                {
                    value -= block[(r * Lane.Count) + c] * part[c];
                }

                part[r] = value * block[r * (Lane.Count + 1)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes* Block(in Panel m, int row, int column) => m.At(row, column, Lane.Count);

    [MethodImpl(Lane.Hot)]
    private static void FactorBlock(Lanes* rows, ReadOnlySpan<double> floor)
    {
        for (int k = 0; k < Lane.Count; k++)
        {
            double* entries = (double*)(rows + k);
            double reciprocal = entries[k] > floor[k] ? 1 / Math.Sqrt(entries[k]) : 0;
            Lanes row = rows[k] *= reciprocal;
            for (int r = k + 1; r < Lane.Count; r++)
            {
                rows[r] = Lane.MultiplyAdd(-entries[r], row, rows[r]);
            }

            entries[k] = reciprocal;
        }
    }

    [MethodImpl(Lane.Hot)]
    private static void SolveBlock(Lanes* diagonal, Lanes* rows)
    {
        double* u = (double*)diagonal;
        Lanes r0 = rows[0] * u[0];
        Lanes r1 = (rows[1] - (r0 * u[1])) * u[9];
        Lanes r2 = (rows[2] - Lane.MultiplyAdd(u[10], r1, r0 * u[2])) * u[18];
        Lanes r3 = (rows[3] - Lane.MultiplyAdd(u[19], r2, Lane.MultiplyAdd(u[11], r1, r0 * u[3]))) * u[27];
        (rows[0], rows[1], rows[2], rows[3]) = (r0, r1, r2, r3);
        Lanes r4 = Less(rows[4], u + 4, r0, r1, r2, r3) * u[36];
        Lanes r5 = (Less(rows[5], u + 5, r0, r1, r2, r3) - (r4 * u[37])) * u[45];
        Lanes r6 = (Less(rows[6], u + 6, r0, r1, r2, r3) - Lane.MultiplyAdd(u[46], r5, r4 * u[38])) * u[54];
        Lanes lastThree = Lane.MultiplyAdd(u[55], r6, Lane.MultiplyAdd(u[47], r5, r4 * u[39]));
        Lanes r7 = (Less(rows[7], u + 7, r0, r1, r2, r3) - lastThree) * u[63];
        (rows[4], rows[5], rows[6], rows[7]) = (r4, r5, r6, r7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Less(Lanes row, double* column, Lanes r0, Lanes r1, Lanes r2, Lanes r3)
    {
        Lanes firstTwo = Lane.MultiplyAdd(column[8], r1, r0 * column[0]);
        return row - Lane.MultiplyAdd(column[24], r3, Lane.MultiplyAdd(column[16], r2, firstTwo));
    }
}
