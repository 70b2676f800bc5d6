namespace Predispatch.Formats.Tables;

/// <summary>When a row applies. Its date may stand apart from its clock times, in one column or in three.</summary>
internal static class RowTimes
{
    public static readonly Column Duration = new("Duration", "Hours, Duração, Horas") { Replaces = ["End", "EndDate", "Period"] };

    public static Moment? Date(this Row row)
    {
        if (!row.Has(Columns.Year))
        {
            Column column = row.Has(Columns.StartDate) ? Columns.StartDate : Columns.Day;
            return row.Time(column) is not { Date: null } ? row.Time(column) : throw row.Fault(column, "InvalidTime", $"'{row.Text(column)}' is not a date. Write it as 2026-03-10.");
        }

        string date = $"{row.Whole(Columns.Year)}-{row.Whole(Columns.Month)}-{row.Whole(Columns.Day)}";
        return row.Locate(() => TimeText.Parse(date).Value(date, null));
    }

    public static (Moment? Start, Moment? End) Span(this Row row)
    {
        Moment? date = row.Date(), endDate = row.Time(Columns.EndDate);
        Moment? start = On(date, row.Time(row.IsClock(Columns.From) ? Columns.From : Columns.Start)) ?? date;
        Moment? clock = row.Time(row.IsClock(Columns.To) ? Columns.To : Columns.End);
        Moment? end = On(endDate ?? date, clock) ?? endDate;
        if (end is { Date: { } day } last && clock?.Date is null && endDate is null && last.Clock <= start?.Clock)
        {
            end = last.Clock == start?.Clock && last.Clock > TimeSpan.Zero ? last : last with { Date = day.AddDays(1) };
        }

        return (start, end ?? (start is { } first && Length(row) is { } length ? first with { Clock = first.Clock + length } : null));
    }

    /// <summary>From and To are buses, unless they hold times.</summary>
    public static bool IsClock(this Row row, Column column) =>
        row[column] is TimeSpan or DateTime or DateTimeOffset || (row[column] is string text && text.AsSpan().ContainsAny(":h") && TimeText.Parse(text).IsTime);

    /// <summary>The listed periods, or every period that [start, end) touches, in rising order; null if the row does not say when.</summary>
    public static int[]? When(this Row row, Horizon horizon)
    {
        int[]? listed = row.ListedPeriods(horizon);
        (Moment? start, Moment? end) = row.Span();
        if (listed is not null && end is null)
        {
            return [.. listed.Order().Distinct()];
        }

        int[]? timed = (start ?? end) is null ? null : row.Locate(() => Timeline.Periods(horizon, start, end).ToArray());
        return listed?.Except(timed!).Any() == true
            ? throw row.Fault("InvalidTime", $"Start and End cover {Wording.Periods(timed!)}, but Period says {row.Text(Columns.Period)}. Give one or the other.")
            : timed;
    }

    /// <summary>In the order given.</summary>
    public static int[]? ListedPeriods(this Row row, Horizon horizon)
    {
        int[]? periods = row.Periods(Columns.Period);
        foreach (int period in periods?.Where(period => period < 1 || period > horizon.Periods) ?? [])
        {
            throw row.Fault(Columns.Period, "OutsideHorizon", $"There is no period {period}: the horizon ({horizon}) counts from 1 to {horizon.Periods}. Correct it, or set the horizon first.");
        }

        return periods;
    }

    private static Moment? On(Moment? date, Moment? time) => time is { Date: null } clock && date is { } day ? clock with { Date = day.Date, Offset = day.Offset } : time;

    public static TimeSpan? Length(this Row row) => row.IsClock(Duration) ? row.Time(Duration)?.Clock : row.Number(Duration) switch
    {
        null => null,
        > 0 and <= CaseLimits.HorizonDays * 24 and double hours => TimeSpan.FromHours(hours),
        _ => throw row.Fault(Duration, "InvalidTime", $"'{row.Text(Duration)}' is not a duration. Give hours, or write it as 02:30."),
    };
}
