using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The water that no decision moves: inflows, withdrawals, and what was released before the start.</summary>
internal sealed class RiverFlows
{
    private const int Natural = 2, Total = 3;

    private readonly StudyClock _clock;
    private readonly OrderedDictionary<int, HydroPlant> _plants;
    private readonly ILookup<int, HydroPlant> _above;
    private readonly Dictionary<int, (int Kind, double[] Flow)> _inflows = [];
    private readonly Dictionary<int, double> _travel = [], _usual = [];
    private readonly Dictionary<int, (double Hours, double Flow)[]> _released = [];
    private readonly ILookup<int, Card> _withdrawals;

    public RiverFlows(Study study, OrderedDictionary<int, HydroPlant> plants)
    {
        (_clock, _plants, _above) = (study.Clock, plants, plants.Values.ToLookup(plant => plant.Below));
        foreach (IGrouping<int, Card> cards in study.ByCode(study.Calendar.Inflows, 1, 3, plants.ContainsKey))
        {
            double[] flow = _clock.Steps(cards, 25, 0, card => card.Figure(45, 53, "inflow"));
            _inflows[cards.Key] = (cards.First().Integer(20, 20, "kind of inflow") ?? 1, flow);
        }

        _withdrawals = study.ByCode(study.General.Take("DA"), 5, 7, plants.ContainsKey);
        List<Card> delays = study.General.Take("TVIAG").FindAll(card => card[15] != 'S');
        foreach (IGrouping<int, Card> cards in study.ByCode(delays, 7, 9, plants.ContainsKey))
        {
            _travel[cards.Key] = cards.Last().Size(20, 22, "travel time") ?? 0;
            if (cards.Last()[25] == '2')
            {
                study.Remarks.Count("Travel times taken as plain delays, with no spread", cards.Last().Line.Brief);
            }
        }

        var earlier = new StudyRecords(study.Files.Records("DEFLANT", "no water is on its way at the start"));
        foreach (IGrouping<int, Card> cards in study.ByCode(earlier.Take("DEFANT"), 10, 12, plants.ContainsKey))
        {
            // The rows for a gauge stand in only where there are none for a plant.
            IEnumerable<Card> own = cards.Any(card => card[20] != 'S') ? cards.Where(card => card[20] != 'S') : cards;
            _released[cards.Key] = [.. own
                .Select(card => (Hours: _clock.HoursAgo(card, 25), card.Size(45, 54, "outflow") ?? 0))
                .OrderBy(step => step.Hours)];
        }

        earlier.ReportUnknown(study.Remarks);
        foreach (HydroPlant plant in plants.Values)
        {
            if (!_inflows.ContainsKey(plant.Code))
            {
                study.Remarks.Count("Plants with no inflow record, taken as 0", plant.Name);
            }

            if (_travel.GetValueOrDefault(plant.Code) > 0 && !_released.ContainsKey(plant.Code))
            {
                study.Remarks.Count("Plants with a travel time and no earlier outflow, taken as 0", plant.Name);
            }
        }
    }

    public IEnumerable<HydroPlant> Above(HydroPlant plant) => _above[plant.Code];

    /// <summary>m³/s that reach a plant from its own catchment, less withdrawals and evaporation.</summary>
    public double[] NetInflow(HydroPlant plant)
    {
        double[] taken = _clock.Steps(_withdrawals[plant.Code], 9, 0, card => card.Figure(25, 34, "withdrawal"));
        return [.. taken.Select((flow, t) => Inflow(plant, t) - flow - plant.Evaporation(_clock.Start))];
    }

    /// <summary>Where the inflow below already counts this plant's water, none of it arrives within the case.</summary>
    public double TravelHours(HydroPlant plant) => Math.Max(
        plant.Below == 0 ? 0 : _travel.GetValueOrDefault(plant.Code),
        IsCountedBelow(plant) ? _clock.Periods * _clock.Hours : 0);

    /// <summary>m³/s that were released before the start, by period of arrival.</summary>
    public double[] PriorOutflow(HydroPlant plant)
    {
        double travel = IsCountedBelow(plant) ? 0 : TravelHours(plant);
        double Arriving(int t) => Released(plant.Code, (t * _clock.Hours) - travel);
        return [.. Enumerable.Range(0, _clock.Periods).Select(t => t * _clock.Hours < travel ? Arriving(t) : 0)];
    }

    /// <summary>Yesterday's mean outflow or, where the deck has none, what reaches the plant.</summary>
    public double UsualOutflow(int code)
    {
        if (!_usual.TryGetValue(code, out double flow) && _plants.TryGetValue(code, out HydroPlant? plant))
        {
            _usual[code] = flow = _released.ContainsKey(code)
                ? Enumerable.Range(1, 48).Average(halves => Released(code, halves / -2.0))
                : Inflow(plant, 0) + Above(plant).Where(up => !IsCountedBelow(up)).Sum(up => UsualOutflow(up.Code));
        }

        return flow;
    }

    private bool IsCountedBelow(HydroPlant plant) => _inflows.GetValueOrDefault(plant.Below).Kind == Total;

    private double Inflow(HydroPlant plant, int t)
    {
        double NaturalFlow(HydroPlant at) => _inflows.GetValueOrDefault(at.Code) is (Natural, var whole)
            ? whole[t]
            : Inflow(at, t) + Above(at).Sum(NaturalFlow);
        return !_inflows.TryGetValue(plant.Code, out (int Kind, double[] Flow) given) ? 0
            : given.Flow[t] - (given.Kind == Natural ? Above(plant).Sum(NaturalFlow) : 0);
    }

    private double Released(int code, double hours) => _released.TryGetValue(code, out var steps)
        ? steps.LastOrDefault(step => step.Hours <= hours + 1e-6, steps[0]).Flow
        : 0;
}
