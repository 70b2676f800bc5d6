using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>What a written time comes to if its date has the day first, and if it has the month first.</summary>
internal readonly partial record struct TimeText(Moment? DayFirst, Moment? MonthFirst)
{
    private static readonly string[] Months = ["jan", "feb fev", "mar", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct out", "nov", "dec dez"];

    public bool IsTime => DayFirst is not null || MonthFirst is not null;

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>Whether this date proves that days come first, if it can be read only one way.</summary>
    public bool? ProvesDayFirst => DayFirst is null == MonthFirst is null ? null : DayFirst is not null;

    public static bool HasDayFirst(CultureInfo culture) =>
        culture.DateTimeFormat.ShortDatePattern.IndexOf('d', StringComparison.Ordinal) < culture.DateTimeFormat.ShortDatePattern.IndexOf('M', StringComparison.Ordinal);

    /// <summary>A whole number is an hour.</summary>
    public static TimeText Parse(object cell) => cell switch
    {
        TimeSpan { TotalDays: >= 0 and <= CaseLimits.HorizonDays } clock => Only(new Moment(clock)),
        TimeOnly clock => Only(new Moment(clock.ToTimeSpan())),
        DateOnly { Year: >= 1900 and <= 9000 } date => Only(new Moment(TimeSpan.Zero, date)),
        DateTimeOffset { Year: >= 1900 and <= 9000 } time => Only(Moment.From(time)),
        DateTime { Year: >= 1900 and <= 9000 } time => Only(Moment.From(time)),
        _ => Parse(Cells.Text(cell)),
    };

    public Moment Value(object cell, bool? dayFirst) => (IsAmbiguous ? dayFirst : DayFirst is not null) switch
    {
        true => DayFirst!.Value,
        false => MonthFirst ?? throw new PredispatchException("InvalidTime", $"'{Cells.Short(Cells.Text(cell))}' is not a time. {Advice(cell)}"),
        null => throw new PredispatchException("AmbiguousDate", string.Create(
            CultureInfo.InvariantCulture,
            $"'{cell}' is ambiguous: it could be {DayFirst!.Value.Date:d MMMM} or {MonthFirst!.Value.Date:d MMMM}. Give -Culture pt-BR or en-US, or write dates as 2026-03-10.")),
    };

    private static string Advice(object cell) =>
        $"{(Cells.IsFigure(cell) ? "If Excel left a date or time as a number, format the column. " : "")}Write it as 03:00, or as 2026-03-10 03:00.";

    private static TimeText Only(Moment? moment) => new(moment, moment);

    private static Moment? Iso(string text) => Moment.TryParse(text, out Moment moment) && moment.Date is null or { Year: >= 1900 and <= 9000 } ? moment : null;

    // A local date is rewritten as an ISO one, so that clock times and offsets are read in one place.
    private static TimeText Parse(string text)
    {
        Match match = LocalDate().Match(text);
        if (!match.Success)
        {
            return Only(Iso(text is [>= '0' and <= '9'] or [>= '0' and <= '9', >= '0' and <= '9'] ? $"{text}:00" : text));
        }

        string Part(string name) => match.Groups[name].Value;
        Moment? On(string month, string day) => Iso($"{(Part("year").Length == 2 ? "20" : "")}{Part("year")}-{month}-{day} {text[match.Length..]}");
        return match.Groups["name"].Success
            ? Only(On($"{Array.FindIndex(Months, month => month.Contains(Part("name"), StringComparison.OrdinalIgnoreCase)) + 1}", Part("one")))
            : new(On(Part("other"), Part("one")), On(Part("one"), Part("other")));
    }

    [GeneratedRegex(
        """
        ^( (?<one>[0-9]{1,2}) [-/.] (?<other>[0-9]{1,2}) [-/.]
         | (?<one>[0-9]{1,2}) (\sde\s|[-/\s]) (?<name>[a-z]{3})\p{L}*\.? (\sde\s|[-/\s])
         | (?<name>[a-z]{3})\p{L}*\.? \s (?<one>[0-9]{1,2}) ,?\s
         ) (?<year>[0-9]{4}|[0-9]{2}) (,?\s|T|$)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex LocalDate();
}
