using System.IO.Compression;
using System.Xml.Linq;

namespace Predispatch.Formats.Tables;

/// <summary>
/// LibreOffice shows a sheet's filter only if the workbook also names its range, which SpreadCheetah does not do.
/// </summary>
internal sealed class FilterNames
{
    private const string Part = "xl/workbook.xml";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private readonly XElement _names = new(Main + "definedNames");

    /// <param name="place">Of the sheet in the workbook, from 0.</param>
    public void Add(int place, string sheet, int row, string lastColumn) => _names.Add(new XElement(
        Main + "definedName",
        new XAttribute("name", "_xlnm._FilterDatabase"),
        new XAttribute("localSheetId", place),
        new XAttribute("hidden", 1),
        $"'{sheet.Replace("'", "''", StringComparison.Ordinal)}'!$A${row}:${lastColumn}${row}"));

    public void WriteTo(Stream finished)
    {
        if (!_names.HasElements)
        {
            return;
        }

        using var package = new ZipArchive(finished, ZipArchiveMode.Update, leaveOpen: true);
        using Stream part = package.GetEntry(Part)!.Open();
        var book = XDocument.Load(part);
        book.Root!.Element(Main + "sheets")!.AddAfterSelf(_names);
        part.SetLength(0);
        book.Save(part, SaveOptions.DisableFormatting);
    }
}
