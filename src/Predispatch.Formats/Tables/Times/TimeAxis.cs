using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>The periods that a row's figures fall on; null for all.</summary>
/// <param name="IsStep">The row is one step of a series, which must cover the horizon once.</param>
/// <param name="Hours">How long the row lasts, if it says so by its times.</param>
internal readonly record struct RowPeriods(Overlap[]? Periods, bool IsStep = false, double? Hours = null);

/// <summary>Lays a table's rows on its horizon, whatever the table's own days and step.</summary>
internal sealed class TimeAxis
{
    public static readonly Column Date = Column.Option("Date");
    public static readonly Column StepMinutes = Column.Option("StepMinutes");
    public static readonly Column Stamp = Column.Option("Stamp");

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly Table _table;
    private readonly Horizon _horizon;
    private readonly TimeSpan? _givenStep;
    private readonly (Moment? Start, Moment? End)[] _spans;
    private readonly TableCalendar _calendar;
    private readonly RowPeriods[] _covers;

    private TimeAxis(Table table)
    {
        _table = table;
        _horizon = table.Horizon;
        _givenStep = StepOf(table);
        _spans = new (Moment?, Moment?)[table.Rows.Count];
        _covers = new RowPeriods[_spans.Length];
        RowFaults.Each(Enumerable.Range(0, _spans.Length), i => _spans[i] = table.Rows[i].Span());
        TimeSpan? own = _spans.Select(span => span.Start?.Offset).FirstOrDefault(offset => offset is not null);
        _calendar = new(table, _horizon.Start?.Offset ?? own ?? TimeSpan.Zero);
    }

    /// <summary>The periods of each row.</summary>
    public static RowPeriods[] Of(Table table)
    {
        var axis = new TimeAxis(table);
        axis.Place();
        return axis._covers;
    }

    public static TimeSpan? StepOf(Table table) => table.Options.Number(StepMinutes) switch
    {
        null => table.BoundTo(Columns.Period)?.Step,
        >= 1.0 / 60 and <= 31 * 1440 and double minutes => TimeSpan.FromMinutes(minutes),
        _ => throw table.Options.Fault(StepMinutes, "InvalidValue", "A step must last from a second to a month."),
    };

    private int[] Where(Func<int, bool> test) => [.. Enumerable.Range(0, _spans.Length).Where(test)];

    private void Place()
    {
        bool IsNumbered(int i) => _table.Rows[i].Has(Columns.Period);
        if (Where(i => IsNumbered(i) && _spans[i].End is null) is [_, ..] numbered)
        {
            PlaceNumbered(numbered);
        }

        bool mayBeSeries = !_table.IsTyped && !_table.Options.Has(Columns.Start) && !_table.Has(Columns.End);
        if (mayBeSeries && Where(i => !IsNumbered(i) && _spans[i] is (not null, null)) is [_, ..] stamped)
        {
            PlaceStamped(stamped);
        }

        PlaceSpans(Where(i => _covers[i].Periods is null && (_spans[i].Start ?? _spans[i].End) is not null));
    }

    /// <summary>
    /// Period numbers are the case's own, unless they divide a dated day or the horizon in another way.
    /// </summary>
    private void PlaceNumbered(int[] rows)
    {
        int Single(int i) =>
            _table.Rows[i].Periods(Columns.Period) is [> 0 and <= CaseLimits.Periods and var one] ? one : 0;
        List<int> periods = RowFaults.ReadAll(rows, Single);
        bool single = !_table.Options.Has(Columns.Period) && !periods.Contains(0);
        int last = periods.Max();
        if (single && rows.All(i => _table.Rows[i].Date() is not null))
        {
            TimeSpan step = _givenStep ?? NumberedDays.Step(_table, last);
            TimeSpan Midnight(int i) => _calendar.Position(_table.Rows[i].Date()!.Value with { Clock = TimeSpan.Zero });
            (TimeSpan[] starts, TimeSpan origin) =
                NumberedDays.Place(_table, _calendar, [.. rows.Select(Midnight).Zip(periods)], step);
            PlaceSteps(rows, starts, step, origin, wraps: false);
        }
        else if (single && (_givenStep ?? (periods.Distinct().Count() == last ? InferStep(last) : null)) is { } step)
        {
            PlaceSteps(rows, [.. periods.Select(period => step * (period - 1))], step, TimeSpan.Zero, wraps: false);
        }
        else
        {
            RowFaults.Each(rows, PlaceListed);
        }
    }

    private void PlaceListed(int i)
    {
        int[] listed = IsOfAnotherDay(i) ? [] : _table.Rows[i].ListedPeriods(_horizon)!;
        _covers[i] = new([.. listed.Select(period => new Overlap(period - 1, 1))]);
    }

    private bool IsOfAnotherDay(int i) => _table.Rows[i].Date() is { Date: { } day } && !_table.Times.IsPlanned(day);

    private TimeSpan? InferStep(int steps)
    {
        int periods = _horizon.Periods;
        bool mayBeWholeDay = steps != periods && (steps > periods || steps >= 24);
        if (mayBeWholeDay && NumberedDays.Usual(_horizon.Length, steps) is { } step)
        {
            _table.Warn($"The {steps} periods of the table are read as steps of {step.TotalMinutes} minutes over the "
                + $"horizon ({_horizon}). Say so, or otherwise, with -StepMinutes.");
            return step;
        }

        if (steps != periods && _table.IsSequence)
        {
            string advice = "Set the horizon first, or give the rows' step with -StepMinutes.";
            throw _table.Fault("SeriesLength", $"There are {steps} rows for {periods} periods. {advice}");
        }

        if (steps < periods && steps > Math.Max(2, (periods - 1) / 2))
        {
            _table.Warn($"The rows stop at period {steps} of {periods}; later periods stay as they were.");
        }

        return null;
    }

