namespace Predispatch.Formats.Tables;

/// <summary>
/// Rows that count the steps of each date. On a day when clocks change, there are 23 or 25 hours of them.
/// </summary>
internal static class NumberedDays
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly int[] UsualMinutes = [60, 30, 15, 10, 5];

    /// <summary>The step of which so many fill the length, if it is one that people use.</summary>
    public static TimeSpan? Usual(TimeSpan length, int steps) =>
        UsualMinutes.Any(minutes => (double)minutes * steps == length.TotalMinutes) ? length / steps : null;

    /// <param name="last">The highest period of any date.</param>
    public static TimeSpan Step(Table table, int last)
    {
        Horizon horizon = table.Horizon;
        TimeSpan? own = last == horizon.Periods ? horizon.Elapsed(1) : null;
        if ((Usual(Day, last) ?? own ?? Usual(Day + Hour, last) ?? Usual(Day - Hour, last)) is { } step)
        {
            return step;
        }

        return last < horizon.Periods || horizon.Elapsed(last) <= Day ? horizon.Elapsed(1) : throw table.Fault(
            "SeriesLength", $"A date has {last} periods, which is no usual division of a day. Give -StepMinutes.");
    }

    /// <summary>
    /// Where each row starts and where the horizon does, with each day beginning as the last one ends.
    /// </summary>
    /// <param name="rows">The midnight of each row's date, and its period.</param>
    public static (TimeSpan[] Starts, TimeSpan Origin) Place(
        Table table, TableCalendar calendar, (TimeSpan Midnight, int Period)[] rows, TimeSpan step)
    {
        Horizon horizon = table.Horizon;
        SortedDictionary<TimeSpan, TimeSpan> lengths = [];
        foreach ((TimeSpan midnight, int period) in rows)
        {
            TimeSpan reach = step * period;
            lengths[midnight] = lengths.GetValueOrDefault(midnight) is var known && known > reach ? known : reach;
        }

        TimeSpan[] changes = [.. lengths.Where(day => (day.Value - Day).Duration() == Hour).Select(day => day.Key)];
        TimeSpan Gained(TimeSpan time) =>
            changes.Where(day => day + Day <= time).Aggregate(TimeSpan.Zero, (sum, day) => sum + lengths[day] - Day);
        Dictionary<TimeSpan, TimeSpan> openings = lengths.Keys.ToDictionary(day => day, day => day + Gained(day));

        // The extra hour of a long day must not pass for a second day.
        (TimeSpan lastDay, TimeSpan lastLength) = lengths.Last();
        TimeSpan finish = lastDay + (changes.Contains(lastDay) ? Day : lastLength);
        TimeSpan first = rows.Min(row => row.Midnight + (step * (row.Period - 1)));
        TimeSpan origin = calendar.Origin(first, finish);
        foreach (TimeSpan day in changes.Where(day => day + Day > origin && day < origin + horizon.Length))
        {
            if ((horizon.Length - lengths[day]).Ticks % Day.Ticks != 0)
            {
                string date = TableCalendar.Text(day, "yyyy-MM-dd");
                string change = $"{date} has {lengths[day].TotalHours} hours of rows, as when clocks change";
                table.Warn($"{change}, but the horizon "
                    + $"is {horizon}. The rows are read one after another; check the horizon's length.");
            }
        }

        return ([.. rows.Select(row => openings[row.Midnight] + (step * (row.Period - 1)))], origin + Gained(origin));
    }
}
