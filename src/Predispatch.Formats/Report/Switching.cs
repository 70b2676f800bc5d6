namespace Predispatch.Formats.Report;

/// <summary>One unbroken stretch in which a maneuver holds.</summary>
/// <param name="First">The index of its first period.</param>
/// <param name="End">The index after its last.</param>
internal sealed record Switching(Maneuver Maneuver, int First, int End)
{
    /// <summary>Element by element. Where maneuvers overlap, the later wins.</summary>
    public static IEnumerable<Switching> Of(Case source)
    {
        foreach (var element in source.Maneuvers.GroupBy(maneuver => (maneuver.Kind, maneuver.Element)))
        {
            var holding = new Maneuver?[source.Horizon.Periods];
            foreach (Maneuver maneuver in element)
            {
                maneuver.Periods.ToList().ForEach(period => holding[period - 1] = maneuver);
            }

            for (int first = 0, end = 1; end <= holding.Length; end++)
            {
                if (end == holding.Length || holding[end]?.Action != holding[first]?.Action)
                {
                    if (holding[first] is { } held)
                    {
                        yield return new(held, first, end);
                    }

                    first = end;
                }
            }
        }
    }

    /// <summary>The names of the buses at which an element stands, as far as they have any.</summary>
    public static string Site(Case source, Maneuver maneuver)
    {
        int[] buses = maneuver.Kind switch
        {
            ElementKind.Bus => [maneuver.BusNumber],
            ElementKind.Generator => [source.Generators[source.Index.Generator(maneuver.Element)].Bus],
            _ => source.Index.Branch(maneuver.Element) is var (_, i, isLink, _) && isLink
                ? [source.Links[i].From, source.Links[i].To]
                : [source.Branches[i].From, source.Branches[i].To],
        };
        IEnumerable<string> names = buses.Select(bus => source.Buses[source.Index.Bus(bus)].Name);
        return string.Join(" – ", names.Where(name => name != ""));
    }
}
