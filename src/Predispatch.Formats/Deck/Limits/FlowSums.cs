using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>The DREF sums of a whole deck, where a bus's term is its net injection.</summary>
internal sealed class FlowSums
{
    private readonly Study _study;
    private readonly NetworkPlaces _network;
    private readonly ILookup<int, Addend> _injections;
    private readonly Dictionary<int, Quantity>[] _sums;

    public FlowSums(Study study, NetworkPlaces network)
    {
        (_study, _network) = (study, network);
        _injections = study.Units.Select(unit => (unit.Bus, Term: new Addend(Measured.Output, unit.Name)))
            .Concat(study.Links.Select(link => (Bus: link.To, Term: new Addend(Measured.Flow, link.Name))))
            .Concat(study.Links.Select(link => (Bus: link.From, Term: new Addend(Measured.Flow, link.Name, -1))))
            .ToLookup(at => at.Bus, at => at.Term);
        _sums = [.. network.Deck.Periods.Select(_ => new Dictionary<int, Quantity>())];
        foreach ((int t, DeckLimit limit) in Records)
        {
            _sums[t][limit.Number] = Sum(limit, t);
        }
    }

    private IEnumerable<(int Period, DeckLimit Limit)> Records =>
        _network.Deck.Periods.SelectMany((period, t) => period.Limits.Select(limit => (t, limit)));

    public Quantity? Find(int number, int t) => _sums[t].GetValueOrDefault(number);

    public void AddLimits()
    {
        foreach ((int t, DeckLimit limit) in Records)
        {
            var bounds = new Bounds(limit.Min, limit.Max);
            Quantity sum = bounds.IsNone ? Quantity.Zero : Sum(limit, t);
            _study.Limits.Bound($"DREF{limit.Number}", t, sum, bounds, _study.Penalties.Grid);
        }
    }

    private Quantity Sum(DeckLimit limit, int t)
    {
        (Case grid, List<Addend> terms, double constant) = (_network.Day.Case, [], 0);
        foreach ((CircuitKey? circuit, int bus, double weight) in limit.Terms)
        {
            if (circuit is { } key && _network.Deck.Circuits.TryGetValue(key, out int at))
            {
                Branch branch = grid.Branches[at];
                terms.Add(new Addend(Measured.Flow, branch.Name, branch.From == key.Low ? weight : -weight));
            }
            else if (circuit is null && grid.Index.HasBus(bus))
            {
                terms.AddRange(_injections[bus].Select(term => term with { Weight = term.Weight * weight }));
                constant -= weight * _network.Day.Load(t, grid.Index.Bus(bus));
            }
            else
            {
                string term = $"{circuit?.ToString() ?? $"bus {bus}"} in DREF{limit.Number}";
                _study.Remarks.Count("DREF terms skipped because the network has no such branch or bus", term);
            }
        }

        return new Quantity([.. terms], constant);
    }
}
