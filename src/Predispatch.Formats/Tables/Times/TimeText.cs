using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>What a written time comes to if its date has the day first, and if it has the month first.</summary>
internal readonly partial record struct TimeText(Moment? DayFirst, Moment? MonthFirst)
{
    private const RegexOptions Loose = RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private static readonly DateTime SheetEpoch = new(1899, 12, 30);
    private static readonly string[] Months =
        "jan,feb fev,mar,apr abr,may mai,jun,jul,aug ago,sep set,oct out,nov,dec dez".Split(',');

    public bool IsTime => DayFirst is not null || MonthFirst is not null;

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>Whether this date proves that days come first, if it can be read only one way.</summary>
    public bool? ProvesDayFirst => DayFirst is null == MonthFirst is null ? null : DayFirst is not null;

    public static bool HasDayFirst(CultureInfo culture)
    {
        ReadOnlySpan<char> pattern = culture.DateTimeFormat.ShortDatePattern;
        return pattern.IndexOf('d') < pattern.IndexOf('M');
    }

    /// <summary>A sheet keeps times as fractions of a day, so 08:00 may come back as 07:59:59.999.</summary>
    public static TimeSpan ToSecond(TimeSpan time) => TimeSpan.FromSeconds((long)Math.Round(time.TotalSeconds));

    /// <summary>
    /// A sheet's date and time, or a TimeSpan for a clock time, which it dates at its calendar's start.
    /// </summary>
    public static object FromSheet(DateTime time) => time >= SheetEpoch && time.Year <= 1900
        ? ToSecond(time - SheetEpoch)
        : SheetEpoch + ToSecond(time - SheetEpoch);

    /// <summary>A whole number is an hour.</summary>
    public static TimeText Parse(object cell) => cell switch
    {
        TimeSpan { TotalDays: >= 0 and <= CaseLimits.HorizonDays } clock => Only(new Moment(clock)),
        TimeOnly clock => Only(new Moment(clock.ToTimeSpan())),
        DateOnly { Year: >= 1900 and <= 9000 } date => Only(new Moment(TimeSpan.Zero, date)),
        DateTimeOffset { Year: >= 1900 and <= 9000 } time => Only(Moment.From(time)),
        DateTime { Year: <= 1900 } clock when clock >= SheetEpoch => Parse(FromSheet(clock)),
        DateTime { Year: > 1900 and <= 9000, Kind: DateTimeKind.Unspecified } time =>
            Only(Moment.From((DateTime)FromSheet(time))),
        DateTime { Year: > 1900 and <= 9000 } instant => Only(Moment.From(instant)),
        _ => Parse(Cells.Text(cell)),
    };

    /// <summary>Reads a date such as 10/03 as the one nearest to a day.</summary>
    public static TimeText WithoutYear(string text, DateOnly near)
    {
        Match date = DayAndMonth().Match(text);
        TimeText time = date.Success ? Parse($"{date.Value}/{near.Year}{text[date.Length..]}") : default;
        Moment? Nearest(Moment? moment) => moment is { Date: { } day } dated
            ? dated with { Date = day.AddYears((int)Math.Round((near.DayNumber - day.DayNumber) / 365.0)) }
            : null;
        return new(Nearest(time.DayFirst), Nearest(time.MonthFirst));
    }

    public Moment Value(object cell, bool? dayFirst) => (IsAmbiguous ? dayFirst : DayFirst is not null) switch
    {
        true => DayFirst!.Value,
        false => MonthFirst ?? throw NotATime(cell),
        null => throw new PredispatchException(
            "AmbiguousDate", $"{Readings(cell)}. Give -Culture pt-BR or en-US, or write dates as 2026-03-10."),
    };

    /// <summary>The two readings of an ambiguous date, as a sentence without its end.</summary>
    public string Readings(object cell) => FormattableString.Invariant(
        $"'{cell}' is ambiguous: it could be {DayFirst!.Value.Date:d MMMM} or {MonthFirst!.Value.Date:d MMMM}");

    private static PredispatchException NotATime(object cell)
    {
        string excel = Cells.IsFigure(cell)
            ? "If Excel left a date or time as a number, format the column and read the workbook with -Path. "
            : "";
        return new(
            "InvalidTime", $"{Cells.Quoted(cell)} is not a time. {excel}Write it as 03:00, or as 2026-03-10 03:00.");
    }

    private static TimeText Only(Moment? moment) => new(moment, moment);

    private static Moment? Iso(string text) =>
        Moment.TryParse(text, out Moment time) && time.Date is null or { Year: >= 1900 and <= 9000 } ? time : null;

    private static TimeText Parse(string text)
    {
        TimeText plain = Bare(text);
        if (plain.IsTime || text.Length > 60)
        {
            return plain;
        }

        Match suffix = ZoneSuffix().Match(text);
        ClockZone? zone = suffix.Success ? ClockZone.Parse(suffix.Value) : null;
        string rest = Ornament().Replace(zone is null ? text : text[..suffix.Index], " ");
        TimeText time = Bare(HourSign().Replace(rest, "h").Trim());
        Moment? InZone(Moment? moment) => moment is { } known ? zone?.Place(known, default) ?? known : null;
        return new(InZone(time.DayFirst), InZone(time.MonthFirst));
    }

    // A local date is rewritten as an ISO one, so that clock times and offsets are read in one place.
    private static TimeText Bare(string text)
    {
        Match match = LocalDate().Match(text);
        if (!match.Success)
        {
            return Only(Iso(WholeHour().Match(text) is { Success: true } hour ? $"{hour.Groups["h"]}:00" : text));
        }

        string Part(string name) => match.Groups[name].Value;
        string year = Part("year").Length == 2 ? $"20{Part("year")}" : Part("year");
        Moment? On(string month, string day) => Iso($"{year}-{month}-{day} {text[match.Length..]}");
        bool IsNamed(string month) => month.Contains(Part("name"), StringComparison.OrdinalIgnoreCase);
        return match.Groups["name"].Success
            ? Only(On($"{Array.FindIndex(Months, IsNamed) + 1}", Part("one")))
            : new(On(Part("other"), Part("one")), On(Part("one"), Part("other")));
    }

    [GeneratedRegex(
        """
        ^( (?<one>[0-9]{1,2}) [-/.] (?<other>[0-9]{1,2}) [-/.]
         | (?<one>[0-9]{1,2}) (\sde\s|[-/\s]) (?<name>[a-z]{3})\p{L}*\.? (\sde\s|[-/\s])
         | (?<name>[a-z]{3})\p{L}*\.? \s (?<one>[0-9]{1,2}) ,?\s
         ) (?<year>[0-9]{4}|[0-9]{2}) (,?\s|T|$)
        """,
        Loose)]
    private static partial Regex LocalDate();

    [GeneratedRegex("^(?<h>[0-9]{1,2})$", Loose)]
    private static partial Regex WholeHour();

    [GeneratedRegex(@"^[0-9]{1,2}(/[0-9]{1,2}|[-/][a-z]{3})(?=\s|$)", Loose)]
    private static partial Regex DayAndMonth();

    [GeneratedRegex(@"\s(BRT|(UTC|GMT)([-+][0-9:]+)?)$", Loose)]
    private static partial Regex ZoneSuffix();

    // The weekday, the word between a date and its time, and what may follow the minutes.
    [GeneratedRegex(
        """
        ^(seg|ter|qua|qui|sex|s[aá]b|dom|mon|tue|wed|thu|fri|sat|sun)[\p{L}-]*[.,]*\s
        | \s([aà]s|at|-)\s | (?<=:[0-9]{2})\s*h(r?s)?$ | (?<=h[0-9]{2})\s*m(in)?$
        """,
        Loose)]
    private static partial Regex Ornament();

    [GeneratedRegex(@"(?<=[0-9])\s*h(r?s)?\s*(?=[0-9]{2}|$)", Loose)]
    private static partial Regex HourSign();
}
