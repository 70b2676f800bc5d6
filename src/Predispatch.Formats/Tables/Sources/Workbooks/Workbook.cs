namespace Predispatch.Formats.Tables;

/// <summary>The sheets of a workbook, in either of Excel's formats.</summary>
internal interface IWorkbookFile : IDisposable
{
    IReadOnlyList<(string Name, bool IsVisible)> Sheets { get; }

    /// <summary>Reads a sheet, until it ends or <see cref="SheetCells.IsFull"/>.</summary>
    void Read(int sheet, SheetCells cells);
}

/// <summary>Reads one sheet of an Excel workbook. Formulas give their saved values; nothing is run.</summary>
internal static class Workbook
{
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static RawTable Read(string path, byte[] bytes, string? name, Layout layout, Action<string> warn)
    {
        (string place, SheetCells cells) = Using(path, bytes, book => ReadSheet(path, book, name, layout));
        return VisibleTable.Of($"{place}, row", cells, layout, warn);
    }

    public static string[] VisibleSheets(string path, byte[] bytes) =>
        Using(path, bytes, book => book.Sheets.Where(sheet => sheet.IsVisible).Select(sheet => sheet.Name).ToArray());

    private static (string, SheetCells) ReadSheet(string path, IWorkbookFile book, string? name, Layout layout)
    {
        int chosen = name is null ? Fittest(path, book, layout) : Named(path, book, name);
        string place = $"{path}, sheet '{book.Sheets[chosen].Name}'";
        var cells = new SheetCells(place, int.MaxValue);
        book.Read(chosen, cells);
        return (place, cells);
    }

    public static T Using<T>(string path, byte[] bytes, Func<IWorkbookFile, T> read)
    {
        try
        {
            using IWorkbookFile book = bytes[0] == 'P' ? new XlsxFile(path, bytes) : new XlsFile(bytes);
            return read(book);
        }
        catch (Exception fault) when (fault is not (PredispatchException or OutOfMemoryException))
        {
            // A damaged file is met with whatever exception comes first.
            string message = $"{path} is not a readable workbook ({fault.Message.TrimEnd('.')}).";
            throw new PredispatchException(
                "InvalidTable", $"{message} Save it again as .xlsx, without a password.", fault);
        }
    }

    private static int Named(string path, IWorkbookFile book, string name)
    {
        List<string> names = [.. book.Sheets.Select(sheet => sheet.Name)];
        int[] alike = [.. Enumerable.Range(0, names.Count).Where(i => Header.Fold(names[i]) == Header.Fold(name))];
        return names.IndexOf(name) is >= 0 and int exact ? exact
            : alike is [int only] ? only
            : throw new PredispatchException(
                "UnknownSheet", $"{path} has no sheet '{name}'. It has {Wording.List(names, 12)}.");
    }

    private static int Fittest(string path, IWorkbookFile book, Layout layout)
    {
        int[] visible = [.. Enumerable.Range(0, book.Sheets.Count).Where(i => book.Sheets[i].IsVisible)];
        if (visible.Length < 2)
        {
            return visible is [int only] ? only : throw new InvalidDataException("it shows no sheet");
        }

        (bool IsPreferred, int Score)[] ranks = [.. visible.Select(Rank)];
        (bool IsPreferred, int Score) best = ranks.Max();
        int[] equals = [.. visible.Where((_, k) => ranks[k] == best)];
        string names = Wording.List(equals.Select(i => book.Sheets[i].Name), 12);
        return best.Score == 0 || equals.Length == 1 ? equals[0] : throw new PredispatchException(
            "UnknownSheet", $"{path} has several sheets that fit: {names}. Choose one with -Sheet.");

        (bool, int) Rank(int sheet)
        {
            var top = new SheetCells(path, HeaderSearch.Reach);
            book.Read(sheet, top);
            int score = HeaderSearch.Find(top.Lines(), layout).Score;
            return (score > 0 && layout.Sheets.Contains(Header.Fold(book.Sheets[sheet].Name)), score);
        }
    }
}
