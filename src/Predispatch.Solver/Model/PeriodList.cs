namespace Predispatch;

/// <summary>Period numbers that read as "3-5, 8" in a table or a CSV file.</summary>
[System.Runtime.CompilerServices.CollectionBuilder(typeof(PeriodList), nameof(Create))]
public sealed class PeriodList : System.Collections.ObjectModel.ReadOnlyCollection<int>
{
    internal PeriodList(IEnumerable<int> periods)
        : base([.. periods])
    {
    }

    public int Length => Count;

    /// <summary>"08:00-10:00" where the horizon has a clock, and else "periods 17-20".</summary>
    public string Times => IsEmpty ? "" : Horizon.When(this);

    /// <summary>"during 08:00-10:00" or "in periods 17-20".</summary>
    internal string During => Horizon.During(this);

    internal bool IsEmpty => Count == 0;

    internal Horizon? Horizon { get; private init; }

    public static implicit operator PeriodList(ImmutableArray<int> periods) => new(periods);

    public override string ToString() => Wording.Ranges(this);

    internal static PeriodList Create(ReadOnlySpan<int> periods) => new(periods.ToArray());

    /// <summary>The same numbers, knowing their clock times.</summary>
    internal PeriodList On(Horizon horizon) => horizon == Horizon ? this : new(this) { Horizon = horizon };
}
