namespace Predispatch.Formats;

/// <summary>A table of words that is built into the assembly, with a bar between its cells.</summary>
internal static class EmbeddedTable
{
    public static string[][] Rows(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedTable).Assembly.GetManifestResourceStream(name)!);
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries;
        string[] lines = reader.ReadToEnd().Split('\n', Trimmed | StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Where(line => line[0] != '#').Select(line => line.Split('|', Trimmed))];
    }
}
