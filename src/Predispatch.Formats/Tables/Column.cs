namespace Predispatch.Formats.Tables;

/// <summary>One thing that a row can say. Its name is also the name of the parameter that says it.</summary>
/// <param name="aliases">Other headers, comma-separated, the best first. Case, accents, spaces and units do not count.</param>
internal sealed class Column(string name, string aliases = "")
{
    public string Name => name;

    public string[] Keys { get; } = [.. $"{name},{aliases}".Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Header.Fold)];

    /// <summary>The columns that are not read from rows when this one is typed, because they say the same in another way.</summary>
    public string[] Replaces { get; init; } = [];

    /// <summary>A setting of the command, which is typed and never read from rows.</summary>
    public static Column Option(string name) => new(name);

    public override string ToString() => Name;
}
