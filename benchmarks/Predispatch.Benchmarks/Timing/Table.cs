namespace Predispatch.Benchmarks.Timing;

/// <summary>A Markdown table whose rows are also shown as they come, since a run is long.</summary>
internal sealed class Table(string title, params string[] columns)
{
    private readonly List<string[]> _rows = [];

    /// <summary>Sentences that follow the table.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A double is printed to three digits.</summary>
    public void Add(params object?[] cells)
    {
        string[] row = [.. cells.Select(cell => cell is double number ? Figures.Short(number) : $"{cell}")];
        _rows.Add(row);
        Console.WriteLine($"{row[0]}: {string.Join("; ", columns.Zip(row).Skip(1).Where(cell => cell.Second.Length > 0).Select(cell => $"{cell.First} = {cell.Second}"))}");
    }

    public void Print()
    {
        Console.WriteLine($"\n## {title}\n");
        foreach (string[] row in (string[][])[columns, [.. columns.Select(_ => "---")], .. _rows])
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }

        Notes.ForEach(note => Console.WriteLine($"\n{note}"));
    }
}
