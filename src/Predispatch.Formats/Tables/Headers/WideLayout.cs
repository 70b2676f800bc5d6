using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Turns a table with a column for each element or period into one with a row for each of both.</summary>
/// <param name="Keys">The columns that name an element; the first receives the headers that do.</param>
/// <param name="Value">What the cells are, unless -As names another column.</param>
/// <param name="IsElement">Whether a header surely names an element.</param>
internal sealed partial record WideLayout(Column[] Keys, Column Value, Func<string, bool> IsElement)
{
    public static readonly Column As = Column.Option("As");

    /// <summary>Other elements than those of its keys may come as a wide export has them.</summary>
    public bool TakesExports { get; init; }

    public RawTable ToLong(RawTable raw, Layout layout, TableSource source)
    {
        string[] headers = raw.Headers;
        Column?[] matches = [.. headers.Select(header => layout.Match(header)?.Column)];
        int[] unknown = [.. Enumerable.Range(0, matches.Length).Where(i => matches[i] is null && headers[i] != "")];
        Column value = ValueColumn(layout, source);
        if (matches.Any(Keys.Contains))
        {
            bool isLong = matches.Any(column => column == Columns.Period || column == Columns.Start || column == value);
            return isLong ? raw : ByPeriod(raw, unknown, value, Array.FindIndex(matches, Keys.Contains));
        }

        if (TakesExports && QuantityRows.ToLong(raw, layout) is { } exported)
        {
            return exported;
        }

        bool timed = Columns.Times.Any(column => matches.Contains(column) || source.Typed.ContainsKey(column.Name));
        if (!timed && raw.Lines.Count > 1)
        {
            raw = Numbered(raw);
        }

        int[] elements = [.. unknown.Where(i => IsElement(headers[i]) || raw.Filled(i).Any(Cells.IsFigure))];
        if (elements.Length == 0 || matches.Any(column => column is not null && !Columns.Times.Contains(column)))
        {
            return raw;
        }

        bool isTyped = elements.Length == 1 && Keys.Any(key => source.Typed.ContainsKey(key.Name));
        SpreadColumn OfElement(int i)
        {
            // Where the header is not just an element's name, it may end in a unit without brackets.
            string name = Header.Name(headers[i]);
            string? unit = IsElement(name) ? null : Layout.UnitIn(name, value).FirstOrDefault();
            string label = unit is null || unit == name ? name : name[..^unit.Length].TrimEnd(' ', '_', '-', ',', '/');
            return Spread(raw, i, isTyped ? null : label, value, unit);
        }

        SpreadColumn[] spread = [.. elements.Select(OfElement)];
        return Unpivot(raw, spread, isTyped ? "" : Keys[0].Name, value);
    }

    private static RawTable ByPeriod(RawTable raw, int[] unknown, Column value, int key)
    {
        string Name(int i) => Header.Name(raw.Headers[i]);
        int[] periods = [.. unknown.Where(i => PeriodHeader().IsMatch(Name(i)) || TimeText.Parse(Name(i)).IsTime)];
        if (periods.Length == 0)
        {
            return raw;
        }

        bool counted = periods.All(i => PeriodHeader().IsMatch(Name(i)));
        string Label(int i) => counted ? PeriodHeader().Match(Name(i)).Groups["number"].Value : Name(i);
        bool hours = !counted || periods.Any(i => Label(i) == "0");

        // The corner cell may give the unit of the whole table, as in "Usina (kW)".
        UnitOfMeasure? common = Header.Notes(raw.Headers[key]).Select(UnitOfMeasure.Parse).FirstOrDefault();
        IEnumerable<SpreadColumn> spread = periods.Select(i => Spread(raw, i, Label(i), value));
        Column label = hours ? Columns.Start : Columns.Period;
        SpreadColumn WithCommonUnit(SpreadColumn column) => column with { Unit = column.Unit ?? common };
        return Unpivot(raw, [.. spread.Select(WithCommonUnit)], label.Name, value);
    }

    /// <summary>Rows that say neither what nor when are the periods, in order.</summary>
    private static RawTable Numbered(RawTable raw)
    {
        RawLine WithPeriod(RawLine line, int k) => new(line.Number, [.. raw.Headers.Select((_, i) => line[i]), k + 1]);
        return raw with
        {
            Headers = [.. raw.Headers, Columns.Period.Name],
            Lines = [.. raw.Lines.Select(WithPeriod)],
            IsSequence = true,
        };
    }

    private static SpreadColumn Spread(RawTable raw, int index, string? label, Column value, string? unit = null)
    {
        string header = raw.Headers[index];
        string[] notes = unit is null ? Header.Notes(header) : [.. Header.Notes(header), unit];
        BoundColumn bound = BoundColumn.Of(new HeaderMatch(value, 0, notes), index, header);
        return bound.Misfit is { } misfit
            ? throw raw.Fault("InvalidTable", $"The column '{header}' {misfit}")
            : new(index, label, bound.Unit);
    }

    private static RawTable Unpivot(RawTable raw, SpreadColumn[] spread, string label, Column value)
    {
        int[] kept = [.. Enumerable.Range(0, raw.Headers.Length).Except(spread.Select(column => column.Index))];
        long rows = (long)raw.Lines.Count * spread.Length;
        TableLimits.Check("With a row for each of its figures, the table", rows, rows * (kept.Length + 2));
        Column[] meant = [.. spread.Select(column => value.In(column.Unit)).Distinct()];
        RawLine Long(RawLine line, SpreadColumn column)
        {
            object?[] cells = [.. kept.Select(i => line[i]), column.Label, .. new object?[meant.Length]];
            object? figure = line[column.Index];
            int place = kept.Length + 1 + Array.IndexOf(meant, value.In(column.Unit));
            cells[place] = figure is not null && column.Unit is { } unit ? new FigureInUnit(figure, unit) : figure;
            return new(line.Number, cells);
        }

        return raw with
        {
            Headers = [.. kept.Select(i => raw.Headers[i]), label, .. meant.Select(column => column.Name)],
            Lines = [.. raw.Lines.SelectMany(line => spread.Select(column => Long(line, column)))],
        };
    }

    [GeneratedRegex(
        @"^(p|t|h|period|per[ií]odo)?\s*0*(?<number>[0-9]{1,5})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PeriodHeader();

    private Column ValueColumn(Layout layout, TableSource source)
    {
        if (source.Typed.GetValueOrDefault(As.Name) is not string name)
        {
            return Value;
        }

        Column[] choices = [.. layout.Columns.Except(Keys).Except(Columns.Times)];
        string names = Wording.List(choices.Select(choice => choice.Name), 30);
        return layout.Match(name)?.Column is { } column && choices.Contains(column)
            ? column
            : throw new PredispatchException("InvalidValue", $"-As cannot be '{name}'. Choose from {names}.");
    }

    private sealed record SpreadColumn(int Index, string? Label, UnitOfMeasure? Unit);
}
