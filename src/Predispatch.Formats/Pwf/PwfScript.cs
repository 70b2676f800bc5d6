using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>An ANAREDE script, sorted into its data blocks. Its commands are passed over, and never run.</summary>
internal sealed class PwfScript
{
    // Options, labels, reactive devices, monitoring and studies: nothing in them moves active power in the stored case.
    private static readonly HashSet<string> Harmless =
    [
        "DOPC", "DAGR", "DBSH", "DSHL", "DCER", "DCAR", "DCTR", "DGLT", "DGGB", "DGBT", "DARE", "DTPF", "DMFL", "DMTE",
        "DMGR", "DCMT", "DOSC", "DCTG", "DINC", "DMET", "DBTB", "DQVC", "DCQV", "DREG",
    ];

    private readonly Dictionary<string, List<Card>> _blocks = [];
    private readonly Dictionary<string, Card> _rulers = [];
    private readonly HashSet<string> _taken = [.. Harmless];

    public PwfScript(string text, string path)
    {
        using IEnumerator<Card> lines = Card.Lines(text, path).GetEnumerator();
        bool afterCommand = false;
        while (lines.MoveNext() && !(Ended = Code(lines.Current) == "FIM"))
        {
            Card card = lines.Current;
            string? code = Code(card);
            if (code is ['D', _, _, _])
            {
                ReadBlock(code, card, lines);
                afterCommand = false;
            }
            else if (code is not null)
            {
                // The title is free text; ULOG is followed by a unit number and a file name.
                _ = code switch
                {
                    "TITU" => lines.MoveNext(),
                    "ULOG" => SkipAnswer(lines) && SkipAnswer(lines),
                    _ => true,
                };
                afterCommand = code != "TITU";
            }
            else if (!afterCommand && !IsComment(card) && !Closes(card))
            {
                throw card.Line.Fault(
                    $"{Card.Quote(card.Trimmed)} is outside any block. "
                    + "Put it before its block's 99999, or start it with '(' to make it a comment.");
            }
        }
    }

    /// <summary>Whether the script reaches its <c>FIM</c>.</summary>
    public bool Ended { get; }

    public static bool IsComment(Card card) => card[1] == '(' || card.IsBlank;

    public static bool Closes(Card card) => card.Trimmed is "99999";

    /// <summary>The word in columns 1-4, if the line starts with a code.</summary>
    public static string? Code(Card card)
    {
        bool isWord = char.IsAsciiLetter(card[1]) && char.IsAsciiLetter(card[2]) && char.IsAsciiLetter(card[3]);
        string? word = isWord ? $"{card[1]}{card[2]}{card[3]}{card[4]}" : null;
        return word == "FIM " ? "FIM" : char.IsAsciiLetterOrDigit(card[4]) ? word : null;
    }

    /// <summary>The records of all blocks with a code, in file order.</summary>
    public List<Card> Take(string code)
    {
        _taken.Add(code);
        List<Card> records = _blocks.GetValueOrDefault(code, []);
        records.ForEach(card => card.RefuseTabs());
        return records;
    }

    /// <summary>The records of a block that moves no power, which nobody has to take.</summary>
    public List<Card> Labels(string code) => _blocks.GetValueOrDefault(code, []);

    /// <summary>The comment that heads a block's columns; empty if there is none.</summary>
    public ReadOnlySpan<char> Ruler(string code) => _rulers.GetValueOrDefault(code).Text.Span;

    /// <summary>Counts the records that nobody took and that might matter.</summary>
    public void ReportSkipped(Remarks remarks)
    {
        foreach ((string code, List<Card> records) in _blocks.Where(block => !_taken.Contains(block.Key)))
        {
            records.ForEach(card => remarks.Count(
                $"{code} records skipped, which may change the flows", card.Line.Brief));
        }
    }

    private static bool SkipAnswer(IEnumerator<Card> lines)
    {
        while (lines.MoveNext())
        {
            if (!IsComment(lines.Current))
            {
                return true;
            }
        }

        return false;
    }

    private void ReadBlock(string code, Card opening, IEnumerator<Card> lines)
    {
        List<Card> records = _blocks[code] = _blocks.GetValueOrDefault(code, []);
        bool OpensAnother(Card card) => code != "DCMT" && card.Trimmed is "DBAR" or "DLIN";
        while (lines.MoveNext() && lines.Current is var card && !OpensAnother(card))
        {
            if (Closes(card))
            {
                return;
            }

            if (!IsComment(card))
            {
                records.Add(card);
            }
            else if (!card.IsBlank)
            {
                _rulers.TryAdd(code, card);
            }
        }

        throw opening.Line.Fault(
            $"The {code} block that starts here is not closed. "
            + "End it with a line 99999, and check that the file was copied whole.");
    }
}
