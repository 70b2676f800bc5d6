using System.IO.Compression;
using System.Text;
using OpenMcdf;

namespace Predispatch.Tests.Tables;

/// <summary>Writes the smallest workbooks that hold one sheet.</summary>
internal static class Books
{
    /// <summary>Style 1 is struck out, style 2 a date, and style 3 has the given number format.</summary>
    public static byte[] Xlsx(string sheet, string settings = "", string format = "0", bool strict = false)
    {
        string root = strict ? "http://purl.oclc.org/ooxml" : "http://schemas.openxmlformats.org";
        string year = strict ? "" : "/2006", main = $"xmlns='{root}/spreadsheetml{year}/main'";
        string links = $"{root}/officeDocument{year}/relationships";
        Dictionary<string, string> parts = new()
        {
            ["xl/workbook.xml"] = $"<workbook {main} xmlns:r='{links}'>{settings}"
                + "<sheets><sheet name='Plan' sheetId='1' r:id='a'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                $"<Relationships><Relationship Id='a' Type='{links}/worksheet' Target='/xl/one.xml'/></Relationships>",
            ["xl/styles.xml"] = $"<styleSheet {main}><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>"
                + "<fonts><font/><font><strike/></font></fonts>"
                + "<cellXfs><xf/><xf fontId='1'/><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>",
            ["xl/one.xml"] = $"<worksheet {main} xmlns:x='{root}/spreadsheetml{year}/main'>{sheet}</worksheet>",
        };
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string name, string xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return file.ToArray();
    }

    /// <summary>Rows of cells parted by bars. A cell is text, a number or its XML; a leading ! hides the row.</summary>
    public static string Rows(params string[] rows)
    {
        static string Cell(string cell) => cell.StartsWith('<') ? cell
            : cell.All(char.IsAsciiDigit) ? $"<c><v>{cell}</v></c>"
            : $"<c t='inlineStr'><is><t>{cell}</t></is></c>";
        static string Cells(string row) => string.Concat(row.TrimStart('!').Split('|').Select(Cell));
        static string Row(string row) => $"<row hidden='{(row[0] == '!' ? 1 : 0)}'>{Cells(row)}</row>";
        return $"<sheetData>{string.Concat(rows.Select(Row))}</sheetData>";
    }

    /// <summary>An Excel 97 workbook of such records. Style 1 is struck out.</summary>
    public static byte[] Xls(params byte[][] cells)
    {
        static byte[] Begin(int kind) => Record(0x809, Words(0x600, kind, 0, 0, 0, 0, 0, 0));
        static byte[] Font(int flags) => Record(0x31, [.. Words(200, flags, 0, 400, 0, 0, 0), 1, 0, (byte)'A']);
        static byte[] Style(int font) => Record(0xE0, Words(font, 0, 0, 0, 0, 0, 0, 0, 0, 0));
        static byte[] Sheet(int offset) => Record(0x85, [.. Words(offset, 0, 0), 1, 0, (byte)'S']);
        byte[] end = Record(0x0A, []), globals = [.. Begin(5), .. Font(0), .. Font(8), .. Style(0), .. Style(1)];
        byte[] sheet = [.. Begin(0x10), .. cells.SelectMany(record => record), .. end];
        using var file = new MemoryStream();
        using (var root = RootStorage.Create(file, flags: StorageModeFlags.LeaveOpen))
        {
            using CfbStream stream = root.CreateStream("Workbook");
            stream.Write([.. globals, .. Sheet(globals.Length + Sheet(0).Length + end.Length), .. end, .. sheet]);
        }

        return file.ToArray();
    }

    public static byte[] Text(int row, int column, string text, int style = 0) =>
        Record(0x204, [.. Words(row, column, style, text.Length), 0, .. Encoding.ASCII.GetBytes(text)]);

    public static byte[] Record(int type, byte[] data) => [.. Words(type, data.Length), .. data];

    public static byte[] Words(params int[] words) =>
        [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 8) })];
}
