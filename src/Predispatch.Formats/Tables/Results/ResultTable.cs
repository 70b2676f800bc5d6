using System.Reflection;

namespace Predispatch.Formats.Tables;

/// <summary>
/// A table on its way to a file. Rows are made as they are read, and one array may serve for all of them.
/// </summary>
/// <param name="Headers">Text, or a period's number.</param>
internal sealed record ResultTable(string Name, object[] Headers, IEnumerable<object?[]> Rows)
{
    /// <summary>For a workbook, one for each column.</summary>
    public ColumnLook[]? Looks { get; init; }

    /// <summary>A line above a sheet's header.</summary>
    public string? Title { get; init; }

    public int FrozenColumns { get; init; }

    /// <summary>How many columns come before those of the periods.</summary>
    public int LeadingColumns { get; init; } = int.MaxValue;

    /// <summary>It spans all columns, since sorting by a filter on some would tear the rows apart.</summary>
    public bool HasFilter { get; init; } = true;

    /// <summary>Single cells, such as B4, with lists to pick from.</summary>
    public (string Cell, string[] Choices)[] CellChoices { get; init; } = [];

    public bool IsHidden { get; init; }

    /// <summary>A row for each object, with the columns of its type and always the case's name first.</summary>
    public static ResultTable Long(ResultTableKind kind, IReadOnlyList<Result> results, string[] labels)
    {
        PropertyInfo[] columns = [.. kind.Columns.Where(column => column.Name != "Case")];
        return new(kind.Name, ["Case", .. columns.Select(column => column.Name)], Rows());

        IEnumerable<object?[]> Rows()
        {
            object?[] cells = new object?[columns.Length + 1];
            foreach ((Result result, string label) in results.Zip(labels))
            {
                cells[0] = label;
                foreach (object row in kind.Rows(result))
                {
                    for (int i = 0; i < columns.Length; i++)
                    {
                        cells[i + 1] = columns[i].GetValue(row);
                    }

                    yield return cells;
                }
            }
        }
    }

    /// <summary>A row for each element and quantity, with a column for each period.</summary>
    public static ResultTable Wide(
        ResultTableKind kind, IReadOnlyList<Result> results, string[] labels, PropertyInfo[] quantities)
    {
        PropertyInfo[] keys = [.. kind.Keys!.Select(kind.Column)];
        PropertyInfo period = kind.Column("Period");
        int periods = results.Max(result => result.Case.Horizon.Periods), first = keys.Length + 2;
        object[] headers = ["Case", .. kind.Keys!, QuantityRows.Title, .. Enumerable.Range(1, periods).Cast<object>()];
        return new(kind.Name, headers, results.SelectMany(Rows)) { FrozenColumns = first, LeadingColumns = first };

        IEnumerable<object?[]> Rows(Result result, int i)
        {
            ILookup<object?, object> elements = kind.Rows(result).ToLookup(row => keys.FirstOrDefault()?.GetValue(row));
            var lines = quantities.SelectMany(quantity => elements.Select(rows => (quantity, rows)));
            foreach ((PropertyInfo quantity, IGrouping<object?, object> rows) in lines)
            {
                IEnumerable<object?> names = keys.Select(key => key.GetValue(rows.First()));
                object?[] cells = [labels[i], .. names, quantity.Name, .. new object?[periods]];
                foreach (object row in rows)
                {
                    cells[first + (int)period.GetValue(row)! - 1] = quantity.GetValue(row);
                }

                yield return cells;
            }
        }
    }
}
