using Predispatch.Days;
using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>A deck's network as DESSEM uses it: no taps, no links of its own, and plants placed by DUSI.</summary>
internal sealed class NetworkPlaces : Places
{
    private readonly ILookup<(string Kind, int Code), DeckPlant> _elements;
    private readonly Dictionary<(int Period, string? Subsystem), double> _demand = [];
    private readonly bool _limitsBranches;

    private NetworkPlaces(DeckGrid deck, StudyRecords general)
        : base(general, new StudyClock(deck.Draft.Horizon), deck.Draft.Remarks)
    {
        Deck = deck;
        Case read = deck.Build([]);
        _elements = Bases.SelectMany(basis => basis.Plants.Values).DistinctBy(plant => plant.Element)
            .Where(plant => read.Index.HasBus(plant.Bus))
            .ToLookup(plant => (plant.Kind, plant.Card.Integer(73, 76, "plant code") ?? 0));

        // A pump's load is a decision, which takes the place of the figure at its bus.
        HashSet<int> pumps =
            [.. _elements.Where(at => at.Key.Kind == "pumping").SelectMany(at => at).Select(at => at.Bus)];
        Day = new Day(read with
        {
            Buses = [.. read.Buses.Select(bus => Placed(pumps.Contains(bus.Number) ? bus with { Load = 0 } : bus))],
            Load = read.Load with { Buses = read.Load.Buses.RemoveRange(pumps) },
        });
        Shapes = GridShape.ByPeriod(Day);
        _limitsBranches = !general.Take("RD").Any(card => card[15] == '1' || card[19] == '1');

        // The network's own files state the same loads, exchanges and hydro outages, bus by bus.
        general.Take("DP", "IA", "MH");
    }

    public DeckGrid Deck { get; }

    /// <summary>The network alone, spelled out by period.</summary>
    public Day Day { get; }

    public GridShape[] Shapes { get; }

    private IEnumerable<DeckBase> Bases => Deck.Periods.Select(period => period.Base).Distinct();

    public static NetworkPlaces Read(string path, StudyRecords general, StudyCalendar calendar)
    {
        var deck = new DeckGrid(TextFile.Read(path), path);
        DateTimeOffset? start = deck.Draft.Horizon.Start;
        bool isSameDay = start?.Date == calendar.Start.Date;
        return isSameDay ? new NetworkPlaces(deck, general) : throw new SourceLine(path, 1).Fault(
            FormattableString.Invariant($"The network is of {start:yyyy-MM-dd}, but the inflows begin on ")
            + FormattableString.Invariant($"{calendar.Start:yyyy-MM-dd}. Take all the files from one deck."));
    }

    public override Case Grid(Penalties penalties)
    {
        HashSet<string> waived = [.. Deck.Periods[0].Base.VoltageGroups
            .Where(card => card[11] == '1').Select(card => card.Field(1, 2).ToString())];
        bool IsWaived(int bus) => !_limitsBranches || waived.Contains(Record(bus)?.VoltageGroup ?? "");
        Remarks.Say(
            "As in DESSEM, taps and losses are ignored, and a rating is enforced only on a meshed branch between "
            + "buses whose voltage DGBT does not exempt. Other overloads cost nothing and are listed in Violations.");
        return Day.Case with
        {
            Branches =
            [
                .. Day.Case.Branches.Select((branch, i) => Rated(
                    branch with { Tap = 1 }, i, IsWaived(branch.From) || IsWaived(branch.To) ? 0 : penalties.Grid)),
            ],
        };
    }

    public override int? Bus(int place) => Day.Case.Index.HasBus(place) ? place : null;

    public override IEnumerable<MachineGroup> Machines(HydroPlant plant) =>
        from element in _elements[("hydro", plant.Code)]
        let available = Shares(element).Select(share => Math.Round(share * element.Machines))
        let set = element.Card.Integer(77, 77, "set") ?? 1
        select new MachineGroup(set, element.Bus, element.Machines, [.. available]);

    public override int? ThermalBus(int plant, int? machine, int subsystem) =>
        Thermal(plant, machine).Min(element => (int?)element.Bus);

    public override int? PumpBus(int pump, int subsystem) => _elements[("pumping", pump)].FirstOrDefault()?.Bus;

    public override bool[] InService(int plant, int machine) => Thermal(plant, machine).Aggregate(
        base.InService(plant, machine),
        (others, each) => [.. others.Zip(Shares(each), (on, share) => on && share > 0)]);

    public override double Demand(int t, string? subsystem)
    {
        bool Counts(int bus) => subsystem is null || Day.Case.Buses[bus].Subsystem == subsystem;
        return _demand.TryGetValue((t, subsystem), out double known) ? known
            : _demand[(t, subsystem)] = Day.Loads(t).Where((_, bus) => Counts(bus)).Sum();
    }

    protected override string? SubsystemOf(int bus) => Subsystems.GetValueOrDefault(Record(bus)?.Subsystem ?? -1);

    private IEnumerable<DeckPlant> Thermal(int plant, int? machine) =>
        _elements[("thermal", plant)].Where(at => machine is null || at.Card.Integer(27, 28, "machine") == machine);

    private IEnumerable<double> Shares(DeckPlant element) =>
        Deck.Periods.Select(period => period.Availability.GetValueOrDefault(element.Element, 1));

    private PwfBus? Record(int bus) => Deck.Periods[0].Network.Bus(bus)
        ?? Bases.Select(basis => basis.Network.Bus(bus)).FirstOrDefault(record => record is not null);

    private Bus Placed(Bus bus) => bus with { Subsystem = SubsystemOf(bus.Number) };

    /// <summary>A branch that an outage leaves radial has no rating for that time.</summary>
    private Branch Rated(Branch branch, int i, double price)
    {
        if (double.IsInfinity(branch.MaxFlow.Lowest))
        {
            return branch;
        }

        bool IsRadial(int t) => Shapes[t].IsBridge[i];
        int[] closed = price == 0 ? [] : [.. Enumerable.Range(0, Clock.Periods).Where(t => Day.Service[t].Branches[i])];
        int radial = closed.Count(IsRadial);
        return radial == 0 ? branch with { OverloadCost = price }
            : radial == closed.Length ? branch with { OverloadCost = 0 }
            : branch.WithRating(Clock.Each(t => IsRadial(t) ? 0 : branch.MaxFlow[t])) with { OverloadCost = price };
    }
}
