using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>What a cell says, where that does not depend on a culture.</summary>
internal static partial class Cells
{
    public static string Text(object? cell) => cell switch
    {
        DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        object?[] items => string.Join(", ", items.Select(Text)),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Short(string text) => text.Length <= 80 ? text : $"{text[..77]}...";

    /// <summary>The cell as a message shows it.</summary>
    public static string Quoted(object? cell) => $"'{Short(Text(cell))}'";

    public static string Label(object cell) => Text(cell) is var text && !SheetError().IsMatch(text)
        ? text
        : throw new PredispatchException("InvalidValue", $"{Quoted(cell)} is not a value. Correct the cell.");

    /// <summary>The items of a list, or the cell alone.</summary>
    public static IEnumerable<object> Items(object cell) =>
        cell is IEnumerable items and not (string or IDictionary) ? items.OfType<object>().SelectMany(Items) : [cell];

    public static bool IsFigure(object? cell) => cell is string text
        ? FigureText.Parse(text).Number.IsNumber
        : cell is double or int or long or decimal or Percentage or FigureInUnit;

    public static double[] Numbers(object cell, Func<object, double> number)
    {
        string[] words = cell is string text ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries) : [];
        return cell is Series series ? [.. series.Values]
            : words.Length > 1 && words.All(word => NumberText.Parse(word).IsNumber) ? [.. words.Select(number)]
            : [.. Items(cell).Select(number)];
    }

    public static bool Flag(object cell) => Header.Fold(Text(cell)) switch
    {
        "true" or "yes" or "y" or "1" or "on" or "verdadeiro" or "sim" or "s" or "ligado" or "ligada" => true,
        "false" or "no" or "n" or "0" or "off" or "falso" or "nao" or "desligado" or "desligada" => false,
        _ => throw new PredispatchException("InvalidValue", $"{Quoted(cell)} is neither true nor false."),
    };

    /// <summary>
    /// The names in a list, or in text that separates them by commas or semicolons. A known name is never split.
    /// </summary>
    public static IEnumerable<string> Names(object cell, Func<string, bool> isKnown) =>
        Items(cell).SelectMany(item => NamesIn(item, isKnown));

    /// <summary>Period numbers in the order given, from a list or from text such as "3-5, 8".</summary>
    public static int[] Periods(object cell)
    {
        var periods = new List<int>();
        foreach (object item in Items(cell))
        {
            RefuseExcelDate(item, "a range such as 4-6", "Write 4..6, or format the column as text");
            string text = Text(item);
            Match number = WholeNumber().Match(text);
            Match list = PeriodList().Match(number.Success ? number.Groups["digits"].Value : text);
            if (!list.Success)
            {
                throw new PredispatchException(
                    "InvalidValue", $"'{Short(text)}' is not a period. Write whole numbers, such as 4 or 4-6, 9.");
            }

            foreach (Capture range in list.Groups["range"].Captures)
            {
                (int first, int last) = Ends(range.Value);
                CaseLimits.Check((long)periods.Count + last - first + 1);
                periods.AddRange(Enumerable.Range(first, last - first + 1));
            }
        }

        return [.. periods];
    }

    private static (int First, int Last) Ends(string range)
    {
        int[] ends = [.. Digits().Matches(range).Select(end => int.Parse(end.ValueSpan, CultureInfo.InvariantCulture))];
        return ends[^1] >= ends[0] ? (ends[0], ends[^1]) : throw new PredispatchException(
            "InvalidValue", $"The range '{range}' runs backwards. Put the earlier period first.");
    }

    private static IEnumerable<string> NamesIn(object item, Func<string, bool> isKnown)
    {
        string text = Text(item).Trim();
        if (isKnown(text))
        {
            return [text];
        }

        if (text.Split(';', StringSplitOptions.TrimEntries) is [_, _, ..] listed && listed.All(isKnown))
        {
            return listed;
        }

        RefuseExcelDate(item, "a name such as 1-3", "Write L1-3, or format the column as text");
        if (text.StartsWith("System.", StringComparison.Ordinal))
        {
            throw new PredispatchException(
                "InvalidValue",
                $"'{Short(text)}' is what Export-Csv leaves of a list. "
                + "Join the list with commas before you export it.");
        }

        if (text is "-" or "\u2013")
        {
            return [];
        }

        if (text.Contains("E+", StringComparison.OrdinalIgnoreCase) && NumberText.Parse(text) is { IsNumber: true } bus)
        {
            return [Text(bus.WithPoint ?? bus.WithComma)];
        }

        if (WholeNumber().Match(text) is { Success: true } number)
        {
            return [number.Groups["digits"].Value.Replace(".", "", StringComparison.Ordinal)];
        }

        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] Words(string name) =>
            !isKnown(name) && name.Split(' ', Tidy) is var words && words.All(isKnown) ? words : [name];
        static string Checked(string name) => name.Length <= 1000
            ? name
            : throw new PredispatchException("InvalidValue", $"{Quoted(name)} is too long to be a name.");
        return Label(text).Split([',', ';', '+', '\n'], Tidy).Select(Checked).SelectMany(Words);
    }

    private static void RefuseExcelDate(object item, string was, string advice)
    {
        if (item is DateTime || (item is string text && ExcelDate().IsMatch(text)))
        {
            throw new PredispatchException(
                "ExcelDate",
                $"'{Text(item)}' is a date: Excel probably turned {was} into it. {advice}, and type it again.");
        }
    }

    // 26,0 and 5.905 are one number each, not lists.
    [GeneratedRegex(@"^((?<digits>[0-9]+)[.,]0{1,2}|(?<digits>[1-9][0-9]{0,2}(\.[0-9]{3})+))$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^\s*((?<range>(?>[0-9]{1,9})(\s*(-|\u2013|\.\.|a|to)\s*(?>[0-9]{1,9}))?)([\s,;]+|$))+$")]
    private static partial Regex PeriodList();

    [GeneratedRegex(@"^#([A-ZÚ/0]+[!?]|N/[AD])$|^#(formula without|struck-out) ")]
    private static partial Regex SheetError();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(
        """
        ^( ([0-9]{1,2}[-/ ])? (jan|fe[bv]|mar|a[pb]r|ma[iy]|jun|jul|aug|ago|se[pt]|o[cu]t|nov|de[cz])\.?
           ([-/ ][0-9]{1,4})? (?<=[0-9].*)
         | [0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}([ ].*)?
         | 20[0-9]{2}-[01][0-9]-[0-3][0-9]([ T].*)? )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ExcelDate();
}
