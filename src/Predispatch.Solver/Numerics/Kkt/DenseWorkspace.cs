using Predispatch.Kernels;

namespace Predispatch.Kkt;

/// <summary>One thread's room for matrices that live for a single step.</summary>
internal sealed class DenseWorkspace(Arena arena)
{
    public NativeBuffer Matrix { get; } = arena.NewBuffer();

    public NativeBuffer Triangle { get; } = arena.NewBuffer();

    public NativeBuffer Strip { get; } = arena.NewBuffer();

    public NativeBuffer Vector { get; } = arena.NewBuffer();

    public NativeList<int> Indexes { get; } = arena.NewList<int>();

    public NativeList<int> Path { get; } = arena.NewList<int>();

    public NativeList<PairMatrix> PairMatrices { get; } = arena.NewList<PairMatrix>();

    // These three go by node of a sparse block, and whoever uses one leaves it zero.
    public NativeList<int> Marks { get; } = arena.NewList<int>();

    public NativeList<Pair> Pairs { get; } = arena.NewList<Pair>();

    public NativeList<PairLanes> PairLanes { get; } = arena.NewList<PairLanes>();
}
