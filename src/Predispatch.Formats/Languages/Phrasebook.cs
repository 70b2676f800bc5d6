using System.Text.RegularExpressions;

namespace Predispatch.Formats.Languages;

/// <summary>An English phrase with gaps, and its translation.</summary>
/// <param name="Parts">What stands before, between and after the gaps.</param>
internal sealed record Phrase(string[] Parts, string Portuguese)
{
    public int Length { get; } = Parts.Sum(part => part.Length);

    public bool MayFit(string text) => text.Length > Length
        && text.StartsWith(Parts[0], StringComparison.Ordinal)
        && text.EndsWith(Parts[^1], StringComparison.Ordinal)
        && Array.TrueForAll(Parts, part => text.Contains(part, StringComparison.Ordinal));
}

/// <summary>The lines of a file of translations. Each also serves with a capital, to begin a sentence.</summary>
internal sealed partial class Phrasebook
{
    public Phrasebook(string resource)
    {
        string[][] lines = EmbeddedTable.Rows(resource);
        static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
        lines = [.. lines.Concat(lines.Select(line => Array.ConvertAll(line, Capital))).DistinctBy(line => line[0])];
        ILookup<bool, string[]> hasGaps = lines.ToLookup(line => Gap().IsMatch(line[0]));
        Words = hasGaps[false].ToDictionary(line => line[0], line => line[1]);
        IEnumerable<Phrase> phrases = hasGaps[true].Select(line => new Phrase(Gap().Split(line[0]), line[1]));
        Phrases = [.. phrases.OrderByDescending(phrase => phrase.Length)];
    }

    /// <summary>The lines without a gap.</summary>
    public Dictionary<string, string> Words { get; }

    /// <summary>Those that say most come first.</summary>
    public Phrase[] Phrases { get; }

    [GeneratedRegex(@"\{[0-9]\}")]
    private static partial Regex Gap();
}
