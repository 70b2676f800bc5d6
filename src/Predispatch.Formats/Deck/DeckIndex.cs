using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The two lists of <c>desselet.dat</c>: the base cases, and the stages of the day with the files that each uses.
/// </summary>
internal sealed partial class DeckIndex
{
    public static readonly TimeSpan BrasiliaTime = TimeSpan.FromHours(-3);

    private readonly Dictionary<int, DeckFile> _bases = [];
    private readonly List<(DateTimeOffset Start, int Minutes, DeckFile Base, DeckFile? Changes)> _stages = [];

    public DeckIndex(string text, string path)
    {
        int closed = 0;
        var last = new SourceLine(path, 1);
        foreach (Card card in Records(Card.Lines(text, path)).TakeWhile(_ => closed < 2))
        {
            last = card.Line;
            if (PwfScript.Closes(card))
            {
                closed++;
            }
            else if (closed == 0)
            {
                ReadBase(card);
            }
            else
            {
                ReadStage(card);
            }
        }

        if (closed < 2 || _stages.Count == 0)
        {
            throw last.Fault(
                "A deck lists its base cases and then its periods, and closes each list with 99999. "
                + "Check that the file was copied whole.");
        }

        // A case's periods are all of one length, so a longer stage becomes several.
        IEnumerable<BigInteger> lengths = _stages.Select(stage => (BigInteger)stage.Minutes);
        int minutes = (int)lengths.Aggregate(BigInteger.GreatestCommonDivisor);
        long periods = _stages.Sum(stage => (long)stage.Minutes / minutes);
        PredispatchException.Locate(last, () => CaseLimits.Check(periods));
        Horizon = new Horizon { Start = _stages[0].Start, Periods = (int)periods, Minutes = minutes };
        PredispatchException.Locate(last, () => Validation.Check(Horizon));
        int Parts(int length) => length / minutes;
        Periods = [.. _stages.SelectMany(each => Enumerable.Repeat((each.Base, each.Changes), Parts(each.Minutes)))];
    }

    public Horizon Horizon { get; }

    public (DeckFile Base, DeckFile? Changes)[] Periods { get; }

    public bool SplitsStages => Periods.Length > _stages.Count;

    /// <summary>
    /// Whether a base case's row or a period's comes early in the text. One is enough, so that a damaged index is
    /// explained.
    /// </summary>
    public static bool Recognises(string text) =>
        Records(Card.Head(text)).Take(50).Select(Row).Any(row => StagePattern().IsMatch(row) || IsBaseRow(row));

    private static bool IsBaseRow(string row) =>
        BasePattern().IsMatch(row) && row.EndsWith(".pwf", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<Card> Records(IEnumerable<Card> lines) =>
        lines.Where(card => !PwfScript.IsComment(card));

    private static bool TryDate(ReadOnlySpan<char> text, out DateTime date) =>
        DateTime.TryParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out date)
        && date.Year is >= 1900 and <= 9000;

    private static string Stamp(DateTimeOffset time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    // The patterns backtrack, so they never see a line longer than any real one.
    private static string Row(Card card) => card.Trimmed.Length <= 400 ? card.Trimmed.ToString() : "";

    private static int Whole(Match row, string group) =>
        int.Parse(row.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<number>[0-9]{1,4})\s+\S+\s+(?<file>\S.*)$")]
    private static partial Regex BasePattern();

    [GeneratedRegex(@"^[0-9]+\s(.*\s)?(?<date>[0-9]{8})\s+(?<hour>[0-9]{1,2})\s+(?<minute>[0-9]{1,2})"
        + @"\s+(?<hours>[0-9.]+)\s+(?<base>[0-9]{1,4})(\s+(?<file>\S.*))?$")]
    private static partial Regex StagePattern();

    private void ReadBase(Card card)
    {
        Match row = BasePattern().Match(Row(card));
        if (!row.Success)
        {
            throw card.Line.Fault(
                "A base case is written as its number, its name and its file, as in '1    leve          leve.pwf'.");
        }

        // A name with blanks in it is told from the file only by the file's column.
        bool isInColumn = card[18] == ' ' && card[19] == ' ' && char.IsLetterOrDigit(card[20]);
        string file = isInColumn ? card.Field(20, int.MaxValue).ToString() : row.Groups["file"].Value;
        if (!_bases.TryAdd(Whole(row, "number"), new DeckFile(file, card.Line)))
        {
            throw card.Line.Fault(
                $"Base case {Whole(row, "number")} is listed twice. Give each its own number.", "DuplicateElement");
        }
    }

    private void ReadStage(Card card)
    {
        Match row = StagePattern().Match(Row(card));
        if (!row.Success
            || !TryDate(row.Groups["date"].ValueSpan, out DateTime date)
            || !Card.TryNumber(row.Groups["hours"].ValueSpan, out double hours) || hours is < 1.0 / 60 or > 8784)
        {
            throw card.Line.Fault(
                "A period is written as its number, name, date, hour, minute, length in hours, "
                + "base case and change file, as in '01 First 20260310 0 30 0.5 1 pat01.afp'.");
        }

        var midnight = new DateTimeOffset(date, BrasiliaTime);
        DateTimeOffset start = midnight.AddHours(Whole(row, "hour")).AddMinutes(Whole(row, "minute"));
        if (_stages.Count > 0 && _stages[^1].Start.AddMinutes(_stages[^1].Minutes) is var expected && start != expected)
        {
            throw card.Line.Fault(
                $"This period starts at {Stamp(start)}, but the one before ends at {Stamp(expected)}. "
                + "List the periods in order, with no gaps.");
        }

        DeckFile basis = _bases.GetValueOrDefault(Whole(row, "base")) ?? throw card.Line.Fault(
            $"Base case {Whole(row, "base")} is not in the first list. Add it or correct the number.");
        DeckFile? changes = row.Groups["file"].Success ? new DeckFile(row.Groups["file"].Value, card.Line) : null;
        _stages.Add((start, (int)Math.Round(hours * 60), basis, changes));
    }
}

/// <summary>A file as the deck's index names it, often with blanks before the extension.</summary>
internal sealed record DeckFile(string Written, SourceLine Line)
{
    /// <summary>
    /// Its path among the files beside the index. Decks are made on Windows, so letter case does not count.
    /// </summary>
    public string Find(ILookup<string, string> folder) =>
        Search(folder) ?? throw Line.Fault(
            $"The deck's folder has no file {Card.Quote(Squeeze(Written))}. Keep all of a deck's files together.",
            "FileNotFound");

    /// <summary>The same, or null if it is missing.</summary>
    public string? Search(ILookup<string, string> folder) =>
        folder[Squeeze(Written)].OrderBy(path => Path.GetFileName(path) != Squeeze(Written)).FirstOrDefault();

    /// <summary>The files beside an index, for <see cref="Find"/>.</summary>
    public static ILookup<string, string> Beside(string index)
    {
        string folder = Path.GetDirectoryName(index) is { Length: > 0 } named ? named : ".";
        string[] files = FileAccessFaults.Reading(index, () => Directory.GetFiles(folder));
        return files.ToLookup(path => Squeeze(Path.GetFileName(path)), StringComparer.OrdinalIgnoreCase);
    }

    private static string Squeeze(string name) => string.Concat(name.Where(letter => !char.IsWhiteSpace(letter)));
}
