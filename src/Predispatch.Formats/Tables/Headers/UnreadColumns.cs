using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Tells of the columns that are not read, where they could have changed the plan.</summary>
internal static partial class UnreadColumns
{
    /// <param name="isGiven">Whether a column has a header or is typed.</param>
    public static void Report(Table table, RawTable raw, Layout layout, Func<Column, bool> isGiven)
    {
        IEnumerable<Column> absent = layout.Columns.Where(column => !isGiven(column));
        string[] keys = [.. absent.SelectMany(column => column.Keys).Where(key => key.Length > 4)];
        HashSet<int> read = [.. table.Bound.Select(bound => bound.Index)];
        foreach ((int i, string header) in raw.Headers.Index().Where(header => !read.Contains(header.Index)))
        {
            string key = Header.Fold(Header.Name(header));
            int reach = key.Length > 8 ? 2 : 1;
            bool maySlip = key.Length >= 4 && !IsResultColumn(header);
            string? near = maySlip ? Wording.Nearest(key, keys.Where(known => known != key), reach) : null;
            string unread = $"The column '{(header.Length > 0 ? Cells.Short(header) : i + 1)}' is not read.";
            if (near is not null && layout.Match(near) is { } meant)
            {
                table.Warn($"{unread} Did you mean '{meant.Column}'?");
            }
            else if (Matters(raw, i, key, table, layout))
            {
                table.Warn($"{unread} If it should be, name it with -Column.");
            }
            else if (header.Length > 0)
            {
                table.Source.Verbose(unread);
            }
        }
    }

    /// <summary>InflowM3s is no slip for FlowM3s.</summary>
    private static bool IsResultColumn(string header) =>
        ResultTableKind.All.Any(kind => kind.Columns.Any(column => column.Name == header));

    public static bool IsRemark(object? header) => header is string text && Remark().IsMatch(Header.Fold(text));

    /// <summary>Remarks are expected, and so are the other properties of piped objects.</summary>
    private static bool Matters(RawTable raw, int index, string key, Table table, Layout layout)
    {
        if (!raw.Filled(index).Any() || Remark().IsMatch(key))
        {
            return false;
        }

        // A second header for one column is harmless where it only names the same thing anew, as SE and SUDESTE do.
        if (layout.Match(raw.Headers[index])?.Column is { } column && table.BoundTo(column) is { } rival)
        {
            bool hasFigures = raw.IsFile && raw.Filled(index).Any(Cells.IsFigure);
            bool differs = raw.Lines.Any(line => line[index] is { } cell && !cell.Equals(line[rival.Index]));
            return differs && (column.IsTime || column.Dimension is not null || hasFigures);
        }

        // A wide export says in each row what it shows.
        bool isExportedPower = key == "quantity" && raw.Filled(index).All(cell => cell is "PowerMW" or "FlowMW");
        return raw.IsFile && !isExportedPower;
    }

    [GeneratedRegex(
        """
        ^( (obs|remark|comment|comentario|descri|motivo|reason|justific|responsa|solicitante|agente|empresa).*
         | not[ae]s? | caus[ae] | servico | owner | crew | equipe | case | caso | request | pedido | ticket | sgi
         )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Remark();
}
