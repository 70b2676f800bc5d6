using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>Lays a case out as a workbook for people to edit. It goes by way of the case file's own keys.</summary>
internal sealed class CaseBookWriter
{
    // Lists to pick from reach so far past the last element, for those that will be added.
    private const int SpareRows = 500;

    private readonly Case _case;
    private readonly bool _portuguese;
    private readonly CellWriter _cells;
    private readonly YamlNode _root;

    private CaseBookWriter(Case source, bool portuguese)
    {
        using var text = new StringWriter();
        YamlCase.Write(source, text);
        (_case, _portuguese, _cells) = (source, portuguese, new CellWriter(portuguese));
        _root = new YamlTree(source.Name, text.ToString()).Parse();
    }

    private Horizon Horizon => _case.Horizon;

    /// <summary>Checks that the case fits, and returns the step that writes the file.</summary>
    public static Action Prepare(Case source, string path, bool portuguese)
    {
        ResultTable[] sheets = Sheets(source, portuguese);
        foreach (ResultTable sheet in sheets)
        {
            (long rows, int columns) = (sheet.Rows.Count() + 1, sheet.Headers.Length);
            if (rows > WorkbookWriter.SheetRows || columns > WorkbookWriter.SheetColumns
                || rows * columns > InputLimits.TableCells)
            {
                throw new PredispatchException(
                    "InvalidExport",
                    $"The sheet {sheet.Name} would have {rows} rows of {columns} cells, which is too many. "
                    + "Save the case as .yaml.");
            }
        }

        return () => AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, sheets));
    }

    public static ResultTable[] Sheets(Case source, bool portuguese) => new CaseBookWriter(source, portuguese).Sheets();

    private static YamlNode? At(YamlNode? node, string[] path) => path.Aggregate(node, (at, key) => at?.Find(key));

    private static IEnumerable<object?> Figures(YamlNode series) => series.Items("").Select(CellWriter.Figure);

    private string Say(Word word) => word.In(_portuguese);

    private List<YamlNode> Items(Section section) => At(_root, section.Path)?.Items("") ?? [];

    /// <summary>What changes from day to day comes first.</summary>
    private ResultTable[] Sheets()
    {
        Section[] daily = [.. BookLayout.Sections.Where(section => section.Key is "network.generators" or "maneuvers")];
        IEnumerable<Field> varying = BookLayout.Sections.SelectMany(each => each.Fields).Where(each => each.Varies);
        object?[][] figures = [.. varying.Select(each => Say(each.Word)).Distinct().Select(name => new[] { name })];
        IEnumerable<object?[]> notes = _case.Notes.Select(note => new[] { note });
        string title = Say(BookLayout.Notes.Word);
        return
        [
            Settings(), Load(), .. daily.Select(Sheet), Series(figures.Length + 1),
            .. BookLayout.Sections.Except(daily).Select(Sheet),
            new(title, [title], notes) { Looks = [new(ColumnLook.Text, 120) { Wraps = true }] },
            new(Say(Word.Lists), [Say(Word.Figure)], figures) { IsHidden = true },
        ];
    }

    private ResultTable Settings()
    {
        bool fitsCell = Horizon.Opening.Ticks % TimeSpan.TicksPerSecond == 0;
        object? Value(Field field) => field.Key switch
        {
            "horizon.start" when fitsCell => Horizon.StartOf(0),
            "horizon.offset" when fitsCell => Horizon.Start?.Offset.TotalHours,
            "horizon.periods" => Horizon.Periods,
            "horizon.minutes" => Horizon.Minutes,
            _ => _cells.Cell(field, At(_root, field.Path)),
        };
        Field[] fields = BookLayout.Settings;
        object?[][] rows = [.. fields.Select(each => new[] { Say(each.Word), Value(each), each.Hint(_portuguese) })];
        var lists = fields.Select((field, i) => (Address: $"B{i + 2}", Choices: Choices(field)));
        return new(Say(Word.Day), [Say(Word.Setting), Say(Word.Value), Say(Word.Meaning)], rows)
        {
            Looks = [new(Width: 32), new(Width: 22), new(Width: 100)],
            HasFilter = false,
            CellChoices = [.. lists.Where(cell => cell.Choices is not [])],
        };
    }

    private ResultTable Load()
    {
        object?[] Row(Field field, object? number, YamlNode? series) => series is YamlList
            ? [Say(field.Word), number, null, .. Figures(series)]
            : [Say(field.Word), number, series is null ? 1.0 : CellWriter.Figure(series)];
        IEnumerable<object?[]> Rows(Field field) => field.Kind == CellKind.SeriesByNumber
            ? At(_root, field.Path)?.Entries("").Select(at => Row(field, CellWriter.Figure(at.Key), at.Value)) ?? []
            : [Row(field, null, At(_root, field.Path))];
        Field[] kinds = BookLayout.Loads;
        string hints = string.Join('\n', kinds.Select(kind => $"{Say(kind.Word)}: {kind.Hint(_portuguese)}"));
        ColumnLook first = new(Width: 24) { Choices = [.. kinds.Select(kind => Say(kind.Word))], Note = hints };
        Word[] headers = [Word.Figure, Word.Place, Word.AllDay];
        return ByPeriod(Word.Load, headers, [first, new(), new()], kinds.SelectMany(Rows));
    }

    private ResultTable Series(int figures)
    {
        IEnumerable<object?[]> rows =
            from section in BookLayout.Sections
            from field in section.Fields.Where(each => each.Varies)
            from item in Items(section)
            let series = At(item, field.Path) as YamlList
            where series is not null
            let name = CellWriter.Text(item.Find("name")!)
            select (object?[])[Say(section.Word), name, Say(field.Word), .. Figures(series)];
        IEnumerable<Section> varying = BookLayout.Sections.Where(section => section.Fields.Any(each => each.Varies));
        string how = _portuguese
            ? "Uma linha para cada grandeza que varia ao longo do dia. Deixe em branco a célula dela na outra aba."
            : "A row for each figure that varies through the day. Leave its cell on the other sheet blank.";
        ColumnLook[] looks =
        [
            new(Width: 16) { Choices = [.. varying.Select(section => Say(section.Word))], Note = how },
            new(ColumnLook.Text, 20),
            new(Width: 26) { PicksFrom = (Say(Word.Lists), figures) },
        ];
        return ByPeriod(Word.Series, [Word.Sheet, Word.Name, Word.Figure], looks, rows);
    }

    private ResultTable ByPeriod(Word name, Word[] headers, ColumnLook[] looks, IEnumerable<object?[]> rows)
    {
        object[] times = [.. Enumerable.Range(0, Horizon.Periods).Select(t => PeriodHeader.Of(Horizon, t))];
        return new(Say(name), [.. headers.Select(Say), .. times], [.. rows])
        {
            Looks = [.. looks, .. times.Select(time => new ColumnLook(Width: Math.Max(10, $"{time}".Length + 5)))],
            FrozenColumns = headers.Length,
            LeadingColumns = headers.Length,
        };
    }

    private ResultTable Sheet(Section section)
    {
        object?[] Row(YamlNode item, int i) => section.Key == "maneuvers" && Span(_case.Maneuvers[i]) is var (from, to)
            ? [.. section.Fields.Select(field => field.Key switch
            {
                "start" => from,
                "end" => to,
                "periods" => null,
                _ => _cells.Cell(field, At(item, field.Path)),
            })]
            : [.. section.Fields.Select(field => _cells.Cell(field, At(item, field.Path)))];
        object?[][] rows = [.. Items(section).Select(Row)];
        ColumnLook Look(Field field, int i) => LookOf(field, rows.Select(row => row[i]));
        return new(Say(section.Word), [.. section.Fields.Select(field => Say(field.Word)), Say(Word.Remark)], rows)
        {
            Looks = [.. section.Fields.Select(Look), new(Width: 30)],
            FrozenColumns = 1,
        };
    }

    /// <summary>The times of a maneuver that is one stretch of whole minutes.</summary>
    private (object From, object To)? Span(Maneuver maneuver)
    {
        PeriodList periods = maneuver.Periods;
        if (periods.IsEmpty || periods[^1] - periods[0] >= periods.Count || !Horizon.HasClock()
            || !double.IsInteger(Horizon.Minutes) || Horizon.Opening.Ticks % TimeSpan.TicksPerMinute != 0)
        {
            return null;
        }

        TimeSpan end = Horizon.Opening + Horizon.Elapsed(periods[^1]);
        return end.TotalDays <= 1
            ? (Horizon.Opening + Horizon.Elapsed(periods[0] - 1), end)
            : (Horizon.StartOf(periods[0] - 1), Horizon.StartOf(periods[^1]));
    }

    private ColumnLook LookOf(Field field, IEnumerable<object?> cells)
    {
        string? format = field.Kind switch
        {
            CellKind.Time => ColumnLook.ClockOrDate,
            CellKind.Number or CellKind.Flag or CellKind.Choice => null,
            _ => ColumnLook.Text,
        };
        string? list = field.Key switch
        {
            "bus" or "from" or "to" when field.Kind == CellKind.Number => "network.buses",
            "from" or "to" or "downstream" => "reservoirs",
            "branch" => "network.branches",
            "generator" => "network.generators",
            _ => null,
        };
        Section? source = Array.Find(BookLayout.Sections, each => each.Key == list);

        // A header takes two lines, its name and its unit, in bold and beside the filter's button.
        string[] header = [_portuguese ? field.Word.Portuguese : field.Word.English, $"({field.Word.Unit})"];
        double width = Math.Max(ColumnLook.WidthOf(header) + 2, ColumnLook.WidthOf(cells.OfType<string>()));
        return new(format, field.Kind == CellKind.Time ? 17 : width)
        {
            Note = field.Hint(_portuguese),
            Choices = field.Key == "kind" ? [.. Word.Kinds.Select(Say)] : Choices(field),
            PicksFrom = source is null ? null : (Say(source.Word), Items(source).Count + SpareRows),
        };
    }

    private string[] Choices(Field field) =>
        [.. (field.Kind == CellKind.Flag ? [Word.Yes, Word.No] : field.Choices).Select(Say)];
}
