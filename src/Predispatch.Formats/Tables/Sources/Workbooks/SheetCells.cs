namespace Predispatch.Formats.Tables;

/// <summary>A cell whose whole text has a line through it.</summary>
internal sealed record StruckCell(object Value)
{
    public override string ToString() => Cells.Text(Value);
}

/// <summary>A block of cells, counted from 0, with both ends included.</summary>
internal readonly record struct CellBlock(int Top, int Left, int Bottom, int Right);

/// <summary>What a reader finds in a sheet. Only cells with something in them take room or count as size.</summary>
/// <param name="place">What messages call the sheet.</param>
/// <param name="mostRows">How many rows with anything in them are wanted.</param>
internal sealed class SheetCells(string place, int mostRows)
{
    /// <summary>Stands in for a missing result, so that it is refused where a blank would mean "leave alone".</summary>
    public const string Uncalculated = "#formula without a saved value";

    private const int MostColumns = 16_384;

    private readonly Dictionary<int, object?[]> _rows = [];
    private long _size;

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    public List<CellBlock> Merged { get; } = [];

    /// <summary>Ways in which the sheet may have shown something else than what is read.</summary>
    public HashSet<string> Doubts { get; } = [];

    public bool IsFull => _rows.Count > mostRows;

    public void Set(int row, int column, object? value)
    {
        if (value is null)
        {
            return;
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, MostColumns);
        object?[] cells = _rows.GetValueOrDefault(row, []);
        if (column >= cells.Length)
        {
            _size += column + 1 - cells.Length;
            TableLimits.Check(place, _rows.Count, _size);
            Array.Resize(ref cells, column + 1);
            _rows[row] = cells;
        }

        cells[column] = value;
    }

    public object? Get(int row, int column) =>
        _rows.TryGetValue(row, out object?[]? cells) && column < cells.Length ? cells[column] : null;

    public void HideColumns(int first, int last) =>
        HiddenColumns.UnionWith(Enumerable.Range(first, Math.Min(last, MostColumns) - first + 1));

    /// <summary>The rows in order, with the value of each merged cell in all the places that it covers.</summary>
    public List<RawLine> Lines()
    {
        HashSet<int> banners = [.. Merged.Where(IsBanner).Select(block => block.Top)];
        bool isOneColumn = _rows.Values.All(cells => cells.Count(cell => cell is not null) == 1);
        long covered = 0;
        foreach (CellBlock block in Merged.Where(block => Get(block.Top, block.Left) is not null))
        {
            covered += (block.Bottom - block.Top + 1L) * (block.Right - block.Left + 1);
            TableLimits.Check(place, 0, covered);
            Spread(block, isOneColumn);
        }

        RawLine Line(int row) => new(row + 1, _rows[row], HiddenRows.Contains(row), banners.Contains(row));
        return [.. _rows.Keys.Order().Select(Line)];
    }

    private void Spread(CellBlock block, bool isOneColumn)
    {
        object? value = Get(block.Top, block.Left);

        // A row with nothing of its own only makes the one above taller, except in a bare list of values.
        IEnumerable<int> rows = Enumerable.Range(block.Top, block.Bottom - block.Top + 1);
        foreach (int row in rows.Where(row => isOneColumn || _rows.ContainsKey(row)))
        {
            for (int column = block.Right; column >= block.Left; column--)
            {
                Set(row, column, value);
            }
        }
    }

    private bool IsBanner(CellBlock block) => block.Right > block.Left
        && Get(block.Top, block.Left) is string text
        && _rows[block.Top].Count(cell => cell is not null) == 1
        && block.Left == 0
        && !Cells.IsFigure(text);
}
