using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>
/// Reads a case workbook into the tree of a case file, so that both have one meaning and one set of checks.
/// </summary>
internal sealed class CaseBookReader
{
    private readonly string _path;
    private readonly IWorkbookFile _book;
    private readonly bool _portuguese;
    private readonly CellReader _cells;
    private readonly YamlMapping _root;
    private readonly List<string> _warnings = [];
    private readonly HashSet<int> _read = [];

    private CaseBookReader(string path, IWorkbookFile book)
    {
        (_path, _book, _root) = (path, book, Nodes.Mapping(path));
        _portuguese = book.Sheets.Any(sheet => Header.Fold(sheet.Name) == Header.Fold(Buses.Word.Portuguese));
        _cells = new CellReader(_portuguese);
    }

    private static Section Buses => BookLayout.Sections.Single(section => section.Key == "network.buses");

    /// <summary>Whether a file is a workbook, by its first bytes.</summary>
    public static bool Recognises(string path) => FileAccessFaults.Reading(path, () =>
    {
        if (!File.Exists(path) || new FileInfo(path).Length < 4)
        {
            return false;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] start = new byte[4];
        file.ReadExactly(start);
        return Workbook.Recognises(start);
    });

    public static Case Read(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, InputLimits.TableBytes);
        CaseBookReader reader = Workbook.Using(path, bytes, book => new CaseBookReader(path, book).ReadSheets());
        Case read = YamlCase.Read(path, reader._root);
        PredispatchException.Locate(path, () => Validation.Check(read));
        return read with { Notes = [.. read.Notes.Union(reader._warnings)] };
    }

    private CaseBookReader ReadSheets()
    {
        if (!_book.Sheets.Any(sheet => Buses.Word.Is(sheet.Name)))
        {
            throw new PredispatchException(
                "UnknownFormat",
                $"{_path}: This workbook is no case, as it has no sheet Buses or Barras. Start from template.xlsx in "
                + "the module's examples, or from what Export-PredispatchCase writes.");
        }

        ReadSettings();
        var series = new SeriesSheets(ReadHorizon(), _portuguese);
        With(Word.Load, [Word.Figure, Word.Place, Word.AllDay], sheet => series.ReadLoad(sheet, _root));
        With(Word.Series, [Word.Sheet, Word.Name, Word.Figure], series.ReadSeries);
        foreach (Section section in BookLayout.Sections)
        {
            Word[] headers = [.. section.Fields.Select(field => field.Word)];
            With(section.Word, headers, sheet => ReadList(sheet, section, series));
        }

        if (_root.Find("network")?.Find("buses") is null)
        {
            string sheet = Buses.Word.In(_portuguese);
            throw new PredispatchException("MissingValue", $"{_path}, sheet '{sheet}': There are no buses. List them.");
        }

        series.RequireAllTaken();
        With(BookLayout.Notes.Word, [BookLayout.Notes.Word], sheet =>
        {
            IEnumerable<object> notes = sheet.Rows.SelectMany(row => row.Cells).OfType<object>();
            Nodes.Put(_root, ["notes"], Nodes.List(_path, notes.Select(note => Nodes.Scalar(_path, Cells.Text(note)))));
        });
        IEnumerable<string> others = _book.Sheets.Where((_, i) => !_read.Contains(i)).Select(sheet => sheet.Name);
        if (others.Where(name => !Word.Lists.Is(name)).Select(name => $"'{name}'").ToArray() is [_, ..] unread)
        {
            _warnings.Add($"{Path.GetFileName(_path)}: A case has no such sheet as {Wording.List(unread)}; not read.");
        }

        return this;
    }

    /// <summary>Reads a sheet, if the workbook has it and it has rows.</summary>
    private void With(Word name, Word[] headers, Action<BookSheet> read)
    {
        int[] found = [.. _book.Sheets.Index().Where(sheet => name.Is(sheet.Item.Name)).Select(sheet => sheet.Index)];
        if (found.Length > 1)
        {
            string both = Wording.List(found.Select(i => $"'{_book.Sheets[i].Name}'"));
            throw new PredispatchException("UnknownSheet", $"{_path}: The sheets {both} mean the same. Keep one.");
        }

        foreach (int index in found.Where(_read.Add))
        {
            string place = $"{_path}, sheet '{_book.Sheets[index].Name}'";
            var cells = new SheetCells(place, int.MaxValue);
            _book.Read(index, cells);
            if (new BookSheet(place, cells, headers, _warnings.Add) is { Rows.Count: > 0 } sheet)
            {
                read(sheet);
            }
        }
    }

    private void ReadSettings()
    {
        var values = new Dictionary<string, YamlNode>();
        With(Word.Day, [Word.Setting, Word.Value], sheet =>
        {
            (int label, int value) = (sheet.Column(Word.Setting), sheet.Column(Word.Value));
            foreach (int column in sheet.Others(label, value))
            {
                _warnings.Add($"{sheet.Place(sheet.Header, column)}: Only the column of values is read, not this one.");
            }

            sheet.Each(row =>
            {
                Field field = sheet.Read(row, label, cell => BookSheet.FieldOf(cell, BookLayout.Settings, _portuguese));
                if (row[value] is not null && !values.TryAdd(field.Key, Node(sheet, row, value, field)))
                {
                    throw new PredispatchException("DuplicateKey", "An earlier row gives the same. Keep one.")
                        .At(sheet.Place(row));
                }
            });
        });
        values.TryAdd("format", Nodes.Scalar(_path, "1"));
        if (values.Remove(BookLayout.Offset.Key, out YamlNode? offset)
            && values.TryGetValue("horizon.start", out YamlNode? start))
        {
            values["horizon.start"] = InZone(start, offset);
        }

        values.ToList().ForEach(setting => Nodes.Put(_root, setting.Key.Split('.'), setting.Value));
    }

    private static YamlNode InZone(YamlNode start, YamlNode offset)
    {
        (Moment moment, double minutes) = (YamlTypes.Time.Read(start), Math.Round(60 * YamlTypes.Number.Read(offset)));
        if (Math.Abs(minutes) > 14 * 60)
        {
            throw offset.Expected("hours from -14 to 14");
        }

        return moment is { Date: not null, Offset: null }
            ? Nodes.Scalar(start.File, $"{moment.Instant(TimeSpan.FromMinutes(minutes)):O}")
            : start;
    }

    private Horizon ReadHorizon() => _root.Find("horizon") is { } node
        ? node.Checked(DaySections.Horizon.Read(node), Validation.Check)
        : new Horizon();

    private YamlNode Node(BookSheet sheet, RawLine row, int column, Field field) =>
        sheet.Read(row, column, cell => _cells.Node(field, cell!, sheet.Place(row, column)));

    private void ReadList(BookSheet sheet, Section section, SeriesSheets series)
    {
        var columns = new Dictionary<Field, int>();
        Field Named(object? header) => BookSheet.FieldOf(header, section.Fields, _portuguese);
        foreach (int column in sheet.Others())
        {
            Field field = sheet.Read(sheet.Header, column, Named);
            if (!columns.TryAdd(field, column))
            {
                throw new PredispatchException("InvalidTable", "An earlier column gives the same. Keep one.")
                    .At(sheet.Place(sheet.Header, column));
            }
        }

        int? names = columns.Keys.FirstOrDefault(field => field.Key == "name") is { } name ? columns[name] : null;
        var items = new List<YamlNode>();
        sheet.Each(row =>
        {
            YamlMapping item = Nodes.Mapping(sheet.Place(row));
            foreach (Field field in section.Fields)
            {
                YamlNode? varying = series.Take(section, names is { } at ? row[at] : null, field);
                int? column = columns.TryGetValue(field, out int found) && row[found] is not null ? found : null;
                if (Value(sheet, row, column, field, varying) is { } value)
                {
                    Nodes.Put(item, field.Path, value);
                }
            }

            if (item.Pairs.Count > 0)
            {
                items.Add(item);
            }
            else
            {
                _warnings.Add($"{sheet.Place(row)}: The row has only a remark, and is left out.");
            }
        });
        Nodes.Put(_root, section.Path, Nodes.List(sheet.Place(sheet.Header), items));
    }

    /// <param name="column">Null where the cell is blank.</param>
    /// <param name="varying">What the sheet Series has for it.</param>
    private YamlNode? Value(BookSheet sheet, RawLine row, int? column, Field field, YamlNode? varying)
    {
        string name = field.Word.In(_portuguese), others = Word.Series.In(_portuguese);
        if (column is not { } at)
        {
            return varying is null && field.IsRequired
                ? throw new PredispatchException("MissingValue", $"{sheet.Place(row)}: '{name}' is blank. Fill it in.")
                : varying;
        }

        string place = sheet.Place(row, at);
        return (field.Varies && Word.ByPeriod.Is(row[at]), varying) switch
        {
            (true, not null) => varying,
            (false, null) => Node(sheet, row, at, field),
            (true, null) => throw new PredispatchException(
                "MissingValue", $"{place}: The sheet {others} has no row for this. Add one, or give a number."),
            _ => throw new PredispatchException(
                "DuplicateKey", $"{place}: The sheet {others} gives '{name}' too. Clear one of the two."),
        };
    }
}
