using System.Globalization;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>One row, by whichever route it came. A blank cell reads as null, and every fault names the row and column.</summary>
internal readonly struct Row(Table table, GridLine line)
{
    /// <summary>The file and line, or the number of the piped row; null for typed parameters.</summary>
    public string? Place => table.PlaceOf(line);

    public object? this[Column column] => table.Cell(line, column).Value;

    public bool Has(Column column) => this[column] is not null;

    public string? Text(Column column) => this[column] is { } cell ? Cells.Text(cell) : null;

    public double? Number(Column column) => Has(column) ? Read(column, static (cell, numbers) => numbers(cell)) : null;

    public int? Whole(Column column) => Number(column) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and double value when double.IsInteger(value) => (int)value,
        _ => throw Fault(column, "InvalidNumber", $"'{Text(column)}' is not a whole number."),
    };

    public bool? Flag(Column column) => Has(column) ? Read(column, static (cell, _) => Cells.Flag(cell)) : null;

    /// <summary>One number, or a list of them; in text, they are separated by spaces.</summary>
    public double[]? Numbers(Column column) => Has(column) ? Read(column, Cells.Numbers) : null;

    public int[]? Periods(Column column) => Has(column) ? Read(column, static (cell, _) => Cells.Periods(cell)) : null;

    public Moment? Time(Column column)
    {
        (object? cell, int index) = table.Cell(line, column);
        Conventions conventions = table.Conventions;
        return cell is null ? null : Read(column, (_, _) => conventions.Time(cell, index));
    }

    /// <summary>One of some keywords, each given as "Name, alias, alias".</summary>
    public T? Choice<T>(Column column, params string[] choices)
        where T : struct, Enum
    {
        string? key = Text(column) is { } text ? Header.Fold(text) : null;
        return key is null ? null
            : choices.Select(choice => choice.Split(", ")).FirstOrDefault(words => words.Contains(key, StringComparer.OrdinalIgnoreCase)) is [var name, ..] ? Enum.Parse<T>(name)
            : throw Fault(column, "InvalidValue", $"'{Cells.Short(Text(column)!)}' is not one of {string.Join(", ", Enum.GetNames<T>())}.");
    }

    /// <summary>The names or wildcards in a cell, not yet looked up.</summary>
    public string[] Names(Column column, Case source, ElementKind kind) =>
        Has(column) ? Read(column, (cell, _) => Cells.Names(cell, name => source.Index.Has(kind, name)).ToArray()) : [];

    /// <summary>The elements that a cell names, as the case spells them.</summary>
    public string[] Elements(Column column, Case source, ElementKind kind)
    {
        string[] names = Names(column, source, kind);
        return names.Length == 0 ? [] : Read(column, (_, _) => names.SelectMany(name => Selection.Names(source, kind, name)).Distinct().ToArray());
    }

    /// <summary>One bus, by its number or name.</summary>
    public int? BusNumber(Column column, Case source) => Elements(column, source, ElementKind.Bus) switch
    {
        [] => null,
        [var bus] => int.Parse(bus, CultureInfo.InvariantCulture),
        _ => throw Fault(column, "InvalidValue", $"'{Cells.Short(Text(column)!)}' is several buses. Give one."),
    };

    /// <summary>Reads a cell that is not blank in any other way, given the column's way with numbers.</summary>
    public T Read<T>(Column column, Func<object, Func<object, double>, T> read)
    {
        (object? cell, int index) = table.Cell(line, column);
        Conventions conventions = table.Conventions;
        try
        {
            return read(cell!, item => conventions.Number(item, index));
        }
        catch (PredispatchException fault)
        {
            throw fault.At(PlaceOf(column));
        }
    }

    /// <summary>Puts the row's place in front of any fault in the work.</summary>
    public T Locate<T>(Func<T> work)
    {
        T result = default!;
        PredispatchException.Locate(Place, () => result = work());
        return result;
    }

    public PredispatchException Fault(string errorId, string message) => Place is { } place ? new PredispatchException(errorId, message).At(place) : new(errorId, message);

    public PredispatchException Fault(Column column, string errorId, string message) => new PredispatchException(errorId, message).At(PlaceOf(column));

    private string PlaceOf(Column column) => table.Cell(line, column).Index is >= 0 and int index ? $"{Place}, column '{table.HeaderOf(index)}'" : $"-{column}";
}
