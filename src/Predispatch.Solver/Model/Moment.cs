using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch;

/// <summary>A time as a user gives it: on the clock alone, or with a date and perhaps an offset. <see cref="Timeline"/> places it on a horizon.</summary>
/// <param name="Clock">From midnight. Without a date, 24 hours and more count from the horizon's first midnight.</param>
/// <param name="Offset">Without it, the horizon's own.</param>
internal readonly partial record struct Moment(TimeSpan Clock, DateOnly? Date = null, TimeSpan? Offset = null)
{
    public static Moment From(DateTimeOffset time) => From(time.DateTime) with { Offset = time.Offset };

    /// <summary>As read on the horizon's own clock, whatever the computer's zone; only a UTC time keeps its offset.</summary>
    public static Moment From(DateTime time) => new(time.TimeOfDay, DateOnly.FromDateTime(time), time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null);

    public static Moment Parse(string text) => TryParse(text, out Moment moment) ? moment
        : throw new PredispatchException("InvalidTime", $"'{text}' is not a time. Write 03:00, or 2026-03-10T03:00 with an optional offset such as -03:00.");

    /// <summary>Reads 3:00, 08:00:00, 3h30, 3:00 PM, 24:00, 1.03:00:00 (the next day) and ISO 8601 dates, in any culture.</summary>
    public static bool TryParse(string text, out Moment moment)
    {
        moment = default;
        Match match = Pattern().Match(text.Trim());
        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        bool dated = match.Groups["date"].Success, zoned = match.Groups["zone"].Success, halved = match.Groups["half"].Success;
        if (!(dated || match.Groups["h"].Success) || (zoned && !dated) || (halved && Part("h") is < 1 or > 12))
        {
            return false;
        }

        double hours = halved ? (Part("h") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0) : Part("h");
        TimeSpan clock = TimeSpan.FromHours((24 * Part("days")) + hours) + TimeSpan.FromMinutes(Part("m")) + TimeSpan.FromTicks((long)Math.Round(Part("s") * 1e7));
        TimeSpan offset = TimeSpan.FromMinutes(((60 * Part("zh")) + Part("zm")) * (match.Groups["zone"].Value.StartsWith('-') ? -1 : 1));
        DateOnly date = default;
        if (dated && (!DateOnly.TryParseExact(match.Groups["date"].Value.Replace('/', '-'), "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out date)
            || date.Year is < 2 or > 9998 || clock.TotalHours > 24 || offset.Duration().TotalHours > 14))
        {
            return false;
        }

        moment = new Moment(clock, dated ? date : null, zoned ? offset : null);
        return true;
    }

    /// <summary>The instant of a moment that has a date.</summary>
    public DateTimeOffset Instant(TimeSpan defaultOffset) => new(Date!.Value.ToDateTime(TimeOnly.MinValue) + Clock, Offset ?? defaultOffset);

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Date:yyyy-MM-dd' '}{(int)Clock.TotalHours:00}:{Clock.Minutes:00}");

    [GeneratedRegex(
        """
        ^(?<date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}(?![0-9]))?
        ((?(date)(T|\s+)|((?<days>[0-9]{1,4})\.(?=[0-9]{2}:[0-9]{2}:))?)
          (?<h>[0-9]{1,4})(:(?<m>[0-5][0-9])(:(?<s>[0-5][0-9](\.[0-9]{1,9})?))?|h(?<m>[0-5][0-9])?|(?=\s*[ap]m))(\s*(?<half>[ap])m)?
          \s*(?<zone>Z|[-+](?<zh>[0-9]{1,2})(:?(?<zm>[0-5][0-9]))?)?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
