using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>Reads the two sheets that have a column for each period: Load and Series.</summary>
internal sealed class SeriesSheets(Horizon horizon, bool portuguese)
{
    private readonly CellReader _cells = new(portuguese);
    private readonly Dictionary<(string Section, string Name, string Field), YamlNode> _series = [];

    public void ReadLoad(BookSheet sheet, YamlMapping root)
    {
        (int figure, int number) = (sheet.Column(Word.Figure), sheet.Column(Word.Place));
        int allDay = sheet.Column(Word.AllDay);
        int[] periods = PeriodColumns(sheet, figure, number, allDay);
        var seen = new HashSet<string>();
        sheet.Each(row =>
        {
            Field field = sheet.Read(row, figure, cell => BookSheet.FieldOf(cell, BookLayout.Loads, portuguese));
            string[] path = sheet.Read<string[]>(row, number, cell => (field.Kind, cell) switch
            {
                (CellKind.SeriesByNumber, null) => throw Fault("MissingValue", "Give the area's or bus's number."),
                (CellKind.SeriesByNumber, _) => [.. field.Path, Cells.Label(cell)],
                (_, null) => field.Path,
                _ => throw Fault("InvalidValue", "This factor is for all buses. Clear the cell, or pick another."),
            });
            if (!seen.Add(string.Join('.', path)))
            {
                throw Repeated().At(sheet.Place(row));
            }

            YamlNode Constant(object? cell) => periods.All(column => row[column] is null)
                ? _cells.Node(field, cell!, sheet.Place(row, allDay))
                : throw Fault("InvalidValue", "The row has a figure for all day, and others by period. Keep one kind.");
            bool varies = row[allDay] is null;
            Nodes.Put(root, path, varies ? Figures(sheet, row, periods, field) : sheet.Read(row, allDay, Constant));
        });
    }

    public void ReadSeries(BookSheet sheet)
    {
        int list = sheet.Column(Word.Sheet), name = sheet.Column(Word.Name), figure = sheet.Column(Word.Figure);
        int[] periods = PeriodColumns(sheet, list, name, figure);
        Section[] sections = [.. BookLayout.Sections.Where(section => section.Fields.Any(field => field.Varies))];
        string names = Wording.List(sections.Select(section => section.Word.In(portuguese)), 12);
        sheet.Each(row =>
        {
            Section section = sheet.Read(row, list, cell => Array.Find(sections, each => each.Word.Is(cell))
                ?? throw Fault("UnknownSheet", $"{Cells.Quoted(cell)} is no sheet with series. Those are {names}."));
            Field[] varying = Array.FindAll(section.Fields, each => each.Varies);
            Field field = sheet.Read(row, figure, cell => BookSheet.FieldOf(cell, varying, portuguese));
            if (!_series.TryAdd(KeyOf(section, row[name], field), Figures(sheet, row, periods, field)))
            {
                throw Repeated().At(sheet.Place(row));
            }
        });
    }

    /// <summary>An element's series, which is then no longer waiting for its owner.</summary>
    public YamlNode? Take(Section section, object? name, Field field) =>
        field.Varies && _series.Remove(KeyOf(section, name, field), out YamlNode? found) ? found : null;

    public void RequireAllTaken()
    {
        foreach (YamlNode orphan in _series.Values)
        {
            throw orphan.Fault("No row of that sheet has this name. Correct it, or delete this row.", "UnknownElement");
        }
    }

    private static (string, string, string) KeyOf(Section section, object? name, Field field) =>
        (section.Key, Cells.Text(name).ToUpperInvariant(), field.Key);

    private static PredispatchException Fault(string errorId, string message) => new(errorId, message);

    private static PredispatchException Repeated() => Fault("DuplicateRow", "An earlier row gives the same. Keep one.");

    /// <summary>Headers that no longer fit the horizon would put figures at the wrong hours.</summary>
    private int[] PeriodColumns(BookSheet sheet, params int[] taken)
    {
        int[] columns = sheet.Others(taken);
        if (columns.Length > 0 && columns.Length < horizon.Periods)
        {
            // A period that is blank in every row is still there, and its cells are the fault.
            bool IsPeriod(int column) => Enumerable.Range(0, horizon.Periods)
                .Any(t => PeriodHeader.Fits(sheet.Header[column], horizon, t));
            columns = [.. columns.Union(Enumerable.Range(0, sheet.Width).Except(taken).Where(IsPeriod)).Order()];
        }

        foreach ((int t, int column) in columns.Index())
        {
            if (t >= horizon.Periods || !PeriodHeader.Fits(sheet.Header[column], horizon, t))
            {
                string wanted = t < horizon.Periods ? $"the figures of {PeriodHeader.Of(horizon, t)}" : "nothing";
                throw Fault(
                    "SeriesLength",
                    $"The horizon ({horizon}) asks for {wanted} here, but the column is headed "
                    + $"{Cells.Quoted(sheet.Header[column])}. Give each period a column, headed by its time or number.")
                    .At(sheet.Place(sheet.Header, column));
            }
        }

        return columns;
    }

    private YamlList Figures(BookSheet sheet, RawLine row, int[] periods, Field field)
    {
        string place = sheet.Place(row);
        if (periods.Length < horizon.Periods)
        {
            string lack = $"The horizon has {horizon.Periods} periods, and the sheet has figures for {periods.Length}.";
            throw Fault("SeriesLength", $"{lack} Give each period a column.").At(place);
        }

        YamlNode Figure(object? cell) => cell is null
            ? throw Fault("MissingValue", "The cell is blank. A series needs a figure in every period.")
            : _cells.Node(field, cell, place);
        return Nodes.List(place, periods.Select(column => sheet.Read(row, column, Figure)));
    }
}
