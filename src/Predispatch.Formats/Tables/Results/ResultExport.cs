using System.Globalization;
using System.Reflection;
using Predispatch.Editing;
using Predispatch.Formats.Languages;
using Predispatch.Formats.Report;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Saves the tables of some results, one below the other: in a workbook, in a folder of CSV files, or in CSV files with
/// a common stem.
/// </summary>
/// <param name="Tables">The tables asked for; with none, all that have rows.</param>
/// <param name="Quantities">
/// Null for long tables; else the wildcards of what a table with a column for each period shows, or none for the main
/// figure.
/// </param>
internal sealed record ResultExport(
    IReadOnlyList<Result> Results,
    string Path,
    IReadOnlyList<string> Tables,
    IReadOnlyList<string>? Quantities,
    CultureInfo Culture)
{
    private static readonly string[] OtherFormats =
        [".xls", ".xlsm", ".xlsb", ".ods", ".txt", ".tsv", ".json", ".html", ".yaml", ".xml"];

    /// <summary>One for each result, or none.</summary>
    public string[] Labels { get; init; } = [];

    /// <summary>Windows, placements and comparisons.</summary>
    public IReadOnlyList<object> Studies { get; init; } = [];

    /// <summary>Whether the tables that scripts read take the culture's language too.</summary>
    public bool Translates { get; init; }

    private string Extension => Directory.Exists(Path) ? "" : System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>Checks the request, and says which files it would write and how to write them.</summary>
    public (string[] Files, Action Write) Prepare(CancellationToken cancellation)
    {
        if (OtherFormats.Contains(Extension))
        {
            throw new PredispatchException(
                "InvalidExport",
                $"Results cannot be saved as {Extension}. Name an .xlsx file, a .csv file or a folder.");
        }

        // A file left by an earlier export is emptied, so that it cannot pass for part of this one.
        bool IsLeftOver(ResultTableKind kind) => Extension != ".xlsx" && File.Exists(CsvPath(kind.Name, only: false));
        bool HasRows(ResultTableKind kind) => Results.Any(result => kind.Rows(result).Any());
        ResultTableKind[] kinds = Results.Count == 0 ? []
            : Tables.Count > 0 ? [.. Tables.Where(name => !IsForPeople(name)).Select(Named).Distinct()]
            : [.. ResultTableKind.All.Where(kind => kind.Always || HasRows(kind) || IsLeftOver(kind))];
        string[] known = [.. kinds.SelectMany(kind => kind.Quantities).Select(quantity => quantity.Name).Distinct()];
        foreach (string pattern in Quantities?.Where(pattern => !known.Any(Selection.Matcher(pattern))) ?? [])
        {
            throw new PredispatchException(
                "InvalidExport", $"No table has the quantity '{pattern}'. There are {Wording.List(known, 40)}.");
        }

        ResultTable Stoppable(ResultTable table) =>
            table with { Rows = table.Rows.Select(row => Passing(row, cancellation)) };
        string[] labels = Runs.Labels(Results, Labels);
        Language language = Runs.LanguageOf(Culture, Results, labels);
        IEnumerable<ResultTable> data = kinds.Select(kind => Shape(kind, labels)).Concat(StudyTables.Of(Studies));
        (string Key, ResultTable Table)[] tables =
            [.. ForPeople(language), .. data.Select(table => (table.Name, Dressed(table, language)))];
        (string, Action<Stream>) CsvOf((string Key, ResultTable Table) each) =>
            (CsvPath(each.Key, tables.Length == 1), file => CsvTableWriter.Write(file, Stoppable(each.Table), Culture));
        (string Path, Action<Stream> Write)[] files = Extension == ".xlsx"
            ? [(Path, stream => WorkbookWriter.Write(stream, tables.Select(each => Stoppable(each.Table))))]
            : [.. tables.Select(CsvOf)];
        return ([.. files.Select(file => file.Path)], () => Write(files));
    }

    private static object?[] Passing(object?[] row, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return row;
    }

    private static ResultTableKind Named(string name) =>
        ResultTableKind.All.First(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsForPeople(string name) => ShiftSheets.Keys.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A workbook opens on these. Without a schedule, it opens on the reason.</summary>
    private IEnumerable<(string Key, ResultTable Table)> ForPeople(Language language)
    {
        bool commits = Results.Any(result => !result.MakeWhole.IsEmpty);
        bool IsWanted(string key) => Tables.Count > 0
            ? Tables.Contains(key, StringComparer.OrdinalIgnoreCase)
            : Extension == ".xlsx" && (commits || key != ShiftSheets.Switches);
        if (Results.Count == 0 || ShiftSheets.Keys.Where(IsWanted).ToArray() is not [_, ..] keys)
        {
            return [];
        }

        var sheets = new ShiftSheets(new Runs(Results, Labels), language);
        bool isFailed = !Results.Any(result => result.HasSchedule);
        return (isFailed ? Enumerable.Reverse(keys) : keys).Select(key => (key, sheets.Table(key)));
    }

    private ResultTable Dressed(ResultTable table, Language language)
    {
        int nameWidth = (int)ColumnLook.WidthOf(Runs.Labels(Results, Labels));
        object Said(object header) => Translates && header is string text ? language.Label(text) : header;
        object[] headers = [.. table.Headers.Select(Said)];
        ColumnLook Look(object header, int i) => new(
            header is "Gap" or "ViolationMW" ? "0.0E+00" : header is "Loading" or "WorstLoading" ? "0.000" : "#,##0.00",
            Math.Max($"{headers[i]}".Length + 4, header switch
            {
                "Message" or "Warnings" or "Cause" => 90,
                "Case" => nameWidth,
                "Horizon" => 38,

                // Too narrow a column shows a date or a large cost as ####.
                "Period" or "Bus" => 10,
                int when table.Name != "Periods" => 11,
                _ => 17,
            }));
        return table with
        {
            Name = Translates ? language.Label(table.Name) : table.Name,
            Headers = headers,
            Looks = [.. table.Headers.Select(Look)],
        };
    }

    private void Write((string, Action<Stream>)[] files)
    {
        if (Extension is not (".xlsx" or ".csv"))
        {
            FileAccessFaults.Writing(Path, () => Directory.CreateDirectory(Path));
        }

        AtomicFile.WriteAll(files);
    }

    private string CsvPath(string name, bool only) =>
        Extension != ".csv" ? System.IO.Path.Combine(Path, $"{name}.csv")
        : only ? Path
        : $"{Path[..^4]}-{name}.csv";

    private ResultTable Shape(ResultTableKind kind, string[] labels)
    {
        if (Quantities is null || kind.Keys is null)
        {
            return ResultTable.Long(kind, Results, labels);
        }

        IEnumerable<PropertyInfo> Matching(Func<string, bool> matches) =>
            kind.Quantities.Where(quantity => matches(quantity.Name));
        PropertyInfo[] asked = [.. Quantities.Select(Selection.Matcher).SelectMany(Matching).Distinct()];

        // Without it, the flows of a day on which a link sends both ways would not balance.
        bool IsNeeded(string name) => name == nameof(FlowRow.CounterflowMW)
            && Results.Any(result => result.Flows.Any(row => row.CounterflowMW > 0));
        PropertyInfo[] main = [.. Matching(name => name == (kind.Main ?? name) || IsNeeded(name))];
        return ResultTable.Wide(kind, Results, labels, asked.Length > 0 ? asked : main);
    }
}
