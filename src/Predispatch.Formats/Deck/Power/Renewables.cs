using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The plants of <c>renovaveis.dat</c> and of the PQ records. Those at one bus become one unit, unless only some may
/// be curtailed or an RE row tells them apart.
/// </summary>
internal sealed class Renewables
{
    private const double NoCapacity = 9999;

    private readonly Study _study;
    private readonly OrderedDictionary<int, Source> _sources = [];
    private readonly Dictionary<int, Quantity> _outputs = [];

    public Renewables(Study study, ElectricalRows rows)
    {
        _study = study;
        const string Consequence = "the case has no wind, solar or small plants, which may be half of the supply";
        var records = new StudyRecords(study.Files.Records("EOLICA", Consequence));
        records.Take("EOLICA").ForEach(Declare);
        records.Take("EOLICABARRA", "EOLICASUBM").ForEach(Place);
        records.Take("EOLICA-GERACAO").ForEach(ReadOutput);
        records.ReportUnknown(study.Remarks);

        ILookup<int, string> roles = rows.All.Values
            .SelectMany(row => row.Weights.Where(term => term.Key.Kind == "FR"), (row, term) => (row, term))
            .ToLookup(at => at.term.Key.Code, at => $"{at.row.Number} {Series.Compact(at.term.Value)}");
        Source[] producing =
            [.. _sources.Values.Concat(SmallPlants()).Where(source => source.Output.Any(mw => mw != 0))];
        Func<int, int, bool> isStranded = Stranded();
        string Role(Source source) => string.Join(';', roles[source.Code]);
        foreach (var alike in producing.GroupBy(each => (each.Bus, each.MayCurtail, Role(each))))
        {
            Add([.. alike], isStranded);
        }
    }

    /// <summary>The output of the unit that a plant is part of.</summary>
    public Quantity? Output(int code) =>
        _outputs.GetValueOrDefault(code) ?? (_sources.ContainsKey(code) ? Quantity.Zero : null);

    private void Declare(Card card)
    {
        string[] cells = card.Cells();
        double capacity = cells.ElementAtOrDefault(3) is null or "" ? NoCapacity : card.Value(cells, 3, "capacity");
        int code = card.Code(cells, 1, "plant code");
        CaseLimits.Check(_study.Clock.Periods, 0, _sources.Count);
        _sources[code] = new Source(code, cells.ElementAtOrDefault(2) ?? "", new double[_study.Clock.Periods])
        {
            Capacity = capacity is > 0 and < NoCapacity ? capacity : double.PositiveInfinity,
            Factor = cells.ElementAtOrDefault(4) is null or "" ? 1 : card.Value(cells, 4, "factor"),
            MayCurtail = cells.ElementAtOrDefault(5) == "1",
        };
    }

    private Source? Named(Card card, string[] cells)
    {
        if (!_sources.TryGetValue(card.Code(cells, 1, "plant code"), out Source? source))
        {
            _study.Stray(card);
        }

        return source;
    }

    private void Place(Card card)
    {
        string[] cells = [.. card.Cells(), ""];
        if (Named(card, cells) is { } source)
        {
            source.Bus = (card.Keyword(), _study.Places) switch
            {
                ("EOLICABARRA", NetworkPlaces network) => network.Bus(card.Code(cells, 2, "bus")),
                ("EOLICASUBM", SubsystemPlaces subsystems) => subsystems.Bus(cells[2].ToUpperInvariant()),
                _ => source.Bus,
            };
        }
    }

    private void ReadOutput(Card card)
    {
        string[] cells = card.Cells();
        double power = card.Value(cells, 8, "MW figure");
        Stamp At(int cell) => Stamp.Of(cells[cell], cells[cell + 1], cells[cell + 2]) ?? throw card.Line.Fault(
            $"Fields {cell + 1} to {cell + 3} must hold a day of the month, an hour and a half-hour flag.");
        if (Named(card, cells) is { } source)
        {
            _study.Clock.Window(At(2), At(5)).Fill(source.Output, Math.Min(source.Capacity, source.Factor * power));
        }
    }

    private IEnumerable<Source> SmallPlants() =>
        from card in _study.General.Take("PQ")
        group card by (Code: card.Key(5, 7, "plant"), Place: card.Key(20, 24, "bus or subsystem")) into cards
        let output = _study.Clock.Steps(cards, 25, 0, card => card.Figure(41, 50, "MW figure"))
        let bus = _study.Places.Bus(cards.Key.Place)
        select new Source(-1, cards.First().Field(10, 19).ToString(), output) { Bus = bus };

    /// <summary>By period and bus, whether an outage leaves it with nothing that could follow its plants.</summary>
    private Func<int, int, bool> Stranded()
    {
        if (_study.Places is not NetworkPlaces network)
        {
            return (_, _) => false;
        }

        CaseIndex index = network.Day.Case.Index;
        int[] steered = [.. _study.Units.Select(unit => index.Bus(unit.Bus))];
        var islands = network.Shapes.Distinct().ToDictionary(
            shape => shape, shape => steered.Select(bus => shape.Island[bus]).ToHashSet());
        return (t, bus) => !islands[network.Shapes[t]].Contains(network.Shapes[t].Island[index.Bus(bus)]);
    }

    private void Add(Source[] alike, Func<int, int, bool> isStranded)
    {
        Source first = alike[0];
        if (first.Bus is not { } bus)
        {
            Array.ForEach(alike, source => _study.Remarks.Count(
                "Renewable plants skipped because the deck lacks their bus or subsystem", Card.Quote(source.Name)));
            return;
        }

        Series max = _study.Clock.Each(t => Math.Round(alike.Sum(source => source.Output[t]), 9));
        Series min = _study.Clock.Each(t => first.MayCurtail || isStranded(t, bus) ? Math.Min(0, max[t]) : max[t]);
        string name = _study.PlantName(alike.Length == 1 ? first.Name : $"{first.Name} +{alike.Length - 1}", bus);
        int? code = first.Code >= 0 && alike.Length == 1 ? first.Code : null;
        Generator unit = _study.Add(
            new() { Name = name, Plant = name, Code = code, Kind = "renewable", Bus = bus, Min = min, Max = max });
        Array.ForEach(alike, source => _outputs[source.Code] = Quantity.OutputOf([unit]));
        if (alike.Length > 1)
        {
            _study.Remarks.Count("Units that stand for several renewable plants at one bus", name);
        }

        if (!first.MayCurtail && min != max)
        {
            _study.Remarks.Count("Renewable plants that may be curtailed while cut off from the grid", name);
        }
    }

    private sealed record Source(int Code, string Name, double[] Output)
    {
        public double Capacity { get; init; }

        public double Factor { get; init; }

        public bool MayCurtail { get; init; }

        public int? Bus { get; set; }
    }
}
