using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Raw;

/// <summary>Walks a RAW file's blocks, which are known only by their order.</summary>
internal sealed class RawScanner : IDisposable
{
    private readonly IEnumerator<Card> _lines;
    private readonly List<RawRecord> _ahead = [];
    private SourceLine _last;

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
            if (!_lines.Current.IsBlank && new RawRecord(_lines.Current) is { Count: > 0 } record)
            {
                _ahead.Add(record);
            }
        }

        return skip < _ahead.Count ? _ahead[skip] : null;
    }

    /// <summary>The next line, whatever it starts with.</summary>
    public RawRecord Next(string within)
    {
        RawRecord record = Peek() ?? throw _last.Fault($"The file ends within {within}. Check that it was copied whole.");
        _ahead.RemoveAt(0);
        return record;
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

    /// <summary>Every line of a block whose records are not understood, and so may have inner lines that start with 0.</summary>
    public List<RawRecord> Skip()
    {
        List<RawRecord> lines = [];
        while (Peek() is { ClosesFile: false } && Next("a block") is not { ClosesBlock: true, Count: 1 } and var record)
        {
            lines.Add(record);
        }

        return lines;
    }
}
