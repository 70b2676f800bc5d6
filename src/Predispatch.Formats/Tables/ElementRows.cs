using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>
/// All that a table says about one element: its rows, gathered into a value or a series for each column.
/// </summary>
internal sealed class ElementRows
{
    private readonly Table _table;
    private readonly List<(TableRow Row, RowPeriods Cover)> _parts = [];
    private bool _isChecked;

    private ElementRows(Table table) => _table = table;

    public TableRow First => _parts[0].Row;

    public IEnumerable<TableRow> Rows => _parts.Select(part => part.Row);

    /// <summary>What this element's figures in per cent are shares of.</summary>
    public Func<FullScale?>? FullScale { get; set; }

    /// <summary>Gathers the rows that agree in the key columns, in order of first appearance.</summary>
    /// <param name="apart">Whether a row that does not say when is an element of its own, as a nameless one is.</param>
    public static List<ElementRows> Gather(Table table, Column[] keys, Func<TableRow, bool>? apart = null)
    {
        var entries = new List<ElementRows>();
        var open = new Dictionary<string, ElementRows>(StringComparer.OrdinalIgnoreCase);
        string previous = "";
        foreach ((TableRow row, RowPeriods cover) in table.Rows.Zip(TimeAxis.Of(table)))
        {
            string key = string.Join('\n', keys.Select(row.Text));

            // Later rows win, so rows on either side of a wildcard must not be gathered across it.
            if (!cover.IsStep && key != previous && (Selection.IsWildcard(key) || Selection.IsWildcard(previous)))
            {
                open = new(open.Comparer);
            }

            if ((cover.Periods is null && apart?.Invoke(row) == true) || !open.TryGetValue(key, out ElementRows? entry))
            {
                entries.Add(entry = open[key] = new ElementRows(table));
            }

            entry._parts.Add((row, cover));
            previous = key;
        }

        entries.ForEach(entry => entry.LeaveOutOtherDays());
        entries.RemoveAll(entry => entry._parts.Count == 0);
        table.TellOfRows();
        return entries;
    }

    public string? Text(Column column) => Holder(column).Label(column);

    /// <param name="measure">What the figure is, if the column can hold several dimensions.</param>
    public double? Number(Column column, Dimension? measure = null) =>
        Holder(column).Number(column, new(FullScale: FullScale, Measure: measure));

    /// <summary>A figure that reaches the periods which the rows leave alone, as their author may not expect.</summary>
    public double? AllDayNumber(Column column)
    {
        IEnumerable<int> covered = _parts.SelectMany(part => part.Cover.Periods ?? []).Select(part => part.Period);
        bool isTimed = _parts.TrueForAll(part => part.Cover.Periods is not null);
        double? figure = Number(column);
        if (figure is not null && isTimed && covered.Distinct().Count() < _table.Horizon.Periods)
        {
            _table.WarnOnce(Holder(column), $"{column} holds for the whole horizon, not only in the periods given.");
        }

        return figure;
    }

    public bool? Flag(Column column) => Holder(column).Flag(column);

    /// <summary>A state that holds before any maneuver, and so cannot be given for some periods.</summary>
    public bool? AllDayFlag(Column column)
    {
        const string Refusal = "This holds for the whole horizon. For some periods, use Add-Maneuver.";
        bool isTimed = _parts.Any(part => part.Cover.Periods is not null && part.Row.Has(column));
        return isTimed ? throw Holder(column).Fault(column, "InvalidValue", Refusal) : Flag(column);
    }

    public Series Required(Column column) => Series(column) ?? throw Missing(column);

    public PredispatchException Missing(Column column) =>
        First.Fault("MissingValue", $"{column} is missing. Give it a value.");

    /// <summary>Refuses rows that fill none of these columns.</summary>
    public void Require(params Column[] oneOf)
    {
        if (!Rows.Any(row => oneOf.Any(row.Has)))
        {
            throw Missing(oneOf.FirstOrDefault(_table.Has, oneOf[0]));
        }
    }

