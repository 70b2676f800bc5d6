using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>A deck's buses, branches and loads through the day, from its base cases and change files.</summary>
internal sealed class DeckGrid
{
    private readonly string _path;
    private readonly Dictionary<int, Series> _busLoads = [];
    private readonly List<(ElementKind Kind, int Index, bool[] Closed)> _switched = [];

    public DeckGrid(string text, string path)
    {
        _path = path;
        var index = new DeckIndex(text, path);
        Draft = new NetworkDraft(path, "The deck's electrical") { Horizon = index.Horizon };
        Periods = ReadPeriods(index, path, Draft.Remarks);
        Draft.BaseMVA = Periods[0].Base.Network.BaseMVA;
        if (Periods.Any(period => period.Base.Network.BaseMVA != Draft.BaseMVA))
        {
            throw new SourceLine(path, 1).Fault(
                "The base cases have different values of BASE. Save them all on one MVA base.",
                "UnsupportedNetworkFile");
        }

        if (index.SplitsStages)
        {
            Draft.Remarks.Say(
                "The deck's periods differ in length, so the longer ones are split into periods of "
                + $"{index.Horizon.Minutes} minutes.");
        }

        AddBuses();
        AddBranches();
    }

    public NetworkDraft Draft { get; }

    public DeckPeriod[] Periods { get; }

    /// <summary>Each circuit's place in the case.</summary>
    public Dictionary<CircuitKey, int> Circuits { get; } = [];

    /// <param name="available">For each of the draft's first units, whether it is in service by period.</param>
    public Case Build(List<bool[]> available)
    {
        _switched.AddRange(available.Select((closed, unit) => (ElementKind.Generator, unit, closed)));
        Draft.ClosedLater.UnionWith(_switched.Select(element => (element.Kind, element.Index)));
        Case built = Draft.Build();
        Maneuver[] maneuvers = [.. _switched.Select(each => Switch(built, each.Kind, each.Index, each.Closed))];
        built = built with
        {
            Load = new LoadProfile { Areas = AreaFactors(built), Buses = _busLoads.ToImmutableSortedDictionary() },
            Maneuvers = [.. maneuvers.Where(maneuver => !maneuver.Periods.IsEmpty)],
        };
        PredispatchException.Locate(_path, () => Validation.Check(built.Load, built));
        return built;
    }

    private static DeckPeriod[] ReadPeriods(DeckIndex index, string path, Remarks remarks)
    {
        ILookup<string, string> folder = DeckFile.Beside(path);
        (string Base, string? Changes)[] files =
            [.. index.Periods.Select(period => (period.Base.Find(folder), period.Changes?.Find(folder)))];
        IEnumerable<string> baseFiles = files.Select(period => period.Base).Distinct();
        var bases = baseFiles.ToDictionary(file => file, file => new DeckBase(file, remarks));
        int buses = bases.Values.Max(basis => basis.Network.Buses.Count);
        int branches = bases.Values.Max(basis => basis.Network.Branches.Count);
        PredispatchException.Locate(path, () => CaseLimits.Check(files.Length, buses, branches));
        var periods = files.Distinct()
            .ToDictionary(period => period, period => new DeckPeriod(bases[period.Base], period.Changes, remarks));
        return [.. files.Select(period => periods[period])];
    }

    /// <summary>Each element with its record in every period, null where it has none. The array is reused.</summary>
    private IEnumerable<(TKey Key, T First, T?[] ByPeriod)> Elements<TKey, T>(
        Func<PwfNetwork, IEnumerable<TKey>> keys, Func<PwfNetwork, TKey, T?> find)
        where T : class
    {
        TKey[] changes = [.. Periods.Distinct().SelectMany(period => keys(period.Network))];
        HashSet<TKey> changed = [.. changes];
        var records = new T?[Periods.Length];
        IEnumerable<DeckBase> bases = Periods.Select(period => period.Base).Distinct();
        foreach (TKey key in bases.SelectMany(basis => keys(basis.Network)).Concat(changes).Distinct())
        {
            bool varies = changed.Contains(key);
            for (int t = 0; t < records.Length; t++)
            {
                bool repeats = !varies && t > 0 && Periods[t].Base == Periods[t - 1].Base;
                records[t] = repeats ? records[t - 1] : find(Periods[t].Network, key);
            }

            // The state before any maneuver is a base case's, so that an outage of the whole day is still a maneuver.
            IEnumerable<T?> inBases = varies ? Periods.Select(period => find(period.Base.Network, key)) : [];
            IEnumerable<T?> stated = inBases.Concat(records);
            if (stated.FirstOrDefault(record => record is not null) is { } first)
            {
                yield return (key, first, records);
            }
        }
    }

