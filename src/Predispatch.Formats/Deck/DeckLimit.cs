using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>
/// A DREF term: the flow on a circuit from its lower-numbered bus or, with no circuit, the generation at a bus.
/// </summary>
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
            if (PwfScript.Code(card) != "RESP")
            {
                DeckLimit limit = limits.LastOrDefault()
                    ?? throw card.Line.Fault("This DREF term has no RESP line above it. Add the limit's head.");
                limit.Terms.Add(ReadTerm(card));
            }
            else if (card.Operation(6) == PwfOperation.Remove)
            {
                remarks.Count("DREF removals skipped", card.Line.Brief);
                limits.Add(new DeckLimit(Key(card), double.NegativeInfinity, double.PositiveInfinity, card.Line));
            }
            else
            {
                limits.Add(ReadHead(card, remarks));
            }
        }

        return limits;
    }

    private static int Key(Card head) => head.Key(8, 11, "limit number");

    private static DeckLimit ReadHead(Card card, Remarks remarks)
    {
        (double? lower, double? upper) = ReadBounds(card, remarks);
        double min = IsLimit(lower) ? lower!.Value : double.NegativeInfinity;
        double max = IsLimit(upper) ? upper!.Value : double.PositiveInfinity;
        return min <= max ? new DeckLimit(Key(card), min, max, card.Line)
            : throw card.Line.Fault("The lower limit is above the upper one. Change one of them.", "InvalidValue");
    }

    private static bool IsLimit(double? bound) => Math.Abs(bound ?? NoLimit) < NoLimit;

    // A "no limit" with a nine too many runs past its columns, and means the same however it is cut.
    private static (double? Lower, double? Upper) ReadBounds(Card card, Remarks remarks)
    {
        int lowerEnd = EndOfNines(card, 22), upperEnd = EndOfNines(card, 32);
        if (lowerEnd > 22 || upperEnd > 32)
        {
            remarks.Count("DREF heads whose 'no limit' runs past its columns, read as no limit", card.Line.Brief);
        }

        double? lower = card.Number(13, lowerEnd, "lower limit");
        double? upper = card.Number(lowerEnd + 1, upperEnd, "upper limit");
        if (IsLimit(upper) && card[32] != ' ' && char.IsAsciiDigit(card[33]))
        {
            throw card.Line.Fault("The upper limit runs past column 32. Move it into columns 23-32.");
        }

        return (lower, upper);
    }

    /// <summary>The last column of a field, or that of a word of five nines or more which straddles its end.</summary>
    private static int EndOfNines(Card card, int last)
    {
        int start = last + 1, end = last;
        while (card[start - 1] == '9')
        {
            start--;
        }

        while (card[end + 1] == '9')
        {
            end++;
        }

        bool isWord = card[start - 1] is ' ' or '-' or '+' && card[end + 1] is ' ' or '#';
        bool straddles = start <= last && end - last is > 0 and <= 4;
        return isWord && straddles && end - start + 1 >= 5 ? end : last;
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
