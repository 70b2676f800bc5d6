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
}
