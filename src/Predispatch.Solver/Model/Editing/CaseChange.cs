namespace Predispatch.Editing;

/// <summary>
/// One thing asked of a case. Its series are patches: null, or NaN in a period, leaves the figure alone.
/// </summary>
internal abstract record CaseChange
{
    /// <summary>The row that asked for it, for messages.</summary>
    public string? Place { get; init; }

    /// <summary>Does the work for each change, and puts the change's place in front of any fault.</summary>
    public static void Each<T>(IEnumerable<T> changes, Action<T> work)
        where T : CaseChange =>
        RowFaults.Each(changes, change => PredispatchException.Locate(change.Place, () => work(change)));
}

/// <summary>A constraint to add, with the row that asked for it.</summary>
internal sealed record Addition<T>(T Item) : CaseChange;
