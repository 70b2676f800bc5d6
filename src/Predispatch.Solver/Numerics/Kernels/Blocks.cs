using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Predispatch.Kernels;

/// <summary>Moves blocks of eight rows by eight columns, and panels made of them.</summary>
internal static unsafe class Blocks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(Lanes* target, Lanes* source)
    {
        target[0] = source[0];
        target[1] = source[1];
        target[2] = source[2];
        target[3] = source[3];
        target[4] = source[4];
        target[5] = source[5];
        target[6] = source[6];
        target[7] = source[7];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear(Lanes* target)
    {
        target[0] = target[1] = target[2] = target[3] = default;
        target[4] = target[5] = target[6] = target[7] = default;
    }

    /// <summary>The target and the source must be different blocks.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Transpose(Lanes* target, Lanes* source)
    {
        if (Avx512F.IsSupported)
        {
            Lanes a = source[0], b = source[1], c = source[2], d = source[3];
            Lanes e = source[4], f = source[5], g = source[6], h = source[7];
            Lanes lowTop = Avx512F.UnpackLow(a, b), highTop = Avx512F.UnpackHigh(a, b);
            Quarter(target, lowTop, Avx512F.UnpackLow(c, d), Avx512F.UnpackLow(e, f), Avx512F.UnpackLow(g, h));
            Quarter(target + 1, highTop, Avx512F.UnpackHigh(c, d), Avx512F.UnpackHigh(e, f), Avx512F.UnpackHigh(g, h));
            return;
        }

        for (double* from = (double*)source, end = from + Lane.Count; from < end; from++)
        {
            *target++ = Vector512.Create(from[0], from[8], from[16], from[24], from[32], from[40], from[48], from[56]);
        }
    }

    /// <summary>The target's columns become some rows of the source; a row of -1 gives zeros.</summary>
    /// <param name="rows">A multiple of eight of them.</param>
    [MethodImpl(Lane.Hot)]
    public static void TransposeRows(Panel target, Panel source, ReadOnlySpan<int> rows, int columns)
    {
        Lanes* block = stackalloc Lanes[Lane.Count];
        for (int j = 0; j < columns; j += Lane.Count)
        {
            for (int i = 0; i < rows.Length; i += Lane.Count)
            {
                for (int k = 0; k < Lane.Count; k++)
                {
                    block[k] = rows[i + k] < 0 ? default : *source.At(rows[i + k], j, 1);
                }

                Transpose(target.At(j, i, Lane.Count), block);
            }
        }
    }

    /// <summary>The target's rows become some rows of the source; a row of -1 gives zeros.</summary>
    [MethodImpl(Lane.Hot)]
    public static void GatherRows(Panel target, Panel source, ReadOnlySpan<int> rows, int columns)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            Span<Lanes> strip = target.Strip(j, rows.Length);
            for (int i = 0; i < rows.Length; i++)
            {
                strip[i] = rows[i] < 0 ? default : *source.At(rows[i], j, 1);
            }
        }
    }

    /// <summary>Writes out a symmetric matrix in full, from its upper triangle.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Mirror(Panel target, Panel upper, int size)
    {
        for (int j = 0; j < size; j += Lane.Count)
        {
            for (int i = 0; i < j; i += Lane.Count)
            {
                Copy(target.At(i, j, Lane.Count), upper.At(i, j, Lane.Count));
                Transpose(target.At(j, i, Lane.Count), upper.At(i, j, Lane.Count));
            }

            Copy(target.At(j, j, Lane.Count), upper.At(j, j, Lane.Count));
        }
    }

    /// <summary>Transposes four by four pairs of numbers, into every other row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Quarter(Lanes* target, Lanes a, Lanes b, Lanes c, Lanes d)
    {
        const byte Even = 0x88, Odd = 0xDD;
        Lanes evenTop = Avx512F.Shuffle4x128(a, b, Even), oddTop = Avx512F.Shuffle4x128(a, b, Odd);
        Lanes evenBottom = Avx512F.Shuffle4x128(c, d, Even), oddBottom = Avx512F.Shuffle4x128(c, d, Odd);
        target[0] = Avx512F.Shuffle4x128(evenTop, evenBottom, Even);
        target[2] = Avx512F.Shuffle4x128(oddTop, oddBottom, Even);
        target[4] = Avx512F.Shuffle4x128(evenTop, evenBottom, Odd);
        target[6] = Avx512F.Shuffle4x128(oddTop, oddBottom, Odd);
    }
}
