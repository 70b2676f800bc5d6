using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>
/// An xlsx workbook, usual or Strict. It is read here as a stream, since the libraries either hold a whole workbook in
/// memory or do not tell what is hidden, struck out or never calculated.
/// </summary>
internal sealed class XlsxFile : IWorkbookFile
{
    private readonly XlsxPackage _package;
    private readonly List<(string Name, bool IsVisible)> _sheets = [];
    private readonly List<string> _sheetParts = [];

    public XlsxFile(string path, byte[] bytes)
    {
        _package = new XlsxPackage(path, bytes);
        string main = TargetOf(_package.Links(""), "officeDocument") ?? "xl/workbook.xml";
        if (!_package.Has(main) || main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException("it is of another format, such as .xlsb or .ods");
        }

        PartLink[] links = _package.Links(main);
        ReadWorkbook(main, links);
        Styles = new XlsxStyles(_package.Elements(TargetOf(links, "styles") ?? "xl/styles.xml"));
        foreach (XmlReader xml in _package.Elements(TargetOf(links, "sharedStrings") ?? "xl/sharedStrings.xml"))
        {
            if (xml.LocalName == "si")
            {
                Texts.Add(XlsxText.Read(xml));
                TableLimits.Check(path, 0, Texts.Count);
            }
        }
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets => _sheets;

    public XlsxStyles Styles { get; }

    public List<XlsxText> Texts { get; } = [];

    public bool From1904 { get; private set; }

    /// <summary>Its writer left the formulas for Excel to calculate on opening, and may have saved zeros.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>Its formulas are calculated only on request, and not on saving.</summary>
    public bool MayBeStale { get; private set; }

    public void Read(int sheet, SheetCells cells) =>
        new XlsxSheet(this, cells).Read(_package.Elements(_sheetParts[sheet]));

    public void Dispose() => _package.Dispose();

    private static string? TargetOf(PartLink[] links, string kind) =>
        Array.Find(links, link => link.Kind == kind).Target;

    private void ReadWorkbook(string main, PartLink[] links)
    {
        foreach (XmlReader xml in _package.Elements(main))
        {
            switch (xml.LocalName)
            {
                case "workbookPr":
                    From1904 |= xml.IsSet("date1904");
                    break;
                case "calcPr":
                    AwaitsCalculation = xml.IsSet("fullCalcOnLoad");
                    MayBeStale = xml["calcMode"] == "manual" && xml["calcOnSave"] is "0" or "false";
                    break;
                case "sheet":
                    AddSheet(xml, links);
                    break;
            }
        }
    }

    private void AddSheet(XmlReader xml, PartLink[] links)
    {
        (string, bool) sheet = (xml["name"] ?? "", xml["state"] is null or "visible");

        // The namespace of the link's id differs between the two formats.
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id" && Array.Find(links, link => link.Id == xml.Value) is { Kind: "worksheet" } found)
            {
                _sheets.Add(sheet);
                _sheetParts.Add(found.Target);
            }
        }
    }
}
