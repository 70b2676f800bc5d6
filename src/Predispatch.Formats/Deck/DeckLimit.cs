using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>A DREF term: the flow on a circuit from its lower-numbered bus or, with no circuit, the generation at a bus.</summary>
internal readonly record struct DeckTerm(CircuitKey? Circuit, int Bus, double Weight);

/// <summary>A DREF record: one period's bounds on a weighted sum.</summary>
internal sealed record DeckLimit(int Number, double Min, double Max, SourceLine Line)
{
    private const double NoLimit = 99_999;

    public List<DeckTerm> Terms { get; } = [];

    public static List<DeckLimit> Read(List<Card> cards, Remarks remarks)
    {
        List<DeckLimit> limits = [];
        foreach (Card card in cards)
        {
            if (PwfScript.Code(card) == "RESP")
            {
                limits.Add(ReadHead(card));
                if (card.Operation(6) == PwfOperation.Remove)
                {
                    remarks.Count("DREF removals skipped", card.Line.Brief);
                    limits[^1] = limits[^1] with { Min = double.NegativeInfinity, Max = double.PositiveInfinity };
                }
            }
            else
            {
                (limits.LastOrDefault() ?? throw card.Line.Fault("This DREF term has no RESP line above it. Add the limit's head.")).Terms.Add(ReadTerm(card));
            }
        }

        return limits;
    }

    private static DeckLimit ReadHead(Card card)
    {
        double min = card.Number(13, 22, "lower limit") ?? -NoLimit, max = card.Number(23, 32, "upper limit") ?? NoLimit;
        (min, max) = (Math.Abs(min) >= NoLimit ? double.NegativeInfinity : min, Math.Abs(max) >= NoLimit ? double.PositiveInfinity : max);
        return min <= max ? new DeckLimit(card.Key(8, 11, "limit number"), min, max, card.Line)
            : throw card.Line.Fault("The lower limit is above the upper one. Change one of them.", "InvalidValue");
    }

    private static DeckTerm ReadTerm(Card card)
    {
        int bus = card.Key(6, 10, "bus number");
        double weight = card.Number(20, 29, "factor") ?? 1;
        if (card.Flag(2, "BL", "kind of term") == 'B')
        {
            return new DeckTerm(null, bus, weight);
        }

        var circuit = CircuitKey.Of(bus, card.Key(11, 15, "to bus"), card.Integer(16, 17, "circuit"));
        return new DeckTerm(circuit, 0, bus == circuit.Low ? weight : -weight);
    }
}
