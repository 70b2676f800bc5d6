namespace Predispatch.Formats.Tables;

/// <summary>One line of a file, or one piped object. A blank cell is null.</summary>
internal readonly record struct GridLine(int Number, object?[] Cells)
{
    public bool IsBlank => Cells.All(cell => cell is null);

    public object? this[int index] => index < Cells.Length ? Cells[index] : null;
}

/// <summary>Cells under headers, wherever they came from, before anything is made of them.</summary>
/// <param name="Origin">What a line's number is put after in messages, such as "outages.csv, line".</param>
internal sealed record Grid(string Origin, string[] Headers, IReadOnlyList<GridLine> Lines)
{
    /// <summary>How many lines with anything on them are searched for the header.</summary>
    public const int HeaderReach = 30;

    /// <summary>The line of the header in a file; null for piped rows.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The decimal mark that the source implies where it is the only mark in a number, as a point does between commas.</summary>
    public char? LikelyMark { get; init; }

    /// <summary>The rows said nothing of time, and were numbered as periods.</summary>
    public bool IsSequence { get; init; }

    public bool IsFile => HeaderLine is not null;

    public string? HeaderPlace => IsFile ? $"{Origin} {HeaderLine}" : null;

    /// <summary>Trims text, and undoes the guards that keep Excel from reading it as a formula or a date.</summary>
    public static object? Clean(object? cell) => cell is not string text ? cell : text.Trim().Trim('\u200B') switch
    {
        "" => null,
        ['=', '"', .. var inner, '"'] => inner.Length == 0 ? null : inner,
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] guarded => guarded[1..],
        var plain => plain,
    };

    /// <summary>The line that looks most like the header, with its score. A title may share a word with it, but is narrower.</summary>
    public static (GridLine Line, int Score) FindHeader(IEnumerable<GridLine> lines, Layout layout) => lines
        .Where(line => !line.IsBlank)
        .Take(HeaderReach)
        .Select(line => (Line: line, Score: layout.Score(line.Cells)))
        .DefaultIfEmpty((new GridLine(1, []), 0))
        .MaxBy(found => (found.Item2, found.Item2 == 0 ? 0 : found.Item1.Cells.Count(cell => cell is not null)));

    public static Grid Below(string origin, (GridLine Line, int Score) header, IEnumerable<GridLine> lines, Layout layout)
    {
        string[] headers = [.. header.Line.Cells.Select(Cells.Text)];
        if (header.Score == 0)
        {
            string found = header.Line.IsBlank ? "The table is empty" : $"No header was found; the table begins with '{Cells.Short(string.Join(", ", headers))}'";
            throw new PredispatchException("MissingColumn", $"{found}. Its columns can be {Wording.List(layout.Columns.Select(column => column.Name), 14)}.")
                .At($"{origin} {header.Line.Number}");
        }

        // Joined files and printed pages repeat the header.
        return new(origin, headers, [.. lines.Where(line => line.Number > header.Line.Number && !line.IsBlank && !line.Cells.SequenceEqual(header.Line.Cells))])
        {
            HeaderLine = header.Line.Number,
        };
    }

    /// <summary>Objects from the pipeline, each a list of properties. They need not all have the same ones.</summary>
    public static Grid Of(string origin, IEnumerable<IEnumerable<KeyValuePair<string, object?>>> records, Layout layout)
    {
        var places = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var lines = new List<GridLine>();
        foreach ((int i, IEnumerable<KeyValuePair<string, object?>> record) in records.Index())
        {
            object?[] cells = new object?[places.Count];
            foreach ((string property, object? value) in record)
            {
                string header = property.Length > 0 ? property : layout.Columns[0].Name;
                places.TryAdd(header, places.Count);
                Array.Resize(ref cells, places.Count);
                cells[places[header]] = Clean(value);
            }

            lines.Add(new GridLine(i + 1, cells));
        }

        return new(origin, [.. places.Keys], [.. lines.Where(line => !line.IsBlank)]);
    }

    public static void CheckSize(string path, long cells)
    {
        if (cells > InputLimits.TableCells)
        {
            throw new PredispatchException("InputTooLarge", FormattableString.Invariant($"{path} has {cells:N0} cells; the limit is {InputLimits.TableCells:N0}. Keep only the rows and columns you need."));
        }
    }
}
