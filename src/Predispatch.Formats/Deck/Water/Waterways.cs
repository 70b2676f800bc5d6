using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>A deck's pumps, diversions and canal, which move water outside the rivers.</summary>
internal sealed class Waterways
{
    // The Pereira Barreto canal, which ils_tri.dat describes without naming its ends.
    private const int IlhaSolteira = 34, TresIrmaos = 43;

    private readonly Study _study;
    private readonly OrderedDictionary<int, HydroPlant> _plants;
    private readonly OrderedDictionary<(Hydraulic Kind, int Code), Transfer> _ways = [];

    public Waterways(Study study, OrderedDictionary<int, HydroPlant> plants)
    {
        (_study, _plants) = (study, plants);
        study.General.Take("USIE").ForEach(AddPump);
        AddCanal();
        foreach (HydroPlant plant in plants.Values.Where(plant => plant.Diversion.To != 0))
        {
            if (!plants.TryGetValue(plant.Diversion.To, out HydroPlant? fed) || fed == plant)
            {
                study.Remarks.Count("Diversions skipped because the deck lacks the plant that they feed", plant.Name);
            }
            else if (!All.Any(way => Joins(way, plant, fed) || Joins(way, fed, plant)))
            {
                _ways[(Hydraulic.Diverted, plant.Code)] = Between(plant, fed) with { Max = plant.Diversion.Most };
            }
        }
    }

    public IEnumerable<Transfer> All => _ways.Values;

    /// <summary>Narrows the flow of a pump or of a plant's diversion.</summary>
    /// <returns>False if there is none.</returns>
    public bool Limit(Hydraulic kind, int code, Bounds[] bounds)
    {
        if (!_ways.TryGetValue((kind, code), out Transfer? way))
        {
            return false;
        }

        Series max = _study.Clock.Each(t => Math.Max(0, Math.Min(way.Max[t], bounds[t].Max)));
        Series min = _study.Clock.Each(t => Math.Min(max[t], Math.Max(way.Min[t], bounds[t].Min)));
        _ways[(kind, code)] = way with { Min = min, Max = max };
        return true;
    }

    private static bool Joins(Transfer way, HydroPlant from, HydroPlant to) =>
        (way.From, way.To) == (from.Name, to.Name);

    private static Transfer Between(HydroPlant from, HydroPlant to) =>
        new() { Name = $"{from.Name} to {to.Name}", From = from.Name, To = to.Name };

    private void AddPump(Card card)
    {
        int code = card.Key(6, 8, "pump");
        int? bus = _study.Places.PumpBus(code, card.Key(10, 11, "subsystem"));
        if (!_plants.TryGetValue(card.Key(30, 32, "plant filled"), out HydroPlant? filled)
            || !_plants.TryGetValue(card.Key(35, 37, "plant drawn from"), out HydroPlant? source) || source == filled)
        {
            _study.Stray(card);
            return;
        }

        string name = _study.PlantName(card.Field(15, 26).ToString() + " pump", code);
        double consumption = card.Size(60, 69, "consumption") ?? 0;
        double max = card.Size(50, 59, "maximum") ?? double.PositiveInfinity;
        if (bus is null)
        {
            _study.Remarks.Count("Pumps that draw no power, since the deck gives them no bus", name);
        }

        _ways[(Hydraulic.Pumped, code)] = Between(source, filled) with
        {
            Name = name,
            Min = Math.Min(max, card.Size(40, 49, "minimum") ?? 0),
            Max = max,
            Bus = consumption > 0 ? bus : null,
            Consumption = bus is null ? 0 : consumption,
        };
    }

    /// <summary>Its flow is read once, at the initial levels, from a table by level and by their difference.</summary>
    private void AddCanal()
    {
        List<Card> rows = _study.Files.Records("ILSTRI", "the Pereira Barreto canal is an ordinary diversion");

        // The table's last rows, whose labels are words, are limits that a constant flow does not need.
        rows = [.. rows.Take(1), .. rows.Skip(1).Where(row => Card.TryNumber(row.Field(1, 3), out _))];
        if (rows.Count < 2
            || !_plants.TryGetValue(IlhaSolteira, out var one) || !_plants.TryGetValue(TresIrmaos, out var other))
        {
            rows.ForEach(_study.Stray);
            return;
        }

        (HydroPlant high, HydroPlant low) = one.InitialLevel >= other.InitialLevel ? (one, other) : (other, one);
        IEnumerable<double> Figures(Card row) =>
            Enumerable.Range(0, 12).Select(i => row.Size(5 + (7 * i), 10 + (7 * i), "figure") ?? 0);
        double AtLevel(Card row) => Tailwater.Interpolate(
            [.. Figures(rows[0]).Zip(Figures(row)).Where(point => point.First > 0).DefaultIfEmpty().Order()],
            high.InitialLevel);
        (double, double)[] byFall =
            [(0, 0), .. rows.Skip(1).Select(row => (row.Size(1, 3, "fall") ?? 0, AtLevel(row))).Order()];
        double flow = Math.Round(Tailwater.Interpolate(byFall, 100 * (high.InitialLevel - low.InitialLevel)), 1);
        _ways[(Hydraulic.Level, IlhaSolteira)] = Between(high, low) with { Min = flow, Max = flow };
        _study.Remarks.Say("The Pereira Barreto canal keeps the flow of the initial levels.");
    }
}