    private void PlaceStamped(int[] rows)
    {
        Moment StampOf(int i) => _spans[i].Start!.Value;
        Moment first = StampOf(rows[0]), last = StampOf(rows[^1]);
        bool dated = first.Date is not null;
        bool IsAlike(Moment stamp) =>
            dated ? stamp.Date is not null : stamp.Date is null && stamp.Offset == first.Offset;
        foreach (int i in rows.Where(i => !IsAlike(StampOf(i))))
        {
            throw _table.Rows[i].Fault(
                "InvalidTime", "Some rows have a date or zone and others none. Give all the same.");
        }

        // A sheet that runs from 01:00 shows its last row, 24:00, as 00:00.
        bool closesAtMidnight = !dated && first.Clock > TimeSpan.Zero && last.Clock == TimeSpan.Zero;
        TimeSpan Position(Moment stamp) => closesAtMidnight && stamp.Clock == default ? Day : _calendar.Position(stamp);
        TimeSpan[] times = [.. rows.Select(StampOf).Select(Position)], distinct = [.. times.Distinct().Order()];
        IEnumerable<TimeSpan> gaps = distinct.Zip(distinct.Skip(1), (one, next) => next - one);
        TimeSpan step = _givenStep ?? (distinct.Length == 1 ? _horizon.Elapsed(1) : gaps.Append(Day).Min());

        // Clock times of another zone stay as they are, and the horizon is found on their clock.
        TimeSpan opening = dated ? _horizon.Opening : _table.Rows[rows[0]].Locate(() => OpeningOnClockOf(first));
        bool runsToMidnight = Timeline.TimeOfDay(distinct[0]) == step && Timeline.TimeOfDay(distinct[^1]) == default;
        string? said = _table.Options.Text(Stamp);
        bool ends = said?.Equals("End", StringComparison.OrdinalIgnoreCase) ?? (runsToMidnight && opening != step);
        string minutes = Wording.Number(step.TotalMinutes);
        _table.Source.Verbose(
            $"The rows are steps of {minutes} minutes, each stamped at its {(ends ? "end" : "start")}.");

        TimeSpan back = ends ? step : TimeSpan.Zero, finish = distinct[^1] - back + step;
        bool isAnyDay = !dated && finish <= Day;
        TimeSpan origin = dated ? _calendar.Origin(distinct[0] - back, finish)
            : isAnyDay ? Timeline.TimeOfDay(opening)
            : opening;
        PlaceSteps(rows, [.. times.Select(time => time - back)], step, origin, wraps: isAnyDay);
    }

    private TimeSpan OpeningOnClockOf(Moment stamp) => stamp.Offset is null
        ? _horizon.Opening
        : Timeline.TimeOfDay(_horizon.Opening + stamp.Clock - Timeline.OnOwnClock(_horizon, stamp).Clock);

    /// <param name="wraps">
    /// The times are those of any day, so what lies before the horizon's start is tomorrow's.
    /// </param>
    private void PlaceSteps(int[] rows, TimeSpan[] starts, TimeSpan step, TimeSpan origin, bool wraps)
    {
        foreach ((int i, TimeSpan start) in rows.Zip(starts))
        {
            TimeSpan from = start - origin, to = from + step;
            IEnumerable<Overlap> tomorrow = wraps && from < TimeSpan.Zero
                ? Overlap.Of(_horizon, from + Day, to < TimeSpan.Zero ? to + Day : Day)
                : [];
            _covers[i] = new([.. Overlap.Of(_horizon, from, to), .. tomorrow], IsStep: true, step.TotalHours);
        }

        bool pickedFromDates = origin > Day && _horizon.Periods > 1;
        if (!pickedFromDates && rows.Any(i => _covers[i].Periods is []))
        {
            _table.Warn($"The table reaches beyond the horizon ({_horizon}), and the rest is not read. "
                + "If that is not meant, set the horizon first.");
        }
    }

    private void PlaceSpans(int[] rows)
    {
        TimeSpan From(int i) => _calendar.Position(_spans[i].Start!.Value);
        TimeSpan To(int i) => _calendar.Position(_spans[i].End!.Value);
        bool IsDated(int i) =>
            !_table.IsTyped && _spans[i] is ({ Date: not null }, { Date: not null }) && To(i) > From(i);
        int[] dated = [.. rows.Where(IsDated)];
        TimeSpan origin = dated.Length == 0 ? default : _calendar.Origin(dated.Min(From), dated.Max(To));
        Array.ForEach(dated, i => Cover(i, From(i) - origin, To(i) - origin));
        RowFaults.Each(rows.Where(i => !IsDated(i)), i =>
        {
            (Moment? start, Moment? end) = _spans[i];

            // Times and periods must agree, and lie in the horizon.
            _ = _table.Rows[i].When(_horizon);
            (TimeSpan from, TimeSpan to) = Timeline.Span(_horizon, start, end);
            Cover(i, from, to);
            if (to > _horizon.Length && end is { Date: null } && end.Value.Clock < start?.Clock)
            {
                _table.WarnOfCut(_table.Rows[i]);
            }
        });
    }

    private void Cover(int i, TimeSpan from, TimeSpan to) =>
        _covers[i] = new([.. Overlap.Of(_horizon, from, to)], Hours: (to - from).TotalHours);
}
