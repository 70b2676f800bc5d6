using System.IO.Compression;
using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Kind">The last word of its type, which the Strict and the usual format share.</param>
internal readonly record struct PartLink(string? Id, string Kind, string Target);

/// <summary>The zip file of XML parts that an xlsx workbook is.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false };

    private readonly ZipArchive _archive;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxPackage(string path, byte[] bytes)
    {
        _archive = new ZipArchive(new MemoryStream(bytes));
        double size = _archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (size > InputLimits.UnpackedWorkbookBytes)
        {
            string limit = $"the limit is {InputLimits.UnpackedWorkbookBytes >> 20} MB";
            throw new PredispatchException(
                "InputTooLarge", $"{path} unpacks to {Wording.Number(size / (1 << 20))} MB; {limit}.");
        }

        foreach (ZipArchiveEntry entry in _archive.Entries)
        {
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
    }

    public bool Has(string part) => _parts.ContainsKey(part);

    /// <summary>The reader at each element of a part in turn. Nothing of the part is kept in memory.</summary>
    public IEnumerable<XmlReader> Elements(string? part)
    {
        if (part is null || !_parts.TryGetValue(part, out ZipArchiveEntry? entry))
        {
            yield break;
        }

        using XmlReader xml = XmlReader.Create(entry.Open(), Settings);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <param name="part">Empty for the links of the package itself.</param>
    public PartLink[] Links(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        PartLink Link(XmlReader xml)
        {
            var target = new Uri(new Uri($"part://book/{folder}"), (xml["Target"] ?? "").Replace('\\', '/'));
            return new(xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Uri.UnescapeDataString(target.AbsolutePath[1..]));
        }

        IEnumerable<XmlReader> links = Elements($"{folder}_rels/{part[folder.Length..]}.rels");
        return [.. links.Where(xml => xml.LocalName == "Relationship" && xml["TargetMode"] != "External").Select(Link)];
    }

    public void Dispose() => _archive.Dispose();
}
