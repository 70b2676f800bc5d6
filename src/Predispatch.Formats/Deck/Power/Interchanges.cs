using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The links between the subsystems of a deck that has no network, from its IA records.</summary>
internal sealed class Interchanges
{
    // What decks write for no limit. A link needs a figure.
    private const double Ample = 99_999;

    private readonly Dictionary<(string From, string To), Quantity> _flows = [];

    public Interchanges(Study study, ElectricalRows rows)
    {
        if (study.Places is not SubsystemPlaces places)
        {
            return;
        }

        foreach (var cards in places.Interchanges.GroupBy(card => (From: card.Word(5, 6), To: card.Word(10, 11))))
        {
            (string from, string to) = cards.Key;
            if (from == to || _flows.ContainsKey((from, to)))
            {
                study.Remarks.Count("IA records skipped because they repeat a pair of subsystems", $"{from}-{to}");
                continue;
            }

            Series Most(int column) => Series.Compact(study.Clock.Steps(
                cards, 14, 0.0, card => Math.Min(Ample, card.Size(column, column + 9, "limit") ?? Ample)));
            var link = new DcLink { Name = $"{from}-{to}", From = places.Bus(from)!.Value, To = places.Bus(to)!.Value };
            _flows[(from, to)] = new([new Addend(Measured.Flow, link.Name)]);
            if (rows.All.Values.All(row => SumsNetFlow(row, from, to)))
            {
                study.Links.Add(link with { MinFlow = Most(40).Select(most => 0 - most), MaxFlow = Most(30) });
                _flows[(to, from)] = Quantity.Zero;
            }
            else
            {
                study.Links.Add(link with { MaxFlow = Most(30) });
                study.Links.Add(new() { Name = $"{to}-{from}", From = link.To, To = link.From, MaxFlow = Most(40) });
                _flows[(to, from)] = new([new Addend(Measured.Flow, $"{to}-{from}")]);
            }
        }
    }

    /// <summary>
    /// What an FI term stands for. Where one link serves both ways, its first way carries the net flow.
    /// </summary>
    public Quantity? Flow((string From, string To) ends) => _flows.GetValueOrDefault(ends);

    private static bool SumsNetFlow(ElectricalRow row, string from, string to)
    {
        double Weight(string one, string other, int t) =>
            row.Weights.GetValueOrDefault(new RowTerm("FI", 0, Ends: (one, other)))?[t] ?? 0;
        return Enumerable.Range(0, row.Applies.Length).All(t => Weight(from, to, t) == -Weight(to, from, t));
    }
}
