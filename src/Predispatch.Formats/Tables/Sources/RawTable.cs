using System.Text;

namespace Predispatch.Formats.Tables;

/// <summary>One line of a file, or one piped object. A blank cell is null.</summary>
/// <param name="IsBanner">All that it holds is one text, merged across its columns.</param>
internal readonly record struct RawLine(int Number, object?[] Cells, bool IsHidden = false, bool IsBanner = false)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell is null);

    public object? this[int index] => index < Cells.Length ? Cells[index] : null;
}

/// <summary>Cells under headers, wherever they came from, before anything is made of them.</summary>
/// <param name="Origin">What a line's number is put after in messages, such as "outages.csv, line".</param>
internal sealed record RawTable(string Origin, string[] Headers, IReadOnlyList<RawLine> Lines)
{
    /// <summary>The line of the header in a file; null for piped rows.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The decimal mark that the source implies, as a point is between commas.</summary>
    public char? LikelyMark { get; init; }

    /// <summary>The rows said nothing of time, and were numbered as periods.</summary>
    public bool IsSequence { get; init; }

    public bool IsFile => HeaderLine is not null;

    /// <summary>The headers as they were written, for messages.</summary>
    public string HeaderList =>
        Wording.List(Headers[..^(IsSequence ? 1 : 0)].Where(header => header != "").Select(Cells.Quoted), 12);

    /// <summary>Trims text, and undoes the guards that keep Excel from reading it as a formula or a date.</summary>
    public static object? Clean(object? cell) => cell is not string text ? cell : text.Trim().Trim('\u200B') switch
    {
        "" => null,
        ['=', '"', .. var inner, '"'] => inner.Length == 0 ? null : inner,
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] guarded => guarded[1..],
        var plain => Composed(plain),
    };

    public static RawTable Below(
        string origin, FoundHeader header, IEnumerable<RawLine> lines, Layout layout, Action<string> warn)
    {
        string[] headers = [.. header.Line.Cells.Select(Cells.Text)];
        var table = new RawTable(origin, headers, []) { HeaderLine = header.Line.Number };
        if (header.Score == 0)
        {
            string begins = $"No header was found; the table begins with {Cells.Quoted(string.Join(", ", headers))}";
            string known = Wording.List(layout.Columns.Select(column => column.Name), 14);
            string found = header.Line.IsBlank ? "The table is empty" : begins;
            throw table.Fault("MissingColumn", $"{found}. Its columns can be {known}; -Column maps other headers.");
        }

        if (header.TitleUnit is { } unit && !headers.Any(name => Header.Notes(name).Length > 0))
        {
            warn(table.Located($"A title says '{unit}', but titles are not read. Put it in the header, in brackets."));
        }

        // Joined files and printed pages repeat the header.
        bool IsData(RawLine line) =>
            line.Number > header.Line.Number && !line.IsBlank && !line.Cells.SequenceEqual(header.Line.Cells);
        return table with { Lines = [.. lines.Where(IsData)] };
    }

    /// <summary>Objects from the pipeline, each a list of properties. They need not all have the same ones.</summary>
    public static RawTable Of(
        string origin, IReadOnlyList<IEnumerable<KeyValuePair<string, object?>>> records, Layout layout)
    {
        var places = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var lines = new List<RawLine>();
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

            lines.Add(new RawLine(i + 1, cells));
        }

        return new(origin, [.. places.Keys], [.. lines.Where(line => !line.IsBlank)]);
    }

    /// <summary>The cells of a column that are not blank.</summary>
    public IEnumerable<object> Filled(int index) => Lines.Select(line => line[index]).OfType<object>();

    /// <summary>Blanks a column that has been dealt with, in place.</summary>
    public void Erase(int index)
    {
        Headers[index] = "";
        foreach (RawLine line in Lines.Where(line => index < line.Cells.Length))
        {
            line.Cells[index] = null;
        }
    }

    /// <summary>The table without some lines, which one warning counts.</summary>
    /// <param name="why">Follows "2 rows" in the warning.</param>
    public RawTable Without(Func<RawLine, bool> isLeftOut, string why, Action<string> warn)
    {
        ILookup<bool, RawLine>? parts = Lines.Any(isLeftOut) ? Lines.ToLookup(isLeftOut) : null;
        if (parts is null)
        {
            return this;
        }

        warn(Counted(parts[true].Select(line => line.Number), $"Left out {{0}} {why}."));
        return this with { Lines = [.. parts[false]] };
    }

    /// <summary>A message about some lines, with their numbers before it and "2 rows" in place of {0}.</summary>
    public string Counted(IEnumerable<int> lines, string message)
    {
        int[] numbers = [.. lines.Distinct().Order()];
        string count = numbers.Length == 1 ? "1 row" : $"{numbers.Length} rows";
        string places = $"{Origin}{(numbers.Length == 1 ? "" : "s")} {Cells.Short(Wording.Ranges(numbers))}";
        return $"{places}: {message.Replace("{0}", count, StringComparison.Ordinal)}";
    }

    /// <summary>A message about the table as a whole.</summary>
    public string Located(string message) => IsFile ? $"{Origin} {HeaderLine}: {message}" : message;

    public PredispatchException Fault(string errorId, string message) => new(errorId, Located(message));

    // macOS may store an accent apart from its letter.
    private static string Composed(string text) => text.AsSpan().ContainsAnyInRange('\u0300', '\u036F')
        && !text.AsSpan().ContainsAnyInRange('\uD800', '\uFFFF') ? text.Normalize(NormalizationForm.FormC) : text;
}
