namespace Predispatch.Formats.Tables;

/// <summary>A source's rows with their headers understood. Typed parameters, piped objects and files all end up here.</summary>
internal sealed class Table
{
    private readonly Grid _grid;
    private readonly Dictionary<Column, int> _places = [];
    private readonly Dictionary<string, object> _typed = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _warned = [];

    public Table(Grid grid, Layout layout, TableSource source)
    {
        _grid = grid;
        Source = source;
        foreach ((string name, object? value) in source.Typed)
        {
            // An empty variable must not widen the edit to every element or period.
            _typed[name] = Grid.Clean(value) is { } given and not object[] { Length: 0 } ? given : throw new PredispatchException("MissingValue", $"-{name} is empty. Give it a value.");
        }

        if (_typed.ContainsKey(Columns.Period.Name) && Columns.Period.Replaces.Any(_typed.ContainsKey))
        {
            throw new PredispatchException("InvalidTime", "Both -Period and a time are given. Give one or the other.");
        }

        MatchHeaders(layout);
        GiveWayToTyped(layout);
        Conventions = new(grid, [.. _places.Where(place => !Columns.Lists.Contains(place.Key.Name)).Select(place => place.Value)], source.Culture);
        Rows = [.. grid.Lines.Select(line => new Row(this, line))];
    }

    public TableSource Source { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The typed parameters by themselves.</summary>
    public Row Options => new(this, new GridLine(0, []));

    /// <summary>Whether there is nothing but typed parameters.</summary>
    public bool IsTyped => _grid.Origin.Length == 0;

    public bool IsSequence => _grid.IsSequence;

    public Conventions Conventions { get; }

    public bool Has(Column column) => _places.ContainsKey(column) || _typed.ContainsKey(column.Name);

    /// <summary>Refuses rows that have none of these columns, and so could mean nothing.</summary>
    public void Require(params IEnumerable<Column> oneOf)
    {
        if (!oneOf.Any(Has) && (Rows.Count > 0 || _grid.IsFile))
        {
            string names = string.Join(", ", oneOf.Take(12).Select(column => IsTyped ? $"-{column}" : column.Name));
            string hint = !_grid.IsFile && _grid.Headers.Any(header => header.Contains(';', StringComparison.Ordinal)) ? " Read the file with -Path, or give Import-Csv its -Delimiter." : "";
            string which = oneOf.Count() == 1 ? names : $"one of {names}";
            throw IsTyped
                ? new PredispatchException("MissingValue", $"Give {which}.")
                : Fault("MissingColumn", $"The rows need {which}, but have {Wording.List(_grid.Headers.Where(header => header.Length > 0 && !(IsSequence && header == Columns.Period.Name)).Select(header => $"'{header}'"), 12)}.{hint}");
        }
    }

    /// <summary>A fault of the table as a whole.</summary>
    public PredispatchException Fault(string errorId, string message)
    {
        var fault = new PredispatchException(errorId, message);
        return _grid.HeaderPlace is { } place ? fault.At(place) : fault;
    }

    public void Warn(string message) => Source.Warn(_grid.HeaderPlace is { } place ? $"{place}: {message}" : message);

    /// <summary>Warns of the first of what may be thousands of rows alike.</summary>
    public void WarnOnce(string topic, string message)
    {
        if (_warned.Add(topic))
        {
            Source.Warn(message);
        }
    }

    internal string? PlaceOf(GridLine line) => line.Number > 0 ? $"{_grid.Origin} {line.Number}" : null;

    internal (object? Value, int Index) Cell(GridLine line, Column column) =>
        _places.TryGetValue(column, out int index) ? (line[index], index) : (_typed.GetValueOrDefault(column.Name), -1);

    internal string HeaderOf(int index) => _grid.Headers[index];

    private void MatchHeaders(Layout layout)
    {
        var ranks = new Dictionary<Column, int>();
        foreach ((int i, string header) in _grid.Headers.Index())
        {
            if (layout.Match(header) is not var (column, rank) || rank > ranks.GetValueOrDefault(column, int.MaxValue))
            {
                continue;
            }

            if (rank == ranks.GetValueOrDefault(column, -1))
            {
                throw Fault("InvalidTable", $"The columns '{_grid.Headers[_places[column]]}' and '{header}' both mean {column}. Keep one.");
            }

            if (Header.HasForeignUnit(header))
            {
                throw Fault("InvalidTable", $"The column '{header}' is in another unit. Convert it to MW, MWh, MW/h, per unit or degrees.");
            }

            (_places[column], ranks[column]) = (i, rank);
        }

        string[] absent = [.. layout.Columns.Where(column => !Has(column)).SelectMany(column => column.Keys).Where(key => key.Length > 4)];
        foreach ((int i, string header) in _grid.Headers.Index().Where(header => !_places.ContainsValue(header.Index)))
        {
            ReportUnread(i, header, layout, absent);
        }
    }

    /// <summary>Remarks and the other properties of piped objects are expected. A misspelt header, or figures in a file, are not.</summary>
    private void ReportUnread(int index, string header, Layout layout, string[] absent)
    {
        string key = Header.Keys(header)[1];
        string? near = key.Length < 4 ? null : Wording.Nearest(key, absent.Where(known => known != key), key.Length > 8 ? 2 : 1);
        bool figures = _grid.IsFile && _grid.Lines.Any(line => Cells.IsFigure(line[index]));
        if (near is not null || figures)
        {
            Warn($"The column '{(header.Length > 0 ? header : index + 1)}' is not read.{(near is null ? "" : $" Did you mean '{layout.Match(near)!.Value.Column}'?")}");
        }
        else if (header.Length > 0)
        {
            Source.Verbose($"The column '{header}' is not read.");
        }
    }

    private void GiveWayToTyped(Layout layout)
    {
        foreach (Column typed in layout.Columns.Where(column => _typed.ContainsKey(column.Name)))
        {
            // Beside a file, a typed name could as well be meant to pick rows as to overwrite them.
            foreach (Column column in _places.Keys.Where(column => column == typed || typed.Replaces.Contains(column.Name)).ToList())
            {
                _places.Remove(column, out int index);
                if (_grid.IsFile)
                {
                    throw Fault("InvalidTable", $"Both -{typed} and the column '{_grid.Headers[index]}' are given. Leave one out.");
                }
            }
        }
    }
}
