using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Cdf;

/// <summary>Reads the IEEE Common Data Format.</summary>
internal static class CdfReader
{
    private const string BusHeading = "BUS DATA";
    private const string BranchHeading = "BRANCH DATA";

    // Read only to catch a line whose fields have slid.
    private static readonly (int First, int Last, string What)[] UnusedBusFields =
    [
        (28, 33, "voltage"), (34, 40, "angle"), (50, 59, "reactive load"),
        (68, 75, "reactive generation"), (77, 83, "base voltage"),
    ];

    public static bool Recognises(string text) => Card.Head(text).Any(card => Opens(card, BusHeading));

    public static Case Read(string path, string text)
    {
        // These files are often pasted from web pages.
        text = text.Replace('\u00a0', ' ');
        var draft = new NetworkDraft(path, "IEEE CDF");
        IEnumerable<Card> head = Card.Lines(text, path).TakeWhile(card => !Opens(card, BusHeading));
        Card title = head.LastOrDefault(card => !card.IsBlank, new Card(default, new(path, 1)));
        List<Card> buses = Section(text, path, BusHeading), branches = Section(text, path, BranchHeading);
        draft.BaseMVA = title.Number(32, 37, "MVA base") is double mva and >= 1e-6 ? mva
            : throw title.Line.Fault("The title line needs a positive MVA base in columns 32-37, such as 100.0.");
        FaultList.ReadEach(buses, card => ReadBus(card, draft));
        FaultList.ReadEach(branches, card => ReadBranch(card, draft));
        return draft.Build();
    }

    private static bool Opens(Card card, string heading) =>
        card.Trimmed.StartsWith(heading, StringComparison.OrdinalIgnoreCase);

    // The count in a heading is often wrong, so only the closing line is trusted.
    private static List<Card> Section(string text, string path, string heading)
    {
        List<Card>? records = null;
        var last = new SourceLine(path, 1);
        foreach (Card card in Card.Lines(text, path).Where(card => !card.IsBlank))
        {
            last = card.Line;
            if (records is null)
            {
                records = Opens(card, heading) ? [] : null;
            }
            else if (card.Trimmed.StartsWith("-9"))
            {
                return records;
            }
            else
            {
                card.RefuseTabs();
                records.Add(card);
            }
        }

        string missing = records is null ? $"a line '{heading} FOLLOWS'" : $"the -999 that closes {heading}";
        throw last.Fault($"The file ends without {missing}. Check that it was copied whole.");
    }

    private static void ReadBus(Card card, NetworkDraft draft)
    {
        foreach ((int first, int last, string what) in UnusedBusFields)
        {
            CheckUnused(card, first, last, what);
        }

        var bus = new Bus
        {
            Number = card.Key(1, 4, "bus number"),
            Name = card.Field(6, 17).ToString(),
            Area = card.Integer(19, 20, "area") ?? 1,
            Load = Figure(card, 41, 49, "load"),
            Shunt = Figure(card, 107, 114, "shunt conductance") * draft.BaseMVA,
        };
        draft.Add(bus, card.Line);

        BusRole role = card.Integer(25, 26, "bus type") switch
        {
            2 => BusRole.VoltageControl,
            3 => BusRole.Reference,
            _ => BusRole.Load,
        };
        if (BusGeneration.Unit(bus.Number, role, Figure(card, 60, 67, "generation"), draft.Remarks) is { } unit)
        {
            draft.Units.Add((unit, card.Line));
        }
    }

    private static void ReadBranch(Card card, NetworkDraft draft)
    {
        CheckUnused(card, 41, 50, "line charging");
        double tap = Figure(card, 77, 82, "tap");
        var branch = new Branch
        {
            From = card.Key(1, 4, "from bus"),
            To = card.Key(6, 9, "to bus"),
            Circuit = card[17] == ' ' ? null : $"{card[17]}",
            Resistance = Figure(card, 20, 29, "resistance"),
            Reactance = Figure(card, 30, 40, "reactance"),
            Tap = tap == 0 ? 1 : tap,
            Shift = Figure(card, 84, 90, "phase shift"),
        };
        draft.Branches.Add((branch.WithRating(card.Number(51, 55, "rating") ?? 0), card.Line));
    }

    private static double Figure(Card card, int first, int last, string what) =>
        card.Number(End(card, first - 1) + 1, End(card, last), what) ?? 0;

    private static void CheckUnused(Card card, int first, int last, string what) =>
        card.CheckUnused(End(card, first - 1) + 1, End(card, last), what);

    // In files typed by hand, a number's last digit may stand one column past its field.
    private static int End(Card card, int last)
    {
        bool goesOn = char.IsAsciiDigit(card[last + 1]) || card[last + 1] == '.';
        return card[last] != ' ' && goesOn && card[last + 2] == ' ' ? last + 1 : last;
    }
}
