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

    /// <summary>Changes the water of reservoirs that the case has.</summary>
    public static Case Set(Case source, TableSource rows)
    {
        var name = new Column("Reservoir", "Name, Plant, Nome, Reservatório, Usina");
        Column[] figures = [WaterValue, Inflow, Initial, Final];
        var layout = new Layout([name, .. figures, .. Columns.Times], "Reservoirs, Reservatórios");
        Table table = rows.Read(layout, source.Horizon);
        table.Require(name);
        table.RequireFigures(figures);
        Reservoir[] lakes = [.. source.Reservoirs];
        RowFaults.Each(ElementRows.Gather(table, [name], apart: row => !row.Has(name)), entry =>
        {
            string[] typed = entry.First.Names(name, source.Index.HasReservoir) is [_, ..] given ? given
                : throw entry.Missing(name);
            string[] meant =
                entry.First.Locate(() => typed.SelectMany(one => Selection.Reservoirs(source, one)).ToArray());
            foreach (int i in meant.Select(source.Index.Reservoir))
            {
                lakes[i] = Changed(lakes[i], entry);
                PredispatchException.Locate(entry.First.Place, () => Validation.Check(lakes[i], source));
            }
        });
        table.TellOfRows();

        bool Drains(Reservoir lake) => lake is { WaterValue: null or 0, Downstream: { } below }
            && source.Index.HasReservoir(below) && lakes[source.Index.Reservoir(below)].WaterValue > 0;
        if (table.Has(WaterValue) && lakes.Where(Drains).Select(lake => lake.Name).ToArray() is [_, ..] draining)
        {
            rows.Warn(
                $"Water has no value at {Wording.List(draining)}, but has one below, so it pays to let it go. "
                + "A reservoir's value should include what its water earns downstream.");
        }

        return source with { Reservoirs = [.. lakes] };
    }

    private static Reservoir Changed(Reservoir lake, ElementRows entry)
    {
        entry.FullScale = () => FullScale.Of(lake.MaxVolume, lake.MinVolume);
        return lake with
        {
            WaterValue = entry.Number(WaterValue) ?? lake.WaterValue,
            Inflow = lake.Inflow.Patched(entry.Series(Inflow)),
            InitialVolume = entry.Number(Initial) ?? lake.InitialVolume,
            FinalVolume = entry.Number(Final) ?? lake.FinalVolume,
        };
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
