using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of unit data, ramps and energy targets.</summary>
internal static class UnitTable
{
    private const string RampAliases = "Ramp limit, Ramp rate, Rampa, Limite de rampa, Taxa de rampa";
    private const string UpAliases = "Rampa de subida, Subida, Taxa de subida, Tomada de carga";
    private const string DownAliases = "Rampa de descida, Descida, Taxa de descida, Redução de carga";
    private const string TargetAliases = "Meta, Meta de energia, Meta de geração, Meta energética, Energy, Energia, MWh";
    private const string Sheets = "Generators, Units, Geradores, Unidades, Usinas";

    private static readonly Column Name = new("Generator", $"{Columns.GeneratorAliases}, Name, Nome");
    private static readonly Column Kind = new("Kind", "Type, Tipo, Fonte");
    private static readonly Column Id = new("Id", "Unit id, Machine, Máquina");
    private static readonly Column Min = new("Min", "Minimum, Pmin, Min power, Mínimo, Mínima, Potência mínima, Geração mínima, Pot min, Gmin, Inflexibilidade");
    private static readonly Column Max = new("Max", "Maximum, Pmax, Max power, Capacity, Máximo, Máxima, Potência máxima, Geração máxima, Pot max, Gmax, Capacidade, Potência instalada");
    private static readonly Column Availability = new("Availability", "Capacity factor, Disponibilidade, Fator de disponibilidade, Fator de capacidade, Factor, Fator");
    private static readonly Column AvailableMW = new("AvailableMW", "Availability MW, Disponibilidade MW, Available, Disponível, Potência disponível, Forecast, Previsão");
    private static readonly Column Ramp = new("Ramp", RampAliases) { Replaces = ["RampUp", "RampDown"] };
    private static readonly Column RampUp = new("RampUp", UpAliases);
    private static readonly Column RampDown = new("RampDown", DownAliases);
    private static readonly Column Initial = new("Initial", "Initial output, P0, Inicial, Potência inicial, Geração inicial");
    private static readonly Column StartupLimit = new("StartupLimit", "Limite de partida");
    private static readonly Column ShutdownLimit = new("ShutdownLimit", "Limite de parada");
    private static readonly Column StartsUp = new("StartsUp");
    private static readonly Column EnergyTarget = new("EnergyTarget", $"Target, {TargetAliases}") { Replaces = ["AverageMW"] };
    private static readonly Column AverageMW = new("AverageMW", "Average, MWmed, Meta MWmed, Meta MW médios, Target MWmed, Energia MWmed") { Replaces = ["Target", "EnergyTarget"] };
    private static readonly Column InService = new("InService", Columns.InServiceAliases);

    // Set-RampLimit and Set-EnergyTarget have shorter names for the same things.
    private static readonly Column Limit = new("Limit", $"Ramp, {RampAliases}, Limite") { Replaces = ["Up", "Down"] };
    private static readonly Column Up = new("Up", $"Ramp up, {UpAliases}");
    private static readonly Column Down = new("Down", $"Ramp down, {DownAliases}");
    private static readonly Column Target = new("Target", $"Energy target, {TargetAliases}") { Replaces = ["AverageMW"] };

    /// <summary>Marks the rows of a schedule, whose Cost and InService are outcomes and not data.</summary>
    private static readonly Column Binding = new("Binding");
    private static readonly Column Clear = Column.Option("Clear");
    private static readonly Column Add = Column.Option("Add");

    private static readonly Column[] Figures =
    [
        Max, Min, .. CostColumns.All, Availability, AvailableMW, Kind, Ramp, RampUp, RampDown, Initial, EnergyTarget, AverageMW, StartupLimit, ShutdownLimit, StartsUp, InService, Id,
    ];

