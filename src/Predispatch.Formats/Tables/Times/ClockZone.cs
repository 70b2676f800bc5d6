using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>A time zone as a table names it: UTC, UTC-3, BRT, horário de Brasília or America/Manaus.</summary>
internal sealed partial class ClockZone
{
    private static readonly TimeSpan Brasilia = TimeSpan.FromHours(-3);

    private readonly TimeSpan _offset;
    private readonly TimeZoneInfo? _rules;

    private ClockZone(TimeSpan offset, TimeZoneInfo? rules = null) => (_offset, _rules) = (offset, rules);

    /// <summary>Null for what is no zone, and for abbreviations such as CET or EST, which people use loosely.</summary>
    public static ClockZone? Parse(string text)
    {
        text = text.Trim();
        if (RegionName().IsMatch(text))
        {
            return TimeZoneInfo.TryFindSystemTimeZoneById(text, out TimeZoneInfo? rules) ? new(default, rules) : null;
        }

        Match match = Written().Match(Header.Plain(text));
        if (match.Groups["brasilia"].Success)
        {
            // Brasília had daylight saving until 2019.
            TimeZoneInfo.TryFindSystemTimeZoneById("America/Sao_Paulo", out TimeZoneInfo? rules);
            return new(Brasilia, rules);
        }

        int Part(string name) => int.Parse($"0{match.Groups[name].Value}", CultureInfo.InvariantCulture);
        TimeSpan offset = new TimeSpan(Part("h"), Part("m"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        return match.Success && offset.Duration().TotalHours <= 14
            ? new(match.Groups["brt"].Success ? Brasilia : offset)
            : null;
    }

    /// <summary>The time in this zone, unless it has an offset of its own.</summary>
    /// <param name="day">The date of a time that has none.</param>
    public Moment Place(Moment time, DateOnly day)
    {
        DateTime clock = (time.Date ?? day).ToDateTime(TimeOnly.MinValue) + time.Clock;
        return time with { Offset = time.Offset ?? _rules?.GetUtcOffset(clock) ?? _offset };
    }

    [GeneratedRegex("^(Africa|America|Asia|Atlantic|Australia|Brazil|Europe|Pacific|US)(/[A-Za-z_-]+)+$")]
    private static partial Regex RegionName();

    [GeneratedRegex(
        """
        ^(em\s|in\s|(hora|horario|time|hh:mm)\s(de\s)?)?
        ( (?<brasilia>brasilia) | (?<brt>brt) | utc | gmt | z
        | (utc|gmt)?\s*(?<sign>[-+])\s*(?<h>[0-9]{1,2})(:?(?<m>[0-5][0-9]))?h? )
        (\stime)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Written();
}
