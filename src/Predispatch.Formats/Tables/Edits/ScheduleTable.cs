using Predispatch.Checks;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>
/// Reads a schedule from rows like a result's own: Dispatch and, in any mixture, Flows, Storage, Reservoirs, Transfers
/// and Prices.
/// </summary>
internal static class ScheduleTable
{
    private static readonly Column Power =
        new("PowerMW", "Power, Output, Generation, MW, Dispatch, Potência, Geração, Despacho", Dimension.MeanPower);
    private static readonly Column Flow =
        new("FlowMW", "Flow, Fluxo", Dimension.MeanPower) { InOtherUnit = TransferTable.Flow };
    private static readonly Column Counterflow = new("CounterflowMW", "Counterflow, Contrafluxo", Dimension.MeanPower);
    private static readonly Column Store = new("Storage", "Store, Battery, Bateria");
    private static readonly Column Charge = new("ChargeMW", "Charge", Dimension.MeanPower);
    private static readonly Column Discharge = new("DischargeMW", "Discharge", Dimension.MeanPower);
    private static readonly Column Lake = new("Reservoir", "Reservatório");
    private static readonly Column Spill = new("SpilledM3s", "Spilled, Spill, Vertimento", Dimension.Flow);
    private static readonly Column Unserved = new("UnservedMW", "Unserved, Déficit", Dimension.MeanPower);
    private static readonly Column CaseName = new("Case", "Caso");

    // The first of these that a row names says what the row is about.
    private static readonly (Column Element, Column Value, Decision Decision)[] Kinds =
    [
        (Columns.Generator, Power, Decision.Power),
        (Columns.Branch, Flow, Decision.LinkFlow),
        (Store, Charge, Decision.Storage),
        (Lake, Spill, Decision.Spill),
        (TransferTable.Element, TransferTable.Flow, Decision.Transfer),
        (Columns.Bus, Unserved, Decision.Unserved),
    ];

    private static readonly string[] Tables = ["Dispatch", "Flows", "Storage", "Reservoirs", "Transfers", "Prices"];
    private static readonly string[] Sheets =
        [.. Tables, "Schedule", "Despacho", "Fluxos", "Armazenamento", "Reservatórios", "Transferências", "Preços"];

    public static void Read(ScheduleDraft draft, TableSource source) =>
        Array.ForEach(source.BySheet(Sheets), sheet => ReadSheet(draft, sheet, sheet.Sheet != source.Sheet));

    /// <param name="mayBeIdle">It may hold no decision, as a sheet of nothing but prices does.</param>
    private static void ReadSheet(ScheduleDraft draft, TableSource source, bool mayBeIdle)
    {
        Case owner = draft.Case;
        Table table = source.Read(LayoutFor(owner), owner.Horizon);
        if (mayBeIdle && table.Rows.Count == 0)
        {
            return;
        }

        table.Require(Kinds.Select(kind => kind.Element));
        table.Require(Kinds.Select(kind => kind.Value));
        if (owner.Horizon.Periods > 1)
        {
            table.Require(Columns.Period, Columns.Start);
        }

        RowFaults.Each(OwnRows(table, owner), row => Read(draft, table, row));
    }

    private static void Read(ScheduleDraft draft, Table table, TableRow row)
    {
        (Column? element, Column value, Decision decision) =
            Array.Find(Kinds, kind => row.Has(kind.Element) && table.Has(kind.Value));
        string name = row.Text(element ?? throw Unusable(row))!;

        // The flow on an AC branch is no decision: it follows from the rest.
        if (decision == Decision.LinkFlow && !row.Locate(() => draft.Case.Index.Branch(name)).IsLink)
        {
            return;
        }

        int t = PeriodOf(row, table.Horizon);
        double figure = Figure(row, value), back = decision switch
        {
            Decision.Storage => Figure(row, Discharge),
            Decision.LinkFlow => row.Number(Counterflow) ?? 0,
            _ => 0,
        };
        if (decision == Decision.LinkFlow && back < 0)
        {
            throw row.Fault(Counterflow, "InvalidValue", "A counterflow must be zero or more.");
        }

        void Set() => draft.Set(decision, t, draft.Find(decision, name), figure, back);
        PredispatchException.Locate(row.Place, Set);
    }

    private static PredispatchException Unusable(TableRow row) => row.Has(TransferTable.Element)
        ? row.Fault("MissingColumn", $"The row names a transfer, whose flow needs a column {TransferTable.Flow}.")
        : row.Fault("MissingValue", "The row names no unit. Fill it in, or delete the row.");

    private static Layout LayoutFor(Case owner)
    {
        Column[] others = [Discharge, Counterflow, CaseName, Columns.Period, Columns.Start];
        Column[] read = [.. Kinds.Select(kind => kind.Element), .. Kinds.Select(kind => kind.Value), .. others];
        IEnumerable<string> derived = ResultTableKind.All
            .Where(kind => Tables.Contains(kind.Name))
            .SelectMany(kind => kind.Columns.Select(column => column.Name))
            .Except(read.Select(column => column.Name));
        bool IsUnit(string header) => owner.Index.Has(ElementKind.Generator, Header.Name(header));
        return new([.. read, .. derived.Select(name => new Column(name))], "Dispatch, Schedule, Despacho")
        {
            Wide = new([Columns.Generator], Power, IsUnit) { TakesExports = true },
        };
    }

    /// <summary>An export may hold several cases.</summary>
    private static IEnumerable<TableRow> OwnRows(Table table, Case owner)
    {
        StringComparer names = StringComparer.OrdinalIgnoreCase;
        string[] cases = [.. table.Rows.Select(row => row.Text(CaseName)).OfType<string>().Distinct(names)];
        if (cases.Length > 1 && !cases.Contains(owner.Name, names))
        {
            const string Rename = "Set-PredispatchHorizon -Name";
            string foreign = $"The rows are of the cases {Wording.List(cases)}, and none is '{owner.Name}'";
            throw table.Fault("InvalidTable", $"{foreign}. Pick one by giving the case its name, with {Rename}.");
        }

        return table.Rows.Where(row => cases.Length < 2 || names.Equals(owner.Name, row.Text(CaseName) ?? owner.Name));
    }

    private static double Figure(TableRow row, Column column) =>
        row.Number(column) ?? throw row.Fault("MissingValue", $"{column} is blank. Write 0 if that is meant.");

    private static int PeriodOf(TableRow row, Horizon horizon)
    {
        double Elapsed(Moment start) =>
            row.Locate(() => Timeline.Elapsed(horizon, start)).TotalMinutes / horizon.Minutes;
        double t = row.Whole(Columns.Period) is { } period ? period - 1.0
            : row.Time(Columns.Start) is { } start ? Math.Round(Elapsed(start), 6)
            : horizon.Periods == 1 ? 0
            : throw row.Fault("MissingValue", "The row has no Period or Start. Give one.");
        string? when = row.Text(Columns.Period) ?? row.Text(Columns.Start);
        return double.IsInteger(t) && t >= 0 && t < horizon.Periods ? (int)t : throw row.Fault(
            "OutsideHorizon", $"{when} is not one of the periods of the horizon ({horizon}). Periods count from 1.");
    }
}
