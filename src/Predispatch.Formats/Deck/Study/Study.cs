using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>What every part of a whole deck reads from, and the case that they build together.</summary>
internal sealed class Study
{
    private readonly HashSet<string> _plantNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _unitNames = new(StringComparer.OrdinalIgnoreCase);

    public Study(StudyFiles files, StudyRecords general, StudyCalendar calendar, Places places)
    {
        (Files, General, Calendar, Places) = (files, general, calendar, places);
        Limits = new LimitBook(Clock, Remarks);
        Penalties = new Penalties(general.Take("CD"), Remarks);
    }

    public StudyFiles Files { get; }

    /// <summary>The records of <c>entdados.dat</c>.</summary>
    public StudyRecords General { get; }

    public StudyCalendar Calendar { get; }

    public Places Places { get; }

    public StudyClock Clock => Places.Clock;

    public Remarks Remarks => Places.Remarks;

    public Penalties Penalties { get; }

    public LimitBook Limits { get; }

    public List<Generator> Units { get; } = [];

    public List<DcLink> Links { get; } = [];

    public List<Maneuver> Maneuvers { get; } = [];

    /// <summary>A name that no other plant has, and that no command takes for a wildcard or a list.</summary>
    public string PlantName(string written, int code)
    {
        char[] letters =
            [.. written.Select(letter => char.IsControl(letter) || "*?[];".Contains(letter) ? ' ' : letter)];
        string name = string.Join(' ', new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries)).Trim();
        return Unique(_plantNames, name.Length > 0 ? name : $"Plant {code}", code);
    }

    /// <param name="available">By period; a maneuver opens the unit where it is not.</param>
    /// <returns>The unit, under a name of its own.</returns>
    public Generator Add(Generator unit, bool[]? available = null)
    {
        Units.Add(unit = unit with { Name = Unique(_unitNames, unit.Name, unit.Code ?? unit.Bus) });
        int[] outages = [.. Enumerable.Range(1, Clock.Periods).Where(period => available?[period - 1] == false)];
        if (unit.InService && outages.Length > 0)
        {
            Maneuvers.Add(new Maneuver { Kind = ElementKind.Generator, Element = unit.Name, Periods = [.. outages] });
        }

        return unit;
    }

    /// <summary>Counts a record about something that the deck does not have.</summary>
    public void Stray(Card card) =>
        Remarks.Count("Records skipped because they name a plant, unit or row that the deck lacks", card.Line.Brief);

    /// <summary>Sorts records by the code in some columns, and counts those whose code is not known.</summary>
    public ILookup<int, Card> ByCode(List<Card> cards, int first, int last, Func<int, bool> isKnown)
    {
        ILookup<int, Card> sorted = cards.ToLookup(card => card.Key(first, last, "code"));
        foreach (Card card in sorted.Where(group => !isKnown(group.Key)).SelectMany(group => group))
        {
            Stray(card);
        }

        return sorted;
    }

    private static string Unique(HashSet<string> taken, string name, int code)
    {
        string free = name;
        for (int attempt = 1; !taken.Add(free); attempt++)
        {
            free = attempt == 1 ? $"{name} {code}" : $"{name} {code}_{taken.Count + attempt}";
        }

        return free;
    }
}
