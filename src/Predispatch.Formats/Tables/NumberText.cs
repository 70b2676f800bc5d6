using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>What a written number comes to if its decimal mark is a point, and if it is a comma. <c>1.234</c> has two readings, <c>1,5</c> one.</summary>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma)
{
    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this number proves, if it can be read only one way.</summary>
    public char? Mark => WithPoint is null == WithComma is null ? null : WithPoint is null ? ',' : '.';

    public static NumberText Parse(string text)
    {
        text = text.Trim().Replace('\u2212', '-').Replace("\u00A0", "", StringComparison.Ordinal).Replace("\u202F", "", StringComparison.Ordinal);
        if (InfinityPattern().IsMatch(text))
        {
            double infinity = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return new(infinity, infinity);
        }

        return new(
            PointPattern().IsMatch(text) ? Finite(text.Replace(",", "", StringComparison.Ordinal)) : null,
            CommaPattern().IsMatch(text) ? Finite(text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.')) : null);
    }

    public static char MarkOf(CultureInfo culture) => culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';

    /// <summary>Reads what was typed at the prompt. The session's own decimal mark is always one; the other must prove itself.</summary>
    public static double Typed(string text)
    {
        char mark = MarkOf(CultureInfo.CurrentCulture);
        return Parse(text).Value(text, text.Contains(mark, StringComparison.Ordinal) ? mark : null, "Write it without quotes or a thousands mark.");
    }

    /// <summary>The only reading, or the one with the given decimal mark.</summary>
    public double Value(string text, char? mark, string advice)
    {
        if (!IsAmbiguous)
        {
            return WithPoint ?? WithComma ?? throw new PredispatchException("InvalidNumber", $"'{text}' is not a number.");
        }

        return mark switch
        {
            '.' => WithPoint!.Value,
            ',' => WithComma!.Value,
            _ => throw new PredispatchException(
                "AmbiguousNumber", string.Create(CultureInfo.InvariantCulture, $"'{text}' is ambiguous: it could be {WithPoint} or {WithComma}. {advice}")),
        };
    }

    private static double? Finite(string digits) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^[+-]?([0-9]*|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]*)?([eE][+-]?[0-9]+)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex PointPattern();

    [GeneratedRegex(@"^[+-]?([0-9]*|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]+)?([eE][+-]?[0-9]+)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex CommaPattern();

    [GeneratedRegex(@"^[+-]?(∞|\.?inf|infinity|infinito|unlimited|ilimitad[oa])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex InfinityPattern();
}
