using System.Globalization;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Fields as DESSEM's files write them.</summary>
internal static class StudyFields
{
    private const double NoLimit = 99_999;

    /// <summary>The first word, up to a blank or a semicolon, in upper case.</summary>
    public static string Keyword(this Card card)
    {
        ReadOnlySpan<char> text = card.Trimmed;
        int end = text.IndexOfAny(' ', ';', '\t');
        return text[..(end < 0 ? text.Length : end)].ToString().ToUpperInvariant();
    }

    public static string Word(this Card card, int first, int last) =>
        card.Field(first, last).ToString().ToUpperInvariant();

    public static string[] Words(this Card card) =>
        card.Text.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The fields between semicolons.</summary>
    public static string[] Cells(this Card card) => card.Text.ToString().Split(';', StringSplitOptions.TrimEntries);

    /// <summary>The number in some columns; null for blanks or a lone point.</summary>
    public static double? Figure(this Card card, int first, int last, string what)
    {
        if (card.Text.Span[..Math.Min(last, card.Text.Length)].TrimEnd().Contains('\t'))
        {
            card.RefuseTabs();
        }

        return card.Field(first, last) is "." ? null : card.Number(first, last, what);
    }

    /// <summary>A figure that cannot be negative.</summary>
    public static double? Size(this Card card, int first, int last, string what) =>
        card.Figure(first, last, what) is var figure and not < 0 ? figure
        : throw card.Line.Fault($"The {what} in columns {first}-{last} cannot be negative.", "InvalidValue");

    /// <summary>Two fields of ten columns, where a blank or 99999 in size is no bound.</summary>
    public static Bounds Bounds(this Card card, int first)
    {
        double? min = card.Figure(first, first + 9, "minimum"), max = card.Figure(first + 10, first + 19, "maximum");
        return new Bounds(
            Math.Abs(min ?? NoLimit) < NoLimit ? min!.Value : double.NegativeInfinity,
            Math.Abs(max ?? NoLimit) < NoLimit ? max!.Value : double.PositiveInfinity);
    }

    /// <summary>The number among a line's words or cells, counted from 0.</summary>
    public static double Value(this Card card, string[] fields, int index, string what)
    {
        string field = fields.ElementAtOrDefault(index) ?? "";
        return Card.TryNumber(field.Replace('D', 'E'), out double value) ? value : throw card.Line.Fault(
            $"The {what}, in field {index + 1}, is {(field.Length == 0 ? "missing" : Card.Quote(field))}, "
            + "but must be a number. Write decimals with a point.");
    }

    public static int Code(this Card card, string[] fields, int index, string what) =>
        card.Value(fields, index, what) is var value and >= 0 && Card.IsWhole(value) ? (int)value
        : throw card.Line.Fault($"The {what}, in field {index + 1}, must be a whole number, zero or more.");

    public static string Text(this int number) => number.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A least and a greatest value, either of which may be infinite.</summary>
internal readonly record struct Bounds(double Min, double Max)
{
    public static Bounds None { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsNone => this == None;

    public static Bounds AtMost(double max) => None with { Max = max };

    public Bounds Within(Bounds other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));
}
