using Predispatch.Kernels;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>One thread's room for matrices that live for a single step.</summary>
internal sealed class DenseScratch(Arena arena)
{
    public Buffer Matrix { get; } = arena.NewBuffer();

    public Buffer Triangle { get; } = arena.NewBuffer();

    public Buffer Strip { get; } = arena.NewBuffer();

    public Buffer Vector { get; } = arena.NewBuffer();
}
