namespace Predispatch.Formats.Tables;

/// <summary>Measures a table's dated times on one clock, and finds the horizon among them.</summary>
/// <param name="offset">That of the clock: the horizon's, or else the table's own.</param>
internal sealed class TableCalendar(Table table, TimeSpan offset)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>From the first day of the calendar if the moment has a date, and otherwise from midnight.</summary>
    public TimeSpan Position(Moment moment) =>
        moment.Date is null ? moment.Clock : moment.Instant(offset).ToOffset(offset).DateTime - DateTime.MinValue;

    /// <summary>Where the horizon starts: on the day asked for, the case's own, or the table's only one.</summary>
    public TimeSpan Origin(TimeSpan first, TimeSpan finish)
    {
        Horizon horizon = table.Horizon;
        Moment? asked = table.Options.Day(TimeAxis.Date);
        if (asked is { Date: null })
        {
            string notADate = $"'{asked}' is not a date. Write it as 2026-03-10.";
            throw table.Options.Fault(TimeAxis.Date, "InvalidTime", notADate);
        }

        int? day = asked?.Date?.DayNumber ?? (horizon.Start?.DateTime - DateTime.MinValue)?.Days;
        TimeSpan origin = TimeSpan.FromDays(day ?? first.Days) + horizon.Opening;
        string range = $"The table runs from {Text(first, "yyyy-MM-dd HH:mm")} to {Text(finish, "yyyy-MM-dd HH:mm")}";
        if (day is null && finish - origin > Day && finish - origin > horizon.Length)
        {
            throw table.Fault("AmbiguousDate", $"{range}, and the case has no date. Pick the day with -Date.");
        }

        string lack = $"{range}, and has nothing for {Text(origin, "yyyy-MM-dd")}";
        return origin < finish && origin + horizon.Length > first
            ? origin
            : throw table.Fault("OutsideHorizon", $"{lack}. Pick one of its days with -Date.");
    }

    public static string Text(TimeSpan position, string format) =>
        new DateTime(Math.Clamp(position.Ticks, 0, DateTime.MaxValue.Ticks))
            .ToString(format, System.Globalization.CultureInfo.InvariantCulture);
}
