using System.Globalization;

namespace Predispatch.Formats.Tables;

/// <summary>Reads a cell as a time that means the same on every computer.</summary>
internal sealed class TimeReader(Table table, RawTable raw, Conventions conventions)
{
    /// <summary>The two readings of a date are four weeks apart or more, so only one can be this near.</summary>
    private const int NearDays = 7;

    private const int MostCached = 100_000;

    private readonly Dictionary<string, TimeText> _parsed = [];
    private readonly Lazy<(DateOnly First, DateOnly Last)?> _days = new(() => PlannedDays(table));
    private (bool IsKnown, bool? DayFirst) _orderOfCells;

    /// <summary>A time that is to be placed on the horizon.</summary>
    /// <param name="bound">Null if it was typed.</param>
    public Moment Time(object cell, Column column, BoundColumn? bound, ClockZone? zone)
    {
        bool isDate = column == Columns.StartDate || column == Columns.EndDate || column == Columns.Day;
        TimeText text = Parse(OnCaseClock(cell, isDate));
        Moment time = text.Value(cell, text.IsAmbiguous ? DayFirst(cell, text, bound, byHorizon: true) : null);
        return zone?.Place(time, _days.Value?.First ?? default) ?? time;
    }

    /// <summary>A time that says which day is planned, and so cannot be settled by it.</summary>
    public Moment Day(object cell, BoundColumn? bound)
    {
        TimeText text = TimeText.Parse(OnCaseClock(cell, isDate: true));
        Moment time = text.Value(cell, text.IsAmbiguous ? DayFirst(cell, text, bound, byHorizon: false) : null);
        return bound?.Zone?.Place(time, default) ?? time;
    }

    /// <summary>Whether the horizon touches a date. One without a date may be any day.</summary>
    public bool IsPlanned(DateOnly day) => _days.Value is not var (first, last) || (first <= day && day <= last);

    private static (DateOnly, DateOnly)? PlannedDays(Table table)
    {
        Horizon horizon = table.Horizon;
        DateOnly? own = horizon.Start is { } start ? DateOnly.FromDateTime(start.DateTime) : null;
        DateOnly? first = table.Options.Day(TimeAxis.Date)?.Date ?? own;
        TimeSpan lastMoment = horizon.Opening + horizon.Length - TimeSpan.FromTicks(1);
        return first is { } day ? (day, day.AddDays(lastMoment.Days)) : null;
    }

    /// <summary>ConvertFrom-Json turns a time with an offset into the computer's local time, an instant.</summary>
    private object OnCaseClock(object cell, bool isDate)
    {
        if (cell is not DateTime { Kind: DateTimeKind.Local, Year: > 1900 and <= 9000 } local)
        {
            return cell;
        }

        // (Get-Date).Date is local too, but means a day of the calendar.
        if (isDate && local.TimeOfDay == TimeSpan.Zero)
        {
            return DateOnly.FromDateTime(local);
        }

        if (table.Horizon.Start is { } start)
        {
            return new DateTimeOffset(local).ToOffset(start.Offset);
        }

        table.WarnOnce("local", $"The case has no time zone yet, so {Cells.Text(local)} is on this computer's clock. "
            + "To be independent of it, give times as text.");
        return local;
    }

    private TimeText Parse(object cell)
    {
        if (cell is not string text)
        {
            return cell is double && FromSerial(cell) is { } date ? TimeText.Parse(date) : TimeText.Parse(cell);
        }

        if (!_parsed.TryGetValue(text, out TimeText time))
        {
            time = TimeText.Parse(FromSerial(cell) ?? cell);
            time = !time.IsTime && _days.Value is var (first, _) ? TimeText.WithoutYear(text, first) : time;
            if (_parsed.Count < MostCached)
            {
                _parsed[text] = time;
            }
        }

        return time;
    }

    /// <summary>
    /// A date that lost its format is Excel's count of days, if that falls within a year of the horizon.
    /// </summary>
    private DateTime? FromSerial(object cell)
    {
        NumberText written = cell is string text ? NumberText.Parse(text) : default;
        if ((cell as double? ?? written.WithPoint ?? written.WithComma) is not (> 366 and < 100_000 and double days))
        {
            return null;
        }

        DateTime time = DateTime.FromOADate(days);
        int? away = DateOnly.FromDateTime(time).DayNumber - _days.Value?.First.DayNumber;
        return away is >= -366 and <= 366 ? time : null;
    }

    private bool? DayFirst(object cell, TimeText text, BoundColumn? bound, bool byHorizon)
    {
        if (conventions.DateOrders(bound, byHorizon ? Parse : TimeText.Parse) is [_, ..] proven)
        {
            return proven is [bool only] ? only : null;
        }

        if (byHorizon && (bound is null ? OrderByHorizon(TypedTimes()) : OrderOfCells()) is { } settled)
        {
            return settled;
        }

        if (raw.IsFile && bound is not null)
        {
            return null;
        }

        bool dayFirst = TimeText.HasDayFirst(CultureInfo.CurrentCulture);
        string reading = $"In this session, {(dayFirst ? "days" : "months")} come first";
        table.WarnOnce("order", $"{text.Readings(cell)}. {reading}; give -Culture to mean the same everywhere.");
        return dayFirst;
    }

    private IEnumerable<object> TypedTimes() => table.Source.Typed.Values.OfType<string>();

    private bool? OrderOfCells()
    {
        if (!_orderOfCells.IsKnown)
        {
            IEnumerable<BoundColumn> timed = table.Bound.Where(bound => bound.Column.Dimension is null);
            IEnumerable<BoundColumn> dated = timed.Where(bound => !Columns.Lists.Contains(bound.Column.Name));
            _orderOfCells = (true, OrderByHorizon(dated.SelectMany(bound => raw.Filled(bound.Index))));
        }

        return _orderOfCells.DayFirst;
    }

    /// <summary>
    /// The one order under which the dates are those of the planned days, or else near or around them.
    /// </summary>
    private bool? OrderByHorizon(IEnumerable<object> cells)
    {
        if (_days.Value is not var (first, last))
        {
            return null;
        }

        TimeText[] doubtful = [.. cells.OfType<string>().Select(Parse).Where(time => time.IsAmbiguous).Distinct()];
        int[] dayFirst = [.. doubtful.Select(time => DaysAway(time.DayFirst!.Value.Date!.Value))];
        int[] monthFirst = [.. doubtful.Select(time => DaysAway(time.MonthFirst!.Value.Date!.Value))];
        Func<int[], bool>[] tests =
        [
            days => days.Contains(0),
            days => days.Any(away => Math.Abs(away) <= NearDays),
            days => days.Any(away => away < 0) && days.Any(away => away > 0),
        ];
        Func<int[], bool>? test = Array.Find(tests, test => test(dayFirst) || test(monthFirst));
        return test is null || test(dayFirst) == test(monthFirst) ? null : test(dayFirst);

        int DaysAway(DateOnly day) => day.DayNumber - Math.Clamp(day.DayNumber, first.DayNumber, last.DayNumber);
    }
}
