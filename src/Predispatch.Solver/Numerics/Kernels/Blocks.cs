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
    public static void Clear(Lanes* target) => target[0] = target[1] = target[2] = target[3] = target[4] = target[5] = target[6] = target[7] = default;

    /// <summary>The target and the source must be different blocks.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Transpose(Lanes* target, Lanes* source)
    {
        if (!Avx512F.IsSupported)
        {
            for (double* from = (double*)source, end = from + Lane.Count; from < end; from++)
            {
                *target++ = Vector512.Create(from[0], from[8], from[16], from[24], from[32], from[40], from[48], from[56]);
            }

            return;
        }

        Quarter(target, Avx512F.UnpackLow(source[0], source[1]), Avx512F.UnpackLow(source[2], source[3]), Avx512F.UnpackLow(source[4], source[5]), Avx512F.UnpackLow(source[6], source[7]));
        Quarter(target + 1, Avx512F.UnpackHigh(source[0], source[1]), Avx512F.UnpackHigh(source[2], source[3]), Avx512F.UnpackHigh(source[4], source[5]), Avx512F.UnpackHigh(source[6], source[7]));
    }

    /// <summary>The target becomes the source turned over.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Transpose(Panel target, Panel source, int rows, int columns)
    {
        for (int j = 0; j < columns; j += Lane.Count)
        {
            for (int i = 0; i < rows; i += Lane.Count)
            {
                Transpose(target.At(j, i), source.At(i, j));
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
                Copy(target.At(i, j), upper.At(i, j));
                Transpose(target.At(j, i), upper.At(i, j));
            }

            Copy(target.At(j, j), upper.At(j, j));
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