    /// <summary>The last row that fills a column which cannot vary by period.</summary>
    public TableRow Holder(Column column)
    {
        TableRow? holder = null;
        foreach (TableRow row in _table.Has(column) ? Rows.Where(row => row.Has(column)) : [])
        {
            if (holder?.Text(column)?.Equals(row.Text(column), StringComparison.OrdinalIgnoreCase) == false)
            {
                Overrule(row, column);
            }

            holder = row;
        }

        return holder ?? First;
    }

    /// <summary>A patch: NaN in the periods that no row speaks of, and null if none speaks at all.</summary>
    public Series? Series(Column column, Dimension? measure = null) => _table.Has(column)
        ? Series(column, (row, context) => row.Numbers(column, context with { Measure = measure }))
        : null;

    public Series? Series(Column column, Func<TableRow, FigureContext, double[]?> read)
    {
        CheckCover();
        double[]? Values(TableRow row, RowPeriods cover) =>
            read(row, new(cover.Hours ?? TimeAxis.StepOf(_table)?.TotalHours, FullScale));
        if (_parts is [(TableRow only, { Periods: null } always)] && Values(only, always) is [double constant])
        {
            return constant;
        }

        PeriodValue[]? periods = null;
        RowFaults.Each(_parts.Where(part => part.Cover.Periods is not []), part =>
        {
            if (Values(part.Row, part.Cover) is { } values)
            {
                periods ??= [.. Enumerable.Repeat(new PeriodValue(double.NaN, 0, 0), _table.Horizon.Periods)];
                Write(periods, part.Row, column, part.Cover, values);
            }
        });
        WarnOfBlanks(column, hasValues: periods is not null);
        return periods is null ? null : Predispatch.Series.Compact(periods.Select(period => period.Value));
    }

    private void Write(PeriodValue[] periods, TableRow row, Column column, RowPeriods cover, double[] values)
    {
        int width = cover.Periods?.Length ?? int.MaxValue;
        foreach ((Overlap part, double value) in Spread(row, column, cover, values))
        {
            PeriodValue old = periods[part.Period];
            bool replaces = part.Share == 1 || Overlap.Fill(old.Share);
            if (replaces && old.Share > 0 && old.Value != value && old.Width <= width)
            {
                Overrule(row, column);
            }

            double Mean() => Overlap.Mean(old.Value, old.Share, value, part.Share);
            double share = replaces ? 1 : old.Share + part.Share;
            periods[part.Period] = new(replaces ? value : row.Locate(Mean), share, width);
        }
    }

    private void WarnOfBlanks(Column column, bool hasValues)
    {
        int gap = _parts.FindIndex(part => part.Cover is { IsStep: true, Periods: [_, ..] } && !part.Row.Has(column));
        if (gap < 0 || !_table.Has(column))
        {
            return;
        }

        TableRow row = _parts[gap].Row;
        if (hasValues)
        {
            _table.WarnOnce(
                "gap", $"{row.Place}: The series of {column} has a blank here. That time gets no value from it.");
        }
        else if (!_table.IsBlank && !HasFigures())
        {
            string whose = string.Join(' ', _table.Bound.Where(IsName).Select(bound => row.Text(bound.Column)));
            string series = $"The series {whose}".TrimEnd();
            _table.WarnOnce(series, $"{row.Place}: {series} has no values for the horizon, so it changes nothing.");
        }
    }

    private static bool IsName(BoundColumn bound) =>
        bound.Column.Dimension is null && !Columns.Times.Contains(bound.Column);

    private bool HasFigures()
    {
        Column[] figures = [.. _table.FigureColumns];
        return _parts.Any(part => part.Cover.Periods is not [] && figures.Any(part.Row.Has));
    }

