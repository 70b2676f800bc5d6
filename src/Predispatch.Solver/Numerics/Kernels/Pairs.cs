// Two numbers that belong to one node of a sparse matrix.
global using Pair = System.Runtime.Intrinsics.Vector128<double>;

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>A matrix of two rows and two columns, by column.</summary>
internal record struct PairMatrix(Pair First, Pair Second)
{
    public readonly PairMatrix Transposed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector128.Create(First[0], Second[0]), Vector128.Create(First[1], Second[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix Symmetric(double topLeft, double corner, double bottomRight) =>
        new(Vector128.Create(topLeft, corner), Vector128.Create(corner, bottomRight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix operator +(PairMatrix a, PairMatrix b) => new(a.First + b.First, a.Second + b.Second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix operator -(PairMatrix a, PairMatrix b) => new(a.First - b.First, a.Second - b.Second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(PairMatrix a, Pair x) =>
        Vector128.MultiplyAddEstimate(a.First, Vector128.Create(x[0]), a.Second * x[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix operator *(PairMatrix a, PairMatrix b) => new(a * b.First, a * b.Second);

    /// <summary>Of a symmetric one, read from its first column and its last entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly PairMatrix Inverse()
    {
        double reciprocal = 1 / ((First[0] * Second[1]) - (First[1] * First[1]));
        return Symmetric(Second[1] * reciprocal, -First[1] * reciprocal, First[0] * reciprocal);
    }
}

/// <summary>Eight pairs, a lane each.</summary>
internal struct PairLanes
{
    public Lanes First, Second;
}
