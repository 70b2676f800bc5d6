using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The CE and CI records, which withdraw and inject power. Those that RE rows hold equal, at two buses, are the poles
/// of a DC link and become one. The others are units.
/// </summary>
internal sealed class Contracts
{
    private readonly Study _study;
    private readonly Dictionary<int, Quantity> _amounts = [];

    public Contracts(Study study, ElectricalRows rows)
    {
        _study = study;
        Contract[] all = [.. study.General.Take("CE", "CI")
            .GroupBy(card => (card.Keyword(), card.Key(4, 6, "contract number")))
            .Select(cards => Read([.. cards])).OfType<Contract>()];
        Dictionary<int, int> ties = Ties(rows);
        foreach (var tied in all.GroupBy(contract => ties.GetValueOrDefault(contract.Code, contract.Code)))
        {
            if (!TryAddLink([.. tied.Where(each => each.Sign < 0)], [.. tied.Where(each => each.Sign > 0)]))
            {
                Array.ForEach([.. tied], AddUnit);
            }
        }
    }

    /// <summary>A contract's MW, which count as positive either way.</summary>
    public Quantity? Amount(int code) => _amounts.GetValueOrDefault(code);

    /// <summary>For each contract that a row holds equal to another all day, a number that they share.</summary>
    private static Dictionary<int, int> Ties(ElectricalRows rows)
    {
        Dictionary<int, int> ties = [];
        foreach (ElectricalRow row in rows.All.Values.Where(row => row.Weights.Count == 2))
        {
            (var (one, weights), var (other, opposite)) = (row.Weights.GetAt(0), row.Weights.GetAt(1));
            bool Equates(int t) =>
                row.Applies[t] && row.Bounds[t] == default && weights[t] != 0 && weights[t] == -opposite[t];
            if ((one.Kind, other.Kind) == ("FE", "FE") && Enumerable.Range(0, weights.Length).All(Equates))
            {
                int kept = ties[one.Code] = ties.GetValueOrDefault(one.Code, one.Code);
                int dropped = ties[other.Code] = ties.GetValueOrDefault(other.Code, other.Code);
                ties = ties.ToDictionary(tie => tie.Key, tie => tie.Value == dropped ? kept : tie.Value);
            }
        }

        return ties;
    }

    private Contract? Read(Card[] cards)
    {
        Card first = cards[0];
        if (_study.Places.Bus(first.Key(19, 23, "bus or subsystem")) is not { } bus)
        {
            _study.Remarks.Count("Contracts skipped because the deck lacks their bus or subsystem", first.Line.Brief);
            return null;
        }

        if (cards.Any(card => card.Figure(74, 83, "starting MW") is not null && card[42] is not (' ' or '0')))
        {
            _study.Remarks.Count("Contracts whose ramp is left out", first.Line.Brief);
        }

        Bounds Range(Card card) =>
            new Bounds(card.Size(44, 53, "minimum") ?? 0, card.Size(54, 63, "maximum") ?? 0) is var range
            && range.Min <= range.Max ? range
            : throw card.Line.Fault("The minimum is above the maximum. Change one of them.", "InvalidValue");
        return new Contract(first.Key(4, 6, "contract number"), first.Field(8, 17).ToString(), bus)
        {
            Sign = first.Keyword() == "CI" ? 1 : -1,
            Range = _study.Clock.Steps(cards, 26, default(Bounds), card => Range(card)),
            Price = _study.Clock.Steps(cards, 26, 0, card => card.Figure(64, 73, "price")),
        };
    }

    private bool TryAddLink(Contract[] sending, Contract[] receiving)
    {
        Contract[] poles = [.. sending, .. receiving];
        bool AtOneBus(Contract[] ends) => ends.DistinctBy(end => end.Bus).Count() == 1;
        Series min = _study.Clock.Each(t => poles.Max(pole => pole.Range[t].Min));
        Series max = _study.Clock.Each(t => poles.Min(pole => pole.Range[t].Max));
        bool isLink = sending.Length == receiving.Length && AtOneBus(sending) && AtOneBus(receiving) && !AtOneBus(poles)
            && poles.All(pole => pole.Price.All(price => price == 0))
            && Enumerable.Range(0, _study.Clock.Periods).All(t => min[t] <= max[t]);
        if (!isLink)
        {
            return false;
        }

        (int from, int to, int count) = (sending[0].Bus, receiving[0].Bus, sending.Length);
        int nth = 1 + _study.Links.Count(other => Naming.Pair(other.From, other.To) == Naming.Pair(from, to));
        string name = nth == 1 ? $"DC{from}-{to}" : $"DC{from}-{to}_{nth}";
        _study.Links.Add(
            new DcLink { Name = name, From = from, To = to, MinFlow = min * count, MaxFlow = max * count });
        Array.ForEach(poles, pole => _amounts[pole.Code] = new([new Addend(Measured.Flow, name, 1.0 / count)]));
        return true;
    }

    private void AddUnit(Contract contract)
    {
        Series min = _study.Clock.Each(t => contract.Sign > 0 ? contract.Range[t].Min : 0 - contract.Range[t].Max);
        Series max = _study.Clock.Each(t => contract.Sign > 0 ? contract.Range[t].Max : 0 - contract.Range[t].Min);
        string name = _study.PlantName(contract.Name, contract.Code);
        Generator unit = _study.Add(new Generator
        {
            Name = name,
            Plant = name,
            Code = contract.Code,
            Kind = "contract",
            Bus = contract.Bus,
            Min = min,
            Max = max,
            Cost = new UnitCost { Linear = Series.Compact(contract.Price) },
        });
        _amounts[contract.Code] = new([new Addend(Measured.Output, unit.Name, contract.Sign)]);
    }

    private sealed record Contract(int Code, string Name, int Bus)
    {
        /// <summary>1 if it injects, and -1 if it withdraws.</summary>
        public int Sign { get; init; }

        public required Bounds[] Range { get; init; }

        public required double[] Price { get; init; }
    }
}
