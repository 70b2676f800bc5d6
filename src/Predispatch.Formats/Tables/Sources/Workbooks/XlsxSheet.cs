using System.Globalization;
using System.Xml;

namespace Predispatch.Formats.Tables;

/// <summary>Reads the XML of one worksheet.</summary>
internal sealed class XlsxSheet(XlsxFile book, SheetCells cells)
{
    private readonly List<(int Row, int Column)> _zeroFormulas = [];
    private bool _hasResults;
    private int _row = -1;
    private int _column = -1;

    public void Read(IEnumerable<XmlReader> elements)
    {
        foreach (XmlReader xml in elements.TakeWhile(_ => !cells.IsFull))
        {
            switch (xml.LocalName)
            {
                case "col" when xml.IsSet("hidden") && xml.Whole("min") is { } first:
                    cells.HideColumns(first - 1, (xml.Whole("max") ?? first) - 1);
                    break;
                case "row" when xml.Depth == 2:
                    StartRow(xml);
                    break;
                case "c":
                    ReadCell(xml);
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var from, var to]:
                    ((int top, int left), (int bottom, int right)) = (Address(from), Address(to));
                    cells.Merged.Add(new CellBlock(top, left, Math.Max(top, bottom), Math.Max(left, right)));
                    break;
                case "cfRule" when book.Styles.Strikes(xml.Whole("dxfId") ?? -1):
                    cells.Doubts.Add(
                        "A conditional format may strike out rows. It is not evaluated, so they are read.");
                    break;
            }
        }

        SettleFormulas();
    }

    /// <summary>The row and column of B7, counted from 0.</summary>
    private static (int Row, int Column) Address(string reference)
    {
        int letters = 0, column = 0;
        for (; char.IsAsciiLetter(reference[letters]); letters++)
        {
            column = checked((26 * column) + char.ToUpperInvariant(reference[letters]) - 'A' + 1);
        }

        return (int.Parse(reference.AsSpan(letters), CultureInfo.InvariantCulture) - 1, column - 1);
    }

    private void StartRow(XmlReader xml)
    {
        (_row, _column) = (xml.Whole("r") - 1 ?? _row + 1, -1);
        if (xml.IsSet("hidden") || xml["ht"] == "0")
        {
            cells.HiddenRows.Add(_row);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        _column = xml["r"] is [_, _, ..] reference ? Address(reference).Column : _column + 1;
        (CellFormat format, bool isStruck) = book.Styles[xml.Whole("s") ?? 0];
        string? type = xml["t"], saved = null;
        XlsxText? text = null;
        bool isFormula = false;
        foreach (XmlReader inner in xml.Descendants())
        {
            switch (inner.LocalName)
            {
                case "f":
                    isFormula = true;
                    break;
                case "v":
                    saved = inner.Text();
                    break;
                case "is":
                    text = XlsxText.Read(inner);
                    break;
            }
        }

        text ??= type == "s" && saved is [_, ..] ? book.Texts[int.Parse(saved, CultureInfo.InvariantCulture)] : null;
        object? value = text is { } written ? Shown(written)
            : isFormula && !HasResult(type, saved) ? SheetCells.Uncalculated
            : Value(type, saved, format);
        cells.Set(_row, _column, isStruck && value is not (null or StruckCell) ? new StruckCell(value) : value);
    }

    private bool HasResult(string? type, string? saved)
    {
        // Only a formula that gives text can have an empty result.
        if (saved is null || (saved == "" && type != "str"))
        {
            return false;
        }

        if (book.AwaitsCalculation && saved is "0" or "")
        {
            _zeroFormulas.Add((_row, _column));
        }
        else
        {
            _hasResults = true;
        }

        return true;
    }

    private object? Shown(XlsxText text)
    {
        object? whole = RawTable.Clean(text.Whole), standing = RawTable.Clean(text.Standing ?? text.Whole);
        if (standing is not null && text.Standing is not null)
        {
            cells.Doubts.Add("Some cells are partly struck out. What is left of them is read.");
        }

        return standing ?? (whole is null ? null : new StruckCell(whole));
    }

    private object? Value(string? type, string? saved, CellFormat format) => type switch
    {
        _ when string.IsNullOrEmpty(saved) => null,
        "b" => saved is "1" or "true",
        "d" => IsoTime(saved),
        null or "n" when double.TryParse(saved, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
            format.Shown(number, book.From1904),
        _ => RawTable.Clean(XlsxText.Unescaped(saved)),
    };

    /// <summary>A Strict workbook writes its times out. A sheet shows no zone, so a closing Z is not one.</summary>
    private static object IsoTime(string saved)
    {
        string text = saved.TrimEnd('Z').TrimStart('T');
        if (text.StartsWith('P'))
        {
            return TimeText.ToSecond(XmlConvert.ToTimeSpan(text));
        }

        bool isDated = text.Length >= 10 && text[4] == '-';
        DateTime time = DateTime.Parse(isDated ? text : $"1899-12-30T{text}", CultureInfo.InvariantCulture);
        return TimeText.FromSheet(time);
    }

    /// <summary>
    /// Zeros are placeholders where a workbook asks to be calculated and no formula has anything else.
    /// </summary>
    private void SettleFormulas()
    {
        if (!_hasResults)
        {
            foreach ((int row, int column) in _zeroFormulas)
            {
                cells.Set(row, column, cells.Get(row, column) is StruckCell ? null : SheetCells.Uncalculated);
            }
        }
        else if (_zeroFormulas.Count > 0 || book.MayBeStale)
        {
            cells.Doubts.Add(
                "The workbook was saved without calculating its formulas. Calculate and save it in Excel.");
        }
    }
}
