using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>The zip file that an xlsx workbook is, before the library reads it.</summary>
internal static partial class WorkbookPackage
{
    /// <summary>
    /// Refuses a package that unpacks to too much. The library reads #REF! and a formula that was never calculated as blanks,
    /// which would mean "leave alone", so such cells become text, which is then refused where a figure is needed.
    /// </summary>
    public static byte[] Prepared(string path, byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        double size = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (size > InputLimits.UnpackedWorkbookBytes)
        {
            throw new PredispatchException("InputTooLarge", $"{path} unpacks to {Wording.Number(size / (1 << 20))} MB; the limit is {InputLimits.UnpackedWorkbookBytes >> 20} MB.");
        }

        HashSet<ZipArchiveEntry> doubtful = [.. archive.Entries.Where(entry => entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase) && MayHideFaults(Content(entry)))];
        if (doubtful.Count == 0)
        {
            return bytes;
        }

        using var mended = new MemoryStream();
        using (var copy = new ZipArchive(mended, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                using Stream target = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                target.Write(doubtful.Contains(entry) ? Mended(Content(entry)) : Content(entry));
            }
        }

        return mended.ToArray();
    }

    private static bool MayHideFaults(ReadOnlySpan<byte> xml) => xml.IndexOf(" t=\"e\""u8) >= 0 || xml.IndexOf("</f>"u8) >= 0;

    private static byte[] Mended(byte[] xml) => Encoding.UTF8.GetBytes(
        Uncalculated().Replace(Encoding.UTF8.GetString(xml), "<c ${place} t=\"str\"><v>#formula without a saved value</v></c>").Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal));

    private static byte[] Content(ZipArchiveEntry entry)
    {
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    [GeneratedRegex("""<c (?<place>r="\w+")( s="[0-9]+")?( t="n")?><f[^<>]*>[^<]*</f>(<v ?/>|<v></v>)?</c>""", RegexOptions.ExplicitCapture)]
    private static partial Regex Uncalculated();
}
