using System.Buffers.Binary;
using System.IO.Compression;

namespace Predispatch.Formats;

/// <summary>Reads a text file that may be packed with gzip.</summary>
internal static class GzipFile
{
    private const string Extension = ".gz";

    public static string Read(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, InputLimits.FileBytes);
        return TextFile.Read(path, bytes is [0x1f, 0x8b, _, _, ..] ? Unpack(path, bytes) : bytes);
    }

    /// <summary>The path that the file would have if it were unpacked.</summary>
    public static string PlainPath(string path) =>
        path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? path[..^Extension.Length] : path;

    private static byte[] Unpack(string path, byte[] packed)
    {
        // The library takes a file that is cut short for a whole one, so the size in its trailer is checked.
        uint size = BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        try
        {
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                if (plain.Length + count > InputLimits.FileBytes)
                {
                    throw new PredispatchException(
                        "InputTooLarge",
                        $"{path} unpacks to more than the limit of {InputLimits.FileBytes >> 20} MB. "
                        + "Split it, or keep only what the day needs.");
                }

                plain.Write(buffer, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged(path);
        }

        return plain.Length == size ? plain.ToArray() : throw Damaged(path);
    }

    private static PredispatchException Damaged(string path) =>
        new PredispatchException(
            "NotText", "This gzip file is damaged, cut short or in several parts. Copy it again, or unpack it.")
            .At(path);
}
