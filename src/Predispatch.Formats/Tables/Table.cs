namespace Predispatch.Formats.Tables;

/// <summary>
/// A source's rows with their headers understood. Typed parameters, piped objects and files all end here.
/// </summary>
internal sealed class Table
{
    private readonly RawTable _raw;
    private readonly Dictionary<Column, BoundColumn> _bound;
    private readonly Dictionary<string, object> _typed = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _warned = [];
    private readonly OrderedDictionary<string, List<int>> _rowWarnings = [];

    public Table(RawTable raw, Layout layout, TableSource source, Horizon horizon)
    {
        _raw = raw;
        Source = source;
        Horizon = horizon;
        TakeTyped();
        _bound = ColumnBinder.Bind(raw, layout);
        foreach (BoundColumn bound in Bound.Where(bound => bound.Ignored is not null))
        {
            Warn($"In the column '{bound.Title}', '{bound.Ignored}' is taken as a remark, and changes nothing.");
        }

        UnreadColumns.Report(this, raw, layout, Has);
        GiveWayToTyped(layout);
        BoundColumn[] figures = [.. Bound.Where(bound => !Columns.Lists.Contains(bound.Column.Name))];
        var conventions = new Conventions(this, raw, figures);
        Figures = new(conventions, horizon);
        Times = new(this, raw, conventions);
        Rows = [.. raw.Lines.Select(line => new TableRow(this, line))];
    }

    public TableSource Source { get; }

    public Horizon Horizon { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    public IEnumerable<BoundColumn> Bound => _bound.Values;

    public IEnumerable<Column> FigureColumns => _bound.Keys.Where(column => column.Dimension is not null);

    /// <summary>The typed parameters by themselves.</summary>
    public TableRow Options => new(this, new RawLine(0, []));

    /// <summary>Whether there is nothing but typed parameters.</summary>
    public bool IsTyped => _raw.Origin.Length == 0;

    public bool IsFile => _raw.IsFile;

    public bool IsSequence => _raw.IsSequence;

    /// <summary>Whether it was found, and said, that there is no figure at all.</summary>
    public bool IsBlank { get; private set; }

    public FigureReader Figures { get; }

    public TimeReader Times { get; }

    public bool Has(Column column) => _bound.ContainsKey(column) || _typed.ContainsKey(column.Name);

    public BoundColumn? BoundTo(Column column) => _bound.GetValueOrDefault(column);

    /// <summary>Refuses rows that have none of these columns, and so could mean nothing.</summary>
    public void Require(params IEnumerable<Column> oneOf)
    {
        if (oneOf.Any(Has) || (Rows.Count == 0 && !IsFile))
        {
            return;
        }

        string names = string.Join(", ", oneOf.Take(12).Select(column => IsTyped ? $"-{column}" : column.Name));
        string which = oneOf.Count() == 1 ? names : $"one of {names}";
        bool isUnsplit = !IsFile && _raw.Headers.Any(header => header.Contains(';', StringComparison.Ordinal));
        string advice = isUnsplit
            ? "Read the file with -Path, or give Import-Csv its -Delimiter."
            : $"To use another header, give -Column @{{ {oneOf.First()} = 'header' }}.";
        throw IsTyped
            ? new PredispatchException("MissingValue", $"Give {which}.")
            : Fault("MissingColumn", $"The rows need {which}, but have {_raw.HeaderList}. {advice}");
    }

    /// <summary>Like <see cref="Require"/>, and warns if the rows leave all of these columns blank.</summary>
    public void RequireFigures(params IReadOnlyList<Column> oneOf)
    {
        Require(oneOf);
        if (Rows.Count > 0 && !oneOf.Where(Has).Any(column => Rows.Any(row => row.Has(column))))
        {
            IEnumerable<BoundColumn> blank = oneOf.Select(BoundTo).OfType<BoundColumn>();
            string names = Wording.List(blank.Select(bound => $"'{bound.Title}'"));
            Warn($"There are no values under {names}, so nothing changes.");
            IsBlank = true;
        }
    }

    /// <summary>A fault of the table as a whole.</summary>
    public PredispatchException Fault(string errorId, string message) => _raw.Fault(errorId, message);

    public void Warn(string message) => Source.Warn(_raw.Located(message));

    /// <summary>Warns of the first of what may be thousands of rows alike.</summary>
    public void WarnOnce(string topic, string message)
    {
        if (_warned.Add(topic))
        {
            Source.Warn(message);
        }
    }

    /// <summary>The same, at the first row that has this message.</summary>
    public void WarnOnce(TableRow row, string message) =>
        WarnOnce(message, row.Place is { } place ? $"{place}: {message}" : message);

    /// <summary>Counts a row in a warning that <see cref="TellOfRows"/> gives, with "2 rows" in place of {0}.</summary>
    public void WarnOfRow(TableRow row, string message)
    {
        _rowWarnings.TryAdd(message, []);
        _rowWarnings[message].Add(row.LineNumber);
    }

    public void WarnOfOtherDay(TableRow row) => WarnOfRow(row, $"Left out {{0}} outside the horizon ({Horizon}).");

    public void WarnOfCut(TableRow row) =>
        WarnOfRow(row, $"Cut {{0}} at the end of the horizon ({Horizon}); the rest falls after it.");

    public void TellOfRows()
    {
        foreach ((string message, List<int> lines) in _rowWarnings)
        {
            string typed = message.Replace("{0}", "this", StringComparison.Ordinal);
            Source.Warn(IsTyped ? typed : _raw.Counted(lines, message));
        }

        _rowWarnings.Clear();
    }

    internal string? PlaceOf(RawLine line) => line.Number > 0 ? $"{_raw.Origin} {line.Number}" : null;

    internal object? Cell(RawLine line, Column column) =>
        BoundTo(column) is { } bound ? line[bound.Index] : _typed.GetValueOrDefault(column.Name);

    private void TakeTyped()
    {
        foreach ((string name, object? value) in Source.Typed)
        {
            // An empty variable must not widen the edit to every element or period.
            _typed[name] = RawTable.Clean(value) is { } given and not object[] { Length: 0 }
                ? given
                : throw new PredispatchException("MissingValue", $"-{name} is empty. Give it a value.");
        }

        if (_typed.ContainsKey(Columns.Period.Name) && Columns.Period.Replaces.Any(_typed.ContainsKey))
        {
            throw new PredispatchException("InvalidTime", "Both -Period and a time are given. Give one or the other.");
        }
    }

    private void GiveWayToTyped(Layout layout)
    {
        foreach (Column typed in layout.Columns.Where(column => _typed.ContainsKey(column.Name)))
        {
            bool IsReplaced(BoundColumn bound) => bound.Column == typed || typed.Replaces.Contains(bound.Column.Name);
            foreach (BoundColumn bound in Bound.Where(IsReplaced).ToList())
            {
                // Beside a file, a typed name could as well be meant to pick rows as to overwrite them.
                if (IsFile)
                {
                    throw Fault(
                        "InvalidTable", $"Both -{typed} and the column '{bound.Title}' are given. Leave one out.");
                }

                _bound.Remove(bound.Column);
            }
        }
    }
}
