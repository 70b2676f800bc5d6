using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Of a workbook's styles, what changes the meaning of a cell: its number format and a line through it.
/// </summary>
internal sealed class XlsxStyles
{
    private readonly List<(CellFormat Format, bool IsStruck)> _cellStyles = [];
    private readonly HashSet<int> _strikingRules = [];

    public XlsxStyles(IEnumerable<XmlReader> elements)
    {
        Dictionary<int, CellFormat> formats = [];
        HashSet<int> struckFonts = [];
        string section = "";
        int font = -1, rule = -1;
        foreach (XmlReader xml in elements)
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    formats[xml.Whole("numFmtId") ?? 0] = new CellFormat(xml["formatCode"] ?? "");
                    break;
                case ("fonts", "font"):
                    font++;
                    break;
                case ("fonts", "strike") when xml.IsOn():
                    struckFonts.Add(font);
                    break;
                case ("dxfs", "dxf"):
                    rule++;
                    break;
                case ("dxfs", "strike") when xml.IsOn():
                    _strikingRules.Add(rule);
                    break;
                case ("cellXfs", "xf"):
                    int id = xml.Whole("numFmtId") ?? 0;
                    formats[id] = formats.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id);
                    _cellStyles.Add((formats[id], struckFonts.Contains(xml.Whole("fontId") ?? 0)));
                    break;
            }
        }
    }

    public (CellFormat Format, bool IsStruck) this[int style] =>
        (uint)style < _cellStyles.Count ? _cellStyles[style] : (CellFormat.General, false);

    /// <summary>Whether a conditional format draws a line through the cells that meet its condition.</summary>
    public bool Strikes(int rule) => _strikingRules.Contains(rule);
}
