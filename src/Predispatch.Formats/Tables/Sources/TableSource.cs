using System.Globalization;

namespace Predispatch.Formats.Tables;

/// <summary>Where a command's rows come from: a file, piped objects, or its typed parameters alone.</summary>
internal sealed record TableSource
{
    private RawTable? _raw;

    /// <summary>By parameter name. They hold for every row.</summary>
    public IReadOnlyDictionary<string, object?> Typed { get; init; } = new Dictionary<string, object?>();

    /// <summary>Each object's properties; a bare value has the name "".</summary>
    public IReadOnlyList<IEnumerable<KeyValuePair<string, object?>>>? Records { get; init; }

    /// <summary>What messages call a record, before its number.</summary>
    public string RecordName { get; init; } = "Row";

    public string? Path { get; init; }

    public string? Sheet { get; init; }

    public CultureInfo? Culture { get; init; }

    /// <summary>The user's own headers, by the name of the column that each stands for.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    public Action<string> Warn { get; init; } = static _ => { };

    public Action<string> Verbose { get; init; } = static _ => { };

    /// <summary>The file is read once, however many cases it is applied to.</summary>
    public Table Read(Layout layout, Horizon horizon)
    {
        layout = layout with { Map = ColumnMap.Of(Headers, layout) };
        _raw ??= Path is not null ? Tidy(ReadFile(Path, layout), layout)
            : Records is not null ? Tidy(RawTable.Of(RecordName, Records, layout), layout)
            : Headers is [] ? new RawTable("", [], [new RawLine(0, [])])
            : throw new PredispatchException("MissingValue", "-Column names headers. Give -Path, or pipe in rows.");
        return new Table(layout.Wide?.ToLong(_raw, layout, this) ?? _raw, layout, this, horizon);
    }

    /// <summary>Itself or, where the sheet is given as *, a source for each of these sheets that it has.</summary>
    public TableSource[] BySheet(string[] known)
    {
        byte[] bytes = Sheet == "*" && Path is not null ? TextFile.ReadBytes(Path, InputLimits.TableBytes) : [];
        if (!Workbook.Recognises(bytes))
        {
            return [this];
        }

        string[] all = Workbook.VisibleSheets(Path!, bytes);
        string[] found = [.. all.Where(name => known.Select(Header.Fold).Contains(Header.Fold(name)))];
        if (found.Length == 0)
        {
            string lack = $"{Path} has none of the sheets {Wording.List(known, 20)}";
            throw new PredispatchException("UnknownSheet", $"{lack}. It has {Wording.List(all, 12)}.");
        }

        Verbose($"{Path}: Of its {all.Length} sheets, these are read: {Wording.List(found, 20)}.");
        return [.. found.Select(name => this with { Sheet = name })];
    }

    private RawTable Tidy(RawTable raw, Layout layout)
    {
        layout.Map.Check(raw);
        raw = RowStatus.Apply(raw, layout, Warn);
        MeasureColumn.Apply(raw, layout);
        return raw;
    }

    private RawTable ReadFile(string path, Layout layout)
    {
        byte[] bytes = TextFile.ReadBytes(path, InputLimits.TableBytes);
        RawTable raw = Workbook.Recognises(bytes)
            ? Workbook.Read(path, bytes, Sheet, layout, Warn)
            : CsvFile.Read(path, bytes, layout, Warn);
        Verbose(raw.Located($"{raw.Lines.Count} rows under {raw.HeaderList}."));
        if (raw.Lines.Count == 0)
        {
            Warn(raw.Located("There are no rows under the header."));
        }

        return raw;
    }
}
