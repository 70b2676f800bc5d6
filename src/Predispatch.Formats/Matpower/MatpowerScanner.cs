using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Matpower;

/// <summary>Reads the literal assignments of a MATPOWER file. Code that could change them refuses the file.</summary>
/// <param name="tablesOnly">Passes over such code instead, and counts it.</param>
internal sealed partial class MatpowerScanner(string path, string text, Remarks remarks, bool tablesOnly)
{
    private static readonly SearchValues<char> CellEnd = SearchValues.Create(" \t\n\u00a0,;[]{}%#");

    private readonly Dictionary<string, MatpowerTable> _fields = new(StringComparer.OrdinalIgnoreCase);
    private int _at;
    private int _line = 1;
    private int _rows;
    private int _cells;

    private char Next => _at < text.Length ? text[_at] : '\0';

    /// <summary>By field name, without the structure's own name in front.</summary>
    public Dictionary<string, MatpowerTable> Scan()
    {
        while (SkipToStatement())
        {
            if (Inert().Match(text, _at) is { Success: true } inert)
            {
                _at += inert.Length;
                continue;
            }

            if (Assignment().Match(text, _at) is { Success: true } assignment)
            {
                ReadField(assignment);
            }
            else if (!SkipIdleCode())
            {
                SkipCode();
            }
        }

        return _fields;
    }

