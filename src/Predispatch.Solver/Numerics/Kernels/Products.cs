using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>Products and copies of panels. Column counts are multiples of eight.</summary>
internal static unsafe class Products
{
    /// <summary>Adds <c>sign * A'B</c> to the upper triangle of C.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddUpper(Panel c, int size, double sign, Panel a, Panel b, int depth)
    {
        for (int j = 0; j < size; j += Tile.Columns)
        {
            int end = Math.Min(size, j + Tile.Columns);
            for (int i = 0; i < end; i += Lane.Count)
            {
                int first = Math.Max(i, j);
                Tile.Add(c.From(i, first), sign, a.At(0, i), b.From(0, first), depth, end - first);
            }
        }
    }

    /// <summary>Adds <c>A'L</c> to C, where L is a lower triangle and A has <paramref name="rows"/> columns.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTimesLower(Panel c, int rows, Panel a, Panel lower, int size)
    {
        for (int j = 0; j < size; j += Tile.Columns)
        {
            for (int i = 0; i < rows; i += Lane.Count)
            {
                Tile.Add(c.From(i, j), 1, a.At(j, i), lower.From(j, j), size - j, Math.Min(Tile.Columns, size - j));
            }
        }
    }

    /// <summary><c>y += sign * M'x</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTransposedTimes(double* y, double sign, Panel m, int rows, int columns, double* x)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            *(Lanes*)(y + j) += CombineRows(m.At(0, j), x, rows) * sign;
        }
    }

    /// <summary><c>y += sign * Mx</c>; the rows are a multiple of eight too.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddTimes(double* y, double sign, Panel m, int rows, int columns, double* x)
    {
        for (int i = 0; i < rows; i += Lane.Count)
        {
            *(Lanes*)(y + i) += DotRows(m.From(i, 0), x, columns) * sign;
        }
    }

    /// <summary>The rows of one strip, weighted by x and summed.</summary>
    [MethodImpl(Lane.Hot)]
    public static Lanes CombineRows(Lanes* rows, double* x, int count)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default;
        nint k = 0;
        for (; k + 4 <= count; k += 4)
        {
            s0 = Lane.MultiplyAdd(x[k], rows[k], s0);
            s1 = Lane.MultiplyAdd(x[k + 1], rows[k + 1], s1);
            s2 = Lane.MultiplyAdd(x[k + 2], rows[k + 2], s2);
            s3 = Lane.MultiplyAdd(x[k + 3], rows[k + 3], s3);
        }

        for (; k < count; k++)
        {
            s0 = Lane.MultiplyAdd(x[k], rows[k], s0);
        }

        return s0 + s1 + (s2 + s3);
    }

    /// <summary>The first eight rows of M, each times x.</summary>
    [MethodImpl(Lane.Hot)]
    public static Lanes DotRows(in Panel m, double* x, int columns)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        for (int j = 0; j < columns; j += Lane.Count)
        {
            Lanes* rows = m.At(0, j);
            Lanes part = *(Lanes*)(x + j);
            s0 = Vector512.MultiplyAddEstimate(rows[0], part, s0);
            s1 = Vector512.MultiplyAddEstimate(rows[1], part, s1);
            s2 = Vector512.MultiplyAddEstimate(rows[2], part, s2);
            s3 = Vector512.MultiplyAddEstimate(rows[3], part, s3);
            s4 = Vector512.MultiplyAddEstimate(rows[4], part, s4);
            s5 = Vector512.MultiplyAddEstimate(rows[5], part, s5);
            s6 = Vector512.MultiplyAddEstimate(rows[6], part, s6);
            s7 = Vector512.MultiplyAddEstimate(rows[7], part, s7);
        }

        return Vector512.Create(Vector512.Sum(s0), Vector512.Sum(s1), Vector512.Sum(s2), Vector512.Sum(s3), Vector512.Sum(s4), Vector512.Sum(s5), Vector512.Sum(s6), Vector512.Sum(s7));
    }

    /// <summary>Each row of the target becomes that of the source times its scale.</summary>
    [MethodImpl(Lane.Hot)]
    public static void ScaleRows(Panel target, Panel source, int rows, int columns, double* scale)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            Lanes* from = source.At(0, j), to = target.At(0, j);
            for (int i = 0; i < rows; i++)
            {
                to[i] = from[i] * scale[i];
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    public static void Add(Lanes* target, Lanes* source, int count)
    {
        for (int i = 0; i < count; i++)
        {
            target[i] += source[i];
        }
    }

    [MethodImpl(Lane.Hot)]
    public static void Copy(Lanes* target, Lanes* source, int count)
    {
        for (int i = 0; i < count; i++)
        {
            target[i] = source[i];
        }
    }
}
