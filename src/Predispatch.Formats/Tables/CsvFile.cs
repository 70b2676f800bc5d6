using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Predispatch.Formats.Tables;

/// <summary>Reads separated text. The separator is the one under which a header appears.</summary>
internal static class CsvFile
{
    // The semicolon comes first, so that a single column of decimal commas stays one column.
    private static readonly char[] Separators = [';', '\t', ',', '|'];

    public static Grid Read(string path, byte[] bytes, Layout layout)
    {
        // Counted before decoding, which takes several times the file's size.
        Grid.CheckSize(path, (long)Separators.Max(mark => bytes.AsSpan().Count((byte)mark)) + Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')));
        string text = TextFile.Read(path, bytes);
        (char separator, (GridLine Line, int Score) header) = Separators
            .Select(mark => (mark, Grid.FindHeader(Lines(path, text[..Math.Min(text.Length, 1 << 20)], mark, strict: false), layout)))
            .MaxBy(choice => choice.Item2.Score);
        Grid grid = Grid.Below($"{path}, line", header, Lines(path, text, separator, strict: true), layout);

        int width = Array.FindLastIndex(grid.Headers, name => name.Length > 0) + 1;
        foreach (GridLine line in grid.Lines.Where(line => line.Cells.Length > grid.Headers.Length && line.Cells.Skip(width).Any(cell => cell is not null)))
        {
            throw new PredispatchException(
                "InvalidTable", $"This row has {line.Cells.Length} cells, but the header has {width}. Put quotes around a cell that holds a '{separator}', such as a decimal comma or a list.")
                .At(TextFile.Place(path, line.Number));
        }

        // Excel separates with commas only where decimals have points, and with semicolons only where they have commas.
        return grid with { LikelyMark = width < 2 ? null : separator switch { ',' => '.', ';' => ',', _ => null } };
    }

    private static IEnumerable<GridLine> Lines(string path, string text, char separator, bool strict)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string raw = parser.RawRecord;
            if (strict && raw.AsSpan().Count('"') % 2 == 1 && raw.AsSpan().TrimEnd('\n').Contains('\n'))
            {
                throw new PredispatchException("InvalidTable", "A quote opens in this row and never closes. Close it.").At(TextFile.Place(path, line));
            }

            if (!raw.StartsWith("# ", StringComparison.Ordinal))
            {
                yield return new GridLine(line, [.. parser.Record!.Select(Grid.Clean)]);
            }
        }
    }
}
