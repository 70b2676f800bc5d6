using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of what holds energy or water from one period to the next.</summary>
internal static class StoreTable
{
    public static Case AddStorage(Case source, TableSource rows)
    {
        Column name = ConstraintTable.Name("Storage, Battery, Bateria, Armazenamento");
        Column power = new("Power", "Potência"), energy = new("Energy", "Capacity, Energia, Capacidade");
        Column initial = new("Initial", "Initial energy, Inicial, Energia inicial"), final = new("Final", "Final energy, Energia final");
        Column charge = new("ChargeEfficiency", "Eficiência de carga, Rendimento de carga"), discharge = new("DischargeEfficiency", "Eficiência de descarga, Rendimento de descarga");
        Table table = rows.Read(new Layout([name, Columns.Bus, power, energy, initial, final, charge, discharge, .. Columns.Times], "Storage, Batteries, Armazenamento, Baterias"));
        Array.ForEach([Columns.Bus, power, energy], column => table.Require(column));
        return ConstraintEdits.Add(source, ConstraintTable.Read(table, source, name, [], entry => new Storage
        {
            Name = entry.Text(name) ?? "",
            Bus = entry.Holder(Columns.Bus).BusNumber(Columns.Bus, source) ?? throw entry.Missing(Columns.Bus),
            Power = ((Series)0).Patched(entry.Required(power)),
            Energy = entry.Required(energy) is var most && !most.Values.Any(double.IsNaN)
                ? most
                : throw entry.First.Fault("MissingValue", "Energy is given for some periods only. Give it for all."),
            Initial = entry.Number(initial) ?? 0,
            Final = entry.Number(final),
            ChargeEfficiency = entry.Number(charge) ?? 1,
            DischargeEfficiency = entry.Number(discharge) ?? 1,
        }));
    }

    public static Case AddReservoirs(Case source, TableSource rows)
    {
        Column name = ConstraintTable.Name("Reservoir, Reservatório"), units = new("Generator", Columns.GeneratorAliases);
        Column productivity = new("Productivity", "Produtividade, Produtibilidade"), inflow = new("Inflow", "Afluência, Vazão afluente, Vazão incremental");
        Column minOutflow = new("MinOutflow", "Defluência mínima, Vazão mínima"), prior = new("PriorOutflow", "Defluência anterior");
        Column minVolume = new("MinVolume", "Vmin, Volume mínimo"), maxVolume = new("MaxVolume", "Vmax, Volume máximo");
        Column initial = new("InitialVolume", "Initial, Volume inicial"), final = new("FinalVolume", "Final, Volume final");
        Column downstream = new("Downstream", "Jusante"), travel = new("TravelHours", "Travel time, Tempo de viagem");
        Table table = rows.Read(new Layout(
            [name, units, productivity, inflow, minOutflow, minVolume, maxVolume, initial, final, downstream, travel, prior, .. Columns.Times], "Reservoirs, Reservatórios"));
        table.Require(name);
        return ConstraintEdits.Add(
            source,
            ConstraintTable.Read(table, source, name, [], entry => new Reservoir
            {
                Name = entry.Text(name) ?? throw entry.Missing(name),
                Generators = [.. entry.Rows.SelectMany(row => row.Elements(units, source, ElementKind.Generator)).Distinct()],
                Productivity = entry.Number(productivity) ?? (entry.Rows.Any(row => row.Has(units)) ? throw entry.Missing(productivity) : 1),
                Inflow = ((Series)0).Patched(entry.Series(inflow)),
                MinOutflow = ((Series)0).Patched(entry.Series(minOutflow)),
                MinVolume = ((Series)0).Patched(entry.Series(minVolume)),
                MaxVolume = ((Series)double.PositiveInfinity).Patched(entry.Series(maxVolume)),
                InitialVolume = entry.Number(initial) ?? 0,
                FinalVolume = entry.Number(final),
                Downstream = entry.Text(downstream),
                TravelHours = entry.Number(travel) ?? 0,
                PriorOutflow = ((Series)0).Patched(entry.Series(prior)),
            }),
            rows.Warn);
    }
}