    private void Overrule(TableRow row, Column column) => _table.WarnOnce(
        $"overrule {column}", $"{row.Place}: {column} overrules an earlier row for the same element. Later rows win.");

    private IEnumerable<(Overlap, double)> Spread(TableRow row, Column column, RowPeriods cover, double[] values)
    {
        Horizon horizon = _table.Horizon;
        bool Fills(TimeSpan step) => Math.Abs((step * values.Length - horizon.Length).TotalMinutes) < Overlap.Slack;
        if (cover.Periods is null && values.Length > 1 && TimeAxis.StepOf(_table) is { } step && Fills(step))
        {
            IEnumerable<Overlap> Under(int k) => Overlap.Of(horizon, step * k, step * (k + 1));
            return values.SelectMany((value, k) => Under(k).Select(part => (part, value)));
        }

        Overlap[] periods = cover.Periods ?? [.. Enumerable.Range(0, horizon.Periods).Select(t => new Overlap(t, 1))];
        if (values.Length == 1 || values.Length == periods.Length)
        {
            return periods.Select((part, k) => (part, values[values.Length == 1 ? 0 : k]));
        }

        string count = $"{values.Length} values for {periods.Length} period{(periods.Length == 1 ? "" : "s")}";
        string advice = values.Length == 2 ? "For a decimal, write 1.5 or '1,5'."
            : cover.Periods is null ? "Set the horizon first, or give their step with -StepMinutes."
            : "Give one, or one for each.";
        throw row.Fault(column, "SeriesLength", $"There are {count}. {advice}");
    }

    /// <summary>
    /// The other days of a whole series are expected. Those of a list, such as a week's, are counted.
    /// </summary>
    private void LeaveOutOtherDays()
    {
        static bool IsOutside((TableRow Row, RowPeriods Cover) part) => part.Cover is { Periods: [], IsStep: false };
        if (!_parts.Exists(IsOutside))
        {
            return;
        }

        bool hasSteps = _parts.Exists(part => part.Cover.IsStep);
        bool isSeries = hasSteps || Array.TrueForAll(Shares(steps: false), Overlap.Fill);
        foreach ((TableRow row, _) in _parts.Where(part => !isSeries && IsOutside(part)))
        {
            _table.WarnOfOtherDay(row);
        }

        _parts.RemoveAll(part => !isSeries && IsOutside(part));
    }

    /// <summary>How much of each period the steps cover, or the other rows.</summary>
    private double[] Shares(bool steps)
    {
        double[] shares = new double[_table.Horizon.Periods];
        foreach ((TableRow row, RowPeriods cover) in _parts.Where(part => part.Cover.IsStep == steps))
        {
            foreach (Overlap part in cover.Periods ?? [])
            {
                shares[part.Period] += part.Share;
                if (steps && shares[part.Period] > 1.001)
                {
                    string repeat = $"An earlier row gives the same time, in period {part.Period + 1}";
                    throw row.Fault("InvalidTable", $"{repeat}. Keep one, or add the column that tells them apart.");
                }
            }
        }

        return shares;
    }

    /// <summary>A series covers the horizon once.</summary>
    private void CheckCover()
    {
        double[] shares = !_isChecked && _parts.Exists(part => part.Cover.IsStep) ? Shares(steps: true) : [];
        _isChecked = true;
        if (Enumerable.Range(1, shares.Length).Where(t => !Overlap.Fill(shares[t - 1])).ToArray() is [_, ..] missing)
        {
            throw First.Fault(
                "SeriesLength",
                $"The series that begins here does not cover {Cells.Short(Wording.Periods(missing))} of the horizon "
                + $"({_table.Horizon}). Add the missing rows, or give each row an End.");
        }
    }

    /// <param name="Share">How much of the period has been given.</param>
    /// <param name="Width">The number of periods of the row that gave it; a narrow row may refine a wide one.</param>
    private readonly record struct PeriodValue(double Value, double Share, int Width);
}
