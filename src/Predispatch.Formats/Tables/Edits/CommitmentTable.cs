using Predispatch.Editing;
using static Predispatch.Formats.Tables.CommitmentColumns;
using static Predispatch.Formats.Tables.ScheduleColumns;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Tables of on and off: flags or outputs by unit and period, long or wide, or a row for each spell on.
/// </summary>
internal sealed class CommitmentTable
{
    private const string Sheets = "Dispatch, Commitment, Schedule, Despacho, Comissionamento";

    private static readonly Column Hours = new(nameof(CommitmentRow.Hours), "", Dimension.Hours);

    private readonly Case _source;
    private readonly Table _table;
    private readonly HashSet<int> _picked;
    private readonly Dictionary<int, Series> _held = [];
    private readonly SortedSet<int> _notCommitted = [], _guessed = [];

    private CommitmentTable(Case source, TableSource rows, int[] picked) =>
        (_source, _table, _picked) = (source, rows.Read(LayoutFor(source), source.Horizon), [.. picked]);

    /// <summary>Rows with no flag and no output are spells: on then, and off at all other times.</summary>
    private bool IsSpells => !_table.Has(Committed) && !_table.Has(Power);

    /// <param name="picked">The units to hold, of those that the rows name.</param>
    public static Case Hold(Case source, TableSource rows, int[] picked) =>
        new CommitmentTable(source, rows, picked).Hold();

    private static Layout LayoutFor(Case owner)
    {
        Column[] figures = [Committed, Power, Hours];
        Column[] read = [Columns.Generator, .. figures, CaseName, Quantity, .. Columns.Times];
        IEnumerable<string> derived = ResultTableKind.All
            .Where(kind => kind.Name is "Dispatch" or "Commitment")
            .SelectMany(kind => kind.Columns.Select(column => column.Name));
        bool IsUnit(string header) => owner.Index.Has(ElementKind.Generator, Header.Name(header));
        Column[] others = [.. derived.Except(read.Select(column => column.Name)).Select(name => new Column(name))];
        return new([.. read, .. others], Sheets) { Wide = new([Columns.Generator], Power, IsUnit) };
    }

    private Case Hold()
    {
        if (!_table.IsTyped)
        {
            _table.Require(Columns.Generator);
        }

        _table.Require(Committed, Power, Columns.End, Columns.Period);
        Func<TableRow, bool> isOwn = IsOfCase(_table, _source);
        List<ElementRows> entries = ElementRows.Gather(_table, [CaseName, Columns.Generator, Quantity]);

        // A wide export has a row for each quantity, of which the flag says more than the output.
        bool hasFlags = entries.Exists(entry => entry.First.Text(Quantity) == Committed.Name);
        string wanted = hasFlags ? Committed.Name : Power.Name;
        RowFaults.Each(
            entries.Where(entry => isOwn(entry.First) && (entry.First.Text(Quantity) ?? wanted) == wanted), Read);
        _table.TellOfRows();
        Tell(_notCommitted, "are not committed, so they are not held off. Use Set-PredispatchGenerator -Commit.");
        Tell(_guessed, "can be on at 0 MW, where they are taken to be off. Add a column Committed.");
        Series? Whole(int unit, Series patch) =>
            CommitmentEdits.Patched(_source.Generators[unit], IsSpells ? ((Series)0).Patched(patch) : patch);
        return CommitmentEdits.Holding(_source, _held.Select(held => (held.Key, Whole(held.Key, held.Value))));
    }

    private void Tell(SortedSet<int> units, string fact)
    {
        if (units.Count > 0)
        {
            _table.Warn($"These units ({Wording.List(units.Select(unit => _source.Generators[unit].Name))}) {fact}");
        }
    }

    private void Read(ElementRows entry)
    {
        TableRow first = entry.First;
        IEnumerable<int> units = _table.IsTyped ? _picked
            : first.Has(Columns.Generator)
                ? first.Elements(Columns.Generator, _source, ElementKind.Generator).Select(_source.Index.Generator)
            : throw entry.Missing(Columns.Generator);
        bool isOutput = false;
        double[]? State(TableRow row, FigureContext context)
        {
            if (!Cells.IsFigure(row[Power]))
            {
                return row.Flag(Power) is { } isOn ? [isOn ? 1 : 0] : null;
            }

            double output = row.Number(Power, context)!.Value;
            isOutput |= output is not (0 or 1);
            return [Math.Abs(output) > Tolerances.Touching ? 1 : 0];
        }

        Series? flags = IsSpells ? entry.Series(Hours, (row, _) => [row.Number(Hours) == 0 ? double.NaN : 1])
            : Flags(_table, entry, Committed) ?? entry.Series(Power, State);
        if (flags is not { } patch)
        {
            return;
        }

        if (patch.Values.Any(flag => flag is > 0 and < 1))
        {
            throw first.Fault(
                "CannotResample", $"The unit starts or stops inside a period of the horizon ({_source.Horizon}).");
        }

        foreach (int unit in units)
        {
            Set(unit, patch, isOutput);
        }
    }

    private void Set(int i, Series patch, bool isOutput)
    {
        Generator unit = _source.Generators[i];
        bool isOff = patch.Values.Contains(0);
        if (_picked.Contains(i))
        {
            _held[i] = _held.TryGetValue(i, out Series earlier) ? earlier.Patched(patch) : patch;
            _guessed.UnionWith(isOutput && isOff && unit.MayBeOnAtZero ? [i] : []);
        }
        else if (!unit.Commit && (isOff || IsSpells) && !_table.Has(Power))
        {
            // A schedule lists every unit, and is no request to hold those that are not committed.
            _notCommitted.Add(i);
        }
    }
}
