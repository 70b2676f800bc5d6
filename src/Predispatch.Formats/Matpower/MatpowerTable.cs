using System.Globalization;

namespace Predispatch.Formats.Matpower;

/// <summary>The value of one field: rows of cells, which are parsed only if they are used.</summary>
internal sealed class MatpowerTable(string text, string name, int line)
{
    private readonly List<Range> _cells = [];
    private int _rowStart;

    public string Name => name;

    public int Line => line;

    public List<MatpowerRow> Rows { get; } = [];

    public bool InRow => _cells.Count > _rowStart;

    public ReadOnlySpan<char> this[int cell] => text.AsSpan(_cells[cell]);

    public void Add(Range cell) => _cells.Add(cell);

    public void EndRow(int rowLine)
    {
        if (InRow)
        {
            Rows.Add(new MatpowerRow(this, _rowStart, _cells.Count - _rowStart, rowLine));
            _rowStart = _cells.Count;
        }
    }
}

/// <summary>One row. Columns count from 1, as in MATPOWER's manual.</summary>
internal readonly record struct MatpowerRow(MatpowerTable Table, int First, int Count, int Line)
{
    /// <summary>The row's element plays no part, so a cell that is no number reads as NaN.</summary>
    public bool IsIdle { get; init; }

    public double this[int column] =>
        Parse(Cell(column)) is var value && (IsIdle || !double.IsNaN(value)) ? value : throw Fault(column, "a number");

    public double Optional(int column) => column <= Count ? this[column] : 0;

    public int Whole(int column)
    {
        double value = this[column];
        bool isWhole = double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;
        return isWhole ? (int)value : throw Fault(column, "a whole number");
    }

    public string Text(int column) => Cell(column) is [('\'' or '"') and var quote, .. var inner, _]
        ? inner.ToString().Replace($"{quote}{quote}", $"{quote}", StringComparison.Ordinal).Trim()
        : Cell(column).ToString();

    public PredispatchException Fault(int column, string expected)
    {
        ReadOnlySpan<char> found = Cell(column)[..Math.Min(40, Cell(column).Length)];
        return new("InvalidMatpower", $"Column {column} of {Table.Name} is '{found}', but must be {expected}.");
    }

    private static double Parse(ReadOnlySpan<char> cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        // Published cases write some figures as a plain quotient, such as 50/3.
        if (cell.Count('/') == 1)
        {
            return Parse(cell[..cell.IndexOf('/')]) / Parse(cell[(cell.IndexOf('/') + 1)..]);
        }

        string upper = cell.ToString().ToUpperInvariant();
        string spelled = upper.Replace("INF", "Infinity", StringComparison.Ordinal).Replace('D', 'E');
        bool isNumber = double.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isNumber ? value : double.NaN;
    }

    private ReadOnlySpan<char> Cell(int column) => column <= Count
        ? Table[First + column - 1]
        : throw new PredispatchException(
            "InvalidMatpower", $"This row of {Table.Name} has {Count} columns, but needs at least {column}.");
}
