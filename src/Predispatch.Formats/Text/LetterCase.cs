namespace Predispatch.Formats;

/// <summary>Finds a file that another names, as a system whose names ignore letter case would.</summary>
internal static class LetterCase
{
    /// <summary>The full path itself if it exists, or else the only one that differs from it in case alone.</summary>
    public static string Fit(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Fit(parent), name = Path.GetFileName(path);
        string exact = Path.Combine(folder, name);
        if (Path.Exists(exact) || !Directory.Exists(folder))
        {
            return exact;
        }

        var readable = new EnumerationOptions { AttributesToSkip = 0 };
        bool Fits(string entry) => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase);
        string[] fitting = [.. Directory.EnumerateFileSystemEntries(folder, "*", readable).Where(Fits)];
        return fitting is [var only] ? only : exact;
    }
}
