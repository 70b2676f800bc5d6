using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>Products of panels and vectors. Column counts are multiples of eight.</summary>
internal static unsafe class Products
{
    /// <summary>Adds <c>sign * A'B</c> to the upper triangle of C.</summary>
    public static void AddUpper(Panel c, int size, double sign, Panel a, Panel b, int depth) =>
        AddUpper(c, size, size, sign, a, b, depth);

    /// <summary>The same for a C that is wider than it is high.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddUpper(Panel c, int rows, int columns, double sign, Panel a, Panel b, int depth)
    {
        for (int j = 0; j < columns; j += Tile.Columns)
        {
            int end = Math.Min(columns, j + Tile.Columns);
            for (int i = 0; i < Math.Min(rows, end); i += Lane.Count)
            {
                int first = Math.Max(i, j);
                Tile.Add(c.From(i, first), sign, a.At(0, i, depth), b.From(0, first), depth, end - first);
            }
        }
    }

    /// <summary>Adds <c>A'L</c> to C, where L is a lower triangle and A has <paramref name="rows"/> columns.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTimesLower(Panel c, int rows, Panel a, Panel lower, int size)
    {
        for (int j = 0; j < size; j += Tile.Columns)
        {
            int depth = size - j;
            for (int i = 0; i < rows; i += Lane.Count)
            {
                Tile.Add(c.From(i, j), 1, a.At(j, i, depth), lower.From(j, j), depth, Math.Min(Tile.Columns, depth));
            }
        }
    }

    /// <summary><c>y += sign * M'x</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTransposedTimes(Span<double> y, double sign, Panel m, ReadOnlySpan<double> x)
    {
        Span<Lanes> sums = Lane.Of(y);
        for (int strip = 0; strip < sums.Length; strip++)
        {
            sums[strip] += CombineRows(m.At(0, strip * Lane.Count, x.Length), x) * sign;
        }
    }

    /// <summary><c>y += sign * Mx</c>; the rows are a multiple of eight too.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTimes(Span<double> y, double sign, Panel m, Span<double> x)
    {
        Span<Lanes> sums = Lane.Of(y);
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] += DotRows(m.From(block * Lane.Count, 0), Lane.Of(x)) * sign;
        }
    }

    /// <summary>The rows of one strip, weighted by x and summed.</summary>
    [MethodImpl(Lane.Hot)]
    public static Lanes CombineRows(Lanes* rows, ReadOnlySpan<double> weights)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default;
        fixed (double* x = weights)
        {
            nint k = 0;
            for (; k + 4 <= weights.Length; k += 4)
            {
                s0 = Lane.MultiplyAdd(x[k], rows[k], s0);
                s1 = Lane.MultiplyAdd(x[k + 1], rows[k + 1], s1);
                s2 = Lane.MultiplyAdd(x[k + 2], rows[k + 2], s2);
                s3 = Lane.MultiplyAdd(x[k + 3], rows[k + 3], s3);
            }

            for (; k < weights.Length; k++)
            {
                s0 = Lane.MultiplyAdd(x[k], rows[k], s0);
            }
        }

        return s0 + s1 + (s2 + s3);
    }

    /// <summary>The first eight rows of M, each times x.</summary>
    [MethodImpl(Lane.Hot)]
    public static Lanes DotRows(in Panel m, ReadOnlySpan<Lanes> x) =>
        Vector512.Create(DotFourRows(m, 0, x), DotFourRows(m, 4, x));

    /// <summary>Each row of the target becomes that of the source times its scale.</summary>
    [MethodImpl(Lane.Hot)]
    public static void ScaleRows(Panel target, Panel source, int columns, ReadOnlySpan<double> scale)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            Lanes* from = source.At(0, j, scale.Length), to = target.At(0, j, scale.Length);
            for (int i = 0; i < scale.Length; i++)
            {
                to[i] = from[i] * scale[i];
            }
        }
    }

    /// <summary>Each row of the target becomes the source's, less the mean of its run, times its scale.</summary>
    /// <param name="ends">Of each run of rows.</param>
    /// <param name="shares">Of each row in its run's mean.</param>
    [MethodImpl(Lane.Hot)]
    public static void CentreRows(
        Panel target,
        Panel source,
        int columns,
        ReadOnlySpan<int> ends,
        ReadOnlySpan<double> shares,
        ReadOnlySpan<double> scale)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            Lanes* from = source.At(0, j, scale.Length), to = target.At(0, j, scale.Length);
            int first = 0;
            foreach (int end in ends)
            {
                Lanes mean = default;
                for (int i = first; i < end; i++)
                {
                    mean = Lane.MultiplyAdd(shares[i], from[i], mean);
                }

                for (; first < end; first++)
                {
                    to[first] = (from[first] - mean) * scale[first];
                }
            }
        }
    }

    /// <summary>Adds one upper triangle to another.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddUpper(Panel target, Panel source, int size)
    {
        for (int j = 0; j < size; j += Lane.Count)
        {
            Span<Lanes> sums = target.Strip(j, j + Lane.Count), terms = source.Strip(j, j + Lane.Count);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += terms[i];
            }
        }
    }

    /// <summary>Four sums fit the registers of any width.</summary>
    [MethodImpl(Lane.Hot)]
    private static Vector256<double> DotFourRows(in Panel m, int first, ReadOnlySpan<Lanes> x)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default;
        for (int strip = 0; strip < x.Length; strip++)
        {
            Lanes* rows = m.At(first, strip * Lane.Count, 4);
            Lanes part = x[strip];
            s0 = Vector512.MultiplyAddEstimate(rows[0], part, s0);
            s1 = Vector512.MultiplyAddEstimate(rows[1], part, s1);
            s2 = Vector512.MultiplyAddEstimate(rows[2], part, s2);
            s3 = Vector512.MultiplyAddEstimate(rows[3], part, s3);
        }

        return Vector256.Create(Vector512.Sum(s0), Vector512.Sum(s1), Vector512.Sum(s2), Vector512.Sum(s3));
    }
}
