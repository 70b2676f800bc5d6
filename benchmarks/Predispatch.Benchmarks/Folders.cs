namespace Predispatch.Benchmarks;

/// <summary>Where the repository lies, and the reference data that may lie beside it.</summary>
internal static class Folders
{
    public static string Repository { get; } = FindRepository();

    public static string Shared(params string[] parts) => Path.GetFullPath(Path.Combine([Repository, "..", "shared", .. parts]));

    /// <summary>In an order that is the same everywhere; none if the folder is absent.</summary>
    public static string[] Files(string folder, string pattern) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal)] : [];

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Predispatch.slnx")))
        {
            folder = folder.Parent ?? throw new UsageException("Run the benchmark from its build folder in the repository.");
        }

        return folder.FullName;
    }
}
