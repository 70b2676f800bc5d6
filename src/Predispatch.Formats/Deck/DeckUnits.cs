using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>Makes a deck's units: one for each DUSI element, then one for each other bus that may generate.</summary>
internal static class DeckUnits
{
    /// <returns>
    /// For each plant, which are the draft's first units, whether it has a machine available in each period.
    /// </returns>
    public static List<bool[]> Add(DeckPeriod[] periods, NetworkDraft draft)
    {
        DeckBase[] bases = [.. periods.Select(period => period.Base).Distinct()];
        IEnumerable<DeckPlant> listed = bases.SelectMany(basis => basis.Plants.Values);
        DeckPlant[] plants = [.. listed.DistinctBy(plant => (plant.Element, plant.Bus))];
        IEnumerable<DeckPlant> generating = plants.Where(plant => plant.Kind != "pumping");
        var machines = generating.AggregateBy(plant => plant.Bus, 0, (sum, each) => sum + each.Machines).ToDictionary();
        List<bool[]> service = [];
        foreach (DeckPlant plant in plants)
        {
            bool Has(DeckPeriod period) => period.Base.Plants.GetValueOrDefault(plant.Element)?.Bus == plant.Bus;
            double Share(DeckPeriod each) => Has(each) ? each.Availability.GetValueOrDefault(plant.Element, 1) : 0;
            double[] available = [.. periods.Select(Share)];
            var unit = new Generator
            {
                Bus = plant.Bus,
                Id = $"{plant.Element}",
                Kind = plant.Kind,
                Max = Capacity(plant, bases, machines, draft.Remarks),

                // A plant with no machine left is opened by a maneuver instead, which also frees it from its ramps.
                Availability = Series.Compact(available.Select(share => share == 0 ? 1 : share)),
            };
            draft.Units.Add((unit, plant.Line));
            service.Add([.. available.Select(share => share > 0)]);
        }

        AddOtherUnits(periods, bases, [.. plants.Select(plant => plant.Bus)], draft);
        return service;
    }

    // DGER counts only the machines that run in its base case, so the highest figure is the nearest to the plant's
    // capacity.
    private static double Capacity(DeckPlant plant, DeckBase[] bases, Dictionary<int, int> machines, Remarks remarks)
    {
        if (plant.Kind == "pumping")
        {
            remarks.Count(
                "Pumping plants, which stay at 0 MW until given a negative minimum", $"{plant.Bus}:{plant.Element}");
            return 0;
        }

        double? Stated(DeckBase basis) => basis.Network.Limits.TryGetValue(plant.Bus, out var dger) ? dger.Max : null;
        double? most = bases.Max(Stated);
        if (most is not null)
        {
            remarks.Count(
                "Plants whose maximum is their machines' share of the highest DGER figure at their bus, "
                + "which may be below their capacity",
                $"{plant.Bus}:{plant.Element}");
        }

        return most * plant.Machines / machines[plant.Bus] ?? double.PositiveInfinity;
    }

    private static void AddOtherUnits(
        DeckPeriod[] periods, DeckBase[] bases, HashSet<int> plantBuses, NetworkDraft draft)
    {
        HashSet<int> limited = [.. bases.SelectMany(basis => basis.Network.Limits.Keys)];
        IEnumerable<DeckTerm> terms = periods.SelectMany(period => period.Limits).SelectMany(limit => limit.Terms);
        HashSet<int> summed = [.. terms.Where(term => term.Circuit is null).Select(term => term.Bus)];
        HashSet<int> converters = [.. draft.Links.SelectMany(entry => new[] { entry.Link.From, entry.Link.To })];
        static bool MayGenerate(PwfBus record) => record.Role != BusRole.Load || record.Generation != 0;
        var others = draft.Buses.Values.Where(entry => !plantBuses.Contains(entry.Bus.Number));
        foreach ((Bus bus, SourceLine line) in others)
        {
            PwfBus[] records = [.. bases.Select(basis => basis.Network.Bus(bus.Number)).OfType<PwfBus>()];
            if (limited.Contains(bus.Number))
            {
                // Where a base case leaves the bus out of DGER, its plant is at rest, as a solar one is at night.
                var limits = Array.ConvertAll(periods, each => each.Base.Network.Limits.GetValueOrDefault(bus.Number));
                var unit = new Generator
                {
                    Bus = bus.Number,
                    Kind = PwfReader.Kind(bus.Name),
                    Min = Series.Compact(limits.Select(one => one.Min)),
                    Max = Series.Compact(limits.Select(one => one.Max)),
                };
                draft.Units.Add((unit, line));
                draft.Remarks.Count(
                    "Units outside DUSI, such as wind and solar farms, "
                    + "whose maximum is each base case's DGER figure and not a forecast",
                    $"G{bus.Number}");
            }
            else if (!converters.Contains(bus.Number) && (summed.Contains(bus.Number) || records.Any(MayGenerate)))
            {
                Generator idle = BusGeneration.Idle(bus.Number, draft.Remarks);
                draft.Units.Add((idle with { Kind = PwfReader.Kind(bus.Name) }, line));
            }

            if (records.Any(record => record.Generation != 0))
            {
                draft.Remarks.Count("Buses outside DUSI whose output in a base case is not kept", $"{bus.Number}");
            }
        }
    }
}
