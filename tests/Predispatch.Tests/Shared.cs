namespace Predispatch.Tests;

/// <summary>The reference data that may lie beside the repository, in <c>../shared</c>.</summary>
internal static class Shared
{
    public const string Absent = "The reference data in ../shared is absent.";

    public static string Repository { get; } = FindRepository();

    public static bool Exists => Directory.Exists(PathTo("cases"));

    public static string PathTo(params string[] parts) => Path.GetFullPath(Path.Combine([Repository, "..", "shared", .. parts]));

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Predispatch.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Shared.Exists ? null : Shared.Absent;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.Exists ? null : Shared.Absent;
}
