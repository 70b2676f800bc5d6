using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Writes tables as the sheets of a workbook. Text is always stored as text, so no name can become a formula.
/// </summary>
internal sealed class WorkbookWriter
{
    // Excel's own limits.
    public const int SheetRows = 1_048_576;
    public const int SheetColumns = 16_384;
    public const int CellCharacters = 32_767;

    // In points.
    private const double LineHeight = 15;

    private readonly Spreadsheet _book;
    private readonly FilterNames _filters = new();
    private readonly Dictionary<(string? Format, bool IsBold, bool Wraps), StyleId> _styles = [];
    private readonly StyleId _header, _figureHeader;
    private int _sheets;

    private WorkbookWriter(Spreadsheet book)
    {
        StyleId Header(HorizontalAlignment side) => book.AddStyle(new Style
        {
            Font = { Bold = true },
            Fill = { Color = Color.FromArgb(0xDD, 0xE8, 0xF1) },
            Alignment = { Horizontal = side, Vertical = VerticalAlignment.Top, WrapText = true },
        });
        (_book, _header, _figureHeader) = (book, Header(HorizontalAlignment.Left), Header(HorizontalAlignment.Center));
    }

    public static void Write(Stream stream, IEnumerable<ResultTable> tables) =>
        WriteAsync(stream, tables).GetAwaiter().GetResult();

    public static async Task WriteAsync(Stream stream, IEnumerable<ResultTable> tables)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        var writer = new WorkbookWriter(book);
        foreach (ResultTable table in tables)
        {
            await writer.AddAsync(table).ConfigureAwait(false);
        }

        await book.FinishAsync().ConfigureAwait(false);
        writer._filters.WriteTo(stream);
    }

    /// <summary>The lines that a header takes beside its filter's button.</summary>
    private static int LinesOf(object header, double width)
    {
        const int Button = 3;
        (int lines, int used) = (0, int.MaxValue / 2);
        foreach (int word in $"{header}".Split(' ').Select(word => word.Length))
        {
            (lines, used) = used + 1 + word > width - Button ? (lines + 1, word) : (lines, used + 1 + word);
        }

        return lines;
    }

    private static string? Fitted(string? text) =>
        text is [_, ..] ? text[..Math.Min(text.Length, CellCharacters)] : null;

    private async Task AddAsync(ResultTable table)
    {
        ColumnLook[] looks = table.Looks ?? [.. table.Headers.Select(_ => new ColumnLook())];
        var cells = new StyledCell[looks.Length];
        await StartSheetAsync(table.Name, table, looks).ConfigureAwait(false);
        int sheets = 1;
        foreach (object?[] row in table.Rows)
        {
            // A table too long for one sheet goes on in the next: Flows, Flows 2.
            if (_book.NextRowNumber > SheetRows)
            {
                await StartSheetAsync($"{table.Name} {++sheets}", table, looks).ConfigureAwait(false);
            }

            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(i < row.Length ? row[i] : null, looks[i]);
            }

            await _book.AddRowAsync(cells).ConfigureAwait(false);
        }
    }

    private StyledCell CellOf(object? value, ColumnLook look, bool isBold = false)
    {
        StyleId? As(string? format) => StyleOf(format, isBold, look.Wraps);
        return value switch
        {
            Bold bold => CellOf(bold.Value, look, isBold: true),
            double number when double.IsFinite(number) => new(number + 0.0, As(look.Format)),
            int number => new(number, As(null)),
            bool flag => new(flag, As(null)),
            DateTimeOffset time => new(time.DateTime, As("yyyy-mm-dd hh:mm")),
            TimeSpan time => new(time.TotalDays, As(ColumnLook.Clock)),
            _ => new(Fitted(value?.ToString()), As(look.IsForTyping ? look.Format : null)),
        };
    }

    private StyleId? StyleOf(string? format, bool isBold, bool wraps)
    {
        if (!_styles.TryGetValue((format, isBold, wraps), out StyleId? style) && (format != null || isBold || wraps))
        {
            _styles[(format, isBold, wraps)] = style = _book.AddStyle(new Style
            {
                Format = format is null ? null : NumberFormat.Custom(format),
                Font = { Bold = isBold },
                Alignment = { WrapText = wraps },
            });
        }

        return style;
    }

    private async Task StartSheetAsync(string name, ResultTable table, ColumnLook[] looks)
    {
        if (looks.Length > SheetColumns)
        {
            throw new PredispatchException(
                "InvalidExport",
                $"{name} would have {looks.Length} columns, and a sheet holds {SheetColumns}. "
                + "Leave out -Wide, or save CSV files.");
        }

        int top = table.Title is null ? 1 : 2;
        var options = new WorksheetOptions
        {
            FrozenRows = top,
            FrozenColumns = table.FrozenColumns > 0 ? table.FrozenColumns : null,
            Visibility = table.IsHidden ? WorksheetVisibility.Hidden : WorksheetVisibility.Visible,
        };
        if (table.HasFilter)
        {
            string last = SpreadsheetUtility.GetColumnName(looks.Length);
            options.AutoFilter = new AutoFilterOptions($"A{top}:{last}{top}");
            _filters.Add(_sheets, name, top, last);
        }

        _sheets++;
        int lines = 1;
        foreach ((int i, ColumnLook look) in looks.Index())
        {
            ColumnOptions column = options.Column(i + 1);
            column.Width = look.Width ?? Math.Max(11, $"{table.Headers[i]}".Length + 4);
            lines = Math.Max(lines, LinesOf(table.Headers[i], column.Width.Value));
            column.DefaultStyle = look.IsForTyping ? new() { Format = NumberFormat.Custom(look.Format!) } : null;
        }

        await _book.StartWorksheetAsync(name, options).ConfigureAwait(false);
        if (table.Title is { } title)
        {
            StyledCell[] banner = [new(Fitted(title), StyleOf(null, isBold: true, wraps: false))];
            await _book.AddRowAsync(banner).ConfigureAwait(false);
        }

        StyledCell Header(object text, int i) => text is int period
            ? new(period, _figureHeader)
            : new(Fitted($"{text}"), i < table.LeadingColumns ? _header : _figureHeader);

        // LibreOffice does not fit a row that has notes to its text.
        RowOptions? height = lines > 1 ? new() { Height = lines * LineHeight } : null;
        await _book.AddRowAsync(table.Headers.Select(Header).ToArray(), height).ConfigureAwait(false);
        foreach ((int i, ColumnLook look) in looks.Index())
        {
            AddHelp(SpreadsheetUtility.GetColumnName(i + 1), top, look);
        }

        foreach ((string cell, string[] choices) in table.CellChoices)
        {
            _book.AddDataValidation(cell, DataValidation.ListValues(choices));
        }
    }

    private void AddHelp(string column, int top, ColumnLook look)
    {
        if (look.Note is [_, ..] note)
        {
            _book.AddNote($"{column}{top}", note);
        }

        DataValidation? list = look.Choices is [_, ..] choices ? DataValidation.ListValues(choices)
            : look.PicksFrom is var (sheet, rows) ? DataValidation.ListValuesFromCells(sheet, $"A2:A{rows}")
            : null;
        if (list is not null)
        {
            // A list only helps: the reader takes other spellings too, and says what is wrong with the rest.
            list.ShowErrorAlert = false;
            _book.AddDataValidation($"{column}{top + 1}:{column}{SheetRows}", list);
        }
    }
}
