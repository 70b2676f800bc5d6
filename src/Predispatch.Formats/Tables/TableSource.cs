using System.Globalization;

namespace Predispatch.Formats.Tables;

/// <summary>Where a command's rows come from: a file, piped objects, or its typed parameters alone, which also hold for every row.</summary>
internal sealed class TableSource
{
    private Grid? _grid;

    /// <summary>By parameter name.</summary>
    public IReadOnlyDictionary<string, object?> Typed { get; init; } = new Dictionary<string, object?>();

    /// <summary>Each object's properties; a bare value has the name "".</summary>
    public IReadOnlyList<IEnumerable<KeyValuePair<string, object?>>>? Records { get; init; }

    /// <summary>What messages call a record, before its number.</summary>
    public string RecordName { get; init; } = "Row";

    public string? Path { get; init; }

    public string? Sheet { get; init; }

    public CultureInfo? Culture { get; init; }

    public Action<string> Warn { get; init; } = static _ => { };

    public Action<string> Verbose { get; init; } = static _ => { };

    /// <summary>The file is read once, however many cases it is applied to.</summary>
    public Table Read(Layout layout)
    {
        _grid ??= Path is not null ? ReadFile(Path, layout)
            : Records is not null ? Grid.Of(RecordName, Records, layout)
            : new Grid("", [], [new GridLine(0, [])]);
        return new Table(layout.Wide?.ToLong(_grid, layout, this) ?? _grid, layout, this);
    }

    private Grid ReadFile(string path, Layout layout)
    {
        byte[] bytes = TextFile.ReadBytes(path, InputLimits.TableBytes);
        Grid grid = Workbook.Recognises(bytes) ? Workbook.Read(path, bytes, Sheet, layout) : CsvFile.Read(path, bytes, layout);
        Verbose($"{grid.HeaderPlace}: {grid.Lines.Count} rows under {Wording.List(grid.Headers.Where(header => header.Length > 0), 12)}.");
        if (grid.Lines.Count == 0)
        {
            Warn($"{grid.HeaderPlace}: There are no rows under the header.");
        }

        return grid;
    }
}
