using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Turns a table with a column for each element, or for each period, into one with a row for each element and time.</summary>
/// <param name="Keys">The columns that name an element; the first receives the headers that do.</param>
/// <param name="Value">What the cells are, unless -As names another column.</param>
/// <param name="IsElement">Whether a header surely names an element.</param>
internal sealed partial record WideLayout(Column[] Keys, Column Value, Func<string, bool> IsElement)
{
    public static readonly Column As = Column.Option("As");

    public Grid ToLong(Grid grid, Layout layout, TableSource source)
    {
        Column?[] matches = [.. grid.Headers.Select(header => layout.Match(header)?.Column)];
        int[] unknown = [.. Enumerable.Range(0, matches.Length).Where(i => matches[i] is null && grid.Headers[i].Length > 0)];
        bool timed = matches.Any(Columns.Times.Contains) || Columns.Times.Any(column => source.Typed.ContainsKey(column.Name));
        Column value = ValueColumn(layout, source);
        if (matches.Any(Keys.Contains))
        {
            int[] periods = [.. unknown.Where(i => PeriodHeader().IsMatch(grid.Headers[i]) || TimeText.Parse(grid.Headers[i]).IsTime)];
            bool counted = periods.All(i => PeriodHeader().IsMatch(grid.Headers[i]));
            string Label(string header) => counted ? PeriodHeader().Match(header).Groups["number"].Value : header;
            bool hours = !counted || periods.Any(i => Label(grid.Headers[i]) == "0");
            return periods.Length == 0 || matches.Any(column => column == Columns.Period || column == Columns.Start || column == value)
                ? grid
                : Unpivot(grid, periods, hours ? Columns.Start : Columns.Period, Label, value);
        }

        if (!timed && grid.Lines.Count > 1)
        {
            grid = Numbered(grid);
        }

        int[] elements = [.. unknown.Where(i => IsElement(grid.Headers[i]) || grid.Lines.Any(line => Cells.IsFigure(line[i])))];
        if (elements.Length == 0 || matches.Any(column => column is not null && !Columns.Times.Contains(column)))
        {
            return grid;
        }

        return elements is [int only] && Keys.Any(key => source.Typed.ContainsKey(key.Name))
            ? Unpivot(grid, [only], null, header => header, value)
            : Unpivot(grid, elements, Keys[0], Header.WithoutUnit, value);
    }

    /// <summary>Rows that say neither what nor when are the periods, in order.</summary>
    private static Grid Numbered(Grid grid) => grid with
    {
        Headers = [.. grid.Headers, Columns.Period.Name],
        Lines = [.. grid.Lines.Select((line, k) => new GridLine(line.Number, [.. grid.Headers.Select((_, i) => line[i]), k + 1]))],
        IsSequence = true,
    };

    private static Grid Unpivot(Grid grid, int[] spread, Column? label, Func<string, string> labelOf, Column value)
    {
        int[] kept = [.. Enumerable.Range(0, grid.Headers.Length).Except(spread)];
        Grid.CheckSize("The table", (long)grid.Lines.Count * spread.Length);
        foreach (int i in spread.Where(i => Header.HasForeignUnit(grid.Headers[i])))
        {
            throw new PredispatchException("InvalidTable", $"The column '{grid.Headers[i]}' is in another unit. Convert it to MW.").At(grid.HeaderPlace ?? "Rows");
        }

        (int Index, string? Label, bool Percent)[] columns = [.. spread.Select(i => (i, label is null ? null : labelOf(grid.Headers[i]), Header.IsPercent(grid.Headers[i])))];
        return grid with
        {
            Headers = [.. kept.Select(i => grid.Headers[i]), label?.Name ?? "", value.Name],
            Lines = [.. grid.Lines.SelectMany(line => columns.Select(column =>
                new GridLine(line.Number, [.. kept.Select(i => line[i]), column.Label, column.Percent ? AsPercent(line[column.Index]) : line[column.Index]])))],
        };
    }

    private static object? AsPercent(object? cell) => cell switch
    {
        string text when !text.EndsWith('%') => $"{text}%",
        double number => new Percentage(number / 100),
        _ => cell,
    };

    [GeneratedRegex(@"^(p|t|h|period|per[ií]odo)?\s*0*(?<number>[0-9]{1,5})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PeriodHeader();

    private Column ValueColumn(Layout layout, TableSource source)
    {
        IEnumerable<Column> choices = layout.Columns.Except(Keys).Except(Columns.Times);
        return source.Typed.GetValueOrDefault(As.Name) is not string name ? Value
            : layout.Match(name)?.Column is { } column && choices.Contains(column) ? column
            : throw new PredispatchException("InvalidValue", $"-As cannot be '{name}'. Choose from {Wording.List(choices.Select(choice => choice.Name), 30)}.");
    }
}
