using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>Reads the electrical part of an ONS day-ahead (DESSEM) deck, from its <c>desselet.dat</c>.</summary>
internal sealed class DeckReader
{
    private readonly NetworkDraft _draft;
    private readonly DeckPeriod[] _periods;
    private readonly Dictionary<CircuitKey, int> _branches = [];
    private readonly Dictionary<int, Series> _busLoads = [];
    private readonly List<(ElementKind Kind, int Index, bool[] Closed)> _switched = [];

    private DeckReader(string text, string path)
    {
        var index = new DeckIndex(text, path);
        _draft = new NetworkDraft(path, "The deck's electrical") { Horizon = index.Horizon };
        _periods = ReadPeriods(index, path, _draft.Remarks);
        _draft.BaseMVA = _periods[0].Base.Network.BaseMVA;
        if (_periods.Any(period => period.Base.Network.BaseMVA != _draft.BaseMVA))
        {
            throw new SourceLine(path, 1).Fault(
                "The base cases have different values of BASE. Save them all on one MVA base.",
                "UnsupportedNetworkFile");
        }

        if (index.SplitsStages)
        {
            _draft.Remarks.Say(
                "The deck's periods differ in length, so the longer ones are split into periods of "
                + $"{index.Horizon.Minutes} minutes.");
        }
    }

    public static bool Recognises(string text) => DeckIndex.Recognises(text);

    /// <summary>The desselet.dat of a folder, since a deck arrives as one.</summary>
    public static string? IndexIn(string folder)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(folder, "desselet.dat", anyCase).FirstOrDefault();
    }

    public static Case Read(string path, string text) => new DeckReader(text, path).Build(path);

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

    private Case Build(string path)
    {
        AddBuses();
        AddBranches();
        AddLinks();
        List<bool[]> available = DeckUnits.Add(_periods, _draft);
        _switched.AddRange(available.Select((closed, unit) => (ElementKind.Generator, unit, closed)));
        _draft.ClosedLater.UnionWith(_switched.Select(element => (element.Kind, element.Index)));
        Case built = _draft.Build();
        Maneuver[] maneuvers = [.. _switched.Select(each => Switch(built, each.Kind, each.Index, each.Closed))];
        built = built with
        {
            Load = new LoadProfile { Areas = AreaFactors(built), Buses = _busLoads.ToImmutableSortedDictionary() },
            Maneuvers = [.. maneuvers.Where(maneuver => !maneuver.Periods.IsEmpty)],
            Limits = DeckLimits.Join(_periods, built, _branches, _draft.Remarks),
        };
        PredispatchException.Locate(path, () => Validation.Check(built.Load, built));
        return built with { Notes = _draft.Notes(built) };
    }

    /// <summary>Each element with its record in every period, null where it has none. The array is reused.</summary>
    private IEnumerable<(TKey Key, T First, T?[] ByPeriod)> Elements<TKey, T>(
        Func<PwfNetwork, IEnumerable<TKey>> keys, Func<PwfNetwork, TKey, T?> find)
        where T : class
    {
        TKey[] changes = [.. _periods.Distinct().SelectMany(period => keys(period.Network))];
        HashSet<TKey> changed = [.. changes];
        var records = new T?[_periods.Length];
        IEnumerable<DeckBase> bases = _periods.Select(period => period.Base).Distinct();
        foreach (TKey key in bases.SelectMany(basis => keys(basis.Network)).Concat(changes).Distinct())
        {
            bool varies = changed.Contains(key);
            for (int t = 0; t < records.Length; t++)
            {
                bool repeats = !varies && t > 0 && _periods[t].Base == _periods[t - 1].Base;
                records[t] = repeats ? records[t - 1] : find(_periods[t].Network, key);
            }

            // The state before any maneuver is a base case's, so that an outage of the whole day is still a maneuver.
            IEnumerable<T?> inBases = varies ? _periods.Select(period => find(period.Base.Network, key)) : [];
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
            Watch(ElementKind.Bus, _draft.Buses.Count, first.InService, records, bus => bus.InService);
            _draft.Add(PwfReader.ToBus(first), first.Line);
            if (!Array.TrueForAll(records, bus => bus is null || (bus.Load == first.Load && bus.Area == first.Area)))
            {
                _busLoads[number] = Series.Compact(records.Select((bus, t) => Load(bus ?? first, t)));
            }
        }

        double Load(PwfBus bus, int t) => bus.Load * _periods[t].AreaFactors.GetValueOrDefault(bus.Area, 1);
    }

    private void AddBranches()
    {
        var branches = Elements(network => network.Branches.Keys, (network, key) => network.Branch(key));
        foreach ((CircuitKey key, PwfBranch first, PwfBranch?[] records) in branches)
        {
            bool placed = _draft.Buses.ContainsKey(first.From) && _draft.Buses.ContainsKey(first.To);
            if (!placed && _periods.Any(period => period.Base.Network.LostAnEnd(first)))
            {
                continue;
            }

            if (_draft.Remarks.SkipsSelfLoop(first.From, first.To, first.Line))
            {
                continue;
            }

            bool everServes = placed || records.Any(record => record is { InService: true });
            if (_draft.Idle.SkipsStray(everServes, placed, first.Line))
            {
                continue;
            }

            if (!placed)
            {
                throw NetworkDraft.Unknown(_draft.Buses.ContainsKey(first.From) ? first.To : first.From, first.Line);
            }

            Branch branch = first.ToBranch() with
            {
                Resistance = Vary(first, records, record => record.Resistance),
                Reactance = Vary(first, records, record => record.Reactance ?? 0),
                Tap = Vary(first, records, record => record.Tap),
                Shift = Vary(first, records, record => record.From == first.From ? record.Shift : -record.Shift),
            };
            _branches[key] = _draft.Branches.Count;
            Watch(ElementKind.Branch, _branches[key], first.InService, records, record => record.InService);
            _draft.Branches.Add((branch.WithRating(Vary(first, records, record => record.Limit)), first.Line));
        }
    }

    // A deck switches its links off, because DESSEM models each pole as an export and an import in another file.
    // Left off, they would cut Itaipu's 50 Hz machines and the Madeira plants from the grid.
    private void AddLinks()
    {
        List<LinkRecord> links = _periods[0].Base.Links;
        bool allOff = links.Count > 0 && !links.Any(link => link.InService);
        if (allOff)
        {
            _draft.Remarks.Say(
                "The base cases switch every DC link off. "
                + "Those between live buses are put in service, without losses, from 0 MW to their rating.");
        }

        foreach (LinkRecord link in links)
        {
            _draft.Add(allOff ? link with { InService = IsLive(link.From) && IsLive(link.To), Ohms = 0 } : link);
        }

        if (_periods.Any(period => !Live(period.Base.Links).SequenceEqual(Live(links))))
        {
            _draft.Remarks.Say("The base cases differ in their DC links; those of the first period serve all day.");
        }

        bool IsLive(int bus) => _draft.Buses.GetValueOrDefault(bus).Bus is { InService: true };

        IEnumerable<(int, int, double?, double?, bool)> Live(List<LinkRecord> all) => all
            .Where(link => IsLive(link.From) && IsLive(link.To))
            .Select(link => (link.From, link.To, link.Capacity, link.BasePower, link.InService));
    }

    private ImmutableSortedDictionary<int, Series> AreaFactors(Case built)
    {
        Series Factors(int area) =>
            Series.Compact(_periods.Select(period => period.AreaFactors.GetValueOrDefault(area, 1)));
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
