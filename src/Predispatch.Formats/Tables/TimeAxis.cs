using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>The periods that a row's figures fall on; null for all.</summary>
/// <param name="IsStep">The row is one step of a series, which must cover the horizon once.</param>
internal readonly record struct Cover(Overlap[]? Periods, bool IsStep = false);

/// <summary>Lays a table's rows on a horizon, whatever the table's own days and step.</summary>
internal sealed class TimeAxis
{
    public static readonly Column Date = Column.Option("Date");
    public static readonly Column StepMinutes = Column.Option("StepMinutes");
    public static readonly Column Stamp = Column.Option("Stamp");

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly int[] UsualMinutes = [60, 30, 15, 10, 5];

    private readonly Table _table;
    private readonly Horizon _horizon;
    private readonly TimeSpan? _givenStep;
    private readonly TimeSpan _offset;

    public TimeAxis(Table table, Horizon horizon)
    {
        _table = table;
        _horizon = horizon;
        _givenStep = StepOf(table);
        (Moment? Start, Moment? End)[] spans = [.. table.Rows.Select(row => row.Span())];
        _offset = horizon.Start?.Offset ?? spans.Select(span => span.Start?.Offset).FirstOrDefault(offset => offset is not null) ?? TimeSpan.Zero;
        Covers = new Cover[spans.Length];

        int[] Where(Func<int, bool> test) => [.. Enumerable.Range(0, spans.Length).Where(test)];
        int[] numbered = Where(i => table.Rows[i].Has(Columns.Period) && spans[i].End is null);
        if (numbered.Length > 0)
        {
            PlaceNumbered(numbered);
        }

        int[] stamped = Where(i => !table.IsTyped && !table.Source.Typed.ContainsKey("Start") && !table.Rows[i].Has(Columns.Period) && spans[i] is (not null, null) && !table.Has(Columns.End));
        if (stamped.Length > 0)
        {
            PlaceStamped(stamped, [.. stamped.Select(i => spans[i].Start!.Value)]);
        }

        PlaceSpans(Where(i => Covers[i].Periods is null && (spans[i].Start ?? spans[i].End) is not null), spans);
    }

    /// <summary>By row.</summary>
    public Cover[] Covers { get; }

    private TimeSpan Opening => _horizon.Opening;

    public static TimeSpan? StepOf(Table table) => table.Options.Number(StepMinutes) switch
    {
        null => null,
        >= 1.0 / 60 and <= 31 * 1440 and double minutes => TimeSpan.FromMinutes(minutes),
        _ => throw table.Options.Fault(StepMinutes, "InvalidValue", "A step must last from a second to a month."),
    };

    /// <summary>Period numbers are the case's own, unless they divide a dated day or the whole horizon in another way.</summary>
    private void PlaceNumbered(int[] rows)
    {
        int[][] periods = [.. rows.Select(i => _table.Rows[i].Periods(Columns.Period)!)];
        bool single = !_table.Source.Typed.ContainsKey("Period") && periods.All(list => list is [> 0 and <= CaseLimits.Periods]);
        int last = periods.Max(list => list.DefaultIfEmpty().Max());
        bool complete = single && periods.Select(list => list[0]).Distinct().Count() == last;
        bool dated = single && rows.All(i => _table.Rows[i].Date() is not null);
        TimeSpan? step = !single ? null : _givenStep ?? (dated ? Usual(Day, last) ?? _horizon.Elapsed(1) : complete ? InferStep(last) : null);
        if (step is not { } length)
        {
            Array.ForEach(rows, i => Covers[i] = new([.. _table.Rows[i].ListedPeriods(_horizon)!.Select(period => new Overlap(period - 1, 1))]));
            return;
        }

        TimeSpan[] starts = [.. rows.Select((i, k) => (dated ? Position(_table.Rows[i].Date()!.Value with { Clock = TimeSpan.Zero }) : TimeSpan.Zero) + (length * (periods[k][0] - 1)))];
        PlaceSteps(rows, starts, length, dated ? Origin(starts.Min(), starts.Max() + length) : TimeSpan.Zero, wraps: false);
    }

    private static TimeSpan? Usual(TimeSpan length, int steps) => UsualMinutes.Any(minutes => (double)minutes * steps == length.TotalMinutes) ? length / steps : null;

    private TimeSpan? InferStep(int steps)
    {
        if (steps != _horizon.Periods && (steps > _horizon.Periods || steps >= 24) && Usual(_horizon.Length, steps) is { } step)
        {
            _table.Warn($"The {steps} periods of the table are read as steps of {step.TotalMinutes} minutes over the horizon ({_horizon}). Say so, or otherwise, with -StepMinutes.");
            return step;
        }

        if (steps != _horizon.Periods && _table.IsSequence)
        {
            throw _table.Fault("SeriesLength", $"There are {steps} rows for {_horizon.Periods} periods. Set the horizon first, or give the rows' step with -StepMinutes.");
        }

        if (steps < _horizon.Periods && steps > Math.Max(2, (_horizon.Periods - 1) / 2))
        {
            _table.Warn($"The rows stop at period {steps} of {_horizon.Periods}; later periods stay as they were.");
        }

        return null;
    }

