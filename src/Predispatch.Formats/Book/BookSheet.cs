using System.Text.RegularExpressions;
using Predispatch.Editing;
using Predispatch.Formats.Tables;
using SpreadCheetah;

namespace Predispatch.Formats.Book;

/// <summary>One sheet of a case workbook: its header, and the rows below that count.</summary>
internal sealed partial class BookSheet
{
    private readonly string _place;
    private readonly Word[] _known;

    /// <param name="known">Words of which one stands in its header, which titles may precede.</param>
    public BookSheet(string place, SheetCells cells, Word[] known, Action<string> warn)
    {
        (_place, _known) = (place, known);
        List<RawLine> lines = cells.Lines();
        bool IsKnown(object? cell) => cell is string text && known.Any(word => word.Is(Split(text).Name));
        int Score(RawLine line) => line.IsBanner ? 0 : line.Cells.Count(IsKnown);
        Header = lines is [] ? new RawLine(1, []) : lines.Take(HeaderSearch.Reach).MaxBy(Score);
        static bool IsStruck(RawLine line) => line.Cells.All(cell => cell is null or StruckCell);
        var table = new RawTable($"{place}, row", [], [.. lines.Where(line => line.Number > Header.Number)]);
        Rows = table.Without(IsStruck, "struck out", warn).Lines;
        if (Rows.Count == 0 && Array.Find(Header.Cells, cell => cell is not null) is { } first && !IsKnown(first))
        {
            warn($"{Place(Header)}: {Cells.Quoted(first)} stands where a header should, so the row is not read.");
        }

        // A filter is a way to look at a case. Were it to drop a bus, the grid would change unseen.
        if (Rows.Where(row => row.IsHidden).Select(row => row.Number).ToArray() is [_, ..] hidden)
        {
            warn(table.Counted(hidden, "Read {0} that a filter or the like hides. Delete a row to leave it out."));
        }

        cells.Doubts.ToList().ForEach(doubt => warn($"{place}: {doubt}"));
    }

    public RawLine Header { get; }

    public IReadOnlyList<RawLine> Rows { get; }

    /// <summary>The number of columns that have anything in them.</summary>
    public int Width => Rows.Append(Header).Max(row => row.Cells.Length);

    /// <summary>The field that a header or a row's label names. Any unit in it must be the field's own.</summary>
    public static Field FieldOf(object? label, IReadOnlyList<Field> fields, bool portuguese)
    {
        (string name, string unit) = Split(Cells.Text(label));
        bool IsKey(Field each) => name.Equals(each.Key, StringComparison.OrdinalIgnoreCase);
        if ((fields.FirstOrDefault(each => each.Word.Is(name)) ?? fields.FirstOrDefault(IsKey)) is not { } field)
        {
            string[] names = [.. fields.Select(each => portuguese ? each.Word.Portuguese : each.Word.English)];
            string hint = Wording.Suggestion(name, names) is [_, ..] near ? near : $" Use {Wording.List(names, 30)}.";
            string fault = label is null ? "The cell is blank." : $"{Cells.Quoted(label)} means nothing here.";
            throw new PredispatchException("UnknownKey", fault + hint);
        }

        static string Bare(string text) => Tables.Header.Plain(text).Replace(" ", "", StringComparison.Ordinal);
        return unit is "" || Bare(unit).Replace("r$", "$", StringComparison.Ordinal) == Bare(field.Word.Unit)
            ? field
            : throw new PredispatchException(
                "InvalidTable",
                $"{Cells.Quoted(label)} is not converted. Write '{field.Word.In(portuguese)}', with figures to match.");
    }

    public string Place(RawLine row) => $"{_place}, row {row.Number}";

    public string Place(RawLine row, int column) =>
        $"{_place}, cell {SpreadsheetUtility.GetColumnName(column + 1)}{row.Number}";

    /// <summary>Reads a cell, and puts its address on any fault.</summary>
    public T Read<T>(RawLine row, int column, Func<object?, T> read)
    {
        try
        {
            return read(row[column]);
        }
        catch (PredispatchException fault)
        {
            throw fault.At(Place(row, column));
        }
    }

    public int Column(Word word) => Array.FindIndex(Header.Cells, word.Is) is >= 0 and int found ? found
        : throw new PredispatchException(
            "MissingColumn", $"{Place(Header)}: The column '{word.English}' ('{word.Portuguese}') is missing. Add it.");

    /// <summary>Whether a column is empty below its header, or only holds remarks.</summary>
    public bool IsIdle(int column) => Rows.All(row => row[column] is null) || IsRemark(Header[column]);

    /// <summary>The columns other than these that hold something.</summary>
    public int[] Others(params int[] taken) => [.. Enumerable.Range(0, Width).Except(taken).Where(i => !IsIdle(i))];

    /// <summary>Tells the faults of all rows in one error.</summary>
    public void Each(Action<RawLine> read) => RowFaults.Each(Rows, read);

    private bool IsRemark(object? header) =>
        Word.Meaning.Is(header) || (UnreadColumns.IsRemark(header) && !_known.Any(word => word.Is(header)));

    private static (string Name, string Unit) Split(string text) => WithUnit().Match(text) is { Success: true } parts
        ? (parts.Groups[1].Value.Trim(), parts.Groups[2].Value)
        : (text, "");

    [GeneratedRegex(@"^([^(]*)\((.*)\)$", RegexOptions.Singleline)]
    private static partial Regex WithUnit();
}
