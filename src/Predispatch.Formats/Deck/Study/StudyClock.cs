using System.Globalization;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The periods from <paramref name="First"/> up to <paramref name="End"/>, which is excluded.</summary>
internal readonly record struct Window(int First, int End)
{
    public bool IsEmpty => End <= First;

    public void Fill<T>(T[] series, T value) => series.AsSpan(First, Math.Max(0, End - First)).Fill(value);
}

/// <summary>Places a deck's times, which give the day of the month but no month, on a case's periods.</summary>
internal sealed class StudyClock(Horizon horizon)
{
    private const double Instant = 1e-6;

    private readonly DateTime _start = horizon.Start!.Value.DateTime;

    public Horizon Horizon => horizon;

    public int Periods => horizon.Periods;

    public double Hours => horizon.Hours;

    public DateTime Start => _start;

    public T[] AllDay<T>(T value) => [.. Enumerable.Repeat(value, Periods)];

    public Series Each(Func<int, double> figure) => Series.Compact(Enumerable.Range(0, Periods).Select(figure));

    /// <summary>A figure by period, where a later record overrides an earlier one.</summary>
    /// <param name="column">Where each record's window begins.</param>
    /// <param name="read">Null leaves the figure alone.</param>
    public T[] Steps<T>(IEnumerable<Card> cards, int column, T standard, Func<Card, T?> read)
        where T : struct
    {
        T[] series = AllDay(standard);
        foreach (Card card in cards)
        {
            if (read(card) is { } value)
            {
                Window(card, column).Fill(series, value);
            }
        }

        return series;
    }

    /// <summary>The periods that lie wholly between two stamps, each written as <c>dd hh m</c>.</summary>
    public Window Window(Card card, int column) => Window(StampAt(card, column), StampAt(card, column + 8));

    public Window Window(Stamp begin, Stamp end)
    {
        double from = begin.Day is { } first ? HoursTo(Nearest(first), begin)
            : begin.IsFinal ? double.PositiveInfinity : 0;

        // An end follows its beginning, however far off that puts it.
        DateTime EndDate(int last) => begin.Day is { } day ? Search(Nearest(day), last, 1) : Nearest(last);
        double to = end.Day is { } final ? HoursTo(EndDate(final), end) : double.PositiveInfinity;
        return new Window(
            (int)Math.Clamp(Math.Ceiling((from / Hours) - Instant), 0, Periods),
            (int)Math.Clamp(Math.Floor((to / Hours) + Instant), 0, Periods));
    }

    /// <summary>Hours from the start, zero or less, to a stamp that is known to be past.</summary>
    public double HoursAgo(Card card, int column) =>
        StampAt(card, column) is { Day: { } day } stamp ? HoursTo(Search(_start.Date, day, -1), stamp) : 0;

    private static Stamp StampAt(Card card, int column) => Stamp.Of(
        card.Field(column, column + 1), card.Field(column + 3, column + 4), card.Field(column + 6, column + 6))
        ?? throw card.Line.Fault(
            $"Columns {column}-{column + 6} hold {Card.Quote(card.Field(column, column + 6))}, but must hold a day "
            + "of the month (or I or F), an hour and a half-hour flag, as in '11 13 1'.");

    private static DateTime Search(DateTime date, int day, int step)
    {
        while (date.Day != day)
        {
            date = date.AddDays(step);
        }

        return date;
    }

    private DateTime Nearest(int day)
    {
        (DateTime later, DateTime earlier) = (Search(_start.Date, day, 1), Search(_start.Date, day, -1));
        return later - _start.Date <= _start.Date - earlier ? later : earlier;
    }

    private double HoursTo(DateTime date, Stamp stamp) => (date - _start).TotalHours + stamp.Hour;
}

/// <summary>A day of the month and an hour. With no day, it is the start of the study or its end.</summary>
internal readonly record struct Stamp(int? Day, double Hour, bool IsFinal = false)
{
    /// <returns>Null if the fields make no stamp.</returns>
    public static Stamp? Of(ReadOnlySpan<char> day, ReadOnlySpan<char> hour, ReadOnlySpan<char> half) => day switch
    {
        "" or "I" or "i" => new Stamp(null, 0),
        "F" or "f" => new Stamp(null, 0, IsFinal: true),
        _ when (Whole(day), Whole(hour), Whole(half)) is ( >= 1 and <= 31, >= 0 and <= 24, 0 or 1) and var (d, h, m) =>
            new Stamp(d, h + (m / 2.0)),
        _ => null,
    };

    private static int Whole(ReadOnlySpan<char> text) =>
        text.IsEmpty ? 0 : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : -1;
}
