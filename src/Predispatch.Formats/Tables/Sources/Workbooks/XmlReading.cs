using System.Globalization;
using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>Reads the element at which a reader stands, and never moves past its end.</summary>
internal static class XmlReading
{
    public static bool IsSet(this XmlReader xml, string attribute) => xml[attribute] is "1" or "true";

    /// <summary>An element such as <c>strike</c> is on by being there, unless its value says otherwise.</summary>
    public static bool IsOn(this XmlReader xml) => xml["val"] is not ("0" or "false");

    public static int? Whole(this XmlReader xml, string attribute) =>
        int.TryParse(xml[attribute], CultureInfo.InvariantCulture, out int value) ? value : null;

    public static IEnumerable<XmlReader> Descendants(this XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    public static string Text(this XmlReader xml) => xml.IsEmptyElement || !xml.Read() || !xml.HasValue
        ? ""
        : xml.ReadContentAsString();
}
