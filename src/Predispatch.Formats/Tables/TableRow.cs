using System.Globalization;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>One row, by whichever route it came. A blank reads as null, and a fault names the row and column.</summary>
internal readonly struct TableRow(Table table, RawLine line)
{
    /// <summary>The file and line, or the number of the piped row; null for typed parameters.</summary>
    public string? Place => table.PlaceOf(line);

    public int LineNumber => line.Number;

    public object? this[Column column] => table.Cell(line, column);

    public bool Has(Column column) => this[column] is not null;

    public string? Text(Column column) => this[column] is { } cell ? Cells.Text(cell) : null;

    /// <summary>Text that is kept as it is, and so must not be what a sheet shows in place of a value.</summary>
    public string? Label(Column column) => Has(column) ? Read(column, static (cell, _) => Cells.Label(cell)) : null;

    /// <summary>In the column's own unit.</summary>
    public double? Number(Column column, FigureContext context = default) =>
        Has(column) ? Read(column, static (cell, number) => number(cell), context) : null;

    public bool IsPercent(Column column) => FigureReader.IsPercent(this[column], table.BoundTo(column));

    public int? Whole(Column column) => Number(column) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and double value when double.IsInteger(value) => (int)value,
        _ => throw Fault(column, "InvalidNumber", $"'{Text(column)}' is not a whole number."),
    };

    public bool? Flag(Column column) => Has(column) ? Read(column, static (cell, _) => Cells.Flag(cell)) : null;

    /// <summary>One number, or a list of them; in text, they are separated by spaces.</summary>
    public double[]? Numbers(Column column, FigureContext context) =>
        Has(column) ? Read(column, Cells.Numbers, context) : null;

    public int[]? Periods(Column column) => Has(column) ? Read(column, static (cell, _) => Cells.Periods(cell)) : null;

    public Moment? Time(Column column)
    {
        if (!Has(column))
        {
            return null;
        }

        (TimeReader times, BoundColumn? bound) = (table.Times, table.BoundTo(column));
        ClockZone? zone = Has(Columns.Zone) ? Read(Columns.Zone, static (cell, _) => ZoneOf(cell)) : bound?.Zone;
        return Read(column, (cell, _) => times.Time(cell, column, bound, zone));
    }

    /// <summary>A time that says which day is planned.</summary>
    public Moment? Day(Column column)
    {
        (TimeReader times, BoundColumn? bound) = (table.Times, table.BoundTo(column));
        return Has(column) ? Read(column, (cell, _) => times.Day(cell, bound)) : null;
    }

    /// <summary>One of some keywords, each given as "Name, alias, alias".</summary>
    public T? Choice<T>(Column column, params string[] choices)
        where T : struct, Enum
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        bool Fits(string[] words) => words.Contains(Header.Fold(text), StringComparer.OrdinalIgnoreCase);
        string known = string.Join(", ", Enum.GetNames<T>());
        return choices.Select(choice => choice.Split(", ")).FirstOrDefault(Fits) is [var name, ..]
            ? Enum.Parse<T>(name)
            : throw Fault(column, "InvalidValue", $"{Cells.Quoted(text)} is not one of {known}.");
    }

    /// <summary>The names or wildcards in a cell, not yet looked up. A branch is that of the row's circuit.</summary>
    public string[] Names(Column column, Case source, ElementKind kind)
    {
        string[] names = Names(column, name => source.Index.Has(kind, name));
        if (kind != ElementKind.Branch || Text(Columns.Circuit) is not { } circuit)
        {
            return names;
        }

        return Read(Columns.Circuit, (_, _) => names.SelectMany(name => Circuits.Of(source, name, circuit)).ToArray());
    }

    public string[] Names(Column column, Func<string, bool> isKnown) =>
        Has(column) ? Read(column, (cell, _) => Cells.Names(cell, isKnown).ToArray()) : [];

    /// <summary>Names that may be new, and so are taken whole.</summary>
    public string[] NewNames(Column column) =>
        Has(column) ? Read(column, static (cell, _) => Cells.Items(cell).Select(Cells.Label).ToArray()) : [];

    /// <summary>The elements that a cell names, as the case spells them.</summary>
    public string[] Elements(Column column, Case source, ElementKind kind)
    {
        IEnumerable<string> found = Names(column, source, kind).SelectMany(name => Selection.Names(source, kind, name));
        return Has(column) ? Read(column, (_, _) => found.Distinct().ToArray()) : [];
    }

    /// <summary>One bus, by its number or name.</summary>
    public int? BusNumber(Column column, Case source) => Elements(column, source, ElementKind.Bus) switch
    {
        [] => null,
        [var bus] => int.Parse(bus, CultureInfo.InvariantCulture),
        _ => throw Fault(column, "InvalidValue", $"{Cells.Quoted(this[column])} is several buses. Give one."),
    };

    /// <summary>Reads a cell that is not blank in any other way, given the column's way with numbers.</summary>
    public T Read<T>(Column column, Func<object, Func<object, double>, T> read, FigureContext context = default)
    {
        (FigureReader figures, BoundColumn? bound) = (table.Figures, table.BoundTo(column));
        try
        {
            return read(this[column]!, item => figures.Number(item, column, bound, context));
        }
        catch (PredispatchException fault)
        {
            throw fault.At(PlaceOf(column));
        }
    }

    /// <summary>Puts the row's place in front of any fault in the work.</summary>
    public T Locate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (PredispatchException fault) when (Place is { } place)
        {
            throw fault.At(place);
        }
    }

    public PredispatchException Fault(string errorId, string message) =>
        new(errorId, Place is { } place ? $"{place}: {message}" : message);

    public PredispatchException Fault(Column column, string errorId, string message) =>
        new PredispatchException(errorId, message).At(PlaceOf(column));

    private static ClockZone ZoneOf(object cell) => ClockZone.Parse(Cells.Text(cell)) ?? throw new PredispatchException(
        "InvalidTime", $"{Cells.Quoted(cell)} is not known as a time zone. Write one as UTC-3 or America/Manaus.");

    private string PlaceOf(Column column) =>
        table.BoundTo(column) is { } bound ? $"{Place}, column '{bound.Title}'" : $"-{column}";
}
