namespace Predispatch.Formats.Tables;

/// <summary>When a row applies. Its date may stand apart from its clock times, in one column or in three.</summary>
internal static class RowTimes
{
    public static readonly Column Duration =
        new("Duration", "Hours, Duração, Horas, Minutes, Minutos, Days, Dias", Dimension.Hours)
        {
            Replaces = ["End", "EndDate", "Period"],
        };

    public static Moment? Date(this TableRow row)
    {
        if (row.Has(Columns.Year))
        {
            string written = $"{row.Whole(Columns.Year)}-{row.Whole(Columns.Month)}-{row.Whole(Columns.Day)}";
            return row.Locate(() => TimeText.Parse(written).Value(written, null));
        }

        return row.DateIn(row.Has(Columns.StartDate) ? Columns.StartDate : Columns.Day);
    }

    public static (Moment? Start, Moment? End) Span(this TableRow row)
    {
        Moment? date = row.Date(), endDate = row.DateIn(Columns.EndDate);
        Moment? start = On(date, row.Time(row.IsClock(Columns.From) ? Columns.From : Columns.Start)) ?? date;
        Moment? clock = row.Time(row.IsClock(Columns.To) ? Columns.To : Columns.End);
        Moment? end = On(endDate ?? date, clock) ?? endDate;
        bool isEarlier = clock?.Date is null && endDate is null && end?.Clock <= start?.Clock;
        bool isEmpty = end?.Clock == start?.Clock && end?.Clock > TimeSpan.Zero;
        bool isOneDay = start is { Clock.Ticks: 0 } && start == end && (endDate is not null || clock?.Date is not null);
        if (end is { Date: { } day } last && ((isEarlier && !isEmpty) || (isOneDay && !row.HasEndClock())))
        {
            end = last with { Date = day.AddDays(1) };
        }

        if (end is null && start is { } first && row.Length() is { } length)
        {
            end = first with { Clock = first.Clock + length };
        }

        return (start, end);
    }

    /// <summary>Whether the row ends at a clock time or after a duration, and not merely on a date.</summary>
    public static bool HasEndClock(this TableRow row) => EndCell(row) switch
    {
        string text => text.AsSpan().ContainsAny(":hH") || Cells.IsFigure(text),
        DateTime time => time.Year <= 1900 || time.Kind != DateTimeKind.Unspecified || time.TimeOfDay != default,
        double number => number < 366 || !double.IsInteger(number),
        var other => other is not DateOnly,
    };

    /// <summary>From and To are buses, unless they hold times.</summary>
    public static bool IsClock(this TableRow row, Column column) => row[column] switch
    {
        TimeSpan or DateTime or DateTimeOffset => true,
        string text => text.AsSpan().ContainsAny(":h") && TimeText.Parse(text).IsTime,
        _ => false,
    };

    /// <summary>The listed periods, or those that [start, end) touches, rising; null if the row does not say.</summary>
    public static int[]? When(this TableRow row, Horizon horizon)
    {
        int[]? listed = row.ListedPeriods(horizon);
        (Moment? start, Moment? end) = row.Span();
        if (listed is not null && end is null)
        {
            return [.. listed.Order().Distinct()];
        }

        int[] Touched() => [.. Timeline.Periods(horizon, start, end)];
        int[]? timed = (start ?? end) is null ? null : row.Locate(Touched);
        if (listed?.Except(timed!).Any() == true)
        {
            string? said = row.Text(Columns.Period);
            string conflict = $"Start and End cover {Wording.Periods(timed!)}, but Period says {said}";
            throw row.Fault("InvalidTime", $"{conflict}. Give one or the other.");
        }

        return timed;
    }

    /// <summary>In the order given.</summary>
    public static int[]? ListedPeriods(this TableRow row, Horizon horizon)
    {
        int[]? periods = row.Periods(Columns.Period);
        foreach (int period in periods?.Where(period => period < 1 || period > horizon.Periods) ?? [])
        {
            string absent = $"There is no period {period}: the horizon ({horizon}) counts from 1 to {horizon.Periods}";
            throw row.Fault(Columns.Period, "OutsideHorizon", $"{absent}. Correct it, or set the horizon first.");
        }

        return periods;
    }

    public static TimeSpan? Length(this TableRow row) => row.Number(Duration) switch
    {
        null => null,
        > 0 and <= CaseLimits.HorizonDays * 24 and double hours => TimeText.ToSecond(TimeSpan.FromHours(hours)),
        _ => throw row.Fault(
            Duration, "InvalidTime", $"'{row.Text(Duration)}' is not a duration. Give hours, or write it as 02:30."),
    };

    private static object? EndCell(TableRow row) => row[Columns.End] ?? row[Columns.To] ?? row[Columns.EndDate];

    private static Moment? DateIn(this TableRow row, Column column) => row.Time(column) switch
    {
        { Date: null } => throw row.Fault(
            column, "InvalidTime", $"'{row.Text(column)}' is not a date. Write it as 2026-03-10."),
        var date => date,
    };

    private static Moment? On(Moment? date, Moment? time) => time is { Date: null } clock && date is { } day
        ? clock with { Date = day.Date, Offset = clock.Offset ?? day.Offset }
        : time;
}