    private void PlaceStamped(int[] rows, Moment[] stamps)
    {
        bool dated = stamps[0].Date is not null;
        foreach (int k in Enumerable.Range(0, rows.Length).Where(k => stamps[k].Date is not null != dated))
        {
            throw _table.Rows[rows[k]].Fault("InvalidTime", "Some rows have a date and others none. Give all of them one.");
        }

        // A sheet that runs from 01:00 shows its last row, 24:00, as 00:00.
        bool closesAtMidnight = !dated && stamps[0].Clock > TimeSpan.Zero && stamps[^1].Clock == TimeSpan.Zero;
        TimeSpan[] times = [.. stamps.Select(stamp => closesAtMidnight && stamp.Clock == TimeSpan.Zero ? Day : Position(stamp))];
        TimeSpan[] distinct = [.. times.Distinct().Order()];
        TimeSpan step = _givenStep ?? (distinct.Length == 1 ? _horizon.Elapsed(1) : distinct.Zip(distinct.Skip(1), (one, next) => next - one).Append(Day).Min());
        bool ends = _table.Options.Text(Stamp) is { } said
            ? said.Equals("End", StringComparison.OrdinalIgnoreCase)
            : distinct[0].Ticks % Day.Ticks == step.Ticks && distinct[^1].Ticks % Day.Ticks == 0 && Opening != step;
        _table.Source.Verbose($"The rows are steps of {Wording.Number(step.TotalMinutes)} minutes, each stamped at its {(ends ? "end" : "start")}.");

        TimeSpan back = ends ? step : TimeSpan.Zero, finish = distinct[^1] - back + step;
        PlaceSteps(rows, [.. times.Select(time => time - back)], step, dated ? Origin(distinct[0] - back, finish) : Opening - (Day * (finish <= Day ? Opening.Days : 0)), wraps: !dated && finish <= Day);
    }

    /// <param name="wraps">The times are those of any day, so what lies before the horizon's start is tomorrow's.</param>
    private void PlaceSteps(int[] rows, TimeSpan[] starts, TimeSpan step, TimeSpan origin, bool wraps)
    {
        foreach ((int i, TimeSpan start) in rows.Zip(starts))
        {
            TimeSpan from = start - origin;
            IEnumerable<Overlap> tomorrow = wraps && from < TimeSpan.Zero ? Overlap.Of(_horizon, from + Day, step < -from ? from + step + Day : Day) : [];
            Covers[i] = new([.. Overlap.Of(_horizon, from, from + step), .. tomorrow], IsStep: true);
        }

        bool pickedFromDates = origin > Day && _horizon.Periods > 1;
        if (!pickedFromDates && rows.Any(i => Covers[i].Periods is []))
        {
            _table.Warn($"The table reaches beyond the horizon ({_horizon}), and the rest is not read. If that is not meant, set the horizon first.");
        }
    }

    private void PlaceSpans(int[] rows, (Moment? Start, Moment? End)[] spans)
    {
        int[] dated = [.. rows.Where(i => !_table.IsTyped && spans[i] is ({ Date: not null } start, { Date: not null } end) && Position(end) > Position(start))];
        TimeSpan origin = dated.Length == 0 ? default : Origin(dated.Min(i => Position(spans[i].Start!.Value)), dated.Max(i => Position(spans[i].End!.Value)));
        foreach (int i in dated)
        {
            Covers[i] = new([.. Overlap.Of(_horizon, Position(spans[i].Start!.Value) - origin, Position(spans[i].End!.Value) - origin)]);
        }

        foreach (int i in rows.Except(dated))
        {
            Row row = _table.Rows[i];
            _ = row.When(_horizon);
            (TimeSpan from, TimeSpan to) = Timeline.Span(_horizon, spans[i].Start, spans[i].End);
            Covers[i] = new([.. Overlap.Of(_horizon, from, to)]);
        }
    }

    /// <summary>On the horizon's clock, from the first day of the calendar if the moment has a date.</summary>
    private TimeSpan Position(Moment moment) => moment.Date is null ? moment.Clock : moment.Instant(_offset).ToOffset(_offset).DateTime - DateTime.MinValue;

    /// <summary>Where the horizon starts in a dated table: on the day asked for, the case's own, or the table's only one.</summary>
    private TimeSpan Origin(TimeSpan first, TimeSpan finish)
    {
        string range = FormattableString.Invariant($"The table runs from {new DateTime(Math.Min(first.Ticks, DateTime.MaxValue.Ticks)):yyyy-MM-dd HH:mm} to {new DateTime(Math.Min(finish.Ticks, DateTime.MaxValue.Ticks)):yyyy-MM-dd HH:mm}");
        Moment? asked = _table.Options.Time(Date);
        if (asked is { Date: null })
        {
            throw _table.Options.Fault(Date, "InvalidTime", $"'{asked}' is not a date. Write it as 2026-03-10.");
        }

        int? day = asked?.Date?.DayNumber ?? (_horizon.Start is { } start ? DateOnly.FromDateTime(start.DateTime).DayNumber : null);
        TimeSpan origin = TimeSpan.FromDays(day ?? first.Days) + Opening;
        if (day is null && finish - origin > Day && finish - origin > _horizon.Length)
        {
            throw _table.Fault("AmbiguousDate", $"{range}, and the case has no date. Pick the day with -Date.");
        }

        return origin < finish && origin + _horizon.Length > first ? origin : throw _table.Fault(
            "OutsideHorizon", FormattableString.Invariant($"{range}, and has nothing for {DateTime.MinValue + origin:yyyy-MM-dd}. Pick one of its days with -Date."));
    }
}
