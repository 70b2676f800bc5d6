using System.Text;
using ExcelDataReader;

namespace Predispatch.Formats.Tables;

/// <summary>
/// A workbook of Excel 2003 or before. The library gives the values, and <see cref="XlsMarks"/> the rest.
/// </summary>
internal sealed class XlsFile : IWorkbookFile
{
    private readonly IExcelDataReader _reader;
    private readonly XlsMarks _marks;
    private readonly List<(string Name, bool IsVisible)> _sheets = [];
    private readonly Dictionary<string, CellFormat> _formats = [];

    static XlsFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public XlsFile(byte[] bytes)
    {
        _reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        _marks = new XlsMarks(bytes);
        do
        {
            _sheets.Add((_reader.Name, _reader.VisibleState == "visible"));
        }
        while (_reader.NextResult());
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets => _sheets;

    public void Read(int sheet, SheetCells cells)
    {
        _reader.Reset();
        for (int i = 0; i < sheet; i++)
        {
            _reader.NextResult();
        }

        foreach (CellRange range in _reader.MergeCells ?? [])
        {
            cells.Merged.Add(new CellBlock(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));
        }

        for (int row = 0; !cells.IsFull && _reader.Read(); row++)
        {
            for (int column = 0; column < _reader.FieldCount; column++)
            {
                cells.Set(row, column, Cell(column));
            }
        }

        _marks.Apply(sheet, cells);
    }

    public void Dispose() => _reader.Dispose();

    private object? Cell(int column) => _reader.GetValue(column) switch
    {
        // The library counts the days of early 1900 as Excel does, one off from the calendar.
        DateTime { Year: <= 1900 } clock when clock >= new DateTime(1899, 12, 31) =>
            TimeText.ToSecond(clock - new DateTime(1899, 12, 31)),
        DateTime { Year: 1904 } clock => TimeText.ToSecond(clock - new DateTime(1904, 1, 1)),
        DateTime time => TimeText.FromSheet(time),
        TimeSpan clock => TimeText.ToSecond(clock),
        double number => Format(column).Shown(number, from1904: false),
        int number => Format(column).Shown(number, from1904: false),
        var value => RawTable.Clean(value),
    };

    private CellFormat Format(int column)
    {
        string code = _reader.GetNumberFormatString(column) ?? "";
        return _formats.TryGetValue(code, out CellFormat? known) ? known : _formats[code] = new CellFormat(code);
    }
}
