using System.Text;

namespace Predispatch.Formats;

/// <summary>
/// Writes a file whole or not at all: as a draft first, which then takes the old file's place.
/// A replaced file keeps its owner, its permissions and its other names.
/// </summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

    public static void Write(string path, Action<Stream> write) => FileAccessFaults.Writing(path, () =>
    {
        var named = new FileInfo(path);
        FileSystemInfo old = named.LinkTarget is null ? named : named.ResolveLinkTarget(returnFinalTarget: true)!;
        string target = old.FullName;
        bool replaces = File.Exists(target);
        if (replaces && new FileInfo(target).IsReadOnly)
        {
            throw new UnauthorizedAccessException();
        }

        (FileStream stream, bool isBeside) = OpenDraft(target, replaces);
        string draft = stream.Name;
        try
        {
            using (stream)
            {
                write(stream);
            }

            if (!replaces)
            {
                File.Move(draft, target, overwrite: true);
            }
            else if (!isBeside || !TrySwap(draft, target))
            {
                CopyInto(draft, target);
            }
        }
        finally
        {
            File.Delete(draft);
        }
    });

    /// <summary>
    /// Writes several files, and replaces none until all are written: each is moved only once those after it have been.
    /// </summary>
    public static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        // A file that is open in a spreadsheet would otherwise fail only when others had been replaced.
        foreach ((string path, _) in files.Where(file => Path.Exists(file.Path)))
        {
            FileAccessFaults.Writing(path, () => OpenAlone(path).Dispose());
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
    public static void WriteText(string path, Action<TextWriter> write, Encoding? encoding = null) =>
        Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, encoding ?? new UTF8Encoding(false), BufferBytes, true);
            writer.NewLine = "\n";
            write(writer);
        });

    private static FileStream OpenAlone(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.None, 0);

    private static (FileStream Stream, bool IsBeside) OpenDraft(string target, bool replaces)
    {
        string name = $".{Guid.NewGuid():N}.tmp";
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = BufferBytes,
        };
        if (replaces && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            return (new FileStream(Path.Combine(Path.GetDirectoryName(target) ?? target, name), options), true);
        }
        catch (UnauthorizedAccessException) when (replaces)
        {
            // The file may be writable in a folder that is not.
            return (new FileStream(Path.Combine(Path.GetTempPath(), name), options), false);
        }
    }

    private static bool TrySwap(string draft, string target)
    {
        if (OperatingSystem.IsWindows())
        {
            File.Replace(draft, target, null, ignoreMetadataErrors: true);
            return true;
        }

        if (!FileIdentity.TryPassOn(target, draft))
        {
            return false;
        }

        File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        File.Move(draft, target, overwrite: true);
        return true;
    }

    // The part past the old end goes first, so that a full disk stops the copy before any old byte is lost.
    private static void CopyInto(string draft, string target)
    {
        using FileStream source = File.OpenRead(draft), old = OpenAlone(target);
        if (old.CanSeek && old.Length is var length and > 0 && source.Length > length)
        {
            try
            {
                source.Position = old.Position = length;
                source.CopyTo(old);
            }
            catch (IOException)
            {
                old.SetLength(length);
                throw;
            }

            source.Position = old.Position = 0;
        }

        source.CopyTo(old);
        if (old.CanSeek && old.Length > source.Length)
        {
            old.SetLength(source.Length);
        }
    }
}
