using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Reads the electrical part of an ONS day-ahead (DESSEM) deck, from its <c>desselet.dat</c>.</summary>
internal static class DeckReader
{
    public static bool Recognises(string text) => DeckIndex.Recognises(text);

    /// <summary>The desselet.dat of a folder, since a deck arrives as one.</summary>
    public static string? IndexIn(string folder)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(folder, "desselet.dat", anyCase).FirstOrDefault();
    }

    public static Case Read(string path, string text)
    {
        var grid = new DeckGrid(text, path);
        AddLinks(grid.Periods, grid.Draft);
        Case built = grid.Build(DeckUnits.Add(grid.Periods, grid.Draft));
        built = built with { Limits = DeckLimits.Join(grid.Periods, built, grid.Circuits, grid.Draft.Remarks) };
        return built with { Notes = grid.Draft.Notes(built) };
    }

    // A deck switches its links off, because DESSEM models each pole as an export and an import in another file.
    // Left off, they would cut Itaipu's 50 Hz machines and the Madeira plants from the grid.
    private static void AddLinks(DeckPeriod[] periods, NetworkDraft draft)
    {
        List<LinkRecord> links = periods[0].Base.Links;
        bool allOff = links.Count > 0 && !links.Any(link => link.InService);
        if (allOff)
        {
            draft.Remarks.Say(
                "The base cases switch every DC link off. "
                + "Those between live buses are put in service, without losses, from 0 MW to their rating.");
        }

        foreach (LinkRecord link in links)
        {
            draft.Add(allOff ? link with { InService = IsLive(link.From) && IsLive(link.To), Ohms = 0 } : link);
        }

        if (periods.Any(period => !Live(period.Base.Links).SequenceEqual(Live(links))))
        {
            draft.Remarks.Say("The base cases differ in their DC links; those of the first period serve all day.");
        }

        bool IsLive(int bus) => draft.Buses.GetValueOrDefault(bus).Bus is { InService: true };

        IEnumerable<(int, int, double?, double?, bool)> Live(List<LinkRecord> all) => all
            .Where(link => IsLive(link.From) && IsLive(link.To))
            .Select(link => (link.From, link.To, link.Capacity, link.BasePower, link.InService));
    }
}
