using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Writes tables as the sheets of a workbook. Text is always stored as text, so no name can become a formula.
/// </summary>
internal static class WorkbookWriter
{
    // Excel's own limits.
    private const int SheetRows = 1_048_576;
    private const int SheetColumns = 16_384;
    private const int CellCharacters = 32_767;

    public static async Task WriteAsync(Stream stream, IEnumerable<ResultTable> tables)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        StyleId date = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm") });
        StyleId clock = book.AddStyle(new Style { Format = NumberFormat.Custom("[hh]:mm") });
        StyledCell CellOf(object? value, StyleId? style = null) => value switch
        {
            double number when double.IsFinite(number) => new(number + 0.0, style),
            int number => new(number, style),
            bool flag => new(flag, style),
            DateTimeOffset time => new(time.DateTime, date),
            TimeSpan time => new(time.TotalDays, clock),
            _ => new(Fitted(value?.ToString()), style),
        };

        foreach (ResultTable table in tables)
        {
            StyledCell[] header = [.. table.Headers.Select(name => CellOf(name, bold))];
            var cells = new StyledCell[header.Length];
            await StartSheetAsync(book, table.Name, table, header).ConfigureAwait(false);
            long count = 0;
            foreach (object?[] row in table.Rows)
            {
                // A table too long for one sheet goes on in the next: Flows, Flows 2.
                if (count++ > 0 && count % (SheetRows - 1) == 1)
                {
                    string next = $"{table.Name} {(count / (SheetRows - 1)) + 1}";
                    await StartSheetAsync(book, next, table, header).ConfigureAwait(false);
                }

                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = CellOf(row[i]);
                }

                await book.AddRowAsync(cells).ConfigureAwait(false);
            }
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    private static string? Fitted(string? text) =>
        text is [_, ..] ? text[..Math.Min(text.Length, CellCharacters)] : null;

    private static async Task StartSheetAsync(Spreadsheet book, string name, ResultTable table, StyledCell[] header)
    {
        if (header.Length > SheetColumns)
        {
            throw new PredispatchException(
                "InvalidExport",
                $"{name} would have {header.Length} columns, and a sheet holds {SheetColumns}. "
                + "Leave out -Wide, or save CSV files.");
        }

        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int i = 0; i < header.Length; i++)
        {
            // Too narrow a column shows a date as ####.
            bool hasDates = table.Headers[i] is "Start" || (table.Headers[i] is int && table.Name == "Periods");
            options.Column(i + 1).Width = hasDates ? 17 : Math.Max(11, $"{table.Headers[i]}".Length + 3);
        }

        await book.StartWorksheetAsync(name, options).ConfigureAwait(false);
        await book.AddRowAsync(header).ConfigureAwait(false);
    }
}
