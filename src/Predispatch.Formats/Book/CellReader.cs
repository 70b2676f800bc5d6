using System.Globalization;
using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>Makes a value of the case file from a cell.</summary>
/// <param name="portuguese">Whether the workbook's own decimal mark, in text, is a comma.</param>
internal sealed class CellReader(bool portuguese)
{
    /// <param name="place">What a fault in the value will be put after.</param>
    public YamlNode Node(Field field, object cell, string place)
    {
        YamlNode Plain(string text) => Nodes.Scalar(place, text);
        YamlNode Figure(object part) => Plain(Digits(part, field, portuguese ? ',' : '.'));

        // A figure that Excel left as text was typed or pasted in another's convention, so 4.500 proves nothing.
        YamlNode Alone() => Plain(Digits(cell, field, decimalMark: null));
        YamlNode Several(IEnumerable<YamlNode> items) => Nodes.List(place, items);
        if (cell is StruckCell)
        {
            throw new PredispatchException("InvalidValue", $"{Cells.Quoted(cell)} is struck out. Clear or restore it.");
        }

        return field.Kind switch
        {
            CellKind.Number or CellKind.SeriesByNumber => Alone(),
            CellKind.Flag => Plain(Cells.Flag(cell) ? "true" : "false"),
            CellKind.Choice => Plain(Choice(field, cell)),
            CellKind.Time => Plain(Time(cell)),
            CellKind.Periods => Several(Cells.Periods(cell).Select(period => Plain($"{period}"))),
            CellKind.Names when field.Key == "contingencies.branches" && IsAll(cell) => Plain("all"),
            CellKind.Names => Several(Parts(Label(cell), ";,\n").Select(name => Plain(Unquoted(name)))),
            CellKind.Weights => Nodes.Mapping(place, Parts(Label(cell), ";\n").Select(term => Parts(term, "=") switch
            {
                [var name] => (Unquoted(name), Plain("1")),
                [var name, var weight] => (Unquoted(name), Figure(weight)),
                _ => throw Misspelt(term, "a name with its weight, such as L1-2=0.5"),
            })),
            CellKind.Pairs when Cells.IsFigure(cell) => Alone(),
            CellKind.Pairs => Several(Parts(Label(cell), "; \n").Select(pair => pair.Split(':') is [_, _] both
                ? Several(both.Select(Figure))
                : throw Misspelt(pair, "two numbers with a colon between, such as 50:1000"))),
            _ => Plain(Label(cell)),
        };
    }

    /// <summary>A number as the case file spells it.</summary>
    private string Digits(object cell, Field field, char? decimalMark)
    {
        double number = cell switch
        {
            double plain => plain,
            Percentage share when field.Word.Unit == "pu" => share.Fraction,
            FigureInUnit(double figure, var unit) when unit == UnitOfMeasure.Parse(field.Word.Unit) => figure,
            string text => Number(text, decimalMark),
            DateTime or TimeSpan => throw MadeDate(cell),
            _ => throw new PredispatchException(
                "InvalidNumber", $"{Cells.Quoted(cell)} is not a number for {field.Word.In(portuguese)}. Correct it."),
        };
        return YamlTypes.Number.Write(number);
    }

    private static bool IsAll(object cell) =>
        cell is string text && text[0] != '"' && (Word.All.Is(text) || text is "todas");

    private static PredispatchException Misspelt(string text, string wanted) =>
        new("InvalidValue", $"{Cells.Quoted(text)} is not {wanted}.");

    private static PredispatchException MadeDate(object cell) => new(
        "ExcelDate",
        $"Excel has made a date or a time of this, {Cells.Quoted(cell)}. Clear its format, and type it again.");

    private static string Label(object cell) => cell is DateTime or TimeSpan ? throw MadeDate(cell) : Cells.Label(cell);

    private static string Choice(Field field, object cell) => Array.Find(field.Choices, word => word.Is(cell))?.English
        ?? throw Misspelt(Cells.Text(cell), string.Join(" or ", field.Choices.SelectMany(Spellings).Distinct()));

    private static string[] Spellings(Word word) => [word.English, word.Portuguese];

    private string Time(object cell) => cell switch
    {
        // A date that is typed in a column of clock times keeps that column's format.
        TimeSpan { TotalDays: > 10_000 } serial => Time(new DateTime(1899, 12, 30) + serial),
        TimeSpan clock => string.Create(CultureInfo.InvariantCulture, $"{(int)clock.TotalHours:00}:{clock:mm\\:ss}"),
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        string text when !Moment.TryParse(text, out _) && TimeText.Parse(text) is { IsTime: true } local =>
            Iso(local.IsAmbiguous && !portuguese ? throw Ambiguous(local, text) : local.Value(text, dayFirst: true)),
        _ => Cells.Text(cell),
    };

    private static string Iso(Moment time) => time.Offset is { } offset ? $"{time.Instant(offset):O}" : $"{time}";

    private static PredispatchException Ambiguous(TimeText time, string text) =>
        new("AmbiguousDate", $"{time.Readings(text)}. Type it as 2026-03-10.");

    /// <summary>Splits at the marks that are not between quotes.</summary>
    private static string[] Parts(string text, string marks)
    {
        var parts = new List<string>();
        bool isQuoted = false;
        for (int start = 0, at = 0; at <= text.Length; at++)
        {
            isQuoted ^= at < text.Length && text[at] == '"';
            if (at == text.Length || (!isQuoted && marks.Contains(text[at], StringComparison.Ordinal)))
            {
                parts.Add(text[start..at].Trim());
                start = at + 1;
            }
        }

        return [.. parts.Where(part => part.Length > 0)];
    }

    private static string Unquoted(string name) =>
        name is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;

    private static double Number(string text, char? decimalMark)
    {
        char? mark = decimalMark is { } own && text.Contains(own, StringComparison.Ordinal) ? own : null;
        return NumberText.Parse(text).Value(Cells.Short(text), mark, "Type it as a number, with no thousands mark.");
    }
}
