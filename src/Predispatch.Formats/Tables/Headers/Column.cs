namespace Predispatch.Formats.Tables;

/// <summary>One thing that a row can say. Its name is also the name of the parameter that says it.</summary>
/// <param name="aliases">Other headers, comma-separated, the best first. Case, accents and spaces do not count.</param>
/// <param name="dimension">What its figures measure; null if it holds no figures, or only counts.</param>
internal sealed class Column(string name, string aliases = "", Dimension? dimension = null)
{
    public string Name => name;

    public Dimension? Dimension => dimension;

    public string[] Keys { get; } =
        [.. $"{name},{aliases}".Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Header.Fold)];

    /// <summary>The columns that say the same in another way, and so are not read when this one is typed.</summary>
    public string[] Replaces { get; init; } = [];

    /// <summary>It holds dates or clock times, so its header may name their zone.</summary>
    public bool IsTime { get; init; }

    /// <summary>The column that is meant where the unit fits it and not this one, as in "Carga (%)".</summary>
    public Column? InOtherUnit { get; init; }

    /// <summary>A setting of the command, which is typed and never read from rows.</summary>
    public static Column Option(string name) => new(name);

    /// <summary>This column, or the one that the unit makes of it.</summary>
    public Column In(UnitOfMeasure? unit) =>
        unit is not null && Dimension?.Admits(unit) == false && InOtherUnit?.Dimension?.Admits(unit) == true
            ? InOtherUnit
            : this;

    public override string ToString() => Name;
}
