using System.Text;

namespace Predispatch.Formats;

/// <summary>Writes a file whole or not at all: beside its place first, then moved over the old one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write) => FileAccessFaults.Writing(path, () =>
    {
        var old = new FileInfo(path);
        string target = old.LinkTarget is null ? old.FullName : old.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        bool replaces = File.Exists(target);
        if (replaces && new FileInfo(target).IsReadOnly)
        {
            throw new UnauthorizedAccessException();
        }

        string draft = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                if (replaces && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    });

    /// <summary>Writes several files, and replaces none until all are written: each is moved only once those after it have been.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        // A file that is open in a spreadsheet would otherwise fail only when others had been replaced.
        foreach ((string path, _) in files.Where(file => Path.Exists(file.Path)))
        {
            FileAccessFaults.Writing(path, () => File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose());
        }

        WriteFrom(0);

        void WriteFrom(int first) => Write(files[first].Path, stream =>
        {
            files[first].Write(stream);
            stream.Flush();
            if (first + 1 < files.Count)
            {
                WriteFrom(first + 1);
            }
        });
    }

    /// <summary>Writes UTF-8 without a byte-order mark unless told otherwise, with LF line ends.</summary>
    public static void WriteText(string path, Action<TextWriter> write, Encoding? encoding = null) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, encoding ?? new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });
}
