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

    internal bool IsEmpty => Count == 0;

    public static implicit operator PeriodList(ImmutableArray<int> periods) => new(periods);

    public override string ToString() => Wording.Ranges(this);

    internal static PeriodList Create(ReadOnlySpan<int> periods) => new(periods.ToArray());
}
