namespace Predispatch;

/// <summary>How each bus's load moves through the day.</summary>
public sealed record LoadProfile
{
    internal LoadProfile()
    {
    }

    /// <summary>Times each bus's load.</summary>
    public Series Factors { get; internal init; } = 1;

    /// <summary>Factors that replace <see cref="Factors"/> in an area.</summary>
    public ImmutableSortedDictionary<int, Series> Areas { get; internal init; } =
        ImmutableSortedDictionary<int, Series>.Empty;

    /// <summary>MW that replace both at a bus.</summary>
    public ImmutableSortedDictionary<int, Series> Buses { get; internal init; } =
        ImmutableSortedDictionary<int, Series>.Empty;
}
