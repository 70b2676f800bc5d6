using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>What a case has once: its horizon and objective, and its list of buses.</summary>
internal static class CaseTable
{
    private static readonly Column Start = new("Start", "Date, Início, Data") { IsTime = true };
    private static readonly Column Periods = new("Periods", "Períodos, Número de períodos");
    private static readonly Column Minutes = new("Minutes", "Step, Minutos, Passo", Dimension.Minutes);
    private static readonly Column Name = new("Name", "Nome");
    private static readonly Column Force = Column.Option("Force");

    private static readonly Column CostWeight = new("CostWeight", "Peso do custo", Dimension.Ratio);
    private static readonly Column LossWeight = new("LossWeight", "Peso das perdas", Dimension.Price);
    private static readonly Column DeficitCost = new("DeficitCost", "Custo de déficit", Dimension.Price);
    private static readonly Column NoDeficit = Column.Option("NoDeficit");

    private static readonly Column Number =
        new("Bus", "Number, Bus number, bus_i, Node, Barra, Número, Número da barra, Id");

    private static readonly Column Area = new("Area", "Zone, Zona");
    private static readonly Column Load = new("Load", "Base load, Demand, Pd, Carga, Demanda", Dimension.Power);
    private static readonly Column Shunt = new("Shunt", "Gs", Dimension.Power);
    private static readonly Column InService = new("InService", Columns.InServiceAliases);

    public static Case SetHorizon(Case source, TableSource rows)
    {
        Horizon old = source.Horizon;
        Table table = rows.Read(new Layout([Start, Periods, Minutes, Name], "Horizon, Horizonte"), old);
        table.RequireFigures(Start, Periods, Minutes, Name);
        TableRow row = Only(table);
        DateTimeOffset? start = StartOf(row, old);
        (int? periods, double? minutes) = (row.Whole(Periods), row.Number(Minutes));
        bool force = row.Flag(Force) == true;
        Case named = source with { Name = row.Label(Name) ?? source.Name };
        Horizon horizon = row.Locate(() => HorizonEdits.Complete(old, start, periods, minutes));
        return row.Locate(() => HorizonEdits.Apply(named, horizon, force, rows.Warn));
    }

    public static Case SetObjective(Case source, TableSource rows)
    {
        var layout = new Layout([CostWeight, LossWeight, DeficitCost], "Objective, Objetivo");
        Table table = rows.Read(layout, source.Horizon);
        table.RequireFigures(CostWeight, LossWeight, DeficitCost, NoDeficit);
        TableRow row = Only(table);
        Case changed = source with
        {
            CostWeight = row.Number(CostWeight) ?? source.CostWeight,
            LossWeight = row.Number(LossWeight) ?? source.LossWeight,
            DeficitCost = row.Flag(NoDeficit) == true ? null : row.Number(DeficitCost) ?? source.DeficitCost,
        };
        PredispatchException.Locate(row.Place, () => Validation.CheckSettings(changed));
        return changed;
    }

    public static Case SetBuses(Case source, TableSource rows)
    {
        var layout = new Layout([Number, Name, Area, Load, Shunt, InService], "Buses, Barras");
        Table table = rows.Read(layout, source.Horizon);
        table.Require(Number);
        CaseLimits.Check(source.Horizon.Periods, table.Rows.Count);
        var numbers = new HashSet<int>();
        Bus Read(TableRow row)
        {
            var bus = new Bus
            {
                Number = row.Whole(Number) ?? throw row.Fault("MissingValue", "The bus has no number. Give it one."),
                Name = row.Label(Name) ?? "",
                Area = row.Whole(Area) ?? 1,
                Load = row.Number(Load) ?? 0,
                Shunt = row.Number(Shunt) ?? 0,
                InService = row.Flag(InService) ?? true,
            };
            PredispatchException.Locate(row.Place, () => Validation.Check(bus));
            return numbers.Add(bus.Number)
                ? bus
                : throw row.Fault("DuplicateElement", $"Two buses have the number {bus.Number}. Give each its own.");
        }

        return source with { Buses = [.. RowFaults.ReadAll(table.Rows, Read)] };
    }

    private static TableRow Only(Table table) => table.Rows switch
    {
        [] => table.Options,
        [var row] => row,
        _ => throw table.Rows[1].Fault("InvalidTable", "A case has these settings once. Give one row."),
    };

    /// <summary>Without an offset, a time keeps the horizon's, or takes the computer's.</summary>
    private static DateTimeOffset? StartOf(TableRow row, Horizon old) => row.Day(Start) switch
    {
        null => null,
        { Date: not null } moment => moment.Instant(old.Start?.Offset ?? LocalOffset(moment)),
        { } clock when old.Start is { } start => start + Timeline.Elapsed(old, clock),
        { } clock when clock.Clock == old.Clock => null,
        { } clock => throw row.Fault(
            Start,
            "InvalidTime",
            $"This horizon has no date, and begins at {new Moment(old.Clock)}. "
            + $"Write the date too, as in 2026-03-10T{clock}."),
    };

    private static TimeSpan LocalOffset(Moment moment) =>
        TimeZoneInfo.Local.GetUtcOffset(moment.Instant(TimeSpan.Zero).DateTime);
}
