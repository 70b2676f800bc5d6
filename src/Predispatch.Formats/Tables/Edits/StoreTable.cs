using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of batteries and pumping plants.</summary>
internal static class StoreTable
{
    private static readonly Column Name = ConstraintTable.Name("Storage, Battery, Bateria, Armazenamento");
    private static readonly Column Power = new("Power", "Potência", Dimension.Power);
    private static readonly Column Energy = new("Energy", "Capacity, Energia, Capacidade", Dimension.Energy);
    private static readonly Column Initial =
        new("Initial", "Initial energy, Inicial, Energia inicial", Dimension.Charge);
    private static readonly Column Final = new("Final", "Final energy, Energia final", Dimension.Charge);
    private static readonly Column Charge =
        new("ChargeEfficiency", "Eficiência de carga, Rendimento de carga", Dimension.Ratio);

    private static readonly Column Discharge =
        new("DischargeEfficiency", "Eficiência de descarga, Rendimento de descarga", Dimension.Ratio);

    private static readonly Column Cost = new("Cost", "Discharge cost, Custo, Custo de descarga, CVU", Dimension.Price);
    private static readonly Column StandingLoss =
        new("StandingLoss", "Self-discharge, Autodescarga, Perda em repouso", Dimension.Decay);

    private static readonly Layout Layout = new(
        [Name, Columns.Bus, Power, Energy, Initial, Final, Charge, Discharge, Cost, StandingLoss, .. Columns.Times],
        "Storage, Batteries, Armazenamento, Baterias");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        Array.ForEach([Columns.Bus, Power, Energy], column => table.Require(column));
        Case Apply(IEnumerable<Addition<Storage>> stores) => ConstraintEdits.Add(source, stores);
        return ConstraintTable.Add(table, Name, [], entry => Read(entry, source), Apply);
    }

    private static Storage Read(ElementRows entry, Case source)
    {
        Series capacity = entry.Required(Energy);
        if (capacity.Values.Any(double.IsNaN))
        {
            throw entry.First.Fault("MissingValue", "Energy is given for some periods only. Give it for all.");
        }

        entry.FullScale = () => FullScale.Of(capacity);
        return new()
        {
            Name = entry.Text(Name) ?? "",
            Bus = entry.Holder(Columns.Bus).BusNumber(Columns.Bus, source) ?? throw entry.Missing(Columns.Bus),
            Power = ((Series)0).Patched(entry.Required(Power)),
            Energy = capacity,
            Initial = entry.Number(Initial) ?? 0,
            Final = entry.Number(Final),
            ChargeEfficiency = entry.Number(Charge) ?? 1,
            DischargeEfficiency = entry.Number(Discharge) ?? 1,
            Cost = entry.Number(Cost) ?? 0,
            StandingLoss = entry.Number(StandingLoss) ?? 0,
        };
    }
}
