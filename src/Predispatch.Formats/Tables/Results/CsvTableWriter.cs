using System.Buffers;
using System.Globalization;
using System.Text;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Writes a table as Excel in a given culture expects it. Numbers keep all their digits, and times are ISO 8601 in
/// every culture.
/// </summary>
internal static class CsvTableWriter
{
    private const string Iso = "yyyy-MM-dd'T'HH:mm:sszzz";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Write(Stream stream, ResultTable table, CultureInfo culture)
    {
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = $"{NumberText.MarkOf(culture)}" };
        char separator = NumberText.MarkOf(culture) == ',' ? ';' : ',';
        Span<char> digits = stackalloc char[40];

        // Without the byte-order mark, Excel garbles accents.
        using var writer = new StreamWriter(stream, Encoding.UTF8, 1 << 16, leaveOpen: true);
        foreach (object?[] row in table.Rows.Prepend(table.Headers))
        {
            for (int i = 0; i < row.Length; i++)
            {
                int length = 0;
                object? cell = row[i] is Bold bold ? bold.Value : row[i];
                bool written = cell switch
                {
                    // Adding zero turns -0 into 0.
                    double number => (number + 0.0).TryFormat(digits, out length, default, numbers),
                    int number => number.TryFormat(digits, out length, default, numbers),
                    DateTimeOffset time => time.TryFormat(digits, out length, Iso, CultureInfo.InvariantCulture),
                    TimeSpan time => time.TryFormat(digits, out length, "c", CultureInfo.InvariantCulture),
                    _ => false,
                };
                writer.Write(written ? digits[..length] : Text(cell?.ToString() ?? ""));
                writer.Write(i + 1 < row.Length ? separator : '\n');
            }
        }
    }

    /// <summary>
    /// An apostrophe keeps a spreadsheet from running text that begins like a formula. The table reader takes it off
    /// again.
    /// </summary>
    private static string Text(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = $"'{text}";
        }

        bool isPlain = !text.AsSpan().ContainsAny(NeedQuotes);
        return isPlain ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
