namespace Predispatch.Formats.Tables;

/// <summary>The table that a person saw in a sheet: without what is hidden or struck out, which is counted.</summary>
internal static class VisibleTable
{
    public static RawTable Of(string origin, SheetCells sheet, Layout layout, Action<string> warn)
    {
        List<RawLine> lines = sheet.Lines();
        FoundHeader header = HeaderSearch.Find(lines.Select(WithStruckAsText), layout);
        RawTable raw = RawTable.Below(origin, header, lines, layout, warn);
        foreach (string doubt in sheet.Doubts)
        {
            warn(raw.Located(doubt));
        }

        raw = raw.Without(line => line.IsHidden, "that the sheet hides or filters away", warn);
        raw = raw.Without(line => line.IsBanner && raw.Headers.Distinct().Count() > 1, "with only a heading", warn);
        EraseMergedCopies(raw, sheet);
        EraseUnseenColumns(raw, sheet, layout, warn);

        Column?[] columns = [.. raw.Headers.Select(title => layout.Match(title)?.Column)];
        raw = raw.Without(line => IsStruckOut(line, columns), "struck out in the sheet", warn);
        foreach (RawLine line in raw.Lines)
        {
            // One struck cell may or may not cancel its row, so it is refused wherever it is needed.
            for (int i = 0; i < line.Cells.Length; i++)
            {
                line.Cells[i] = line.Cells[i] is StruckCell cell ? $"#struck-out {cell}" : line.Cells[i];
            }
        }

        return raw;
    }

    private static RawLine WithStruckAsText(RawLine line) =>
        line with { Cells = [.. line.Cells.Select(cell => cell is StruckCell struck ? struck.Value : cell)] };

    /// <summary>The line runs through a name, or through most of the row or of its known columns.</summary>
    private static bool IsStruckOut(RawLine line, Column?[] columns)
    {
        if (!line.Cells.Any(cell => cell is StruckCell))
        {
            return false;
        }

        int[] filled = [.. Enumerable.Range(0, columns.Length).Where(i => line[i] is not null)];
        int[] known = [.. filled.Where(i => columns[i] is not null)];
        bool IsMostlyStruck(int[] cells) => 2 * cells.Count(i => line[i] is StruckCell) > cells.Length;
        return known.Any(i => line[i] is StruckCell && Columns.Lists.Contains(columns[i]!.Name))
            || IsMostlyStruck(filled)
            || IsMostlyStruck(known);
    }

    /// <summary>A column that is merely the right half of a wide one says nothing of its own.</summary>
    private static void EraseMergedCopies(RawTable raw, SheetCells sheet)
    {
        IEnumerable<int> covered = sheet.Merged.Select(block => (block.Left, block.Right)).Distinct()
            .SelectMany(block => Enumerable.Range(block.Left + 1, Math.Max(0, block.Right - block.Left)));
        foreach (int i in covered.Where(i => i < raw.Headers.Length).Distinct().OrderDescending())
        {
            bool isNameless = raw.Headers[i] == "" || raw.Headers[i] == raw.Headers[i - 1];
            if (isNameless && raw.Lines.All(line => line[i] is not { } cell || cell.Equals(line[i - 1])))
            {
                raw.Erase(i);
            }
        }
    }

    private static void EraseUnseenColumns(RawTable raw, SheetCells sheet, Layout layout, Action<string> warn)
    {
        bool IsUnseen(int i) =>
            sheet.HiddenColumns.Contains(i) || sheet.Get(raw.HeaderLine!.Value - 1, i) is StruckCell;
        int[] all = [.. Enumerable.Range(0, raw.Headers.Length)];
        int[] unseen = [.. all.Where(i => IsUnseen(i) && raw.Headers[i] != "" && raw.Filled(i).Any())];
        HashSet<Column?> seen = [.. all.Except(unseen).Select(i => layout.Match(raw.Headers[i])?.Column)];

        // Without a column that says which or when, the figures that are seen would go to the wrong place.
        bool Locates(int i) => layout.Match(raw.Headers[i])?.Column is { } column
            && (column.Dimension is null || column == RowTimes.Duration) && !seen.Contains(column);
        bool IsStatus(int i) => RowStatus.Status.Keys.Contains(Header.Fold(raw.Headers[i]));
        foreach (IGrouping<bool, int> columns in unseen.ToLookup(i => Locates(i) || IsStatus(i)))
        {
            string names = Wording.List(columns.Select(i => Cells.Quoted(raw.Headers[i])));
            warn(raw.Located($"{(columns.Key ? "Read, although" : "Left out, since")} hidden or struck out: {names}."));
            foreach (int i in columns.Where(_ => !columns.Key))
            {
                raw.Erase(i);
            }
        }
    }
}
