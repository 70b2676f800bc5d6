namespace Predispatch;

/// <summary>The periods of a case, all of one length.</summary>
public sealed record Horizon
{
    internal Horizon()
    {
    }

    /// <summary>When period 1 begins; without it, at <see cref="Clock"/> of no particular day.</summary>
    public DateTimeOffset? Start { get; internal init; }

    public int Periods { get; internal init; } = 1;

    /// <summary>The length of a period.</summary>
    public double Minutes { get; internal init; } = 60;

    /// <summary>
    /// When period 1 begins on a horizon without a date, from 00:00 of its first day. It is zero unless the case is the
    /// rest of a day.
    /// </summary>
    internal TimeSpan Clock { get; init; }

    /// <summary>For the rest of a day, how much of the plan is over.</summary>
    internal double PastHours { get; init; }

    internal bool IsReplan => PastHours > 0;

    /// <summary>When period 1 begins, on the clock of the horizon's first day.</summary>
    internal TimeSpan Opening => Start?.TimeOfDay ?? Clock;

    internal double Hours => Minutes / 60;

    internal TimeSpan Length => Elapsed(Periods);

    public override string ToString()
    {
        string from = Start is null && Clock == default ? "" : " from ";
        Moment? clock = Clock == default ? null : new Moment(Clock);
        return FormattableString.Invariant($"{Periods} x {Minutes} min{from}{Start:yyyy-MM-dd HH:mm zzz}{clock}");
    }

    internal TimeSpan Elapsed(int periods) =>
        TimeSpan.FromTicks((long)Math.Round(periods * Minutes * TimeSpan.TicksPerMinute));

    /// <summary>
    /// What rows show as <c>Start</c>: a DateTimeOffset, or a TimeSpan from 00:00 where the horizon has no date.
    /// </summary>
    internal object StartOf(int index) => Start is { } start ? start + Elapsed(index) : Clock + Elapsed(index);
}