    public static Case SetUnits(Case source, TableSource rows)
    {
        Table table = rows.Read(new Layout([Name, Columns.Bus, .. Figures, .. Columns.Times, Binding], Sheets) { Wide = Wide(source, Availability) });
        table.Require(Name, Columns.Bus);
        table.Require([.. Figures, Clear, .. table.IsTyped && table.Has(Name) ? [Columns.Bus] : Array.Empty<Column>()]);
        bool outcome = table.Has(Binding), add = table.Options.Flag(Add) ?? false;
        return Apply(source, table, (entry, change) => (change with
        {
            Add = add && (entry.Rows.Skip(1).All(row => Columns.Times.Any(row.Has))
                ? true : throw entry.Rows.Last().Fault("DuplicateElement", $"Two units are called '{entry.First.Text(Name)}'. Give each its own name.")),
            Clear = table.Options[Clear] as UnitSettings? ?? 0,
            Bus = entry.Holder(Columns.Bus).BusNumber(Columns.Bus, source),
            Id = entry.Text(Id),
            Kind = entry.Text(Kind),
            Min = entry.Series(Min),
            Max = entry.Series(Max),
            Availability = entry.Series(Availability),
            AvailableMW = entry.Series(AvailableMW),
            RampUp = Overlay(entry.Series(Ramp), entry.Series(RampUp)),
            RampDown = Overlay(entry.Series(Ramp), entry.Series(RampDown)),
            EnergyTarget = entry.Number(EnergyTarget) ?? (entry.Number(AverageMW) * source.Horizon.Length.TotalHours),
            StartsUp = entry.Flag(StartsUp),
            InService = outcome ? null : entry.AllDayFlag(InService),
        }).WithCost(entry, whole: table.Has(CostColumns.Cost) && (!outcome || rows.Typed.ContainsKey(CostColumns.Cost.Name))));
    }

    public static Case SetRamps(Case source, TableSource rows)
    {
        Column[] figures = [Limit, Up, Down, Initial, StartupLimit, ShutdownLimit];
        Table table = rows.Read(new Layout([Name, Columns.Bus, Kind, .. figures, .. Columns.Times], "Ramps, Rampas") { Wide = Wide(source, Limit) });
        table.Require(Name, Kind, Columns.Bus);
        table.Require([.. figures, Clear]);
        return Apply(source, table, (entry, change) =>
        {
            Series? both = Overlay(table.Options.Flag(Clear) == true ? entry.Series(Clear, _ => [double.PositiveInfinity]) : null, entry.Series(Limit));
            return ByKind(entry, change) with { RampUp = Overlay(both, entry.Series(Up)), RampDown = Overlay(both, entry.Series(Down)) };
        });
    }

    public static Case SetTargets(Case source, TableSource rows)
    {
        Table table = rows.Read(new Layout([Name, Columns.Bus, Kind, Target, AverageMW], "Targets, Metas"));
        table.Require(Name, Kind, Columns.Bus);
        table.Require(Target, AverageMW, Clear);
        bool clear = table.Options.Flag(Clear) == true;
        return Apply(source, table, (entry, change) => ByKind(entry, change) with
        {
            Clear = clear ? UnitSettings.EnergyTarget : 0,
            EnergyTarget = clear ? null : entry.Number(Target) ?? (entry.Number(AverageMW) * source.Horizon.Length.TotalHours),
        });
    }

    /// <summary>Two patches as one, the second on top.</summary>
    public static Series? Overlay(Series? under, Series? over) => under?.Patched(over) ?? over;

    private static WideLayout Wide(Case source, Column value) =>
        new([Name, Columns.Bus, Kind], value, header => source.Index.Has(ElementKind.Generator, Header.WithoutUnit(header)));

    private static UnitChange ByKind(Entry entry, UnitChange change) =>
        change with { Names = change is { Names.Count: 0, Bus: null } && entry.First.Has(Kind) ? ["*"] : change.Names, OfKind = entry.Text(Kind) };

    private static Case Apply(Case source, Table table, Func<Entry, UnitChange, UnitChange> read) => UnitEdits.Apply(
        source,
        Entry.Gather(table, source.Horizon, table.Has(Name) ? [Name] : [Columns.Bus, Id, Kind], apart: row => !row.Has(Name)).Select(entry => read(entry, new UnitChange
        {
            Place = entry.First.Place,

            // The name of a unit that may be new is taken whole.
            Names = entry.First[Name] is { } names && entry.First.Has(Max) && entry.First.Has(Columns.Bus)
                ? [.. Cells.Items(names).Select(Cells.Text)]
                : entry.First.Names(Name, source, ElementKind.Generator),
            Bus = entry.First.Has(Name) ? null : entry.First.BusNumber(Columns.Bus, source),
            Initial = entry.Number(Initial),
            StartupLimit = entry.Number(StartupLimit),
            ShutdownLimit = entry.Number(ShutdownLimit),
        })).ToList());
}
