using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>
/// What a written number comes to if its decimal mark is a point, and if it is a comma. <c>1.234</c> has two readings,
/// <c>1,5</c> one.
/// </summary>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma)
{
    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this number proves, if it can be read only one way.</summary>
    public char? Mark => WithPoint is null == WithComma is null ? null : WithPoint is null ? ',' : '.';

    public static NumberText Parse(string text)
    {
        text = Ascii.IsValid(text) ? text.Trim() : string.Concat(text.Trim().Select(Ordinary).OfType<char>());
        if (InfinityPattern().IsMatch(text))
        {
            double infinity = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return new(infinity, infinity);
        }

        string Without(string mark) => text.Replace(mark, "", StringComparison.Ordinal);
        return new(
            PointPattern().IsMatch(text) ? Finite(Without(",")) : null,
            CommaPattern().IsMatch(text) ? Finite(Without(".").Replace(',', '.')) : null);
    }

    public static char MarkOf(CultureInfo culture) => culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';

    /// <summary>
    /// Reads what was typed at the prompt. The session's own decimal mark is always one; the other must prove itself.
    /// </summary>
    public static double Typed(string text)
    {
        char mark = MarkOf(CultureInfo.CurrentCulture);
        char? used = text.Contains(mark, StringComparison.Ordinal) ? mark : null;
        return Parse(text).Value(text, used, "Write it without quotes or a thousands mark.");
    }

    /// <summary>The only reading, or the one with the given decimal mark.</summary>
    public double Value(string text, char? mark, string advice)
    {
        if (!IsAmbiguous)
        {
            return WithPoint ?? WithComma
                ?? throw new PredispatchException("InvalidNumber", $"'{text}' is not a number.");
        }

        return mark switch
        {
            '.' => WithPoint!.Value,
            ',' => WithComma!.Value,
            _ => throw new PredispatchException(
                "AmbiguousNumber",
                FormattableString.Invariant($"'{text}' is ambiguous: it could be {WithPoint} or {WithComma}. ")
                + advice),
        };
    }

    /// <summary>
    /// The plain form of a typographic minus or a full-width digit; null for a space between thousands.
    /// </summary>
    private static char? Ordinary(char sign) => sign switch
    {
        '\u2212' => '-',
        '\u00A0' or '\u202F' or '\u2009' => null,
        >= '\uFF0B' and <= '\uFF19' => (char)(sign - '\uFF10' + '0'),
        _ => sign,
    };

    private static double? Finite(string digits)
    {
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@"^[+-]?(?:[0-9]*|[1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.[0-9]*)?(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex PointPattern();

    [GeneratedRegex(@"^[+-]?(?:[0-9]*|[1-9][0-9]{0,2}(?:\.[0-9]{3})+)(?:,[0-9]+)?(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex CommaPattern();

    [GeneratedRegex(
        @"^[+-]?(∞|\.?inf|infinity|infinito|unlimited|ilimitad[oa])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex InfinityPattern();
}
