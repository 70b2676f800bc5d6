using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>What a case has once: its horizon and objective, and its list of buses.</summary>
internal static class CaseTable
{
    private static readonly Column Start = new("Start", "Date, Início, Data");
    private static readonly Column Periods = new("Periods", "Períodos, Número de períodos");
    private static readonly Column Minutes = new("Minutes", "Step, Minutos, Passo");
    private static readonly Column Name = new("Name", "Nome");
    private static readonly Column Force = Column.Option("Force");

    public static Case SetHorizon(Case source, TableSource rows)
    {
        Table table = rows.Read(new Layout([Start, Periods, Minutes, Name], "Horizon, Horizonte"));
        table.Require(Start, Periods, Minutes, Name);
        Row row = Only(table);
        (DateTimeOffset? start, int? periods, double? minutes) = (StartOf(row, source.Horizon), row.Whole(Periods), row.Number(Minutes));
        bool force = row.Flag(Force) == true;
        Case named = source with { Name = row.Text(Name) ?? source.Name };
        return row.Locate(() => HorizonEdits.Apply(named, HorizonEdits.Complete(source.Horizon, start, periods, minutes), force, rows.Warn));
    }

    public static Case SetObjective(Case source, TableSource rows)
    {
        Column cost = new("CostWeight", "Peso do custo"), loss = new("LossWeight", "Peso das perdas"), deficit = new("DeficitCost", "Custo de déficit"), none = Column.Option("NoDeficit");
        Table table = rows.Read(new Layout([cost, loss, deficit], "Objective, Objetivo"));
        table.Require(cost, loss, deficit, none);
        Row row = Only(table);
        Case changed = source with
        {
            CostWeight = row.Number(cost) ?? source.CostWeight,
            LossWeight = row.Number(loss) ?? source.LossWeight,
            DeficitCost = row.Flag(none) == true ? null : row.Number(deficit) ?? source.DeficitCost,
        };
        PredispatchException.Locate(row.Place, () => Validation.CheckSettings(changed));
        return changed;
    }

    public static Case SetBuses(Case source, TableSource rows)
    {
        Column number = new("Bus", "Number, Bus number, bus_i, Node, Barra, Número, Número da barra, Id"), area = new("Area", "Zone, Zona");
        Column load = new("Load", "Base load, Demand, Pd, Carga, Demanda"), shunt = new("Shunt", "Gs"), inService = new("InService", Columns.InServiceAliases);
        Table table = rows.Read(new Layout([number, Name, area, load, shunt, inService], "Buses, Barras"));
        table.Require(number);
        CaseLimits.Check(source.Horizon.Periods, table.Rows.Count);
        var numbers = new HashSet<int>();
        Bus Read(Row row)
        {
            var bus = new Bus
            {
                Number = row.Whole(number) ?? throw row.Fault("MissingValue", "The bus has no number. Give it one."),
                Name = row.Text(Name) ?? "",
                Area = row.Whole(area) ?? 1,
                Load = row.Number(load) ?? 0,
                Shunt = row.Number(shunt) ?? 0,
                InService = row.Flag(inService) ?? true,
            };
            PredispatchException.Locate(row.Place, () => Validation.Check(bus));
            return numbers.Add(bus.Number) ? bus : throw row.Fault("DuplicateElement", $"Two buses have the number {bus.Number}. Give each its own.");
        }

        return source with { Buses = [.. table.Rows.Select(Read)] };
    }

    private static Row Only(Table table) => table.Rows switch
    {
        [] => table.Options,
        [var row] => row,
        _ => throw table.Rows[1].Fault("InvalidTable", "A case has these settings once. Give one row."),
    };

    /// <summary>Without an offset, a time keeps the horizon's, or takes the computer's.</summary>
    private static DateTimeOffset? StartOf(Row row, Horizon old) => row.Time(Start) switch
    {
        null => null,
        { Date: { } date } moment => moment.Instant(old.Start?.Offset ?? TimeZoneInfo.Local.GetUtcOffset(date.ToDateTime(TimeOnly.MinValue) + moment.Clock)),
        { } clock when old.Start is { } start => start + Timeline.Elapsed(old, clock),
        { } clock when clock.Clock == old.Clock => null,
        _ => throw row.Fault(Start, "InvalidTime", $"This horizon has no date, and begins at {new Moment(old.Clock)}. Write the date too, as in 2026-03-10T{row.Time(Start)}."),
    };
}
