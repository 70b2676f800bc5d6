using System.Globalization;

namespace Predispatch.Formats.Mps;

/// <summary>Writes a program as free-format MPS, with a QUADOBJ section if it has quadratic terms.</summary>
internal sealed class MpsWriter(SparseProgram program, TextWriter text, CancellationToken cancellation)
{
    private const int LongestName = 32;

    private static readonly Label Objective = new("cost", "total");

    // Solvers disagree on the sign of the objective's right-hand side, so a column fixed at 1 carries the constant.
    private static readonly Label One = new("cost", "constant");

    /// <summary>
    /// A user's name where every reader can take it, and otherwise <c>@</c> with the element's place, counted from 1.
    /// </summary>
    public static string SafeName(string name, int index)
    {
        bool isPlain = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-');
        return isPlain && name.Length is > 0 and <= LongestName ? name : $"@{index + 1}";
    }

    public void Write(string name)
    {
        text.Write($"NAME {(SafeName(name, 0) == name ? name : "case")}\nROWS\n");
        Line("N", Objective);
        foreach ((Label row, double min, double max) in program.Rows)
        {
            Line(min == max ? "E" : double.IsFinite(min) ? "G" : "L", row);
        }

        WriteColumns();
        WriteSides();
        WriteBounds();
        WriteQuadratic();
        text.Write("ENDATA\n");
    }

    private void WriteColumns()
    {
        int[] first = new int[program.Columns.Count], next = new int[program.Entries.Count];
        Array.Fill(first, -1);
        for (int entry = next.Length - 1; entry >= 0; entry--)
        {
            int column = program.Entries[entry].Column;
            (next[entry], first[column]) = (first[column], entry);
        }

        text.Write("COLUMNS\n");
        foreach ((int j, var column) in program.Columns.Index())
        {
            Mark(j);

            // A column exists only once it has an entry.
            if (column.Linear != 0 || first[j] < 0)
            {
                Line("", column.Name, Objective, column.Linear);
            }

            for (int entry = first[j]; entry >= 0; entry = next[entry])
            {
                Line("", column.Name, program.Rows[program.Entries[entry].Row].Name, program.Entries[entry].Value);
            }
        }

        Mark(program.Columns.Count);
        if (program.Constant != 0)
        {
            Line("", One, Objective, program.Constant);
        }
    }

    /// <summary>Opens or closes a run of integer columns, if one begins or has ended before this column.</summary>
    private void Mark(int column)
    {
        if (program.Integers.Contains(column) is var opens && opens != program.Integers.Contains(column - 1))
        {
            text.Write(" marker");
            Number('.', column + 1);
            text.Write(opens ? " 'MARKER' 'INTORG'\n" : " 'MARKER' 'INTEND'\n");
        }
    }

    private void WriteSides()
    {
        text.Write("RHS\n");
        foreach ((Label row, double min, double max) in program.Rows)
        {
            double side = double.IsFinite(min) ? min : max;
            if (side != 0)
            {
                Line("rhs", row, null, side);
            }
        }

        text.Write("RANGES\n");
        var ranged = program.Rows.Where(row => row.Min != row.Max && double.IsFinite(row.Max - row.Min));
        foreach ((Label row, double min, double max) in ranged)
        {
            Line("range", row, null, max - min);
        }
    }

    private void WriteBounds()
    {
        text.Write("BOUNDS\n");
        foreach ((Label column, double min, double max, _, _) in program.Columns)
        {
            if (!double.IsFinite(min))
            {
                Line(double.IsFinite(max) ? "MI bound" : "FR bound", column);
            }
            else if (min != 0)
            {
                Line("LO bound", column, null, min);
            }

            if (double.IsFinite(max))
            {
                Line("UP bound", column, null, max);
            }
        }

        if (program.Constant != 0)
        {
            Line("FX bound", One, null, 1);
        }
    }

    private void WriteQuadratic()
    {
        text.Write(program.IsQuadratic ? "QUADOBJ\n" : "");
        foreach (var column in program.Columns.Where(column => column.Quadratic != 0))
        {
            // The section holds Q of x'Qx / 2.
            Line("", column.Name, column.Name, 2 * column.Quadratic);
        }
    }

    private void Line(string kind, Label first, Label? second = null, double? value = null)
    {
        cancellation.ThrowIfCancellationRequested();
        text.Write(' ');
        text.Write(kind);
        Field(first);
        if (second is { } label)
        {
            Field(label);
        }

        if (value is { } number)
        {
            Number(' ', number);
        }

        text.Write('\n');
    }

    private void Field(Label label)
    {
        text.Write(' ');
        text.Write(label.Family);
        text.Write('.');
        text.Write(label.Element);
        if (label.Detail is not null)
        {
            text.Write('.');
            text.Write(label.Detail);
        }

        if (label.Period > 0)
        {
            Number('.', label.Period);
        }
    }

    private void Number<T>(char before, T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        text.Write(before);
        text.Write(digits[..length]);
    }
}
