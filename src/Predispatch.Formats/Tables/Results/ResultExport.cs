using System.Globalization;
using System.Reflection;
using Predispatch.Editing;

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
        bool IsLeftOver(ResultTableKind kind) => Extension != ".xlsx" && File.Exists(CsvPath(kind, only: false));
        bool HasRows(ResultTableKind kind) => Results.Any(result => kind.Rows(result).Any());
        ResultTableKind[] kinds = Tables.Count > 0
            ? [.. Tables.Select(Named).Distinct()]
            : [.. ResultTableKind.All.Where(kind => kind.Always || HasRows(kind) || IsLeftOver(kind))];
        string[] known = [.. kinds.SelectMany(kind => kind.Quantities).Select(quantity => quantity.Name).Distinct()];
        foreach (string pattern in Quantities?.Where(pattern => !known.Any(Selection.Matcher(pattern))) ?? [])
        {
            throw new PredispatchException(
                "InvalidExport", $"No table has the quantity '{pattern}'. There are {Wording.List(known, 40)}.");
        }

        ResultTable Stoppable(ResultTable table) =>
            table with { Rows = table.Rows.Select(row => Passing(row, cancellation)) };
        (string, Action<Stream>) CsvOf(ResultTableKind kind, ResultTable table) =>
            (CsvPath(kind, kinds.Length == 1), stream => CsvTableWriter.Write(stream, table, Culture));
        ResultTable[] tables = [.. kinds.Select(Shape).Select(Stoppable)];
        (string Path, Action<Stream> Write)[] files = Extension == ".xlsx"
            ? [(Path, stream => WorkbookWriter.WriteAsync(stream, tables).GetAwaiter().GetResult())]
            : [.. kinds.Zip(tables, CsvOf)];
        return ([.. files.Select(file => file.Path)], () => Write(files));
    }

    private static object?[] Passing(object?[] row, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return row;
    }

    private static ResultTableKind Named(string name) =>
        ResultTableKind.All.First(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void Write((string, Action<Stream>)[] files)
    {
        if (Extension is not (".xlsx" or ".csv"))
        {
            FileAccessFaults.Writing(Path, () => Directory.CreateDirectory(Path));
        }

        AtomicFile.WriteAll(files);
    }

    private string CsvPath(ResultTableKind kind, bool only) =>
        Extension != ".csv" ? System.IO.Path.Combine(Path, $"{kind.Name}.csv")
        : only ? Path
        : $"{Path[..^4]}-{kind.Name}.csv";

    private ResultTable Shape(ResultTableKind kind)
    {
        if (Quantities is null || kind.Keys is null)
        {
            return ResultTable.Long(kind, Results);
        }

        IEnumerable<PropertyInfo> Matching(Func<string, bool> matches) =>
            kind.Quantities.Where(quantity => matches(quantity.Name));
        PropertyInfo[] asked = [.. Quantities.Select(Selection.Matcher).SelectMany(Matching).Distinct()];

        // Without it, the flows of a day on which a link sends both ways would not balance.
        bool IsNeeded(string name) => name == nameof(FlowRow.CounterflowMW)
            && Results.Any(result => result.Flows.Any(row => row.CounterflowMW > 0));
        PropertyInfo[] main = [.. Matching(name => name == (kind.Main ?? name) || IsNeeded(name))];
        return ResultTable.Wide(kind, Results, asked.Length > 0 ? asked : main);
    }
}
