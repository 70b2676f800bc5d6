using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>A cell's text, whose runs may each have a font of their own.</summary>
/// <param name="Standing">What is left without the runs that are struck out; null if none is.</param>
internal readonly partial record struct XlsxText(string Whole, string? Standing)
{
    /// <summary>Reads the element at which the reader stands, up to its end.</summary>
    public static XlsxText Read(XmlReader xml)
    {
        StringBuilder whole = new(), standing = new();
        bool isStruck = false, isPhonetic = false;
        foreach (XmlReader inner in xml.Descendants())
        {
            switch (inner.LocalName)
            {
                case "r" or "rPh":
                    (isStruck, isPhonetic) = (false, inner.LocalName == "rPh");
                    break;
                case "strike":
                    isStruck = inner.IsOn();
                    break;
                case "t" when !isPhonetic:
                    string text = Unescaped(inner.Text());
                    whole.Append(text);
                    standing.Append(isStruck ? "" : text);
                    break;
            }
        }

        return new(whole.ToString(), standing.Length < whole.Length ? standing.ToString() : null);
    }

    /// <summary>Excel writes a character that XML cannot hold as _x000D_.</summary>
    public static string Unescaped(string text) => Escape().Replace(text, match =>
        $"{(char)int.Parse(match.ValueSpan[2..^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}");

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();
}
