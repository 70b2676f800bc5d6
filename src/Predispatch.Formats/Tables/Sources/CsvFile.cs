using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Reads separated text. The separator is the one under which a header appears.</summary>
internal static class CsvFile
{
    // The semicolon comes first, so that a single column of decimal commas stays one column.
    private static readonly char[] Separators = [';', '\t', ',', '|'];

    public static RawTable Read(string path, byte[] bytes, Layout layout, Action<string> warn)
    {
        // Counted before decoding, which takes several times the file's size.
        long Count(char mark) => bytes.AsSpan().Count((byte)mark);
        long rows = Math.Max(Count('\n'), Count('\r'));
        TableLimits.Check(path, rows - 1, rows + Separators.Max(Count));

        string text = TextFile.Read(path, bytes);
        string top = text[..Math.Min(text.Length, 1 << 20)];
        (char separator, FoundHeader header) = Separators
            .Select(mark => (mark, Header: HeaderSearch.Find(Lines(path, top, mark, strict: false), layout)))
            .MaxBy(choice => choice.Header.Score);
        IEnumerable<RawLine> lines = Lines(path, text, separator, strict: true);
        RawTable raw = RawTable.Below($"{path}, line", header, lines, layout, warn);

        int width = Array.FindLastIndex(raw.Headers, name => name.Length > 0) + 1;
        bool Overflows(RawLine line) =>
            line.Cells.Length > raw.Headers.Length && line.Cells.Skip(width).Any(cell => cell is not null);
        RowFaults.Each(raw.Lines.Where(Overflows), line => throw Overflow(path, line, width, separator));

        // Excel separates with commas only where decimals have points, and with semicolons only where they have commas.
        return raw with { LikelyMark = width < 2 ? null : separator switch { ',' => '.', ';' => ',', _ => null } };
    }

    private static PredispatchException Overflow(string path, RawLine line, int width, char separator)
    {
        string message = $"This row has {line.Cells.Length} cells, but the header has {width}. "
            + $"Put quotes around a cell that holds a '{separator}', such as a decimal comma or a list.";
        return new PredispatchException("InvalidTable", message).At(TextFile.Place(path, line.Number));
    }

    private static IEnumerable<RawLine> Lines(string path, string text, char separator, bool strict)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        var pool = new TextPool();
        using var parser = new CsvParser(new StringReader(text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string raw = parser.RawRecord;
            if (strict && raw.AsSpan().Count('"') % 2 == 1 && raw.AsSpan().TrimEnd('\n').Contains('\n'))
            {
                throw new PredispatchException("InvalidTable", "A quote opens in this row and never closes. Close it.")
                    .At(TextFile.Place(path, line));
            }

            // A table that was copied from a page may still have its code fence.
            if (raw is not (['#', ' ', ..] or ['`', '`', '`', ..]))
            {
                yield return new RawLine(line, [.. parser.Record!.Select(cell => RawTable.Clean(pool.Shared(cell)))]);
            }
        }
    }

    /// <summary>Keeps one copy of the names, dates and short numbers that a long table repeats.</summary>
    private sealed class TextPool
    {
        private const int Most = 1 << 20;

        private readonly HashSet<string> _known = [];

        public string Shared(string text)
        {
            if (!_known.TryGetValue(text, out string? known) && _known.Count < Most)
            {
                _known.Add(text);
            }

            return known ?? text;
        }
    }
}
