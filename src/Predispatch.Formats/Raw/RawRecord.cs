using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Raw;

/// <summary>
/// A line of a RAW file, split at commas and blanks. Fields count from 1; an empty or missing one takes its default.
/// </summary>
internal sealed class RawRecord
{
    // No record that is read has this many, so a line of nothing but separators costs no memory.
    private const int MostFields = 64;

    private readonly Card _card;
    private readonly List<(Range Place, bool Quoted)> _fields = [];
    private readonly int _commentStart;

    public RawRecord(Card card)
    {
        _card = card;
        ReadOnlySpan<char> text = card.Text.Span;
        int at = SkipBlanks(text, 0);
        while (at < text.Length && text[at] != '/' && _fields.Count < MostFields)
        {
            bool quoted = text[at] is '\'' or '"';
            int end = quoted ? ClosingQuote(text, at) : EndOfWord(text, at);
            _fields.Add((quoted ? (at + 1)..end : at..end, quoted));
            at = SkipBlanks(text, quoted ? end + 1 : end);
            at = at < text.Length && text[at] == ',' ? SkipBlanks(text, at + 1) : at;
        }

        HasFields = _fields.Count > 0;
        _commentStart = Math.Min(at, text.Length);
        while (_fields.Count > 0 && !IsQuoted(Count) && Field(Count).IsEmpty)
        {
            _fields.RemoveAt(Count - 1);
        }
    }

    public SourceLine Line => _card.Line;

    public int Count => _fields.Count;

    /// <summary>Whether anything is written before the comment, be it only commas.</summary>
    public bool HasFields { get; }

    /// <summary>Kept until the line is read, since a line that is skipped may hold anything.</summary>
    public PredispatchException? SyntaxFault { get; private set; }

    /// <summary>The lines just above this one that hold no value.</summary>
    public (int Lines, bool HasCommas) Gap { get; set; }

    /// <summary>Set for a record that is out of service: a figure that cannot be read is counted here.</summary>
    public Remarks? Excuses { get; set; }

    public ReadOnlySpan<char> Comment => _card.Text.Span[_commentStart..];

    public bool ClosesBlock => !IsQuoted(1) && Field(1) is "0";

    public bool ClosesFile => !IsQuoted(1) && Field(1) is "Q" or "q";

    public bool IsQuoted(int field) => field <= Count && _fields[field - 1].Quoted;

    public bool IsInteger(int field) =>
        !IsQuoted(field) && !Field(field).IsEmpty && !Field(field).TrimStart('-').ContainsAnyExceptInRange('0', '9');

    public ReadOnlySpan<char> Field(int field) =>
        field <= Count ? _card.Text.Span[_fields[field - 1].Place].Trim() : [];

    public string Text(int field, string absent = "")
    {
        if (Field(field).IsEmpty)
        {
            return absent;
        }

        string quote = IsQuoted(field) ? $"{_card.Text.Span[_fields[field - 1].Place.Start.Value - 1]}" : "'";
        return Field(field).ToString().Replace(quote + quote, quote, StringComparison.Ordinal);
    }

    /// <param name="absent">The default; without one the field is required.</param>
    public double Number(int field, string what, double? absent = null)
    {
        if (Excuses is null || Card.TryNumber(Field(field), out _) || (Field(field).IsEmpty && absent is not null))
        {
            return Exact(field, what, absent);
        }

        Excuses.Excuse(Line);
        return absent ?? 0;
    }

    public int Integer(int field, string what, int? absent = null)
    {
        double value = Exact(field, what, absent);
        return Card.IsWhole(value) ? (int)value : throw Wrong(field, what, "a whole number");
    }

    /// <summary>
    /// A code from 0 to <paramref name="most"/>. Anything else shows that the fields are not where the version puts
    /// them.
    /// </summary>
    public int Code(int field, string what, int most, int absent)
    {
        int code = Integer(field, what, absent);
        return code >= 0 && code <= most ? code : throw Wrong(field, what, $"from 0 to {most}");
    }

    /// <summary>A bus number, whose sign only marks the metered end.</summary>
    public int Bus(int field, int? absent = null) => Math.Abs(Integer(field, "bus number", absent));

    private static int SkipBlanks(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int EndOfWord(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && text[at] is not (',' or '/') && !char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at;
    }

    private int ClosingQuote(ReadOnlySpan<char> text, int opening)
    {
        for (int at = opening + 1; at < text.Length; at++)
        {
            if (text[at] != text[opening])
            {
                continue;
            }

            if (at + 1 == text.Length || text[at + 1] != text[opening])
            {
                return at;
            }

            at++;
        }

        SyntaxFault = Line.Fault(
            $"The quote in column {opening + 1} is never closed. Close it, or double a quote that is part of a name.");
        return text.Length;
    }

    private double Exact(int field, string what, double? absent) =>
        Field(field).IsEmpty && absent is { } fallback ? fallback
        : Card.TryNumber(Field(field), out double value) ? value
        : throw Wrong(field, what, "a number");

    private PredispatchException Wrong(int field, string what, string expected)
    {
        string found = Field(field).IsEmpty ? "missing" : Card.Quote(Field(field));
        string message = $"The {what} is {found}, but must be {expected}. "
            + "Check the line, and the version on the file's first line.";
        return new PredispatchException("InvalidNetworkFile", message).At($"{Line}, field {field}");
    }
}
