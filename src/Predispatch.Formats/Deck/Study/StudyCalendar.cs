using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>When a study starts, from the head of <c>dadvaz.dat</c>, and its stages, from the TM records.</summary>
internal sealed class StudyCalendar
{
    // The head has a fixed number of lines, some of which may be blank.
    private const int DateLine = 10, WeekLine = 13, HeadLines = 16;

    private readonly List<(int Minutes, bool HasNetwork)> _stages;

    public StudyCalendar(string inflowsPath, List<Card> stages, string generalPath)
    {
        List<Card> lines = [.. Card.Lines(TextFile.Read(inflowsPath), inflowsPath).Where(card => card[1] != '&')];
        if (lines.Count < HeadLines)
        {
            throw new SourceLine(inflowsPath, Math.Max(1, lines.Count)).Fault(
                $"The file ends within its {HeadLines} opening lines. Check that it was copied whole.");
        }

        Start = ReadStart(lines[DateLine - 1]);
        Week = Math.Max(1, lines[WeekLine - 1].Integer(3, 3, "week of the cuts") ?? 1);
        Inflows = [.. lines.Skip(HeadLines).Where(StudyRecords.IsData).TakeWhile(card => !StudyRecords.Ends(card))];
        _stages = stages.Count > 0 ? stages.ConvertAll(ReadStage) : throw new SourceLine(generalPath, 1).Fault(
            "The file has no TM records, which give the study's periods. Check that it was copied whole.");
    }

    public DateTimeOffset Start { get; }

    /// <summary>Which week's cuts value the water, from 1.</summary>
    public int Week { get; }

    /// <summary>The rest of <c>dadvaz.dat</c>.</summary>
    public List<Card> Inflows { get; }

    public bool HasNetwork => _stages[0].HasNetwork;

    public double StudyHours => _stages.Sum(stage => stage.Minutes / 60.0);

    /// <summary>The stages that start within 24 hours, in periods of the longest length that divides them.</summary>
    public Horizon FirstDay()
    {
        (int total, int step) = (0, 0);
        foreach ((int minutes, _) in _stages.TakeWhile(_ => total < 24 * 60))
        {
            (total, step) = (total + minutes, (int)System.Numerics.BigInteger.GreatestCommonDivisor(step, minutes));
        }

        return new Horizon { Start = Start, Periods = total / step, Minutes = step };
    }

    private static (int, bool) ReadStage(Card card) =>
        card.Figure(20, 24, "length") is double hours and >= 0.25 and <= 168
            ? (15 * (int)Math.Round(hours * 4), card.Integer(30, 30, "network flag") > 0)
            : throw card.Line.Fault("A period's length, in columns 20-24, must be from 0.25 to 168 hours.");

    private static DateTimeOffset ReadStart(Card card)
    {
        string[] words = card.Words();
        (int hour, int day) = (card.Code(words, 0, "starting hour"), card.Code(words, 1, "starting day"));
        (int month, int year) = (card.Code(words, 2, "month"), card.Code(words, 3, "year"));
        bool isDate = year is >= 1900 and < 9000 && month is >= 1 and <= 12 && hour < 24
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return isDate ? new DateTimeOffset(year, month, day, hour, 0, 0, DeckIndex.BrasiliaTime)
            : throw card.Line.Fault("This is no date. Write the hour, day, month and year, as in '00  11  10  2025'.");
    }
}
