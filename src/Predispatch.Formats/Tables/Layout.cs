namespace Predispatch.Formats.Tables;

/// <summary>The columns that one kind of table may have. Where two claim a header, the earlier gets it.</summary>
internal sealed class Layout
{
    private readonly Dictionary<string, (Column Column, int Rank)> _byKey = [];

    /// <param name="columns">The first takes bare values from the pipeline.</param>
    /// <param name="sheets">The names of a workbook's sheet that are preferred, comma-separated.</param>
    public Layout(IEnumerable<Column> columns, string sheets = "")
    {
        Columns = [.. columns];
        Sheets = [.. sheets.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Header.Fold)];
        foreach (Column column in Columns)
        {
            foreach ((int rank, string key) in column.Keys.Index())
            {
                _byKey.TryAdd(key, (column, rank));
            }
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public HashSet<string> Sheets { get; }

    /// <summary>How to read a table that has a column for each element or period, if this kind can be one.</summary>
    public WideLayout? Wide { get; init; }

    /// <summary>The column that a header means, and how far down its list of aliases.</summary>
    public (Column Column, int Rank)? Match(string header)
    {
        foreach (string key in header.Length is 0 or > 200 ? [] : Header.Keys(header))
        {
            if (_byKey.TryGetValue(key, out (Column, int) match))
            {
                return match;
            }
        }

        return null;
    }

    /// <summary>How much a line looks like this table's header; 0 if not at all.</summary>
    public int Score(IEnumerable<object?> line)
    {
        string[] cells = [.. line.OfType<string>()];
        int known = cells.Select(cell => Match(cell)?.Column).OfType<Column>().Distinct().Count();
        return (2 * known) + (cells.Any(cell => cell.Any(char.IsLetter) && Wide?.IsElement(cell) == true) ? 1 : 0);
    }
}
