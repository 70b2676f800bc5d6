using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>
/// The AC network that a script leaves behind once its records have added, changed and removed elements.
/// With a basis it holds only the differences, so that a period's few changes do not copy a national grid.
/// </summary>
internal sealed class PwfNetwork
{
    private const string Unmatched = "Changes skipped because they name no element of the network";

    private readonly PwfNetwork? _basis;
    private readonly Remarks _remarks;
    private readonly Dictionary<CircuitKey, int> _repeats = [];

    public PwfNetwork(PwfScript script, Remarks remarks, PwfNetwork? basis = null)
    {
        (_basis, _remarks) = (basis, remarks);
        script.Take("DCTE").ForEach(ReadConstants);
        FaultList.ReadEach(script.Take("DBAR"), ReadBus);
        FaultList.ReadEach(script.Take("DLIN"), ReadLine);

        // Before DCSC had ratings, its aggregators stood in their columns.
        ReadOnlySpan<char> ruler = script.Ruler("DCSC");
        bool hasAggregators = ruler.Contains("(1)", StringComparison.Ordinal);
        bool rated = !hasAggregators || ruler.Contains("(Cn", StringComparison.OrdinalIgnoreCase);
        FaultList.ReadEach(script.Take("DCSC"), card => ReadCompensator(card, rated));
        if (basis is null)
        {
            FaultList.ReadEach(script.Take("DGER"), ReadLimits);
            ReadItemisedLoads(script.Take("DCAI"));
        }
    }

    public double BaseMVA { get; private set; } = 100;

    /// <summary>In file order; null where the script removes the bus.</summary>
    public OrderedDictionary<int, PwfBus?> Buses { get; } = [];

    /// <summary>In file order; null where the script removes the branch.</summary>
    public OrderedDictionary<CircuitKey, PwfBranch?> Branches { get; } = [];

    /// <summary>MW of generation, by bus.</summary>
    public Dictionary<int, (double Min, double Max, SourceLine Line)> Limits { get; } = [];

    public PwfBus? Bus(int number) => Buses.TryGetValue(number, out PwfBus? bus) ? bus : _basis?.Bus(number);

    public PwfBranch? Branch(CircuitKey key) =>
        Branches.TryGetValue(key, out PwfBranch? branch) ? branch : _basis?.Branch(key);

    /// <summary>Whether the script took one of a branch's buses away, and the branch with it.</summary>
    public bool LostAnEnd(PwfBranch branch) => Removed(branch.From) || Removed(branch.To);

    private bool Removed(int number) => Buses.TryGetValue(number, out PwfBus? bus) && bus is null;

    private bool IsOff(int number) => Bus(number) is { InService: false };

    /// <summary>The card, excused its unreadable figures if its element is out of service.</summary>
    private Card Excused(Card card, bool idle) => idle ? card with { Excuses = _remarks } : card;

    private void ReadConstants(Card card)
    {
        for (int column = 1; column < Math.Min(card.Text.Length, 200); column += 12)
        {
            if (card.Field(column, column + 3).Equals("BASE", StringComparison.OrdinalIgnoreCase))
            {
                double mva = card.Number(column + 4, column + 11, "MVA base") ?? 100;
                BaseMVA = mva >= 1e-6 ? mva : throw card.Line.Fault("BASE must be more than zero.");
            }
        }
    }

    private void ReadBus(Card card)
    {
        int number = card.Key(1, 5, "bus number");
        PwfBus? known = Bus(number);
        PwfOperation operation = card.Operation(6);
        card = Excused(card, card[7] == 'D');
        if (operation == PwfOperation.Add)
        {
            Buses[number] = known is null
                ? new PwfBus(number).With(card)
                : throw NetworkDraft.Duplicate(number, known.Line, card.Line);
        }
        else if (known is null)
        {
            _remarks.Count(Unmatched, $"bus {number}");
        }
        else
        {
            Buses[number] = operation == PwfOperation.Remove ? null : known.With(card);
        }
    }

    private void ReadLine(Card card)
    {
        int from = card.Key(1, 5, "from bus"), to = card.Key(11, 15, "to bus");
        var named = new PwfBranch(from, to, card.Integer(16, 17, "circuit"));
        bool isOpen = card[6] == 'D' || card[10] == 'D' || card[18] == 'D';
        Card figures = Excused(card, isOpen || IsOff(from) || IsOff(to));
        Apply(named, card.Operation(8), branch => branch.WithLine(figures));
    }

