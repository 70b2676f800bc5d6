using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>A file's records by kind. Those that nobody takes are counted.</summary>
internal sealed class StudyRecords
{
    // Damaged text could otherwise give a sentence for every line.
    private const int MostKindsListed = 12;

    private readonly OrderedDictionary<string, List<Card>> _kinds = [];

    /// <param name="kindOf">By default, a record's first word.</param>
    public StudyRecords(IEnumerable<Card> cards, Func<Card, string>? kindOf = null)
    {
        foreach (Card card in cards.Where(card => !Ends(card)))
        {
            string kind = kindOf?.Invoke(card) ?? card.Keyword();
            (_kinds.GetValueOrDefault(kind) ?? (_kinds[kind] = [])).Add(card);
        }
    }

    public static bool IsData(Card card) => !card.IsBlank && card.Trimmed[0] != '&';

    public static bool Ends(Card card) => card.Keyword() == "FIM" || card.Trimmed is "9999" or "99999";

    /// <summary>The lines that are not comments; none without a file.</summary>
    public static List<Card> Read(string? path) =>
        path is null ? [] : [.. Card.Lines(TextFile.Read(path), path).Where(IsData)];

    /// <summary>Sorts the lines of named blocks, each closed by FIM. A line outside them is its own kind.</summary>
    public static StudyRecords InBlocks(List<Card> cards, params string[] blocks)
    {
        Dictionary<Card, string> kinds = [];
        string? open = null;
        foreach (Card card in cards)
        {
            bool opens = blocks.Contains(card.Keyword());
            open = opens ? card.Keyword() : Ends(card) ? null : open;
            if (!opens)
            {
                kinds[card] = open ?? card.Keyword();
            }
        }

        return new StudyRecords(cards.Where(kinds.ContainsKey), card => kinds[card]);
    }

    /// <summary>Those of some kinds, in file order. They can be taken once.</summary>
    public List<Card> Take(params string[] kinds)
    {
        List<Card> Taken(string kind) => _kinds.Remove(kind, out List<Card>? cards) ? cards : [];
        return kinds is [var only] ? Taken(only) : [.. kinds.SelectMany(Taken).OrderBy(card => card.Line.Number)];
    }

    public void ReportUnknown(Remarks remarks)
    {
        foreach ((int i, (string kind, List<Card> cards)) in _kinds.Index())
        {
            string heading = i < MostKindsListed ? $"Unknown {Card.Quote(kind)} records" : "Other unknown records";
            cards.ForEach(card => remarks.Count($"{heading}, skipped", card.Line.Brief));
        }
    }
}
