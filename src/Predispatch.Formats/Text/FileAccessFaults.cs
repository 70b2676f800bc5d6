namespace Predispatch.Formats;

/// <summary>Turns the file system's exceptions into messages for the user.</summary>
internal static class FileAccessFaults
{
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (IsFileSystem(fault))
        {
            throw Directory.Exists(path) ? new PredispatchException("FileNotReadable", $"{path} is a folder. Name a file in it.", fault)
                : !File.Exists(path) ? new PredispatchException("FileNotFound", $"There is no file {path}.{Neighbour(path)}", fault)
                : new PredispatchException("FileNotReadable", $"{path} cannot be read: {fault.Message}", fault);
        }
    }

    public static void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (IsFileSystem(fault))
        {
            string reason = fault is DirectoryNotFoundException ? "its folder does not exist. Create the folder first."
                : Directory.Exists(path) ? "it is a folder. Name a file in it."
                : fault is UnauthorizedAccessException ? "access is denied. Check that it is not read-only or open in another program."
                : fault.Message;
            throw new PredispatchException("FileNotWritable", $"{path} cannot be written: {reason}", fault);
        }
    }

    private static bool IsFileSystem(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" };

    private static string Neighbour(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
            return Wording.Suggestion(Path.GetFileName(path), Directory.EnumerateFiles(folder).Take(5000).Select(file => Path.GetFileName(file)));
        }
        catch (Exception fault) when (IsFileSystem(fault))
        {
            return "";
        }
    }
}
