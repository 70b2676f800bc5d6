using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>A DUSI record: some machines of a plant, at one bus.</summary>
/// <param name="Machines">How many; a thermal record is always one, and its field numbers it instead.</param>
internal sealed record DeckPlant(int Element, int Bus, string Kind, int Machines, SourceLine Line)
{
    /// <summary>The whole record, which also names the plant in the deck's other files.</summary>
    public Card Card { get; private init; }

    public static DeckPlant Read(Card card)
    {
        string kind = card[78] switch { 'H' => "hydro", 'T' => "thermal", 'E' => "pumping", _ => "other" };
        int machines = kind == "thermal" ? 1 : Math.Max(1, card.Integer(27, 28, "number of units") ?? 1);
        int element = card.Key(1, 4, "element number"), bus = card.Key(7, 11, "bus number");
        return new DeckPlant(element, bus, kind, machines, card.Line) { Card = card };
    }
}

/// <summary>One of a deck's base cases.</summary>
internal sealed class DeckBase
{
    public DeckBase(string path, Remarks remarks)
    {
        var script = new PwfScript(TextFile.Read(path), path);
        Network = new PwfNetwork(script, remarks);
        if (Network.Buses.Count == 0)
        {
            throw new SourceLine(path, 1).Fault(
                "This base case has no buses. Check that it is a whole PWF case.", "EmptyNetwork");
        }

        Links = PwfLinks.Read(script, remarks);
        VoltageGroups = script.Labels("DGBT");
        IEnumerable<DeckPlant> plants = script.Take("DUSI").Select(DeckPlant.Read);
        foreach (DeckPlant plant in plants.Where(plant => !Plants.TryAdd(plant.Element, plant)))
        {
            throw plant.Line.Fault(
                $"DUSI element {plant.Element} is written twice. Give each its own number.", "DuplicateElement");
        }

        PwfReader.Finish(script, path, remarks);
    }

    public PwfNetwork Network { get; }

    public List<LinkRecord> Links { get; }

    public List<Card> VoltageGroups { get; }

    public OrderedDictionary<int, DeckPlant> Plants { get; } = [];
}

/// <summary>A base case with one period's change file on top.</summary>
internal sealed class DeckPeriod
{
    public DeckPeriod(DeckBase basis, string? path, Remarks remarks)
    {
        var script = new PwfScript(path is null ? "FIM" : TextFile.Read(path), path ?? "");
        Base = basis;
        Network = new PwfNetwork(script, remarks, basis.Network);
        Limits = DeckLimit.Read(script.Take("DREF"), remarks);
        foreach (Card card in script.Take("DANC"))
        {
            double percent = card.Number(5, 10, "load percentage") ?? 100;
            AreaFactors[card.Key(1, 3, "area")] = percent >= 0
                ? percent / 100
                : throw card.Line.Fault("An area's load percentage cannot be negative.", "InvalidValue");
        }

        foreach (Card card in script.Take("DUSI"))
        {
            ReadAvailability(card, remarks);
        }

        PwfReader.Finish(script, path ?? "", remarks);
    }

    public DeckBase Base { get; }

    public PwfNetwork Network { get; }

    public Dictionary<int, double> AreaFactors { get; } = [];

    /// <summary>The share of its machines that a DUSI element has available, where the change file gives it.</summary>
    public Dictionary<int, double> Availability { get; } = [];

    public List<DeckLimit> Limits { get; }

    private void ReadAvailability(Card card, Remarks remarks)
    {
        int element = card.Key(1, 4, "element number");
        if (!Base.Plants.TryGetValue(element, out DeckPlant? plant))
        {
            remarks.Count("DUSI changes skipped because the base case has no such element", $"{element}");
        }
        else if (card.Operation(6) == PwfOperation.Remove)
        {
            Availability[element] = 0;
        }
        else if (card.Integer(27, 28, "number of units") is int available)
        {
            Availability[element] = Math.Clamp((double)available / plant.Machines, 0, 1);
        }
    }
}
