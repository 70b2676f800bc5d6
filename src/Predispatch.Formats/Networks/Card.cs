using System.Globalization;

namespace Predispatch.Formats.Networks;

/// <summary>
/// A line whose fields are known by their columns, which count from 1 and include both ends. Past its end it is blank.
/// </summary>
internal readonly record struct Card(ReadOnlyMemory<char> Text, SourceLine Line)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Set for a record that is out of service: a figure that cannot be read is counted here.</summary>
    public Remarks? Excuses { get; init; }

    public bool IsBlank => Text.Span.IsWhiteSpace();

    public ReadOnlySpan<char> Trimmed => Text.Span.Trim();

    /// <summary>The column's letter, in upper case.</summary>
    public char this[int column] =>
        column > Text.Length || char.IsWhiteSpace(Text.Span[column - 1])
            ? ' '
            : char.ToUpperInvariant(Text.Span[column - 1]);

    public static IEnumerable<Card> Lines(string text, string path)
    {
        var last = new SourceLine(path, InputLimits.NetworkLines);
        return text.AsSpan().Count('\n') <= last.Number
            ? Split(text, path)
            : throw last.Fault(
                "The file goes on past this line, which is the limit. Split it into smaller cases.", "InputTooLarge");
    }

    /// <summary>The first lines, by which a format is recognised.</summary>
    public static IEnumerable<Card> Head(string text) => Split(text, "").Take(500);

    public static bool TryNumber(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value)
        && Math.Abs(value) <= CaseLimits.Magnitude;

    public static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) < 1e8;

    /// <summary>Enough of a text to recognise it in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] head = text[..Math.Min(text.Length, 40)].ToArray();
        string printable = string.Concat(head.Select(letter => char.IsControl(letter) ? '?' : letter));
        return $"'{printable}{(text.Length > head.Length ? "..." : "")}'";
    }

    public ReadOnlySpan<char> Field(int first, int last) =>
        first > Text.Length ? [] : Text.Span[(first - 1)..Math.Min(last, Text.Length)].Trim();

    /// <summary>The number in some columns, or null if they are blank.</summary>
    /// <param name="implied">What to divide by when no decimal point is written.</param>
    public double? Number(int first, int last, string what, double implied = 1)
    {
        ReadOnlySpan<char> field = Field(first, last);
        if (field.IsEmpty)
        {
            return null;
        }

        if (TryNumber(field, out double value))
        {
            return field.Contains('.') ? value : value / implied;
        }

        (Excuses ?? throw Misplaced(first, last, what, "a number")).Excuse(Line);
        return null;
    }

    /// <summary>
    /// Reads a field that is not used, to catch a line that has slid. A program's mark for a figure that did not fit
    /// or did not converge is no sign of that.
    /// </summary>
    public void CheckUnused(int first, int last, string what)
    {
        ReadOnlySpan<char> field = Field(first, last);
        bool isMark = !field.ContainsAnyExcept('*') || field.Equals("NaN", StringComparison.OrdinalIgnoreCase);
        if (!isMark)
        {
            Number(first, last, what);
        }
    }

    public int? Integer(int first, int last, string what) => Number(first, last, what) switch
    {
        null => null,
        double value when IsWhole(value) => (int)value,
        _ => throw Misplaced(first, last, what, "a whole number"),
    };

    /// <summary>A number that identifies something, so cannot be blank.</summary>
    public int Key(int first, int last, string what) => Integer(first, last, what) is int key and >= 0
        ? key
        : throw Misplaced(first, last, what, "a whole number, zero or more");

    /// <summary>One of some letters, or a blank.</summary>
    public char Flag(int column, string letters, string what) =>
        this[column] == ' ' || letters.Contains(this[column], StringComparison.Ordinal)
            ? this[column]
            : throw Misplaced(column, column, what, $"blank or one of {string.Join(", ", letters.ToCharArray())}");

    /// <summary>A tab stands for an unknown number of columns, so the fields after it cannot be placed.</summary>
    public void RefuseTabs()
    {
        int tab = Text.Span.TrimEnd().IndexOf('\t');
        if (tab >= 0)
        {
            throw Line.Fault(
                $"Column {tab + 1} holds a tab, but this format has fixed columns. Replace tabs with blanks.");
        }
    }

    private static IEnumerable<Card> Split(string text, string path)
    {
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            int end = text.IndexOf('\n', start);
            end = end < 0 ? text.Length : end;
            yield return new Card(text.AsMemory(start, end - start), new SourceLine(path, number));
            start = end + 1;
        }
    }

    private PredispatchException Misplaced(int first, int last, string what, string expected)
    {
        ReadOnlySpan<char> field = Field(first, last);
        string found = field.IsEmpty ? "blank" : Quote(field);
        string columns = first == last ? $"column {first}" : $"columns {first}-{last}";
        string advice = field.Contains(',')
            ? "Write decimals with a point."
            : "Check that every field of the line is in its own columns.";
        string message = $"The {what} is {found}, but must be {expected}. {advice}";
        return new PredispatchException("InvalidNetworkFile", message).At($"{Line}, {columns}");
    }
}
