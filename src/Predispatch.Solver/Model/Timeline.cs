namespace Predispatch;

/// <summary>Places users' times on a horizon.</summary>
internal static class Timeline
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>The longest stretch that is taken to run overnight where the horizon ends at midnight.</summary>
    private static readonly TimeSpan LongestNight = TimeSpan.FromHours(18);

    /// <summary>
    /// From the start of period 1. A bare clock time means its first occurrence: in a replan, since the plan's current
    /// day began.
    /// </summary>
    public static TimeSpan Elapsed(Horizon horizon, Moment moment)
    {
        if (moment.Date is null)
        {
            TimeSpan elapsed = OnOwnClock(horizon, moment).Clock - horizon.Opening;
            TimeSpan past = TimeOfDay(TimeSpan.FromSeconds(Math.Round(horizon.PastHours * 3600)));
            return moment.Clock < Day ? TimeOfDay(elapsed + past) - past : elapsed;
        }

        return horizon.Start is { } start
            ? moment.Instant(start.Offset) - start
            : throw new PredispatchException(
                "InvalidTime",
                $"{moment} has a date, but the horizon has none. "
                + "Give the horizon a start, or give the clock time alone.");
    }

    /// <summary>
    /// Every period, counted from 1, that [start, end) touches. A missing side is the horizon's own.
    /// An end on the clock means its first occurrence after the start.
    /// </summary>
    public static ImmutableArray<int> Periods(Horizon horizon, Moment? start, Moment? end)
    {
        (TimeSpan from, TimeSpan to) = Span(horizon, start, end);
        bool Touches(int period) => horizon.Elapsed(period) > from && horizon.Elapsed(period - 1) < to;
        return [.. Enumerable.Range(1, horizon.Periods).Where(Touches)];
    }

    /// <summary>The same stretch of time, from the start of period 1.</summary>
    public static (TimeSpan From, TimeSpan To) Span(Horizon horizon, Moment? start, Moment? end)
    {
        (TimeSpan from, TimeSpan to) = Stretch(horizon, start, end);
        if (from >= horizon.Length || to <= TimeSpan.Zero)
        {
            string outside = from >= horizon.Length ? $"The start, {start}, is after" : $"The end, {end}, is before";
            throw new PredispatchException(
                "OutsideHorizon", $"{outside} the horizon ({horizon}). Correct it, or set the horizon first.");
        }

        return (from, to);
    }

    /// <summary>Like <see cref="Span"/>, but it may lie outside the horizon.</summary>
    public static (TimeSpan From, TimeSpan To) Stretch(Horizon horizon, Moment? start, Moment? end)
    {
        TimeSpan from = start is { } first ? Elapsed(horizon, first) : TimeSpan.Zero;
        TimeSpan to = end is { } last ? End(horizon, from, OnOwnClock(horizon, last)) : horizon.Length;
        if (to <= from && start is not null && end is not null)
        {
            throw new PredispatchException(
                "InvalidTime",
                $"The end, {end}, is not after the start, {start}. To run to the end of the day, end at 24:00.");
        }

        return (from, to);
    }

    /// <summary>A clock time of another zone, as the horizon's clock shows it.</summary>
    public static Moment OnOwnClock(Horizon horizon, Moment moment)
    {
        if (moment is not { Date: null, Offset: { } offset })
        {
            return moment;
        }

        return horizon.Start is { } start
            ? new Moment(offset == start.Offset ? moment.Clock : TimeOfDay(moment.Clock + start.Offset - offset))
            : throw new PredispatchException(
                "InvalidTime", $"{moment} has a time zone, but the horizon has none. Give the horizon a start.");
    }

    public static TimeSpan TimeOfDay(TimeSpan time) =>
        TimeSpan.FromTicks(((time.Ticks % Day.Ticks) + Day.Ticks) % Day.Ticks);

    private static TimeSpan End(Horizon horizon, TimeSpan from, Moment end)
    {
        if (end.Date is not null || end.Clock > Day)
        {
            return Elapsed(horizon, end);
        }

        TimeSpan midnight = from - TimeOfDay(horizon.Opening + from);
        TimeSpan to = midnight + (end.Clock == TimeSpan.Zero ? Day : end.Clock);
        bool hasTomorrow = midnight + Day < horizon.Length;
        bool hasOwnOpening = horizon.Start is not null || horizon.Clock != default;
        bool isWholeDay = to == from && from == TimeSpan.Zero && hasOwnOpening;

        // An earlier clock time is tomorrow's. Where no tomorrow is planned, 08:00 to 03:00 was more likely swapped.
        bool isOvernight = to < from && (hasTomorrow || to + Day - from <= LongestNight);
        return isOvernight || (isWholeDay && hasTomorrow) ? to + Day : to;
    }
}
