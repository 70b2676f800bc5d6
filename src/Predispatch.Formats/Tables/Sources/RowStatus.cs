using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>Leaves out the rows that a table itself marks as cancelled, or as its total.</summary>
internal static partial class RowStatus
{
    public static readonly Column Status = new("Status", "Situação, Estado, State");

    public static RawTable Apply(RawTable raw, Layout layout, Action<string> warn)
    {
        foreach ((int i, string header) in raw.Headers.Index().Where(header => layout.Match(header.Item) is null))
        {
            string key = Header.Fold(Header.Name(header));
            bool isElement = layout.Wide?.IsElement(header) == true;
            if (layout.Map.ColumnOf(header) == Status || (StatusHeader().IsMatch(key) && !isElement))
            {
                raw = layout.KeepsCancelled ? raw : ByStatus(raw, i, warn);
                raw.Erase(i);
            }
            else if (!layout.KeepsCancelled && CancelledHeader().IsMatch(key))
            {
                raw = raw.Without(line => IsTicked(line[i]), $"marked under '{header}'", warn);
                raw.Erase(i);
            }
            else if (!layout.KeepsCancelled)
            {
                WarnOfRemarks(raw, i, warn);
            }
        }

        return raw.IsFile && raw.Lines is [_, _, .., var last] && IsTotal(raw, last, layout)
            ? raw.Without(line => line.Number == last.Number, "of totals", warn)
            : raw;
    }

    /// <summary>It says so in place of a time, or of an element that the case lacks and the row does not add.</summary>
    private static bool IsTotal(RawTable raw, RawLine line, Layout layout)
    {
        Column? ColumnAt(int i) => layout.Match(raw.Headers[i])?.Column;
        int[] filled = [.. Enumerable.Range(0, raw.Headers.Length).Where(i => line[i] is not null)];
        if (filled is not [int first, .. var rest] || !Total().IsMatch(Key(line[first])))
        {
            return false;
        }

        bool isUnknown = ColumnAt(first)?.Name is "Generator" or "Branch"
            && layout.Wide?.IsElement(Cells.Text(line[first])) == false
            && !rest.Any(i => ColumnAt(i) == Columns.Bus || ColumnAt(i) == Columns.From);
        bool isUntimedOutage = ColumnAt(first) == ManeuverTable.Element
            && layout.Columns.Contains(Columns.Start)
            && !rest.Any(i => Columns.Times.Contains(ColumnAt(i)));
        return isUnknown || isUntimedOutage || Columns.Times.Contains(ColumnAt(first));
    }

    private static RawTable ByStatus(RawTable raw, int index, Action<string> warn)
    {
        string header = raw.Headers[index];
        object[] values = [.. raw.Filled(index).Distinct()];
        HashSet<object?> cancelled = [.. values.Where(value => Cancelled().IsMatch(Key(value)))];
        HashSet<object?> unsure = [.. values.Except(cancelled).Where(value => !Standing().IsMatch(Key(value)))];
        string List(HashSet<object?> found) => Wording.List(found.Select(Cells.Quoted));
        raw = raw.Without(line => cancelled.Contains(line[index]), $"whose '{header}' is {List(cancelled)}", warn);
        if (unsure.Count > 0)
        {
            IEnumerable<int> lines = raw.Lines.Where(line => unsure.Contains(line[index])).Select(line => line.Number);
            string read = $"Read {{0}} whose '{header}' is {List(unsure)}. Only cancelled rows are left out.";
            warn(raw.Counted(lines, read));
        }

        return raw;
    }

    /// <summary>Free text is not acted on, since it may as well say "cancelar se chover".</summary>
    private static void WarnOfRemarks(RawTable raw, int index, Action<string> warn)
    {
        bool Mentions(RawLine line) =>
            line[index] is string text && text.Contains("cancel", StringComparison.OrdinalIgnoreCase);
        if (raw.Lines.Where(Mentions).Select(line => line.Number).ToArray() is [_, ..] lines)
        {
            string header = raw.Headers[index];
            string advice = $"If that is the status, give -Column @{{ Status = '{header}' }}.";
            warn(raw.Counted(lines, $"Read {{0}} whose '{header}' speaks of cancelling. {advice}"));
        }
    }

    private static string Key(object? cell) => Header.Fold(Cells.Text(cell));

    private static bool IsTicked(object? cell) =>
        cell is not (null or "-") && Key(cell) is not ("false" or "falso" or "no" or "nao" or "n" or "0");

    [GeneratedRegex("^(status|situacao)|status$|^(estado|state)$")]
    private static partial Regex StatusHeader();

    [GeneratedRegex("^(totals?|totais|totalgeral|grandtotal|sum|soma)$")]
    private static partial Regex Total();

    [GeneratedRegex("^(is)?(cancell?ed|cancelad[oa])$")]
    private static partial Regex CancelledHeader();

    [GeneratedRegex(
        """
        ^( (cancelad|anulad|reprovad|indeferid|rejeitad|recusad|negad|suspens|adiad|excluid|naoaprovad|naoautorizad)[oa]
         | cancell?ed | (cancel|canc|void)$ | rejected | denied | declined | withdrawn | suspended | postponed
         | notapproved | (intervencao|solicitacao|pedido|desligamento|outage|request)cancel(ad[oa]|l?ed) )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Cancelled();

    [GeneratedRegex(
        """
        ^( (aprovad|confirmad|programad|autorizad|liberad|deferid|previst|agendad|ativ)[oa]s? | emexecucao | emandamento
         | approved | confirmed | scheduled | planned | active | inprogress | ok | optimal )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Standing();
}
