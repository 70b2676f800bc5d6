using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>All that a table says about one element: its rows, gathered into one value or one series for each column.</summary>
internal sealed class Entry
{
    private readonly Table _table;
    private readonly Horizon _horizon;
    private readonly List<(Row Row, Cover Cover)> _parts = [];
    private bool _checked;

    private Entry(Table table, Horizon horizon)
    {
        _table = table;
        _horizon = horizon;
    }

    public Row First => _parts[0].Row;

    public IEnumerable<Row> Rows => _parts.Select(part => part.Row);

    /// <summary>Gathers the rows that agree in the key columns, in order of first appearance.</summary>
    /// <param name="apart">Whether a row that does not say when is an element of its own, as a nameless new one is.</param>
    public static List<Entry> Gather(Table table, Horizon horizon, Column[] keys, Func<Row, bool>? apart = null)
    {
        var entries = new List<Entry>();
        var open = new Dictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        string? previous = null;
        foreach ((Row row, Cover cover) in table.Rows.Zip(new TimeAxis(table, horizon).Covers))
        {
            string key = string.Join('\n', keys.Select(row.Text));

            // Later rows win, so rows on either side of a wildcard must not be gathered across it.
            if (!cover.IsStep && key != previous && (Selection.IsWildcard(key) || Selection.IsWildcard(previous ?? "")))
            {
                open = new(open.Comparer);
            }

            if ((cover.Periods is null && apart?.Invoke(row) == true) || !open.TryGetValue(key, out Entry? entry))
            {
                entries.Add(entry = open[key] = new Entry(table, horizon));
            }

            entry._parts.Add((row, cover));
            previous = key;
        }

        return entries;
    }

    public string? Text(Column column) => Holder(column).Text(column);

    public double? Number(Column column) => Holder(column).Number(column);

    public bool? Flag(Column column) => Holder(column).Flag(column);

    /// <summary>A state that holds before any maneuver, and so cannot be given for some periods.</summary>
    public bool? AllDayFlag(Column column) => _parts.Any(part => part.Cover.Periods is not null && part.Row.Has(column))
        ? throw Holder(column).Fault(column, "InvalidValue", "This holds for the whole horizon. For some periods, use Add-Maneuver.")
        : Flag(column);

    public Series Required(Column column) => Series(column) ?? throw Missing(column);

    public PredispatchException Missing(Column column) => First.Fault("MissingValue", $"{column} is missing. Give it a value.");

    /// <summary>The last row that fills a column which cannot vary by period.</summary>
    public Row Holder(Column column)
    {
        Row? holder = null;
        foreach (Row row in _table.Has(column) ? Rows.Where(row => row.Has(column)) : [])
        {
            if (holder is { } earlier && !string.Equals(earlier.Text(column), row.Text(column), StringComparison.OrdinalIgnoreCase))
            {
                Overrule(row, column);
            }

            holder = row;
        }

        return holder ?? First;
    }

    /// <summary>A patch: NaN in the periods that no row speaks of, and null if none speaks at all.</summary>
    public Series? Series(Column column) => _table.Has(column) ? Series(column, row => row.Numbers(column)) : null;

    public Series? Series(Column column, Func<Row, double[]?> read)
    {
        CheckCover();
        if (_parts is [(Row only, { Periods: null })] && read(only) is [double constant])
        {
            return constant;
        }

        (double Value, double Share, int Reach)[]? periods = null;
        foreach ((Row row, Cover cover) in _parts.Where(part => part.Cover.Periods is not []))
        {
            int reach = cover.Periods?.Length ?? int.MaxValue;
            foreach ((Overlap part, double value) in read(row) is { } values ? Spread(row, column, cover, values) : [])
            {
                periods ??= [.. Enumerable.Repeat((double.NaN, 0.0, 0), _horizon.Periods)];
                (double old, double share, int oldReach) = periods[part.Period];
                bool replaces = part.Share == 1 || Overlap.Fill(share);
                if (replaces && share > 0 && old != value && oldReach <= reach)
                {
                    Overrule(row, column);
                }

                periods[part.Period] = replaces ? (value, 1, reach) : (row.Locate(() => Overlap.Mean(old, share, value, part.Share)), share + part.Share, reach);
            }
        }

        if (periods is not null && _parts.FindIndex(part => part.Cover is { IsStep: true, Periods: [_, ..] } && !part.Row.Has(column) && _table.Has(column)) is >= 0 and int gap)
        {
            _table.WarnOnce("gap", $"{_parts[gap].Row.Place}: The series of {column} has a blank here. That time gets no value from it.");
        }

        return periods is null ? null : Predispatch.Series.Compact(periods.Select(period => period.Value));
    }

    private void Overrule(Row row, Column column) =>
        _table.WarnOnce($"overrule {column}", $"{row.Place}: {column} overrules an earlier row for the same element. Later rows win.");

    private IEnumerable<(Overlap, double)> Spread(Row row, Column column, Cover cover, double[] values)
    {
        if (cover.Periods is null && values.Length > 1 && TimeAxis.StepOf(_table) is { } step && Math.Abs((values.Length * step.TotalMinutes) - _horizon.Length.TotalMinutes) < Overlap.Slack)
        {
            return values.SelectMany((value, k) => Overlap.Of(_horizon, step * k, step * (k + 1)).Select(part => (part, value)));
        }

        Overlap[] periods = cover.Periods ?? [.. Enumerable.Range(0, _horizon.Periods).Select(t => new Overlap(t, 1))];
        string advice = values.Length == 2 ? "For a decimal, write 1.5 or '1,5'." : cover.Periods is null ? "Set the horizon first, or give their step with -StepMinutes." : "Give one, or one for each.";
        return values.Length == 1 || values.Length == periods.Length
            ? periods.Select((part, k) => (part, values[values.Length == 1 ? 0 : k]))
            : throw row.Fault(column, "SeriesLength", $"There are {values.Length} values for {periods.Length} period{(periods.Length == 1 ? "" : "s")}. {advice}");
    }

    /// <summary>A series covers the horizon once. Only beside a whole series may other rows lie outside it.</summary>
    private void CheckCover()
    {
        bool steps = !_checked && _parts.Any(part => part.Cover.IsStep);
        int outside = _checked ? -1 : _parts.FindIndex(part => part.Cover.Periods is []);
        _checked = true;
        if (!steps && outside < 0)
        {
            return;
        }

        double[] shares = new double[_horizon.Periods];
        foreach ((Row row, Cover cover) in _parts.Where(part => part.Cover.IsStep == steps))
        {
            foreach (Overlap part in cover.Periods ?? [])
            {
                shares[part.Period] += part.Share;
                if (steps && shares[part.Period] > 1.001)
                {
                    throw row.Fault("InvalidTable", $"An earlier row gives the same time, in period {part.Period + 1}. Keep one, or add the column that tells them apart.");
                }
            }
        }

        int[] missing = [.. Enumerable.Range(1, shares.Length).Where(period => !Overlap.Fill(shares[period - 1]))];
        if (missing.Length > 0)
        {
            throw steps
                ? First.Fault("SeriesLength", $"The series that begins here does not cover {Cells.Short(Wording.Periods(missing))} of the horizon ({_horizon}). Add the missing rows, or give each row an End.")
                : _parts[outside].Row.Fault("OutsideHorizon", $"The row lies outside the horizon ({_horizon}). Correct it, or set the horizon first.");
        }
    }
}
