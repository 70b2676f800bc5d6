using Predispatch.Formats.Tables;

namespace Predispatch.Formats.Book;

/// <summary>The header of a period's column: its time of day, or its number.</summary>
internal static class PeriodHeader
{
    /// <summary>No date is written, so that moving a day to another date takes one cell.</summary>
    public static object Of(Horizon horizon, int t) => horizon.HasClock() && double.IsInteger(horizon.Minutes)
        ? $"{new Moment(TimeOfDay(horizon, t))}"
        : t + 1;

    public static bool Fits(object? cell, Horizon horizon, int t)
    {
        TimeSpan? clock = cell switch
        {
            TimeSpan time => time,
            DateTime time => time.TimeOfDay,
            string text when Moment.TryParse(text, out Moment moment) => moment.Clock,
            _ => null,
        };
        return clock is { } said
            ? (Timeline.TimeOfDay(said) - TimeOfDay(horizon, t)).Duration().TotalMinutes < Math.Min(1, horizon.Minutes)
            : Cells.Text(cell) == $"{t + 1}";
    }

    private static TimeSpan TimeOfDay(Horizon horizon, int t) =>
        Timeline.TimeOfDay(horizon.Opening + horizon.Elapsed(t));
}