    // Version 1 of the format has bare variables in place of a structure.
    [GeneratedRegex(
        @"\G(?<target>\w+\.(?<field>[\w.]+)|(?<field>baseMVA|bus|gen|branch|areas?|gencost))[ \t\u00a0]*=",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^[ \t]*[%#]\}[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex BlockCommentEnd();

    private void ReadField(Match assignment)
    {
        string field = assignment.Groups["field"].Value;
        var table = new MatpowerTable(text, assignment.Groups["target"].Value, _line);
        _at += assignment.Length;
        SkipBlanks();
        if (Next is '[' or '{' && !MatpowerReader.Reads(field))
        {
            ReadUnused(table);
        }
        else if (Next is '[' or '{')
        {
            bool holdsBuses = field.Equals("bus", StringComparison.OrdinalIgnoreCase);
            ReadRows(table, text[_at++] == '[' ? ']' : '}', holdsBuses);
        }
        else if (Next is '\'' or '"' or '-' or '+' or '.' || char.IsAsciiDigit(Next))
        {
            AddCell(table);
            table.EndRow(_line);
        }
        else
        {
            SkipCode();
            return;
        }

        SkipBlanks();
        if (Next is not (';' or ',' or '\n' or '\0'))
        {
            SkipCode();
        }

        if (!_fields.TryAdd(field, table) && MatpowerReader.Reads(field))
        {
            string message = $"{table.Name} was already set on line {_fields[field].Line}. Keep one of the two.";
            throw Fault(table.Line, message);
        }
    }

    // A field that is not read may hold any value, such as cells within cells.
    private void ReadUnused(MatpowerTable table)
    {
        (int start, int line) = (_at, _line);
        try
        {
            ReadRows(table, text[_at++] == '[' ? ']' : '}', holdsBuses: false);
        }
        catch (PredispatchException fault)
            when (fault.ErrorId == "InvalidMatpower" && MatlabStatements.Extent(text, start) is (int end, _))
        {
            (_at, _line) = (start, line);
            table.Add(start..end);
            table.EndRow(line);
            Advance(end);
        }
    }

    // Called once for millions of cells, so there is no time to warm up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(MatpowerTable table, char close, bool holdsBuses)
    {
        bool spaced = false, tightComma = false, afterCell = false;
        for (int rowLine = _line; ;)
        {
            SkipBlanks();
            char next = Next;
            if (next == close || next is ';' or '\n')
            {
                if (spaced && tightComma)
                {
                    throw Fault(
                        rowLine,
                        "This row seems to have decimal commas, which MATLAB reads as separators. Write 0.5, not 0,5.");
                }

                table.EndRow(rowLine);
                if (table.Rows.Count > CaseLimits.Buses && holdsBuses)
                {
                    CheckBuses(table);
                }

                (spaced, tightComma, afterCell) = (false, false, false);
                Advance(_at + 1);
                if (next == close)
                {
                    return;
                }
            }
            else if (next == ',')
            {
                tightComma |= char.IsAsciiDigit(text[_at++ - 1]) && char.IsAsciiDigit(Next);
                afterCell = false;
            }
            else if (next is '\0' or '[' or ']' or '{' or '}' or '=')
            {
                string stop = next == '\0' ? "the file ends" : $"the '{next}' on line {_line}";
                throw Fault(
                    table.Line, $"{table.Name} is not closed by '{close}' before {stop}. The file may be cut short.");
            }
            else
            {
                rowLine = table.InRow ? rowLine : _line;
                spaced |= afterCell;
                afterCell = true;
                AddCell(table);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(MatpowerTable table)
    {
        _rows += table.InRow ? 0 : 1;
        if (_rows > InputLimits.MatpowerRows || ++_cells > InputLimits.MatpowerCells)
        {
            const int rows = InputLimits.MatpowerRows / 1_000_000, cells = InputLimits.MatpowerCells / 1_000_000;
            string message = $"The tables have more than {rows} million rows or {cells} million cells.";
            throw new SourceLine(path, _line).Fault(message, "InputTooLarge");
        }

        table.Add(ReadCell());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Range ReadCell()
    {
        int start = _at;
        char quote = Next;
        if (quote is not ('\'' or '"'))
        {
            int length = text.AsSpan(_at).IndexOfAny(CellEnd);
            length = length < 0 ? text.Length - _at : length;
            _at += length > 3 && text.AsSpan(_at, length).EndsWith("...") ? length - 3 : length;
            return start.._at;
        }

        // A doubled quote stands for one, and reads here as two texts back to back.
        while (Next == quote)
        {
            int length = text.AsSpan(_at + 1).IndexOfAny(quote, '\n');
            _at += length >= 0 && text[_at + 1 + length] == quote ? length + 2 : throw Fault(
                _line, $"A text opens with {quote} and is not closed on its line.");
        }

        return start.._at;
    }

    private void CheckBuses(MatpowerTable table) =>
        PredispatchException.Locate(TextFile.Place(path, _line), () => CaseLimits.Check(1, table.Rows.Count));

    private bool SkipToStatement()
    {
        for (SkipBlanks(); Next is '\n' or ';' or ','; SkipBlanks())
        {
            Advance(_at + 1);
        }

        return _at < text.Length;
    }

    // Stops at a line's end, since that ends a row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipBlanks()
    {
        while (true)
        {
            if (Next != '\n' && char.IsWhiteSpace(Next))
            {
                _at++;
            }
            else if (Next is '%' or '#')
            {
                Advance(CommentEnd());
            }
            else if (Next == '.' && text.AsSpan(_at).StartsWith("..."))
            {
                Advance(Math.Min(text.Length, LineEnd() + 1));
            }
            else
            {
                return;
            }
        }
    }

    private int CommentEnd()
    {
        if (_at + 1 == text.Length || text[_at + 1] != '{' || WholeLine() is not ("%{" or "#{"))
        {
            return LineEnd();
        }

        Match end = BlockCommentEnd().Match(text, _at);
        return end.Success ? end.Index + end.Length : throw Fault(
            _line, "A block comment opens here and is never closed by %}.");
    }

    private int LineEnd() => text.IndexOf('\n', _at) is >= 0 and var end ? end : text.Length;

    private ReadOnlySpan<char> WholeLine() =>
        text.AsSpan((text.AsSpan(0, _at).LastIndexOf('\n') + 1)..LineEnd()).Trim();

    private void Advance(int to)
    {
        _line += text.AsSpan(_at..to).Count('\n');
        _at = to;
    }

    private PredispatchException Fault(int line, string message) =>
        new PredispatchException("InvalidMatpower", message).At(TextFile.Place(path, line));
}
