using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch;

/// <summary>
/// A time as a user gives it: on the clock alone, or with a date and perhaps an offset. <see cref="Timeline"/> places
/// it on a horizon.
/// </summary>
/// <param name="Clock">
/// From midnight. Without a date, 24 hours and more count from the horizon's first midnight.
/// </param>
/// <param name="Offset">Without it, the horizon's own.</param>
internal readonly partial record struct Moment(TimeSpan Clock, DateOnly? Date = null, TimeSpan? Offset = null)
{
    public static Moment From(DateTimeOffset time) => From(time.DateTime) with { Offset = time.Offset };

    /// <summary>A UTC or local time is an instant. One of no kind is read on the horizon's own clock.</summary>
    public static Moment From(DateTime time) => time.Kind == DateTimeKind.Unspecified
        ? new(time.TimeOfDay, DateOnly.FromDateTime(time))
        : From(new DateTimeOffset(time));

    public static Moment Parse(string text) => TryParse(text, out Moment moment) ? moment
        : throw new PredispatchException(
            "InvalidTime",
            $"'{text}' is not a time. Write 03:00, or 2026-03-10T03:00 with an optional offset such as -03:00.");

    /// <summary>
    /// Reads 3:00, 08:00:00, 3h30, 3:00 PM, 24:00, 1.03:00:00 (the next day) and ISO 8601 dates, in any culture.
    /// </summary>
    public static bool TryParse(string text, out Moment moment)
    {
        moment = default;
        Match match = Pattern().Match(text.Trim());
        bool Has(string name) => match.Groups[name].Success;
        double Part(string name) =>
            Has(name) ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        bool dated = Has("date"), zoned = Has("zone");
        if (!(dated || Has("h")) || (zoned && !dated) || (Has("half") && Part("h") is < 1 or > 12))
        {
            return false;
        }

        double afternoon = match.Groups["half"].Value is "p" or "P" ? 12 : 0;
        double hours = Has("half") ? (Part("h") % 12) + afternoon : Part("h");
        TimeSpan seconds = TimeSpan.FromTicks((long)Math.Round(Part("s") * TimeSpan.TicksPerSecond));
        TimeSpan clock = TimeSpan.FromHours((24 * Part("days")) + hours) + TimeSpan.FromMinutes(Part("m")) + seconds;
        int sign = match.Groups["zone"].Value.StartsWith('-') ? -1 : 1;
        TimeSpan offset = TimeSpan.FromMinutes(sign * ((60 * Part("zh")) + Part("zm")));
        DateOnly? date = dated ? DateOf(match.Groups["date"].Value) : null;
        if (dated && (date is null || clock.TotalHours > 24 || offset.Duration().TotalHours > 14))
        {
            return false;
        }

        moment = new Moment(clock, date, zoned ? offset : null);
        return true;
    }

    /// <summary>The instant of a moment that has a date.</summary>
    public DateTimeOffset Instant(TimeSpan defaultOffset) =>
        new(Date!.Value.ToDateTime(TimeOnly.MinValue) + Clock, Offset ?? defaultOffset);

    public override string ToString() =>
        FormattableString.Invariant($"{Date:yyyy-MM-dd' '}{(int)Clock.TotalHours:00}:{Clock.Minutes:00}");

    private static DateOnly? DateOf(string text) =>
        DateOnly.TryParseExact(text.Replace('/', '-'), "yyyy-M-d", CultureInfo.InvariantCulture, default, out var date)
        && date.Year is >= 2 and <= 9998 ? date : null;

    [GeneratedRegex(
        """
        ^(?<date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}(?![0-9]))?
        ((?(date)(T|\s+)|((?<days>[0-9]{1,4})\.(?=[0-9]{2}:[0-9]{2}:))?)
          (?<h>[0-9]{1,4})
          (:(?<m>[0-5][0-9])(:(?<s>[0-5][0-9](\.[0-9]{1,9})?))?|h(?<m>[0-5][0-9])?|(?=\s*[ap]m))
          (\s*(?<half>[ap])m)?
          \s*(?<zone>Z|[-+](?<zh>[0-9]{1,2})(:?(?<zm>[0-5][0-9]))?)?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
