using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>A figure that a sheet showed with a percent sign, and that is a fraction already.</summary>
internal sealed record Percentage(double Fraction)
{
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Fraction * 100:G12}%");
}

/// <summary>A cell whose unit stood elsewhere: in its number format, its row or the header of a wide table.</summary>
internal sealed record FigureInUnit(object Figure, UnitOfMeasure Unit)
{
    public override string ToString() => $"{Cells.Text(Figure)} {Unit}";
}

/// <summary>A written figure, parted from its currency sign and its unit: <c>R$ 200</c>, <c>90 min</c>.</summary>
internal readonly partial record struct FigureText(NumberText Number, string Digits, UnitOfMeasure? Unit)
{
    public static FigureText Parse(string text)
    {
        NumberText plain = NumberText.Parse(text);
        if (plain.IsNumber || text.Length > 100 || Parts().Match(text) is not { Success: true } parts)
        {
            return new(plain, text, null);
        }

        string digits = parts.Groups["sign"].Value + parts.Groups["digits"].Value;
        string after = parts.Groups["unit"].Value;
        UnitOfMeasure? unit = UnitOfMeasure.Parse(after.StartsWith('/') ? parts.Groups["money"].Value + after : after);
        return after.Length > 0 && unit is null ? new(plain, text, null) : new(NumberText.Parse(digits), digits, unit);
    }

    [GeneratedRegex(
        """
        ^(?<sign>-)? (?<money>(R|US)?\$|[€£])? \s*
         (?<digits>[-+\u2212]?[.,]?[0-9]([0-9.,\u00A0\u202F]*[0-9])?([eE][-+]?[0-9]+)?) \s* (?<unit>.*)$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();
}
