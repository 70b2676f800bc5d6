using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Predispatch.Kernels;

/// <summary>The kernel under every dense product: eight rows of <c>C += sign * A'B</c>, summed in registers.</summary>
internal static unsafe class Tile
{
    /// <summary>The most columns in one call: three registers a row keep the multipliers busy and still fit.</summary>
    public const int Columns = 3 * Lane.Count;

    private interface IConstant
    {
        static abstract int Value { get; }
    }

    /// <param name="a">One strip of A.</param>
    public static void Add(Panel c, double sign, Lanes* a, Panel b, int depth, int columns)
    {
        c.Require(0, 0, Lane.Count, columns);
        b.Require(0, 0, depth, columns);
        if (Vector512.IsHardwareAccelerated)
        {
            Add<Width512, Vector512<double>>(c, sign, a, b, depth, columns);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Add<Width256, Vector256<double>>(c, sign, a, b, depth, columns);
        }
        else
        {
            Add<Width128, Vector128<double>>(c, sign, a, b, depth, columns);
        }
    }

    [MethodImpl(Lane.Hot)]
    public static void Add<TWidth, TVector>(Panel c, double sign, Lanes* a, Panel b, int depth, int columns)
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged
    {
        // Eight rows need 32 registers; with 16, they go four at a time.
        if (TWidth.Count == Lane.Count || AdvSimd.Arm64.IsSupported)
        {
            AddRows<TWidth, TVector, Eight>(c, sign, (double*)a, b, depth, columns);
        }
        else
        {
            AddRows<TWidth, TVector, Four>(c, sign, (double*)a, b, depth, columns);
            AddRows<TWidth, TVector, Four>(c.From(4, 0), sign, (double*)a + 4, b, depth, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRows<TWidth, TVector, TRows>(
        Panel c, double sign, double* a, Panel b, int depth, int columns)
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged
        where TRows : struct, IConstant
    {
        int width = TWidth.Count;
        for (int j = 0; j < columns; j += 3 * width)
        {
            if (columns - j >= 3 * width)
            {
                Sum<TWidth, TVector, TRows, Three>(c, sign, a, b, depth, j);
            }
            else if (columns - j == 2 * width)
            {
                Sum<TWidth, TVector, TRows, Two>(c, sign, a, b, depth, j);
            }
            else
            {
                Sum<TWidth, TVector, TRows, One>(c, sign, a, b, depth, j);
            }
        }
    }

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private static void Sum<TWidth, TVector, TRows, TVectors>(
        in Panel c, double sign, double* a, in Panel b, int depth, int column)
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged
        where TRows : struct, IConstant
        where TVectors : struct, IConstant
    {
        RowSums<TWidth, TVector, TVectors> r0 = default, r1 = default, r2 = default, r3 = default;
        RowSums<TWidth, TVector, TVectors> r4 = default, r5 = default, r6 = default, r7 = default;
        int second = column + TWidth.Count, third = second + TWidth.Count;
        double* b0 = Address(b, column), b1 = Address(b, second), b2 = Address(b, third);
        for (nint k = 0, end = (nint)depth * Lane.Count; k < end; k += Lane.Count)
        {
            TVector x = TWidth.Load(b0 + k);
            TVector y = TVectors.Value > 1 ? TWidth.Load(b1 + k) : default;
            TVector z = TVectors.Value > 2 ? TWidth.Load(b2 + k) : default;
            r0.Add(a[k], x, y, z);
            r1.Add(a[k + 1], x, y, z);
            r2.Add(a[k + 2], x, y, z);
            r3.Add(a[k + 3], x, y, z);
            if (TRows.Value > 4)
            {
                r4.Add(a[k + 4], x, y, z);
                r5.Add(a[k + 5], x, y, z);
                r6.Add(a[k + 6], x, y, z);
                r7.Add(a[k + 7], x, y, z);
            }
        }

        double* c0 = Address(c, column), c1 = Address(c, second), c2 = Address(c, third);
        TVector scale = TWidth.Repeat(sign);
        r0.Write(scale, c0, c1, c2);
        r1.Write(scale, c0 + 8, c1 + 8, c2 + 8);
        r2.Write(scale, c0 + 16, c1 + 16, c2 + 16);
        r3.Write(scale, c0 + 24, c1 + 24, c2 + 24);
        if (TRows.Value > 4)
        {
            r4.Write(scale, c0 + 32, c1 + 32, c2 + 32);
            r5.Write(scale, c0 + 40, c1 + 40, c2 + 40);
            r6.Write(scale, c0 + 48, c1 + 48, c2 + 48);
            r7.Write(scale, c0 + 56, c1 + 56, c2 + 56);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* Address(in Panel panel, int column) => (double*)panel.Address(0, column & ~7) + (column & 7);

    /// <summary>The running sums of one row, which the compiler keeps in registers.</summary>
    private struct RowSums<TWidth, TVector, TVectors>
        where TWidth : struct, IWidth<TVector>
        where TVector : unmanaged
        where TVectors : struct, IConstant
    {
        private TVector _x;
        private TVector _y;
        private TVector _z;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double factor, TVector x, TVector y, TVector z)
        {
            TVector repeated = TWidth.Repeat(factor);
            _x = TWidth.MultiplyAdd(repeated, x, _x);
            if (TVectors.Value > 1)
            {
                _y = TWidth.MultiplyAdd(repeated, y, _y);
            }

            if (TVectors.Value > 2)
            {
                _z = TWidth.MultiplyAdd(repeated, z, _z);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(TVector scale, double* x, double* y, double* z)
        {
            TWidth.Store(TWidth.MultiplyAdd(scale, _x, TWidth.Load(x)), x);
            if (TVectors.Value > 1)
            {
                TWidth.Store(TWidth.MultiplyAdd(scale, _y, TWidth.Load(y)), y);
            }

            if (TVectors.Value > 2)
            {
                TWidth.Store(TWidth.MultiplyAdd(scale, _z, TWidth.Load(z)), z);
            }
        }
    }

    private readonly struct One : IConstant
    {
        public static int Value => 1;
    }

    private readonly struct Two : IConstant
    {
        public static int Value => 2;
    }

    private readonly struct Three : IConstant
    {
        public static int Value => 3;
    }

    private readonly struct Four : IConstant
    {
        public static int Value => 4;
    }

    private readonly struct Eight : IConstant
    {
        public static int Value => 8;
    }
}
