using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Raw;

/// <summary>Walks a RAW file's blocks, which are known only by their order.</summary>
internal sealed class RawScanner : IDisposable
{
    private readonly IEnumerator<Card> _lines;
    private readonly List<RawRecord> _ahead = [];
    private SourceLine _last;
    private (int Lines, bool HasCommas) _gap;

    public RawScanner(string text, string path)
    {
        _lines = Card.Lines(text, path).Where(card => !card.Trimmed.StartsWith("@!")).GetEnumerator();
        _last = new SourceLine(path, 1);
    }

    public void Dispose() => _lines.Dispose();

    /// <summary>The first record. The two titles after it are free text, so they are passed over unread.</summary>
    public RawRecord Header()
    {
        RawRecord header = Next("the header");
        _ = _lines.MoveNext() && _lines.MoveNext();
        return header;
    }

    public RawRecord? Peek(int skip = 0)
    {
        while (_ahead.Count <= skip && _lines.MoveNext())
        {
            _last = _lines.Current.Line;
            RawRecord? record = _lines.Current.IsBlank ? null : new RawRecord(_lines.Current);
            if (record is { Count: > 0 })
            {
                (record.Gap, _gap) = (_gap, default);
                _ahead.Add(record);
            }
            else
            {
                _gap = (_gap.Lines + 1, _gap.HasCommas || record is { HasFields: true });
            }
        }

        return skip < _ahead.Count ? _ahead[skip] : null;
    }

    /// <summary>The next line, whatever it starts with.</summary>
    public RawRecord Next(string within)
    {
        RawRecord record = Peek()
            ?? throw _last.Fault($"The file ends within {within}. Check that it was copied whole.");
        _ahead.RemoveAt(0);
        return record.SyntaxFault is { } fault ? throw fault : record;
    }

    /// <summary>The next lines of a record, any of which may leave every field to its default.</summary>
    /// <param name="after">The record's line before these.</param>
    /// <param name="endsRecord">Whether a line cannot be one of them.</param>
    public RawRecord[] Following(RawRecord after, int count, string within, Func<RawRecord, bool> endsRecord)
    {
        // A line with nothing on it may only be spacing. It is one of defaults if the record would else run on.
        bool runsOn = Enumerable.Range(0, count).Any(skip => Peek(skip) is not { } line || endsRecord(line));
        bool isSpaced = after.Gap.Lines > 0;
        var lines = new RawRecord[count];
        for (int i = 0; i < count; i++)
        {
            (int empty, bool hasCommas) = Peek()?.Gap ?? default;
            if (empty > 0 && (runsOn || (hasCommas && !isSpaced)) && Peek() is { } next)
            {
                next.Gap = (empty - 1, hasCommas);
                lines[i] = new RawRecord(new Card(default, next.Line with { Number = next.Line.Number - empty }));
            }
            else
            {
                lines[i] = Next(within);
            }
        }

        return lines;
    }

    /// <summary>The first line of each record of the next block. After <c>Q</c>, every block is empty.</summary>
    /// <param name="optional">Whether the file may just stop before this block.</param>
    public IEnumerable<RawRecord> Block(string name, bool optional = false)
    {
        if (optional && Peek() is null)
        {
            yield break;
        }

        while (Peek() is not { ClosesFile: true } && Next($"the {name} data") is { ClosesBlock: false } record)
        {
            yield return record;
        }
    }

    /// <summary>
    /// Every line of a block whose records are not understood, and so may have inner lines that start with 0.
    /// </summary>
    public List<RawRecord> Skip()
    {
        List<RawRecord> lines = [];
        while (Peek() is { ClosesFile: false } record)
        {
            _ahead.RemoveAt(0);
            if (record is { ClosesBlock: true, Count: 1 })
            {
                break;
            }

            lines.Add(record);
        }

        return lines;
    }
}
