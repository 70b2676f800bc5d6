using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The files that <c>dessem.arq</c> names, each under its key.</summary>
internal sealed class StudyFiles
{
    // Titles, and data that serve only DESSEM's own production curves, its river gauge and its later weeks.
    private static readonly string[] Unneeded = ["CASO", "TITULO", "REE", "MLT", "COTASR11", "CURVTVIAG", "INFOFCF"];

    private readonly string _path;
    private readonly ILookup<string, string> _folder;
    private readonly OrderedDictionary<string, DeckFile> _named = [];
    private readonly HashSet<string> _taken = [.. Unneeded];

    public StudyFiles(string path, string text)
    {
        (_path, _folder) = (path, DeckFile.Beside(path));
        foreach (Card card in Card.Lines(text, path).Where(StudyRecords.IsData))
        {
            // Accents in the description move the name out of its column.
            string[] words = card.Words();
            if (words.Length > 1 && !words[^1].EndsWith(')'))
            {
                _named[words[0].ToUpperInvariant()] = new DeckFile(words[^1], card.Line);
            }
        }
    }

    /// <summary>A sentence for each file that is named but absent, with what to do.</summary>
    public List<string> Missing { get; } = [];

    public static bool Recognises(string text) =>
        Card.Head(text).Any(card => card.Field(1, 9).Equals("DADGER", StringComparison.OrdinalIgnoreCase));

    public bool Names(string key) => _named.ContainsKey(key);

    /// <summary>The path of a file without which there is no case.</summary>
    public string Required(string key, string usualName)
    {
        _taken.Add(key);
        return _named.GetValueOrDefault(key)?.Find(_folder) ?? throw new SourceLine(_path, 1).Fault(
            $"No line names the {key} file, usually {usualName}. Add it, with the file's name from column 50.");
    }

    /// <param name="consequence">What the case is like without it, and what else the user can do.</param>
    public string? Optional(string key, string? consequence)
    {
        _taken.Add(key);
        return _named.TryGetValue(key, out DeckFile? file) ? Optional(file, consequence) : null;
    }

    public string? Optional(DeckFile file, string? consequence)
    {
        string? path = file.Search(_folder);
        bool isEmpty = path is not null && new FileInfo(path).Length == 0;
        if ((path is null || isEmpty) && consequence is not null)
        {
            Missing.Add(
                $"The deck's folder has {(isEmpty ? "an empty" : "no")} {Card.Quote(file.Written)}. "
                + $"Put the deck's own there and import again. Without it, {consequence}.");
        }

        return isEmpty ? null : path;
    }

    public List<Card> Records(string key, string consequence) => StudyRecords.Read(Optional(key, consequence));

    /// <summary>Marks a file as deliberately passed over.</summary>
    public void Skip(string key) => _taken.Add(key);

    public void ReportUnread(Remarks remarks)
    {
        foreach ((string key, DeckFile file) in _named.Where(entry => !_taken.Contains(entry.Key)))
        {
            remarks.Count("Files of unknown kinds, not read", $"{Card.Quote(key)} {Card.Quote(file.Written)}");
        }
    }
}
