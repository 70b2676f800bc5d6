using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of canals and pumps.</summary>
internal static class TransferTable
{
    private const string Aliases = "Transferência, Canal, Desvio, Pump, Bomba, Elevatória";

    /// <summary>Which transfer a row of a schedule or a reading is about.</summary>
    public static readonly Column Element = new("Transfer", Aliases);

    /// <summary>What it moves in that row.</summary>
    public static readonly Column Flow = new("FlowM3s", "Vazão, Vazão transferida, Vazão bombeada", Dimension.Flow);

    private static readonly Column Name = ConstraintTable.Name($"Transfer, {Aliases}");
    private static readonly Column From = new("From", "From reservoir, De, Origem, Reservatório de origem");
    private static readonly Column To = new("To", "To reservoir, Para, Destino, Reservatório de destino");
    private static readonly Column Min = new("Min", "Minimum, MinFlow, Mínimo, Vazão mínima", Dimension.Flow);
    private static readonly Column Max = new("Max", "Maximum, MaxFlow, Máximo, Vazão máxima", Dimension.Flow);
    private static readonly Column Consumption =
        new("Consumption", "Consumo, Taxa de consumo, Consumo específico", Dimension.Productivity);

    private static readonly Layout Layout = new(
        [Name, From, To, Min, Max, Columns.Bus, Consumption, .. Columns.Times],
        "Transfers, Pumps, Canals, Transferências, Bombas, Canais, Desvios");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        Array.ForEach([From, To], column => table.Require(column));
        Case Apply(IEnumerable<Addition<Transfer>> transfers) => ConstraintEdits.Add(source, transfers);
        return ConstraintTable.Add(table, Name, [], entry => Read(entry, source), Apply);
    }

    private static Transfer Read(ElementRows entry, Case source)
    {
        (Series? least, Series? most) = (entry.Series(Min), entry.Series(Max));
        if (least is null && most is null && entry.Rows.Any(row => Columns.Times.Any(row.Has)))
        {
            throw entry.First.Fault("MissingValue", "Periods and times say when Min and Max hold. Give one of them.");
        }

        return new()
        {
            Name = entry.Text(Name) ?? "",
            From = End(entry, From, source),
            To = End(entry, To, source),
            Min = ((Series)0).Patched(least),

            // A pump that is given a maximum for the night is not meant to have none by day.
            Max = most is null ? double.PositiveInfinity : ((Series)0).Patched(most),
            Bus = entry.Holder(Columns.Bus).BusNumber(Columns.Bus, source),
            Consumption = entry.Number(Consumption) ?? 0,
        };
    }

    private static string End(ElementRows entry, Column column, Case source)
    {
        string name = entry.Text(column) ?? throw entry.Missing(column);
        return entry.Holder(column).Read(column, (_, _) => source.Reservoirs[source.Index.Reservoir(name)].Name);
    }
}
