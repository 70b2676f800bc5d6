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
            (string errorId, string message) =
                Directory.Exists(path) ? ("FileNotReadable", $"{path} is a folder. Name a file in it.")
                : File.Exists(path) || fault is UnauthorizedAccessException
                    ? ("FileNotReadable", $"{path} cannot be read: {fault.Message}")
                    : ("FileNotFound", $"There is no file {path}.{Neighbour(path)}");
            throw new PredispatchException(errorId, message, Directory.Exists(path) ? null : fault);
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
            string reason = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist. Create the folder first.",
                _ when Directory.Exists(path) => "it is a folder. Name a file in it.",
                UnauthorizedAccessException =>
                    "access is denied. Check that it is not read-only or open in another program.",
                _ => fault.Message,
            };
            throw new PredispatchException("FileNotWritable", $"{path} cannot be written: {reason}", fault);
        }
    }

    private static bool IsFileSystem(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" };

    private static string Neighbour(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
            IEnumerable<string> names = Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file));
            return Wording.Suggestion(Path.GetFileName(path), names.Take(5000));
        }
        catch (Exception fault) when (IsFileSystem(fault))
        {
            return "";
        }
    }
}
