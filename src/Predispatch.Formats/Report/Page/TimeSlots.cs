using System.Globalization;

namespace Predispatch.Formats.Report;

/// <summary>
/// The one time axis of a report, in slots as short as its shortest period. A day that begins within the first one, as
/// its remainder does, is placed by its date; any other is laid over it from the start.
/// </summary>
internal sealed class TimeSlots
{
    private const int MostPerPeriod = 12;

    private readonly Horizon _first;
    private readonly double _minutes;

    public TimeSlots(Horizon[] horizons)
    {
        // A replan may be given before its plan.
        bool Holds(Horizon plan) => Later(horizons[0], plan) is { Ticks: > 0 } later && later < plan.Length;
        _first = horizons.Where(Holds).MaxBy(plan => Later(horizons[0], plan)) ?? horizons[0];
        double length = horizons.Max(horizon => Offset(horizon) + horizon.Length.TotalMinutes);
        int mostSlots = MostPerPeriod * horizons.Max(horizon => horizon.Periods);
        _minutes = Math.Max(horizons.Min(horizon => horizon.Minutes), length / mostSlots);
        int slots = (int)Math.Ceiling((length / _minutes) - 1e-6);
        Labels = [.. Enumerable.Range(0, slots).Select(slot => Clock(_first, slot * _minutes, length))];
    }

    public string[] Labels { get; }

    /// <summary>When period t begins.</summary>
    public static string Clock(Horizon horizon, int t) =>
        Clock(horizon, t * horizon.Minutes, horizon.Length.TotalMinutes);

    /// <summary>"03:00–08:00, 12:00–13:00", from rising period numbers.</summary>
    public static string Spans(Horizon horizon, IEnumerable<int> periods)
    {
        string End(int last) => Clock(horizon, last).Replace(Midnight(horizon), "24:00", StringComparison.Ordinal);
        var runs = periods.Distinct().Index().GroupBy(at => at.Item - at.Index, at => at.Item);
        return Wording.List(runs.Select(run => $"{Clock(horizon, run.First() - 1)}–{End(run.Last())}"), 4);
    }

    /// <summary>A figure of each period, slot by slot; null outside the horizon and where it is not finite.</summary>
    public double?[] Sample(Horizon horizon, Func<int, double?> figure) => [.. Enumerable.Range(0, Labels.Length)
        .Select(slot => (int)Math.Floor((((slot + 0.5) * _minutes) - Offset(horizon)) / horizon.Minutes))
        .Select(t => t >= 0 && t < horizon.Periods ? figure(t) : null)
        .Select(found => found is { } value && double.IsFinite(value) ? Math.Round(value, 3) + 0.0 : (double?)null)];

    private static TimeSpan Later(Horizon horizon, Horizon than) =>
        horizon.Start - than.Start ?? (horizon.IsReplan ? horizon.Opening - than.Opening : TimeSpan.Zero);

    // A single day ends at 24:00; on a longer horizon the date tells.
    private static string Midnight(Horizon horizon) =>
        horizon.Length.TotalHours <= 25 && horizon.Minutes >= 1 ? "00:00" : "24:00";

    private static string Clock(Horizon horizon, double minutes, double length)
    {
        DateTime opening = horizon.Start?.DateTime ?? DateTime.MinValue + horizon.Clock;
        DateTime time = opening.AddSeconds(Math.Round(minutes * 60));
        string day = length <= 25 * 60 ? ""
            : horizon.Start is null ? $"day {(time - DateTime.MinValue).Days + 1} "
            : time.ToString("MMM d ", CultureInfo.InvariantCulture);
        return day + time.ToString(horizon.Minutes < 1 ? "HH:mm:ss" : "HH:mm", CultureInfo.InvariantCulture);
    }

    private double Offset(Horizon horizon)
    {
        TimeSpan later = Later(horizon, _first);
        return later > TimeSpan.Zero && later < _first.Length ? later.TotalMinutes : 0;
    }
}
