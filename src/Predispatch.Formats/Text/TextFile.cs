using System.Text;
using System.Text.Unicode;

namespace Predispatch.Formats;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
internal static class TextFile
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <summary>The file's text, with every line end as LF.</summary>
    public static string Read(string path) => Read(path, ReadBytes(path, InputLimits.FileBytes));

    public static string Read(string path, byte[] bytes)
    {
        string text = Decode(bytes);
        int nul = text.IndexOf('\0', StringComparison.Ordinal);
        return nul < 0 ? text : throw new PredispatchException(
            "NotText", "This is not a text file. If it is packed or binary, unpack it or save it as text.")
            .At(Place(path, text.AsSpan(0, nul).Count('\n') + 1));
    }

    /// <summary>A line of a file, as messages name it.</summary>
    public static string Place(string path, long line) => $"{path}, line {line}";

    /// <summary>The file's bytes, also while a spreadsheet holds it open.</summary>
    public static byte[] ReadBytes(string path, long limit) => FileAccessFaults.Reading(path, () =>
    {
        const FileShare shared = FileShare.ReadWrite | FileShare.Delete;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, shared, 0);
        if (!stream.CanSeek)
        {
            throw new PredispatchException(
                "FileNotReadable", $"{path} is not an ordinary file. Save its content to a file first.");
        }

        if (stream.Length > limit)
        {
            throw new PredispatchException(
                "InputTooLarge",
                $"{path} has {stream.Length >> 20} MB; the limit is {limit >> 20} MB. "
                + "Split it, or keep only what the day needs.");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    });

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        // Old editors end a file with Ctrl+Z, and joined files repeat the byte-order mark.
        string decoded = Detect(ref bytes)?.GetString(bytes) ?? DecodeLegacy(bytes);
        string text = decoded.TrimEnd('\u001a', '\0').Replace("\uFEFF", "", StringComparison.Ordinal);
        string undoubled = text.Replace("\r\r\n", "\n", StringComparison.Ordinal);
        return undoubled.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding? Detect(ref ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        if (bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        return UnmarkedUtf16(bytes[..Math.Min(bytes.Length, 4096)]) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
    }

    // A UTF-8 file with a stray byte, or a line from another editor, keeps its other lines' accents.
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes)
    {
        int lead = 0;
        foreach (Range line in bytes.Split((byte)'\n'))
        {
            lead += Ascii.IsValid(bytes[line]) ? 0 : Utf8.IsValid(bytes[line]) ? 1 : -1;
        }

        if (lead < 0)
        {
            return Windows1252.GetString(bytes);
        }

        var text = new StringBuilder(bytes.Length + 1);
        foreach (Range line in bytes.Split((byte)'\n'))
        {
            text.Append((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : Windows1252).GetString(bytes[line])).Append('\n');
        }

        return text.ToString(0, text.Length - 1);
    }

    // Digits and Latin letters leave every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
            odd += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
        }

        return odd > head.Length / 4 ? Encoding.Unicode : even > head.Length / 4 ? Encoding.BigEndianUnicode : null;
    }
}
