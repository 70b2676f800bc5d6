namespace Predispatch.Formats.Languages;

/// <summary>The words in a case that its author chose.</summary>
internal static class OwnNames
{
    // Readers of network files give these, so they are ours.
    private static readonly string[] Kinds = ["hydro", "thermal", "renewable", "other", "contract"];

    public static IEnumerable<string> Of(Case source) =>
    [
        source.Name,
        .. source.Buses.SelectMany(bus => new[] { bus.Name, bus.Subsystem ?? "" }),
        .. source.Generators.SelectMany(unit => new[] { unit.Name, unit.Group, unit.Plant, unit.Subsystem })
            .OfType<string>(),
        .. source.Generators.Select(unit => unit.Kind).Except(Kinds),
        .. source.Branches.Select(branch => branch.Name),
        .. source.Links.Select(link => link.Name),
        .. source.Limits.Select(limit => limit.Name),
        .. source.Reserves.Select(reserve => reserve.Name),
        .. source.Storage.Select(store => store.Name),
        .. source.Reservoirs.Select(lake => lake.Name),
        .. source.Transfers.Select(way => way.Name),
    ];
}