    private void ReadCompensator(Card card, bool rated)
    {
        int from = card.Key(1, 5, "from bus"), to = card.Key(10, 14, "to bus");
        var named = new PwfBranch(from, to, card.Integer(15, 16, "circuit"));
        Card figures = Excused(card, card[17] == 'D' || IsOff(from) || IsOff(to));
        Apply(named, card.Operation(7), branch => branch.WithCompensator(figures, rated));
        if (card.Flag(44, "XPI", "control mode") is 'P' or 'I')
        {
            _remarks.Count(
                "Series compensators that control power or current, read at their present reactance", $"{named.Key}");
        }
    }

    private void Apply(PwfBranch named, PwfOperation operation, Func<PwfBranch, PwfBranch> fill)
    {
        CircuitKey key = named.Key;
        PwfBranch? known = Branch(key);
        if (operation != PwfOperation.Add && known is null)
        {
            // The same outage may be listed twice.
            if (!Branches.ContainsKey(key))
            {
                _remarks.Count(Unmatched, $"branch {key}");
            }

            return;
        }

        if (operation == PwfOperation.Add && known is not null)
        {
            if (named.Circuit is not null)
            {
                _remarks.Count("Circuits written more than once, each record kept as a parallel branch", $"{key}");
            }

            key = key with { Repeat = _repeats[key] = _repeats.GetValueOrDefault(key) + 1 };
        }

        PwfBranch before = operation == PwfOperation.Add ? named : known!;
        PwfBranch? branch = Branches[key] = operation == PwfOperation.Remove ? null : fill(before);
        if (branch is { Reactance: null })
        {
            _remarks.Count("Branches with no reactance written, read as zero", $"{key}");
        }

        if (branch is { Rating: 0 })
        {
            _remarks.Count("Branches with a rating of 0, read as no limit", $"{key}");
        }
    }

    private void ReadLimits(Card card)
    {
        int bus = card.Key(1, 5, "bus number");
        (double min, double max, _) = Limits.GetValueOrDefault(bus, (0, double.PositiveInfinity, default));
        card = Excused(card, Bus(bus) is not { InService: true });
        min = card.Number(9, 14, "minimum generation") ?? min;
        max = card.Number(16, 21, "maximum generation") ?? max;
        if (card.Operation(7) == PwfOperation.Remove)
        {
            Limits.Remove(bus);
        }
        else if (Bus(bus) is null)
        {
            _remarks.Count("DGER limits skipped because the file has no such bus", $"{bus}");
        }
        else
        {
            Limits[bus] = (min, max >= 99_999 ? double.PositiveInfinity : max, card.Line);
        }
    }

    private void ReadItemisedLoads(List<Card> cards)
    {
        List<(int Bus, bool On, double Running, double Each, SourceLine Line)> loads = [];
        Dictionary<(int Bus, int? Group), int> places = [];
        foreach (Card card in cards)
        {
            (int Bus, int? Group) key = (card.Key(1, 5, "bus number"), card.Integer(10, 11, "group"));
            PwfOperation operation = card.Operation(7);
            if (operation == PwfOperation.Add)
            {
                places[key] = loads.Count;
                loads.Add((key.Bus, true, card.Number(15, 17, "number of units") ?? 1, 0, card.Line));
            }

            if (!places.TryGetValue(key, out int at))
            {
                _remarks.Count(Unmatched, $"load group at bus {key.Bus}");
                continue;
            }

            bool on = operation != PwfOperation.Remove && (card.IsOn(13) ?? loads[at].On);
            Card figures = Excused(card, !on || IsOff(key.Bus));
            double running = figures.Number(19, 21, "number of units running") ?? loads[at].Running;
            loads[at] = (key.Bus, on, running, figures.Number(23, 27, "load") ?? loads[at].Each, card.Line);
        }

        foreach ((int number, bool on, double running, double each, SourceLine line) in loads)
        {
            if (Bus(number) is { } bus)
            {
                Buses[number] = bus with { Load = bus.Load + (on ? running * each : 0) };
            }
            else if (!Removed(number) && !new IdleElements(_remarks).SkipsStray(on, placed: false, line))
            {
                throw NetworkDraft.Unknown(number, line);
            }
        }
    }
}