    private void AddBuses()
    {
        var buses = Elements(network => network.Buses.Keys, (network, number) => network.Bus(number));
        foreach ((int number, PwfBus first, PwfBus?[] records) in buses)
        {
            Watch(ElementKind.Bus, Draft.Buses.Count, first.InService, records, bus => bus.InService);
            Draft.Add(PwfReader.ToBus(first), first.Line);
            if (!Array.TrueForAll(records, bus => bus is null || (bus.Load == first.Load && bus.Area == first.Area)))
            {
                _busLoads[number] = Series.Compact(records.Select((bus, t) => Load(bus ?? first, t)));
            }
        }

        double Load(PwfBus bus, int t) => bus.Load * Periods[t].AreaFactors.GetValueOrDefault(bus.Area, 1);
    }

    private void AddBranches()
    {
        var branches = Elements(network => network.Branches.Keys, (network, key) => network.Branch(key));
        foreach ((CircuitKey key, PwfBranch first, PwfBranch?[] records) in branches)
        {
            bool placed = Draft.Buses.ContainsKey(first.From) && Draft.Buses.ContainsKey(first.To);
            if (!placed && Periods.Any(period => period.Base.Network.LostAnEnd(first)))
            {
                continue;
            }

            if (Draft.Remarks.SkipsSelfLoop(first.From, first.To, first.Line))
            {
                continue;
            }

            bool everServes = placed || records.Any(record => record is { InService: true });
            if (Draft.Idle.SkipsStray(everServes, placed, first.Line))
            {
                continue;
            }

            if (!placed)
            {
                throw NetworkDraft.Unknown(Draft.Buses.ContainsKey(first.From) ? first.To : first.From, first.Line);
            }

            Branch branch = first.ToBranch() with
            {
                Resistance = Vary(first, records, record => record.Resistance),
                Reactance = Vary(first, records, record => record.Reactance ?? 0),
                Tap = Vary(first, records, record => record.Tap),
                Shift = Vary(first, records, record => record.From == first.From ? record.Shift : -record.Shift),
            };
            Circuits[key] = Draft.Branches.Count;
            Watch(ElementKind.Branch, Circuits[key], first.InService, records, record => record.InService);
            Draft.Branches.Add((branch.WithRating(Vary(first, records, record => record.Limit)), first.Line));
        }
    }

    private ImmutableSortedDictionary<int, Series> AreaFactors(Case built)
    {
        Series Factors(int area) =>
            Series.Compact(Periods.Select(period => period.AreaFactors.GetValueOrDefault(area, 1)));
        return built.Buses.Select(bus => bus.Area).Distinct()
            .Select(area => KeyValuePair.Create(area, Factors(area)))
            .Where(area => area.Value != 1)
            .ToImmutableSortedDictionary();
    }

    private void Watch<T>(ElementKind kind, int index, bool inService, T?[] records, Func<T, bool> closed)
        where T : class
    {
        if (!Array.TrueForAll(records, record => (record is not null && closed(record)) == inService))
        {
            _switched.Add((kind, index, [.. records.Select(record => record is not null && closed(record))]));
        }
    }

    private static Series Vary(PwfBranch first, PwfBranch?[] records, Func<PwfBranch, double> figure)
    {
        double value = figure(first);
        PwfBranch? previous = first;
        foreach (PwfBranch? record in records)
        {
            if (record is not null && !ReferenceEquals(record, previous) && figure(record) != value)
            {
                return Series.Compact(records.Select(each => figure(each ?? first)));
            }

            previous = record;
        }

        return value;
    }

    private static Maneuver Switch(Case built, ElementKind kind, int index, bool[] closed)
    {
        (string name, bool inService) = kind switch
        {
            ElementKind.Bus => (built.Buses[index].ToString(), built.Buses[index].InService),
            ElementKind.Branch => (built.Branches[index].Name, built.Branches[index].InService),
            _ => (built.Generators[index].Name, built.Generators[index].InService),
        };
        return new Maneuver
        {
            Kind = kind,
            Element = name,
            Action = inService ? ManeuverAction.Open : ManeuverAction.Close,
            Periods = [.. Enumerable.Range(1, closed.Length).Where(period => closed[period - 1] != inService)],
        };
    }
}
