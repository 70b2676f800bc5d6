using System.Buffers;

namespace Predispatch.Kernels;

/// <summary>
/// Many lists in one borrowed array. They last as long as a solve, so the collector would copy them again and again,
/// with every thread stopped. Without <see cref="Dispose"/> the array is simply collected.
/// </summary>
internal sealed class Shelves<T>(int count, int capacity) : IDisposable
    where T : unmanaged
{
    private T[]? _all = ArrayPool<T>.Shared.Rent(count * capacity);

    public Shelf<T> this[int index] => new(_all!, index * capacity, capacity);

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _all, null) is { } all)
        {
            ArrayPool<T>.Shared.Return(all);
        }
    }
}

/// <summary>A list in part of an array. It moves to one of its own when it outgrows that.</summary>
internal struct Shelf<T>(T[] items, int first, int capacity)
{
    public int Count { get; private set; }

    public readonly Span<T> Items => items.AsSpan(first, Count);

    public void Add(in T item)
    {
        if (Count == capacity)
        {
            var larger = new T[capacity = (2 * Count) + 1];
            Items.CopyTo(larger);
            (items, first) = (larger, 0);
        }

        items[first + Count++] = item;
    }
}
