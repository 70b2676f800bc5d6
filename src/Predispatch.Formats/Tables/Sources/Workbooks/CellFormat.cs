using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>What a number format makes of a cell's number: a time, a percentage, or a figure with a unit.</summary>
internal sealed partial class CellFormat
{
    public static readonly CellFormat General = new("");

    private readonly bool _isElapsed;
    private readonly bool _isTime;
    private readonly bool _isPercent;
    private readonly double _divisor = 1;
    private readonly UnitOfMeasure? _unit;

    public CellFormat(string code)
    {
        // The first section is that of positive numbers. Quoted or escaped text is shown, and means nothing more.
        Match[] tokens = [.. Token().Matches(code).TakeWhile(token => token.Value != ";")];
        string Joined(string group) => string.Concat(tokens.Select(token => token.Groups[group].Value));
        string codes = Joined("code").ToLowerInvariant(), literal = Joined("text").Trim();
        _isElapsed = tokens.Any(token => token.Groups["elapsed"].Success);
        _isTime = _isElapsed || codes.AsSpan().ContainsAny("ymdhs");
        _isPercent = codes.Contains('%', StringComparison.Ordinal);

        // A currency sign is decoration: the case has one money.
        UnitOfMeasure? unit = UnitOfMeasure.Parse(literal);
        _unit = unit?.Exponents == new Exponents(Money: 1) ? null : unit;
        if (_unit is not null || literal.Length == 0)
        {
            _divisor = Math.Pow(1000, Thousands().Match(codes).Length);
        }
    }

    /// <summary>One of the formats that a workbook refers to by number alone.</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        9 or 10 => new("0%"),
        46 => new("[h]:mm:ss"),
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => new("yyyy-mm-dd hh:mm"),
        _ => General,
    };

    /// <param name="from1904">The workbook counts days from 1904, as Excel for the Mac did.</param>
    public object Shown(double number, bool from1904)
    {
        const double LastDay = 2_900_000;
        if (_isTime && number is >= 0 and < LastDay)
        {
            // A time in the calendar's first year is a clock time or a duration.
            TimeSpan time = TimeText.ToSecond(TimeSpan.FromDays(number));
            DateTime epoch = from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);
            return _isElapsed || number < 366 ? time : epoch + time;
        }

        return _isPercent ? new Percentage(number)
            : _unit is null ? number / _divisor
            : new FigureInUnit(number / _divisor, _unit);
    }

    [GeneratedRegex(
        """
        "(?<text>[^"]*)" | \\(?<text>.) | [_*]. | \[(?<elapsed>h+|m+|s+)\] | \[[^\]]*\] | General | (?<code>.)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Token();

    // Each comma after the last digit shows the number a thousand times smaller.
    [GeneratedRegex("(?<=[0#?]),+(?![,0#?])")]
    private static partial Regex Thousands();
}
