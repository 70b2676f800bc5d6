using System.Globalization;

namespace Predispatch.Formats.Tables;

/// <summary>Reads a cell as a number in its column's own unit.</summary>
internal sealed class FigureReader(Conventions conventions, Horizon horizon)
{
    /// <param name="bound">Null if the figure was typed.</param>
    public double Number(object cell, Column column, BoundColumn? bound, FigureContext context)
    {
        UnitOfMeasure? unit = bound?.Unit;
        for (; cell is FigureInUnit labelled; cell = labelled.Figure)
        {
            unit = Nearer(labelled.Unit, unit);
        }

        if (cell is Percentage share && column.Dimension == Dimension.Ratio)
        {
            return share.Fraction;
        }

        (double value, UnitOfMeasure? own) = column.Dimension?.IsDuration == true && Clock(cell, unit) is { } length
            ? (length.TotalHours, UnitOfMeasure.Parse("h"))
            : Written(cell, bound);
        if (double.IsNaN(value))
        {
            throw new PredispatchException("InvalidNumber", $"{Cells.Quoted(cell)} is not one number.");
        }

        return (own is null ? unit : Nearer(own, unit)) is not { } given ? value
            : (context.Measure ?? column.Dimension)?.Convert(value, given, horizon, context)
            ?? throw new PredispatchException("InvalidNumber", $"{column} has no unit. Leave out '{given}'.");
    }

    public static bool IsPercent(object? cell, BoundColumn? bound) => cell switch
    {
        null => false,
        Percentage => true,
        FigureInUnit labelled => labelled.Unit.Share is not null || IsPercent(labelled.Figure, bound),
        string text when FigureText.Parse(text).Unit is { } unit => unit.Share is not null,
        _ => bound?.Unit?.Share is not null,
    };

    /// <summary>A cell's own unit outranks its column's, but a bare % only repeats a header such as %/min.</summary>
    private static UnitOfMeasure Nearer(UnitOfMeasure own, UnitOfMeasure? outer) =>
        own.Text == "%" && outer?.Share is not null ? outer : own;

    private static TimeSpan? Clock(object cell, UnitOfMeasure? unit)
    {
        bool looksLikeClock = cell is TimeSpan or DateTime || (cell is string text && text.AsSpan().ContainsAny(":hH"));
        if (!looksLikeClock || TimeText.Parse(cell).DayFirst is not { Date: null } time)
        {
            return null;
        }

        // Under minutes, 15:00 is as likely to be minutes and seconds.
        return cell is string written && written.Count(':') == 1 && unit is { Size: < 1 }
            ? throw new PredispatchException("InvalidTime", $"'{cell}' stands under '{unit}'. Write one number.")
            : time.Clock;
    }

    private (double Value, UnitOfMeasure? Unit) Written(object cell, BoundColumn? bound)
    {
        if (cell is string text)
        {
            FigureText figure = FigureText.Parse(text);
            char? mark = figure.Number.IsAmbiguous ? conventions.DecimalMark(figure.Digits, bound) : null;
            string advice = "Give -Culture pt-BR or en-US to say which.";
            return (figure.Number.Value(Cells.Short(text), mark, advice), figure.Unit);
        }

        return cell switch
        {
            Percentage share => (share.Fraction * 100, UnitOfMeasure.Percent),
            Series { IsConstant: true } series => (series[0], null),
            double or float or decimal or int or long or short or byte or uint or ulong =>
                (Convert.ToDouble(cell, CultureInfo.InvariantCulture), null),
            DateTime => throw new PredispatchException(
                "ExcelDate",
                $"'{Cells.Text(cell)}' is a date: Excel probably turned a number into it. "
                + "Format the column as numbers, and type it again."),
            _ => (double.NaN, null),
        };
    }
}
