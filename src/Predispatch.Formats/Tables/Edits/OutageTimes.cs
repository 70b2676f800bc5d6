namespace Predispatch.Formats.Tables;

/// <summary>When the rows of an outage list apply, if the list may be of more days than the horizon.</summary>
internal static class OutageTimes
{
    public static readonly Column Recurrence = new("Recurrence", "Periodicidade, Recorrência");

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private enum Repeat
    {
        Continuous,
        Daily,
    }

    /// <summary>The periods in rising order: none if the row is of another day, and null if it does not say.</summary>
    public static int[]? Of(Table table, TableRow row)
    {
        Horizon horizon = table.Horizon;
        (Moment? start, Moment? end) = row.Span();
        bool isListed = row.Has(Columns.Period) && end is null;
        if (isListed && row.Date() is { Date: { } day } && !table.Times.IsPlanned(day))
        {
            return OfOtherDay(table, row);
        }

        if (isListed || (start ?? end) is null)
        {
            return row.When(horizon);
        }

        (TimeSpan from, TimeSpan to) = row.Locate(() => Timeline.Stretch(horizon, start, end));
        bool isDated = (start?.Date ?? end?.Date) is not null;
        bool isTyped = table.IsTyped || table.Options.Has(Columns.Start) || table.Options.Has(Columns.End);
        if (isDated && !isTyped)
        {
            WarnOfOpenEnd(table, row, from, end is null ? null : to);
            if (from >= horizon.Length || to <= TimeSpan.Zero)
            {
                return OfOtherDay(table, row);
            }
        }

        int[] periods = row.When(horizon)!;
        WarnOfDoubts(table, row, to - from);
        if (IsDaily(row) && end is not null && to - from > Day)
        {
            return Daily(horizon, periods, from, to) is [_, ..] shifts ? shifts : OfOtherDay(table, row);
        }

        if (to > horizon.Length)
        {
            table.WarnOfCut(row);
        }

        return periods;
    }

    private static int[] OfOtherDay(Table table, TableRow row)
    {
        table.WarnOfOtherDay(row);
        return [];
    }

    private static bool IsDaily(TableRow row) => Repeat.Daily == row.Choice<Repeat>(
        Recurrence,
        "Continuous, once, continuo, continua, continuamente, ininterrupto, ininterrupta, unica, unico, c",
        "Daily, diario, diaria, diariamente, d");

    /// <summary>The element is out between the two clock times on each day from the first to the last.</summary>
    private static int[] Daily(Horizon horizon, int[] periods, TimeSpan from, TimeSpan to)
    {
        TimeSpan shift = Timeline.TimeOfDay(to - from);
        bool IsOut(int period)
        {
            TimeSpan sinceOpening = Timeline.TimeOfDay(horizon.Elapsed(period - 1) - from);
            return shift == TimeSpan.Zero || sinceOpening < shift || sinceOpening + horizon.Elapsed(1) > Day;
        }

        return [.. periods.Where(IsOut)];
    }

    private static void WarnOfOpenEnd(Table table, TableRow row, TimeSpan from, TimeSpan? to)
    {
        if (to is null && from < TimeSpan.Zero)
        {
            table.WarnOfRow(row, "Read {0} with an earlier start and no end as lasting through the whole horizon.");
        }

        TimeSpan opening = table.Horizon.Opening;
        bool endsOnBareDate = to is { } end && Timeline.TimeOfDay(opening + end) == TimeSpan.Zero && !row.HasEndClock();
        if (endsOnBareDate && to >= -opening && to < table.Horizon.Length)
        {
            table.WarnOfRow(row, "Ended {0} as the last date begins, at 00:00. To include that day, add 24:00.");
        }
    }

    private static void WarnOfDoubts(Table table, TableRow row, TimeSpan length)
    {
        bool hasEnd = row.Has(Columns.End) || row.Has(Columns.EndDate);
        if (hasEnd && !IsDaily(row) && row.Length() is { } stated && (stated - length).Duration().TotalMinutes > 1)
        {
            table.WarnOfRow(row, "Followed the end in {0} whose duration says otherwise.");
        }

        // Saved as text, a merged date is left in its first row only.
        if (table.IsFile && table.Has(Columns.StartDate) && row.Span().Start is { Date: null })
        {
            table.WarnOfRow(row, "Read {0} without a date as being of the horizon's own day.");
        }

        // Import-Excel gives a cell that shows 4:00 or 24:00 as a number of days.
        bool IsPiped(Column column) => !table.IsFile && table.BoundTo(column) is { Unit: null };
        bool isShort = !hasEnd && IsPiped(RowTimes.Duration) && row[RowTimes.Duration] is double and < 1.0;
        if (isShort || (IsPiped(Columns.End) && row[Columns.End] is 1.0))
        {
            const string Advice = "If they are Excel's times, read the workbook with -Path.";
            table.WarnOfRow(row, $"Read plain numbers in {{0}} as hours. {Advice}");
        }
    }
}
