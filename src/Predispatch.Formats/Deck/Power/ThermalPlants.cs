using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The thermal plants of <c>termdat.dat</c>, with the day's state, costs and bounds on their output.</summary>
internal sealed class ThermalPlants
{
    // They steer DESSEM's own solver and its reports.
    private static readonly string[] OfMethod =
    [
        "UCTPAR", "PINT", "REGRANPTV", "AVLCMO", "CPLEXLOG", "CONSTDADOS", "CROSSOVER", "UCTBUSLOC", "UCTHEURFP",
        "UCTESPERTO", "AJUSTEFCF", "TOLERILH", "TRATA_INVIAB_ILHA",
    ];

    private readonly Study _study;
    private readonly bool _commits;
    private readonly Dictionary<int, Quantity> _outputs = [];

    public ThermalPlants(Study study)
    {
        _study = study;
        StudyFiles files = study.Files;
        var registry = new StudyRecords(StudyRecords.Read(files.Required("CADTERM", "termdat.dat")));
        StudyRecords day = ReadDay(files.Required("OPERUT", "operut.dat"));
        var options = new StudyRecords(files.Records("DESSOPC", "only UCTERM in operut.dat can commit units"));
        var paths = StudyRecords.InBlocks(files.Records("RAMPAS", "units start and stop at once"), "RAMP");
        var points = new StudyRecords(
            files.Records("PTOPER", "gas plants dispatched in advance are free to stop"),
            card => $"{card.Word(8, 13)} {card.Word(19, 24)}");
        _commits = day.Take("UCTERM").Count + options.Take("UCTERM").Count > 0;
        if (!_commits)
        {
            study.Remarks.Say(
                "The deck has no UCTERM option, so as in DESSEM its thermal units have no minimum output, minimum "
                + "times, ramps or trajectories, and a plant's configurations may run together.");
        }

        ILookup<int, Card> plants = study.ByCode(registry.Take("CADUSIT"), 9, 11, _ => true);
        ILookup<int, Card> Of(List<Card> cards, int column) => study.ByCode(cards, column, column + 2, plants.Contains);
        ILookup<int, Card> units = Of(registry.Take("CADUNIDT"), 10), bounds = Of(study.General.Take("UT"), 5);
        ILookup<int, Card> fixedOutput = Of(points.Take("USIT GERA"), 15);
        var records = new ThermalRecords(study, units, registry, day, paths);
        foreach ((int code, Card head) in plants.Select(plant => (plant.Key, plant.Last())))
        {
            AddPlant(code, head, [.. records.Units(code)], Range(bounds[code], fixedOutput[code]));
        }

        Array.ForEach([day, options], each => each.Take(OfMethod));
        Array.ForEach([registry, day, options, paths, points], each => each.ReportUnknown(study.Remarks));
    }

    public Quantity? Output(int code) => _outputs.GetValueOrDefault(code);

    private static StudyRecords ReadDay(string path)
    {
        List<Card> cards = StudyRecords.Read(path);
        return cards.Exists(card => card.Keyword() == "OPER") ? StudyRecords.InBlocks(cards, "INIT", "OPER")
            : throw new SourceLine(path, 1).Fault(
                "The file has no OPER block, which gives the units' costs. Check that it was copied whole.");
    }

    /// <summary>
    /// The plant's total by period: its inflexibility and its maximum, or the output fixed in advance.
    /// </summary>
    private Bounds[] Range(IEnumerable<Card> bounds, IEnumerable<Card> fixedOutput)
    {
        foreach (Card ramp in bounds.Where(card => card[26] == '1'))
        {
            _study.Remarks.Count("UT ramps on a whole plant, which are left out", ramp.Line.Brief);
        }

        Bounds[] range = _study.Clock.Steps(bounds, 28, Bounds.None, card => card[26] == '1' ? null : card.Bounds(48));
        double[] given = _study.Clock.Steps(fixedOutput, 26, double.NaN, card => card.Size(42, 51, "output"));
        return [.. range.Zip(given, (free, output) => double.IsNaN(output) ? free : new Bounds(output, output))];
    }

    private void AddPlant(int code, Card head, ThermalUnit[] units, Bounds[] range)
    {
        string name = _study.PlantName(head.Field(13, 24).ToString(), code);
        int subsystem = head.Integer(26, 27, "subsystem") ?? 0;
        if (_study.Places.ThermalBus(code, null, subsystem) is not { } anyBus)
        {
            _study.Remarks.Count("Plants skipped because the deck gives them no bus", name);
            return;
        }

        bool isGrouped = _commits && units.Count(unit => unit.IsConfiguration) > 1;
        bool[][] available =
            [.. units.Select(unit => unit.Available().Select((on, t) => on && range[t].Max > 0).ToArray())];
        ThermalUnit? running = units.Where(unit => unit.IsConfiguration && unit.WasOn).MaxBy(unit => unit.Initial);
        List<Generator> added = [];
        foreach ((int i, ThermalUnit unit) in units.Index())
        {
            int bus = unit.Machines.Min(machine => _study.Places.ThermalBus(code, machine, subsystem)) ?? anyBus;
            Generator plain = unit.ToGenerator() with
            {
                Name = units.Length == 1 ? name : $"{name}_{unit.Number}",
                Plant = name,
                Code = code,
                Bus = bus,
                Subsystem = _study.Places.SubsystemApart(subsystem, bus),
                InService = unit.MayRun.Where((mayRun, t) => mayRun && range[t].Max > 0).Any(),
            };
            if (plain.InService && !unit.HasOffer)
            {
                _study.Remarks.Count("Thermal units with no OPER record, which cost nothing", plain.Name);
            }

            bool isInGroup = isGrouped && unit.IsConfiguration;
            if (isInGroup && unit.WasOn && unit != running)
            {
                _study.Remarks.Count("Configurations taken as off, since another was on at the start", plain.Name);
            }

            bool IsOnlyOne(int t) => available[i][t] && available.Count(each => each[t]) == 1;
            Generator full = !_commits ? plain : Obliged(
                unit.Committed(plain, wasOn: unit.WasOn && (!isInGroup || unit == running)),
                t => range[t].Min > 0 && !isInGroup && IsOnlyOne(t));
            added.Add(_study.Add(isInGroup ? full with { Group = name, Handover = true } : full, available[i]));
        }

        _outputs[code] = Quantity.OutputOf(added);
        double Most(IEnumerable<Generator> some) => some.Select(unit => unit.Max.Highest).DefaultIfEmpty().Max();
        double capacity = added.GroupBy(unit => unit.Group ?? unit.Name).Sum(Most);
        Bounds Binding(Bounds bounds) => new(
            bounds.Min > 0 ? bounds.Min : Bounds.None.Min,
            bounds.Max > 0 && bounds.Max < capacity ? bounds.Max : Bounds.None.Max);
        _study.Limits.Bound($"{name} output", _outputs[code], Array.ConvertAll(range, Binding), _study.Penalties.Plant);
    }

    /// <summary>
    /// Makes a unit run where its plant's inflexibility leaves no choice, and its own rules allow it.
    /// </summary>
    private Generator Obliged(Generator unit, Func<int, bool> isNeeded)
    {
        var rules = new Days.CommitmentRules(unit, _study.Clock.Hours);
        int first = rules.InitialStage == Days.Stage.Stopping ? int.MaxValue : rules.WasOn ? 0 : rules.Owed;
        bool MustRun(int t) => t >= first && (unit.MustRun[t] > 0 || isNeeded(t));
        return unit with { MustRun = _study.Clock.Each(t => MustRun(t) ? 1 : 0) };
    }
}
