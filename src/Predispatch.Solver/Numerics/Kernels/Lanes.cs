// Eight numbers that move together. The runtime uses one 512-bit register, two of 256 bits or four of 128.
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

internal static class Lane
{
    public const int Count = 8;

    /// <summary>
    /// Kernels skip the runtime's slow first tier. They stay out of their callers too, where the compiler may run out
    /// of room to inline their vector operations, and leave those as scalar loops.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public static int Pad(int count) => (count + Count - 1) / Count * Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(double factor, Lanes value, Lanes sum) =>
        Vector512.MultiplyAddEstimate(Vector512.Create(factor), value, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(Span<Lanes> values, int index, int lane) => ref Of(ref values[index], lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Of(ref Lanes values, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref values), lane & (Count - 1));

    /// <summary>A bit for each lane whose size is not within a limit, or is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Beyond(Lanes values, Lanes limit) =>
        (uint)Vector512.LessThanOrEqual(Vector512.Abs(values), limit).ExtractMostSignificantBits() ^ 0xFF;

    /// <summary>A bit for each lane that is under one limit or over another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Outside(Lanes values, double low, double high)
    {
        Lanes under = Vector512.LessThan(values, Vector512.Create(low));
        return (uint)(under | Vector512.GreaterThan(values, Vector512.Create(high))).ExtractMostSignificantBits();
    }

    /// <summary>The first lane whose bit is set.</summary>
    public static int First(uint lanes) => System.Numerics.BitOperations.TrailingZeroCount(lanes);

    /// <summary>The whole eights of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Lanes> Of(Span<double> values) => MemoryMarshal.Cast<double, Lanes>(values);
}
