using System.Buffers.Binary;
using OpenMcdf;

namespace Predispatch.Formats.Tables;

/// <summary>
/// What the library does not tell of an xls workbook: error values, formulas without a result, and what is hidden or
/// struck out. The records and their offsets are those of [MS-XLS].
/// </summary>
internal sealed class XlsMarks
{
    private readonly byte[] _stream;
    private readonly List<int> _sheetOffsets = [];
    private readonly List<bool> _struckStyles = [];

    public XlsMarks(byte[] file)
    {
        _stream = WorkbookStream(file);
        List<bool> struckFonts = [];
        foreach ((RecordType type, ArraySegment<byte> data) in Records(0).TakeWhile(IsPlain))
        {
            switch (type)
            {
                case RecordType.Font:
                    struckFonts.Add((Word(data, 2) & 0x08) != 0);
                    break;
                case RecordType.Style:
                    // There is no font number 4.
                    int font = Word(data, 0);
                    _struckStyles.Add(struckFonts.ElementAtOrDefault(font < 4 ? font : font - 1));
                    break;
                case RecordType.Sheet when data[5] == 0:
                    _sheetOffsets.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
                    break;
            }
        }
    }

    private enum RecordType
    {
        Formula = 0x06,
        End = 0x0A,
        Password = 0x2F,
        Font = 0x31,
        Uncalculated = 0x5E,
        ColumnInfo = 0x7D,
        Sheet = 0x85,
        SeveralNumbers = 0xBD,
        RichText = 0xD6,
        Style = 0xE0,
        SharedText = 0xFD,
        Number = 0x203,
        Text = 0x204,
        BooleanOrError = 0x205,
        RowInfo = 0x208,
        ShortNumber = 0x27E,
        Begin = 0x809,
    }

    public void Apply(int sheet, SheetCells cells)
    {
        if (sheet >= _sheetOffsets.Count)
        {
            cells.Doubts.Add(
                "In this protected or very old workbook, error values read as blanks, and hidden and struck-out rows "
                + "are read. Save it as .xlsx.");
            return;
        }

        List<ArraySegment<byte>> formulas = [];
        List<(int Row, int Column)> struck = [];
        foreach ((RecordType type, ArraySegment<byte> data) in Records(_sheetOffsets[sheet]))
        {
            struck.AddRange(StruckCells(type, data));
            switch (type)
            {
                case RecordType.RowInfo when (Word(data, 12) & 0x20) != 0:
                    cells.HiddenRows.Add(Word(data, 0));
                    break;
                case RecordType.ColumnInfo when (Word(data, 8) & 0x01) != 0:
                    cells.HideColumns(Word(data, 0), Word(data, 2));
                    break;
                case RecordType.BooleanOrError when data[7] != 0:
                    cells.Set(Word(data, 0), Word(data, 2), ErrorText(data[6]));
                    break;
                case RecordType.Formula:
                    formulas.Add(data);
                    break;
                case RecordType.Uncalculated:
                    cells.Doubts.Add("The sheet was saved without calculating its formulas. Calculate and save it.");
                    break;
            }
        }

        MarkFormulas(formulas, cells);
        foreach ((int row, int column) in struck)
        {
            cells.Set(row, column, cells.Get(row, column) is { } value ? new StruckCell(value) : null);
        }
    }

    private static void MarkFormulas(List<ArraySegment<byte>> formulas, SheetCells cells)
    {
        // A result that is no number has FFFF in its last two bytes, and its kind in the first.
        const int Error = 2, EmptyText = 3;
        static bool Gives(ArraySegment<byte> formula, int kind) => Word(formula, 12) == 0xFFFF && formula[6] == kind;
        foreach (ArraySegment<byte> formula in formulas.Where(formula => Gives(formula, Error)))
        {
            cells.Set(Word(formula, 0), Word(formula, 2), ErrorText(formula[8]));
        }

        // Programs that cannot calculate save an empty text or a zero, which a true result may also be.
        if (formulas.Count > 0 && formulas.All(formula => Gives(formula, EmptyText) || formula[6..14].All(b => b == 0)))
        {
            cells.Doubts.Add("Every formula is empty or zero. If they were never calculated, save the file in Excel.");
        }
    }

    private static bool IsPlain((RecordType Type, ArraySegment<byte> Data) record) =>
        record.Type != RecordType.Password;

    private static int Word(ArraySegment<byte> data, int offset) =>
        offset + 2 <= data.Count ? BinaryPrimitives.ReadUInt16LittleEndian(data[offset..]) : 0;

    private static string ErrorText(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };

    /// <summary>Empty if the container is one that only the more forgiving library opens.</summary>
    private static byte[] WorkbookStream(byte[] file)
    {
        try
        {
            // The library would pad a stream that it may write to.
            using var root = RootStorage.Open(new MemoryStream(file, writable: false));
            if (!root.TryOpenStream("Workbook", out CfbStream? stream) && !root.TryOpenStream("Book", out stream))
            {
                return [];
            }

            using (stream)
            {
                byte[] content = new byte[Math.Min(stream.Length, file.Length)];
                stream.ReadExactly(content);
                return content;
            }
        }
        catch (Exception fault) when (fault is FormatException or IOException or ArgumentException)
        {
            return [];
        }
    }

    private IEnumerable<(int Row, int Column)> StruckCells(RecordType type, ArraySegment<byte> data)
    {
        // Each cell has its style at offset 4; a run of numbers repeats that every 6 bytes.
        int count = type switch
        {
            RecordType.SeveralNumbers => (data.Count - 6) / 6,
            RecordType.Number or RecordType.ShortNumber or RecordType.Formula or RecordType.BooleanOrError => 1,
            RecordType.Text or RecordType.SharedText or RecordType.RichText => 1,
            _ => 0,
        };
        return Enumerable.Range(0, count)
            .Where(k => _struckStyles.ElementAtOrDefault(Word(data, 4 + (6 * k))))
            .Select(k => (Word(data, 0), Word(data, 2) + k));
    }

    /// <summary>The records of the workbook's globals or of one sheet, without those of a chart inside it.</summary>
    private IEnumerable<(RecordType Type, ArraySegment<byte> Data)> Records(int offset)
    {
        int depth = 0;
        while (offset >= 0 && offset + 4 <= _stream.Length)
        {
            var type = (RecordType)Word(_stream, offset);
            int length = Math.Min(Word(_stream, offset + 2), _stream.Length - offset - 4);
            depth += type == RecordType.Begin ? 1 : type == RecordType.End ? -1 : 0;
            if (depth <= 0)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (type, new ArraySegment<byte>(_stream, offset + 4, length));
            }

            offset += 4 + length;
        }
    }
}
