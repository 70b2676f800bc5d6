using System.Globalization;

namespace Predispatch;

/// <summary>Periods as an operator says them: 08:00-10:00, where the horizon has a clock.</summary>
internal static class Clock
{
    // The day on which the clocks go back has 25 hours.
    private static readonly TimeSpan LongestDay = TimeSpan.FromHours(25);

    /// <summary>A few periods with no start are only numbers. A whole day begins at midnight.</summary>
    public static bool HasClock(this Horizon horizon) => horizon.Start is not null
        || horizon.Clock != default
        || (horizon.Periods > 1 && horizon.Length.Ticks % TimeSpan.TicksPerDay == 0);

    /// <summary>"during 08:00-10:00" or "in periods 17-20", from rising period numbers.</summary>
    public static string During(this Horizon? horizon, IReadOnlyList<int> periods) =>
        $"{(horizon?.HasClock() == true ? "during" : "in")} {horizon.When(periods)}";

    /// <summary>"08:00-10:00, 12:00-13:00" or "periods 17-20, 25-26".</summary>
    public static string When(this Horizon? horizon, IReadOnlyList<int> periods)
    {
        if (horizon?.HasClock() != true)
        {
            return Wording.Periods(periods);
        }

        var runs = periods.Index().GroupBy(at => at.Item - at.Index, at => at.Item);
        return string.Join(", ", runs.Select(run => Span(horizon, run.First() - 1, run.Last())));
    }

    /// <summary>When the period of an index begins, with its day if the horizon has several.</summary>
    public static string ClockAt(this Horizon horizon, int t)
    {
        TimeSpan time = SinceMidnight(horizon, t);
        return DayOf(horizon, time) + TimeOfDay(horizon, time);
    }

    private static string Span(Horizon horizon, int first, int end)
    {
        (TimeSpan from, TimeSpan to) = (SinceMidnight(horizon, first), SinceMidnight(horizon, end));
        bool endsItsDay = to == TimeSpan.FromDays(from.Days + 1);
        string until = endsItsDay ? "24:00" : to.Days == from.Days ? TimeOfDay(horizon, to) : horizon.ClockAt(end);
        return $"{horizon.ClockAt(first)}-{until}";
    }

    private static TimeSpan SinceMidnight(Horizon horizon, int t) =>
        TimeSpan.FromSeconds(Math.Round((horizon.Opening + horizon.Elapsed(t)).TotalSeconds));

    private static string DayOf(Horizon horizon, TimeSpan time) => horizon.Length <= LongestDay ? ""
        : horizon.Start is { } start ? (start.Date + time).ToString("yyyy-MM-dd ", CultureInfo.InvariantCulture)
        : $"day {time.Days + 1} ";

    private static string TimeOfDay(Horizon horizon, TimeSpan time) =>
        time.ToString(double.IsInteger(horizon.Minutes) ? @"hh\:mm" : @"hh\:mm\:ss", CultureInfo.InvariantCulture);
}
