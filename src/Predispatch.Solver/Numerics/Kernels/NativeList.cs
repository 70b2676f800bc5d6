using System.Runtime.CompilerServices;

namespace Predispatch.Kernels;

/// <summary>A list in an arena. It is empty once the arena is gone, and growing it ends any span of it.</summary>
internal sealed unsafe class NativeList<T> : NativeBlock
    where T : unmanaged
{
    public NativeList(int capacity) => Reserve(capacity);

    public int Count { get; private set; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Data, Count);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        Reserve(Count + 1);
        ((T*)Data)[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items) => items.CopyTo(Resize(Count + items.Length)[^items.Length..]);

    public void Clear() => Count = 0;

    /// <summary>New items are zero.</summary>
    public Span<T> Resize(int count)
    {
        Reserve(count);
        int kept = Math.Min(Count, count);
        Count = count;
        Span[kept..].Clear();
        return Span;
    }

    /// <summary>Makes the list so many copies of one item.</summary>
    public Span<T> Fill(int count, T item = default)
    {
        Reserve(count);
        Count = count;
        Span.Fill(item);
        return Span;
    }

    public override void Release()
    {
        Count = 0;
        base.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        long bytes = (long)count * sizeof(T);
        if (bytes > Capacity * sizeof(double))
        {
            Grow((bytes / sizeof(double)) + Lane.Count);
        }
    }
}

/// <summary>One list for each period: a vector over a whole program.</summary>
internal sealed class ByPeriod<T>(int periods, Arena arena)
    where T : unmanaged
{
    private readonly NativeList<T>[] _lists = [.. Enumerable.Range(0, periods).Select(_ => arena.NewList<T>())];

    public Span<T> this[int t]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _lists[t].Span;
    }

    public Span<T> Resize(int t, int count) => _lists[t].Resize(count);

    public Span<T> Fill(int t, int count, T item = default) => _lists[t].Fill(count, item);

    public Span<T> Set(int t, ReadOnlySpan<T> items)
    {
        items.CopyTo(_lists[t].Resize(items.Length));
        return this[t];
    }
}
