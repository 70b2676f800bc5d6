using System.Text;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Reads headers and keywords as people write them.</summary>
internal static partial class Header
{
    /// <summary>Only the letters and digits, in lower case and without accents: "Rampa de Subida" is "rampasubida".</summary>
    public static string Fold(string text) => string.Concat(
        Connective().Replace(string.Concat(text.Where(letter => letter < '\u2000')), " ").Normalize(NormalizationForm.FormKD).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The keys to look a header up by: as it stands, then without its unit.</summary>
    public static string[] Keys(string header)
    {
        string bare = Fold(WithoutUnit(header));
        return [Fold(header), bare, TrailingUnit().Replace(bare, "")];
    }

    public static string WithoutUnit(string header) => BracketedUnit().Replace(header, "").Trim();

    public static bool IsPercent(string header) => header.Contains('%', StringComparison.Ordinal);

    /// <summary>Whether the header names a unit that would make its figures a thousand or sixty times off.</summary>
    public static bool HasForeignUnit(string header) => ForeignUnit().IsMatch(header);

    [GeneratedRegex(@"[\s_](d[aeo]s?|em|of|in)[\s_]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Connective();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]\s*$")]
    private static partial Regex BracketedUnit();

    [GeneratedRegex("(?<=.)(r?mwh?|mva|pu|m3s|hm3)$")]
    private static partial Regex TrailingUnit();

    [GeneratedRegex(@"[(\[/\s]([kG]Wh?|ohms?|Ω|rad)\b|MW\s*/\s*min", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ForeignUnit();
}
