using System.Text;
using ExcelDataReader;

namespace Predispatch.Formats.Tables;

/// <summary>Reads one sheet of an Excel workbook. Formulas give their saved values; nothing is run.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(string path, byte[] bytes, string? sheet, Layout layout)
    {
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes[0] == 'P' ? WorkbookPackage.Prepared(path, bytes) : bytes));
            var sheets = new List<Sheet>();
            do
            {
                bool wanted = sheet is null ? reader.VisibleState == "visible" : Header.Fold(reader.Name) == Header.Fold(sheet);
                sheets.Add(new Sheet(sheets.Count, reader.Name, wanted ? Grid.FindHeader(Lines(path, reader), layout) : (default, -1)));
            }
            while (reader.NextResult());

            Sheet chosen = Choose(path, sheets, sheet, layout);
            reader.Reset();
            for (int i = 0; i < chosen.Index; i++)
            {
                reader.NextResult();
            }

            return Grid.Below($"{path}, sheet '{chosen.Name}', row", chosen.Header, Lines(path, reader), layout);
        }
        catch (Exception fault) when (fault is not (PredispatchException or OutOfMemoryException))
        {
            // The library meets a damaged file with whatever exception comes first.
            throw new PredispatchException("InvalidTable", $"{path} is not a readable workbook ({fault.Message.TrimEnd('.')}). Save it again as .xlsx, without a password.", fault);
        }
    }

    private static Sheet Choose(string path, List<Sheet> sheets, string? name, Layout layout)
    {
        (bool, int) Rank(Sheet sheet) => (sheet.Header.Score > 0 && layout.Sheets.Contains(Header.Fold(sheet.Name)), sheet.Header.Score);
        Sheet best = sheets.MaxBy(Rank)!;
        Sheet[] equals = [.. sheets.Where(sheet => Rank(sheet) == Rank(best))];
        return best.Header.Score < 0 ? throw new PredispatchException("UnknownSheet", $"{path} has no sheet '{name}'. It has {Wording.List(sheets.Select(sheet => sheet.Name), 12)}.")
            : best.Header.Score == 0 || equals.Length == 1 ? best
            : throw new PredispatchException("UnknownSheet", $"{path} has several sheets that fit: {Wording.List(equals.Select(sheet => sheet.Name), 12)}. Choose one with -Sheet.");
    }

    private static IEnumerable<GridLine> Lines(string path, IExcelDataReader reader)
    {
        Grid.CheckSize(path, (long)reader.RowCount * reader.FieldCount);
        ILookup<int, CellRange> merged = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var below = new (object? Value, int LastRow)[reader.FieldCount];
        for (int row = 0; reader.Read(); row++)
        {
            object?[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(i => Cell(reader, i) ?? (row <= below[i].LastRow ? below[i].Value : null))];

            // A cell merged down a column speaks for each of its rows.
            foreach (CellRange range in merged[row].Where(range => range.FromColumn == range.ToColumn && range.FromColumn < cells.Length))
            {
                below[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            yield return new GridLine(row + 1, cells);
        }
    }

    private static object? Cell(IExcelDataReader reader, int index) => reader.GetValue(index) switch
    {
        // Excel keeps a clock time as a fraction of a day, and a percentage as a fraction of one.
        DateTime { Year: <= 1900 } clock => ToSecond(clock - new DateTime(1899, 12, clock < new DateTime(1899, 12, 31) ? 30 : 31)),
        DateTime { Year: 1904 } clock => ToSecond(clock - new DateTime(1904, 1, 1)),
        DateTime time => DateTime.MinValue + ToSecond(time - DateTime.MinValue),
        TimeSpan clock => ToSecond(clock),
        double share when reader.GetNumberFormatString(index)?.Contains('%', StringComparison.Ordinal) == true => new Percentage(share),
        var value => Grid.Clean(value),
    };

    private static TimeSpan ToSecond(TimeSpan time) => TimeSpan.FromSeconds((long)Math.Round(time.TotalSeconds));

    private sealed record Sheet(int Index, string Name, (GridLine Line, int Score) Header);
}
