using System.Globalization;

namespace Predispatch;

/// <summary>The periods of a case, all of one length.</summary>
public sealed record Horizon
{
    internal Horizon()
    {
    }

    /// <summary>When period 1 begins; without it, at 00:00 of no particular day.</summary>
    public DateTimeOffset? Start { get; internal init; }

    public int Periods { get; internal init; } = 1;

    /// <summary>The length of a period.</summary>
    public double Minutes { get; internal init; } = 60;

    internal double Hours => Minutes / 60;

    internal TimeSpan Length => Elapsed(Periods);

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Periods} x {Minutes} min{(Start is null ? "" : " from ")}{Start:yyyy-MM-dd HH:mm zzz}");

    internal TimeSpan Elapsed(int periods) => TimeSpan.FromTicks((long)Math.Round(periods * Minutes * TimeSpan.TicksPerMinute));

    /// <summary>What rows show as <c>Start</c>: a DateTimeOffset, or a TimeSpan from 00:00 where the horizon has no date.</summary>
    internal object StartOf(int index) => Start is { } start ? start + Elapsed(index) : Elapsed(index);
}
