namespace Predispatch.Formats.Tables;

/// <summary>A cell of a workbook that stands out, such as a total.</summary>
internal sealed record Bold(object? Value);

/// <summary>How a column of a workbook looks, and how it helps whoever types in it.</summary>
/// <param name="Format">Excel's code, for its numbers.</param>
/// <param name="Width">In letters; by default, enough for the header.</param>
internal sealed record ColumnLook(string? Format = null, double? Width = null)
{
    public const string Clock = "[hh]:mm";

    /// <summary>For a column in which either is typed. As a clock time, a date would read 1113170:00.</summary>
    public const string ClockOrDate = "[<10000][hh]:mm;yyyy-mm-dd hh:mm";

    /// <summary>Keeps Excel from making a date of 1-3.</summary>
    public const string Text = "@";

    public bool Wraps { get; init; }

    /// <summary>Shown on its header.</summary>
    public string? Note { get; init; }

    public string[]? Choices { get; init; }

    /// <summary>The sheet whose first column is its list, and the last row of that.</summary>
    public (string Sheet, int Rows)? PicksFrom { get; init; }

    /// <summary>Whether its empty cells take the format too.</summary>
    public bool IsForTyping => Format is Text or ClockOrDate;

    /// <summary>Wide enough for these texts, within reason.</summary>
    public static double WidthOf(IEnumerable<object?> texts) =>
        Math.Clamp(texts.Select(text => $"{text}".Length).DefaultIfEmpty().Max() + 4, 10, 44);
}
