using System.Globalization;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Load curves, as factors or MW, for the system, its areas or its buses.</summary>
internal static class LoadTable
{
    private const string FactorAliases =
        "Factors, Load factor, Multiplier, Fator, Fatores, Fator de carga, Carga pu, Load pu, pu";

    private const string PowerAliases =
        "Load, Demand, Carga, Demanda, Carga MWmed, MWmed, Carga prevista, Carga total, Total load, "
        + "val_cargaenergiahomwmed, val_cargaenergiamwmed, val_cargaglobal";

    private static readonly Column Factor = new("Factor", FactorAliases, Dimension.Ratio) { Replaces = ["MW"] };
    private static readonly Column MW =
        new("MW", PowerAliases, Dimension.MeanPower) { Replaces = ["Factor"], InOtherUnit = Factor };

    private static readonly Column Scale = new("Scale", "Escala", Dimension.Ratio);
    private static readonly Column Area = new("Area", "Areas, Zone, Zona");
    private static readonly Column Region = new(
        "Region", "Subsystem, id_subsistema, Subsistema, Submercado, cod_areacarga, nom_subsistema, Região");
    private static readonly Column Clear = Column.Option("Clear");
    private static readonly Column Normalize = Column.Option("Normalize");

    private static readonly Layout Layout =
        new([Factor, MW, Scale, Columns.Bus, Area, Region, .. Columns.Times], "Load, Demand, Carga, Demanda")
        {
            Wide = new([Region, Columns.Bus, Area], MW, LoadRegions.IsLabel),
        };

    public static Case Set(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.RequireFigures(Factor, MW, Scale, Clear);
        var changes = new List<LoadChange>();
        var curves = new List<LoadCurve>();
        RowFaults.Each(ElementRows.Gather(table, [Columns.Bus, Area, Region]), entry =>
        {
            TableRow row = entry.First;
            string[] areas = row.Names(Area, _ => false);
            bool numbered = areas.All(area => int.TryParse(area, CultureInfo.InvariantCulture, out _));
            LoadChange Read() =>
                Figures(table, entry) with { Areas = numbered ? [.. areas.Select(Number).Distinct()] : [] };
            bool isAtBus = row.Has(Columns.Bus) && !table.Options.Has(Columns.Bus);
            bool isInArea = areas.Length > 0 && numbered && !table.Options.Has(Area);
            if (!isAtBus && !isInArea && (row.Text(Region) ?? (numbered ? null : row.Text(Area))) is { } region)
            {
                curves.Add(new(region, Read));
            }
            else
            {
                changes.AddRange(areas.Length > 0 || row.Has(Columns.Bus) || !table.Has(Columns.Bus)
                    ? AtBuses(Read(), row, source)
                    : throw row.Fault("MissingValue", "The row names no bus. Name one, or delete the row."));
            }
        });

        bool aimed = table.Options.Has(Columns.Bus) || table.Options.Has(Area);
        IEnumerable<LoadChange> assigned = LoadRegions.Assign(source, table, curves, aimed);
        changes.AddRange(assigned.SelectMany(change => AtBuses(change, table.Options, source)));
        bool normalize = table.Options.Flag(Normalize) == true;
        WarnOfFactorsReadAsMW(source, table, normalize ? [] : changes);
        return LoadEdits.Apply(source, normalize ? changes.Select(Normalized) : changes);
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static IEnumerable<LoadChange> AtBuses(LoadChange change, TableRow row, Case source) => row.Has(Columns.Bus)
        ? row.Elements(Columns.Bus, source, ElementKind.Bus).Select(bus => change with { Bus = Number(bus) })
        : [change];

    private static LoadChange Figures(Table table, ElementRows entry)
    {
        var change = new LoadChange
        {
            Place = entry.First.Place,
            Clear = table.Options.Flag(Clear) == true,
            Factor = entry.Series(Factor),
            MW = entry.Series(MW),
            Scale = entry.Series(Scale),
        };
        if (change is { Factor: { } factor, MW: { } power } && factor.Zip(power, Math.Max).Values.Any(double.IsFinite))
        {
            throw entry.First.Fault("InvalidValue", "Both Factor and MW are given for the same time. Leave one out.");
        }

        return change.Clear && Columns.Times.Any(table.Has) && (change.Factor ?? change.MW) is null
            ? throw entry.First.Fault(
                "InvalidValue", "-Clear holds for the whole horizon. For some periods, give -Factor 1.")
            : change;
    }

    private static LoadChange Normalized(LoadChange change) => (change.MW ?? change.Factor) is not { } curve ? change
        : curve.Highest > 0 ? change with { Factor = curve / curve.Highest, MW = null }
        : throw new PredispatchException(
            "InvalidValue", "The curve never rises above zero, so it has no peak to be divided by.");

    private static void WarnOfFactorsReadAsMW(Case source, Table table, List<LoadChange> changes)
    {
        double peak = changes.Select(change => change.Bus is null ? change.MW?.Highest : null).Max() ?? double.NaN;
        if (!table.IsTyped && peak < 3 && source.Buses.Sum(bus => bus.Load) > 30)
        {
            table.Warn(
                $"The load is read as MW, and never passes {Wording.Number(peak)}. "
                + "If these are factors, head the column Factor or give -As Factor.");
        }
    }
}
