// Eight numbers that move together. The runtime uses one 512-bit register, two of 256 bits or four of 128.
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

internal static class Lane
{
    public const int Count = 8;

    /// <summary>Kernels skip the runtime's slow first tier, in which nothing is inlined.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int Pad(int count) => (count + Count - 1) / Count * Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(double factor, Lanes value, Lanes sum) => Vector512.MultiplyAddEstimate(Vector512.Create(factor), value, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(Span<Lanes> values, int index, int lane) => ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref values[index]), lane);
}
