namespace Predispatch;

/// <summary>The energy target of a plant that has several units. It is a limit on their total.</summary>
internal static class PlantTarget
{
    private const string Suffix = " target";

    public static SumLimit For(IReadOnlyList<Generator> units, double energy) => new()
    {
        Name = units[0].Plant + Suffix,
        Generators = [.. units.Select(unit => new Term(unit.Name, 1))],
        Min = energy,
        Max = energy,
        Over = Aggregation.Total,
    };

    public static ImmutableArray<SumLimit> Without(ImmutableArray<SumLimit> limits, string plant) =>
        limits.RemoveAll(limit => limit.Name.Equals(plant + Suffix, StringComparison.OrdinalIgnoreCase));

    /// <summary>The plant whose target a limit is, if it is one.</summary>
    public static string? PlantOf(SumLimit limit, Case owner) =>
        limit is { Over: Aggregation.Total, Generators.Count: > 0, Min.Count: 1 } && limit.Min == limit.Max
        && owner.Generators[owner.Index.Generator(limit.Generators[0].Element)].Plant is { } plant
        && limit.Name == plant + Suffix
            ? plant
            : null;
}
