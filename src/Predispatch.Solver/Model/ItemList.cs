using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Predispatch;

/// <summary>A list within a row. It reads as "G1; G2" in a table or a CSV file, which the commands take back.</summary>
[CollectionBuilder(typeof(ItemList), nameof(ItemList.Create))]
public sealed class ItemList<T> : ReadOnlyCollection<T>
{
    internal ItemList(ImmutableArray<T> items)
        : base(items)
    {
    }

    public int Length => Count;

    internal bool IsEmpty => Count == 0;

    public static implicit operator ItemList<T>(ImmutableArray<T> items) => new(items);

    public override string ToString() => string.Join("; ", this);
}

internal static class ItemList
{
    public static ItemList<T> Create<T>(ReadOnlySpan<T> items) => new([.. items]);
}
