using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>A deck with no network: a bus for each subsystem and for each junction between them.</summary>
internal sealed class SubsystemPlaces : Places
{
    // Ivaiporã, where Itaipu's 60 Hz machines deliver. Decks use it without declaring it.
    private const string ItaipuJunction = "IV";

    private readonly OrderedDictionary<int, string> _buses;
    private readonly Dictionary<int, double[]> _demand = [];
    private readonly ILookup<(int Plant, int Set), Card> _outages;

    public SubsystemPlaces(StudyRecords general, StudyClock clock, string path)
        : base(general, clock, new Remarks())
    {
        _buses = Subsystems.Count > 0 ? new(Subsystems) : throw new SourceLine(path, 1).Fault(
            "The file has no SIST records, which name the subsystems. Check that it was copied whole.", "EmptyNetwork");
        Interchanges = general.Take("IA");
        foreach (string end in Interchanges.SelectMany(card => new[] { card.Word(5, 6), card.Word(10, 11) }))
        {
            if (Bus(end) is null)
            {
                _buses[_buses.Keys.Max() + 1] = end;
            }
        }

        foreach (IGrouping<int, Card> cards in general.Take("DP").GroupBy(card => card.Key(5, 6, "subsystem")))
        {
            _demand[cards.Key] = Subsystems.ContainsKey(cards.Key)
                ? clock.Steps<double>(cards, 9, 0, card => card.Figure(25, 34, "demand"))
                : throw cards.First().Line.Fault(
                    $"No SIST record declares subsystem {cards.Key}. Add it or correct the number.", "UnknownElement");
        }

        _outages = general.Take("MH").ToLookup(card => (card.Key(5, 7, "plant"), card.Integer(10, 11, "set") ?? 1));
        general.Take("RD");
        Remarks.Say("The deck has no network: each subsystem is one bus, and links join them.");
    }

    /// <summary>The IA records.</summary>
    public List<Card> Interchanges { get; }

    public int? Bus(string name) =>
        _buses.Where(bus => bus.Value == name).Select(bus => (int?)bus.Key).FirstOrDefault();

    public override int? Bus(int place) => Subsystems.ContainsKey(place) ? place : null;

    public override Case Grid(Penalties penalties)
    {
        Bus ToBus(KeyValuePair<int, string> bus) => new()
        {
            Number = bus.Key,
            Name = bus.Value,
            Area = bus.Key,
            Subsystem = SubsystemOf(bus.Key),
        };
        var loads = _demand.ToImmutableSortedDictionary(load => load.Key, load => Series.Compact(load.Value));
        return new Case { Horizon = Clock.Horizon, Buses = [.. _buses.Select(ToBus)], Load = new() { Buses = loads } };
    }

    public override IEnumerable<MachineGroup> Machines(HydroPlant plant)
    {
        for (int set = 1; set <= plant.SetCount && Bus(plant.Subsystem) is { } bus; set++)
        {
            double machines = plant.Sets[set - 1].Machines;
            double[] available = Clock.AllDay(machines);

            // A machine counts once, however many of its records overlap.
            foreach (var machine in _outages[(plant.Code, set)].GroupBy(card => card.Integer(13, 14, "machine")))
            {
                bool[] isOut = Clock.Steps(machine, 15, false, card => card.Integer(31, 31, "state") != 1);
                available = [.. available.Select((count, t) => isOut[t] ? Math.Max(0, count - 1) : count)];
            }

            bool isAtJunction = (plant.Code, set) == (Itaipu.Code, Itaipu.Set60Hz);
            yield return new MachineGroup(set, (isAtJunction ? Bus(ItaipuJunction) : null) ?? bus, machines, available);
        }
    }

    public override int? ThermalBus(int plant, int? machine, int subsystem) => Bus(subsystem);

    public override int? PumpBus(int pump, int subsystem) => Bus(subsystem);

    public override double Demand(int t, string? subsystem) =>
        _demand.Where(load => subsystem is null || Subsystems[load.Key] == subsystem).Sum(load => load.Value[t]);

    // A junction has no load, and so no price of its own.
    protected override string? SubsystemOf(int bus) =>
        _demand.GetValueOrDefault(bus, []).Any(load => load != 0) ? _buses[bus] : null;
}
