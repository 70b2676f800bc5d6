using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Languages;

/// <summary>
/// Puts finished English text into Portuguese, so that the solver and the report's sections need know only one
/// language. A text is translated if it can be taken apart, whole, into the phrases of pt-BR.txt, numbers, times and
/// the user's own names. Anything else stays English.
/// </summary>
internal sealed partial class Language
{
    // The search is quadratic in a list's length, and no sentence of ours is this long.
    private const int LongestText = 2000;

    private static readonly Lazy<Phrasebook> Portuguese = new(() => new Phrasebook("pt-BR.txt"));

    private readonly HashSet<string> _names;
    private readonly Dictionary<string, string?> _known = [];

    /// <param name="names">The user's own, which stay as they are.</param>
    public Language(CultureInfo culture, IEnumerable<string> names)
    {
        IsPortuguese = Speaks(culture);
        _names = IsPortuguese ? [.. names] : [];
    }

    public bool IsPortuguese { get; }

    public string Tag => IsPortuguese ? "pt-BR" : "en";

    /// <summary>What stayed English for want of a phrase.</summary>
    public HashSet<string> Untranslated { get; } = [];

    public static bool Speaks(CultureInfo culture) => culture.TwoLetterISOLanguageName == "pt";

    /// <summary>Text in which the user's names may stand, or which may be one.</summary>
    public string Say(string text)
    {
        if ((IsPortuguese ? Translated(text) : text) is { } whole)
        {
            return whole;
        }

        if (SentenceBreak().Split(text) is [_, _, ..] sentences)
        {
            return string.Join(' ', sentences.Select(Say));
        }

        Untranslated.Add(text);
        return text;
    }

    /// <summary>One of our own headings, even if the user has an element of that name.</summary>
    public string Label(string text) =>
        IsPortuguese && Portuguese.Value.Words.TryGetValue(text, out string? word) ? word : Say(text);

    private string? Translated(string text)
    {
        if (_names.Contains(text))
        {
            return text;
        }

        if (Figure().IsMatch(text))
        {
            return text.Replace('.', ',').Replace('\u202F', '.');
        }

        if (!_known.TryGetValue(text, out string? found))
        {
            _known[text] = found = text.Length > LongestText ? null : Parse(text);
        }

        return found;
    }

    private string? Parse(string text)
    {
        if (Portuguese.Value.Words.TryGetValue(text, out string? word))
        {
            return word;
        }

        if (TimesOrPeriods().IsMatch(text))
        {
            return text;
        }

        // Beside decimal commas, a list is parted by semicolons.
        if (FigureList().Match(text) is { Success: true, Groups: [_, var most, var last] }
            && Translated(last.Value) is { } closing)
        {
            return $"{most.Value.Replace(',', ';').Replace('.', ',')} e {closing}";
        }

        foreach (Phrase phrase in Portuguese.Value.Phrases.Where(phrase => phrase.MayFit(text)))
        {
            if (Gaps(text, phrase.Parts[0].Length, phrase.Parts.AsSpan(1)) is { } gaps)
            {
                return string.Format(CultureInfo.InvariantCulture, phrase.Portuguese, [.. gaps]);
            }
        }

        return null;
    }

    /// <summary>The translations of what stands before each of the parts, in the first way that works.</summary>
    private string[]? Gaps(string text, int from, ReadOnlySpan<string> parts)
    {
        if (parts is [var last])
        {
            int end = text.Length - last.Length;
            return end > from && Translated(text[from..end]) is { } only ? [only] : null;
        }

        for (int at = from; at < text.Length && (at = text.IndexOf(parts[0], at + 1, StringComparison.Ordinal)) >= 0;)
        {
            if (Translated(text[from..at]) is { } gap && Gaps(text, at + parts[0].Length, parts[1..]) is { } rest)
            {
                return [gap, .. rest];
            }
        }

        return null;
    }

    [GeneratedRegex(@"^([-+]?[0-9\u202F]+(\.[0-9]+)?([eE][-+][0-9]+)?)?$")]
    private static partial Regex Figure();

    [GeneratedRegex(@"^([0-9.]+(?:, [0-9.]+)*) and ([0-9.]+ \S+)$")]
    private static partial Regex FigureList();

    [GeneratedRegex(@"^[-+–0-9:, ]+$")]
    private static partial Regex TimesOrPeriods();

    [GeneratedRegex(@"(?<=[.?]) (?=\p{Lu})")]
    private static partial Regex SentenceBreak();
}
