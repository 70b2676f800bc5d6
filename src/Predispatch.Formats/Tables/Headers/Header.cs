using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Reads headers and keywords as people write them.</summary>
internal static partial class Header
{
    /// <summary>Longer text is no header.</summary>
    public const int Longest = 200;

    /// <summary>Only the letters and digits of <see cref="Plain"/>: "Rampa de Subida" is "rampasubida".</summary>
    public static string Fold(string text) =>
        string.Concat(Connective().Replace(Plain(text), " ").Where(char.IsLetterOrDigit));

    /// <summary>In lower case, without accents, and with ³ or a full-width letter as the ordinary one.</summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        // Normalising throws on what is no character.
        string sound = string.Concat(text.Where(letter => !char.IsSurrogate(letter) && letter < '\uFFFE'));
        IEnumerable<char> letters = sound.Normalize(NormalizationForm.FormKD)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark);
        return string.Concat(letters).Replace('\u2212', '-').ToLowerInvariant();
    }

    /// <summary>The header without what stands in brackets, or a closing percent sign.</summary>
    public static string Name(string header) => header.Length > Longest ? header : Note().Replace(header, " ").Trim();

    /// <summary>What <see cref="Name"/> leaves out.</summary>
    public static string[] Notes(string header) => header.Length > Longest
        ? []
        : [.. Note().Matches(header).Select(match => match.Groups["note"].Value.Trim()).Where(note => note.Length > 0)];

    /// <summary>The text without words such as "previsto", which change neither a meaning nor a unit.</summary>
    public static string WithoutRemarks(string text) =>
        Remark().Replace(Plain(text), " ").Trim(' ', ',', ';', '-', '_', '*');

    [GeneratedRegex(@"[\s_](d[aeo]s?|em|of|in)[\s_]")]
    private static partial Regex Connective();

    [GeneratedRegex(@"[(\[{](?<note>([^()\[\]{}]|\([^()]*\))*)[)\]}]|(?<note>%[^()\[\]]*)$")]
    private static partial Regex Note();

    [GeneratedRegex(
        """
        (?<![a-z0-9])
        ( (previst|programad|planejad|estimad|aprovad|nov|liquid|brut|revisad)[oa]s?
        | planned | scheduled | expected | estimated | approved | forecast | new | net | gross | revised
        | total | atual | current | op[ct]ional | required | obrigatorio
        )(?![a-z0-9])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Remark();
}
