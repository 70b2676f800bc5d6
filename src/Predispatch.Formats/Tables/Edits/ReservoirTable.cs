using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of reservoirs.</summary>
internal static class ReservoirTable
{
    private static readonly Column Name = ConstraintTable.Name("Reservoir, Reservatório");
    private static readonly Column Units = new("Generator", Columns.GeneratorAliases);
    private static readonly Column Productivity =
        new("Productivity", "Produtividade, Produtibilidade", Dimension.Productivity);

    private static readonly Column Inflow =
        new("Inflow", "Afluência, Vazão afluente, Vazão incremental", Dimension.Flow);
    private static readonly Column MinOutflow = new("MinOutflow", "Defluência mínima, Vazão mínima", Dimension.Flow);
    private static readonly Column MaxOutflow = new("MaxOutflow", "Defluência máxima, Vazão máxima", Dimension.Flow);
    private static readonly Column MaxSpill = new("MaxSpill", "Vertimento máximo", Dimension.Flow);
    private static readonly Column WaterValue = new("WaterValue", "Valor da água", Dimension.WaterValue);
    private static readonly Column Prior = new("PriorOutflow", "Defluência anterior", Dimension.Flow);
    private static readonly Column MinVolume = new("MinVolume", "Vmin, Volume mínimo", Dimension.Level);
    private static readonly Column MaxVolume = new("MaxVolume", "Vmax, Volume máximo", Dimension.Volume);
    private static readonly Column Initial = new("InitialVolume", "Initial, Volume inicial", Dimension.Level);
    private static readonly Column Final = new("FinalVolume", "Final, Volume final", Dimension.Level);
    private static readonly Column Downstream = new("Downstream", "Jusante");
    private static readonly Column Travel = new("TravelHours", "Travel time, Tempo de viagem", Dimension.Hours);

    private static readonly Layout Layout = new(
        [
            Name, Units, Productivity, Inflow, MinOutflow, MinVolume, MaxVolume, Initial, Final, Downstream, Travel,
            Prior, MaxOutflow, MaxSpill, WaterValue, .. Columns.Times,
        ],
        "Reservoirs, Reservatórios");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.Require(Name);

        // A river is only checked whole: without a bad row, the one above it would seem to flow nowhere.
        List<Addition<Reservoir>> lakes = RowFaults.ReadAll(
            ElementRows.Gather(table, [Name], apart: row => !row.Has(Name)),
            entry => new Addition<Reservoir>(Read(entry, source)) { Place = entry.First.Place });
        return ConstraintEdits.Add(source, lakes, rows.Warn);
    }

    private static Reservoir Read(ElementRows entry, Case source)
    {
        Series highest = ((Series)double.PositiveInfinity).Patched(entry.Series(MaxVolume));
        entry.FullScale = () => FullScale.Of(highest);
        Series lowest = ((Series)0).Patched(entry.Series(MinVolume));

        // A minimum that is itself a per cent is a level on the same scale, and not the foot of the useful volume.
        bool hasFloor = !entry.Rows.Any(row => row.IsPercent(MinVolume));
        entry.FullScale = () => FullScale.Of(highest, hasFloor ? lowest : 0);
        string[] UnitsOf(TableRow row) => row.Elements(Units, source, ElementKind.Generator);
        bool hasUnits = entry.Rows.Any(row => row.Has(Units));
        return new()
        {
            Name = entry.Text(Name) ?? throw entry.Missing(Name),
            Generators = [.. entry.Rows.SelectMany(UnitsOf).Distinct()],
            Productivity = entry.Number(Productivity) ?? (hasUnits ? throw entry.Missing(Productivity) : 1),
            Inflow = ((Series)0).Patched(entry.Series(Inflow)),
            MinOutflow = ((Series)0).Patched(entry.Series(MinOutflow)),
            MaxOutflow = ((Series)double.PositiveInfinity).Patched(entry.Series(MaxOutflow)),
            MaxSpill = ((Series)double.PositiveInfinity).Patched(entry.Series(MaxSpill)),
            MinVolume = lowest,
            MaxVolume = highest,
            InitialVolume = entry.Number(Initial) ?? 0,
            FinalVolume = entry.Number(Final),
            WaterValue = entry.Number(WaterValue),
            Downstream = entry.Text(Downstream),
            TravelHours = entry.Number(Travel) ?? 0,
            PriorOutflow = ((Series)0).Patched(entry.Series(Prior)),
        };
    }
}
