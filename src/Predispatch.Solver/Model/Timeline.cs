namespace Predispatch;

/// <summary>Places users' times on a horizon.</summary>
internal static class Timeline
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>From the start of period 1. A bare clock time means its first occurrence.</summary>
    public static TimeSpan Elapsed(Horizon horizon, Moment moment)
    {
        if (moment.Date is null)
        {
            TimeSpan elapsed = moment.Clock - horizon.Opening;
            return elapsed < TimeSpan.Zero && moment.Clock < Day ? elapsed + (Day * Math.Ceiling(-elapsed / Day)) : elapsed;
        }

        return horizon.Start is { } start
            ? moment.Instant(start.Offset) - start
            : throw new PredispatchException("InvalidTime", $"{moment} has a date, but the horizon has none. Give the horizon a start, or give the clock time alone.");
    }

    /// <summary>
    /// Every period, counted from 1, that [start, end) touches. A missing side is the horizon's own.
    /// An end on the clock means its first occurrence after the start.
    /// </summary>
    public static ImmutableArray<int> Periods(Horizon horizon, Moment? start, Moment? end)
    {
        (TimeSpan from, TimeSpan to) = Span(horizon, start, end);
        return [.. Enumerable.Range(1, horizon.Periods).Where(period => horizon.Elapsed(period) > from && horizon.Elapsed(period - 1) < to)];
    }

    /// <summary>The same stretch of time, from the start of period 1.</summary>
    public static (TimeSpan From, TimeSpan To) Span(Horizon horizon, Moment? start, Moment? end)
    {
        TimeSpan from = start is { } first ? Elapsed(horizon, first) : TimeSpan.Zero;
        TimeSpan to = end is { } last ? End(horizon, from, last) : horizon.Length;
        if (to <= from && start is not null && end is not null)
        {
            throw new PredispatchException("InvalidTime", $"The end, {end}, is not after the start, {start}. To run to the end of the day, end at 24:00.");
        }

        if (from >= horizon.Length || to <= TimeSpan.Zero)
        {
            throw new PredispatchException(
                "OutsideHorizon", $"{(from >= horizon.Length ? $"The start, {start}, is after" : $"The end, {end}, is before")} the horizon ({horizon}). Correct it, or set the horizon first.");
        }

        return (from, to);
    }

    private static TimeSpan End(Horizon horizon, TimeSpan from, Moment end)
    {
        if (end.Date is not null || end.Clock > Day)
        {
            return Elapsed(horizon, end);
        }

        var startClock = TimeSpan.FromTicks((((horizon.Opening + from).Ticks % Day.Ticks) + Day.Ticks) % Day.Ticks);
        TimeSpan to = from - startClock + (end.Clock == TimeSpan.Zero ? Day : end.Clock);

        // An earlier clock time is tomorrow's, unless the horizon has no tomorrow: then the two were more likely swapped.
        bool tomorrow = (to < from || (to == from && from == TimeSpan.Zero && (horizon.Start is not null || horizon.Clock != default))) && from - startClock + Day < horizon.Length;
        return tomorrow ? to + Day : to;
    }
}
