using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Each subsystem's price and balance, and the plants that make the most.</summary>
internal static class Subsystems
{
    private const int MostCharts = 8;
    private const int MostPlants = 12;

    private static readonly (string Name, Func<SubsystemRow, double> Power)[] Sources =
    [
        ("Hydro", row => row.HydroMW), ("Thermal", row => row.ThermalMW), ("Renewable", row => row.RenewableMW),
        ("Other", row => row.OtherMW - row.PumpingMW),
    ];

    public static void Write(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        SubsystemRow[][] all = [.. lead.Result.Subsystems.GroupBy(row => row.Subsystem).Select(rows => rows.ToArray())
            .OrderByDescending(rows => rows.Sum(row => row.LoadMW))];
        if (all.Length == 0)
        {
            return;
        }

        SubsystemRow[][] charted = [.. all.Take(MostCharts)];
        page.Section("Subsystems");
        bool isAlone = runs.Overlaid.Length == 1;
        page.Charts(isAlone ? [Prices(lead, charted)] : charted.Select(rows => Prices(runs, rows[0])));
        page.Table(
            runs.Titled("The day's mean, in MW"),
            [
                "Subsystem", ">Price per MWh", ">Load", .. Sources.Select(source => $">{source.Name}"), ">Net export",
                ">Curtailed",
            ],
            all.Select(Cells),
            all.Length);
        page.Charts(charted.Select(rows => Balance(runs, rows)));
    }

    public static void WritePlants(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        ILookup<string, PlantRow[]> kinds = lead.Result.Plants.GroupBy(row => (row.Plant, row.Kind))
            .Where(rows => rows.Any(row => Math.Abs(row.PowerMW) > Tolerances.Touching))
            .OrderByDescending(rows => rows.Sum(row => row.EnergyMWh))
            .ToLookup(rows => rows.Key.Kind, rows => rows.ToArray());
        page.Section("Plants");
        foreach (IGrouping<string, PlantRow[]> kind in kinds.Take(MostCharts))
        {
            page.Table(
                runs.Titled($"Plants by energy: {kind.Key}"),
                ["Plant", "Subsystem", ">Energy, MWh", ">Mean, MW", ">Lowest, MW", ">Highest, MW", ">Cost"],
                kind.Select(Cells),
                MostPlants);
        }
    }

    private static TimeChart Prices(Run run, SubsystemRow[][] all) => new(
        "Price by subsystem, weighted by load",
        "per MWh",
        all.Select((rows, i) => new Trace(rows[0].Subsystem, run.Along(t => rows[t].Price), Colour: i)));

    private static TimeChart Prices(Runs runs, SubsystemRow first)
    {
        Func<int, double?>? Price(Run run) =>
            run.Result.Subsystems.Where(row => row.Subsystem == first.Subsystem).ToArray() is [_, ..] rows
                ? t => rows[t].Price
                : null;
        return new($"Price: {first.Subsystem}", "per MWh", runs.Lines("", Price));
    }

    private static TimeChart Balance(Runs runs, SubsystemRow[] rows)
    {
        IEnumerable<Trace> stack = Sources
            .Select((source, i) => new Trace(source.Name, runs.Lead.Along(t => source.Power(rows[t])), "stack", i))
            .Where(trace => trace.Values.Any(power => Math.Abs(power ?? 0) > Tolerances.Touching));
        var load = new Trace("Load", runs.Lead.Along(t => rows[t].LoadMW), "total");
        return new(runs.Titled($"Output against load: {rows[0].Subsystem}"), "MW", [.. stack, load]);
    }

    private static string[] Cells(SubsystemRow[] rows)
    {
        string Mean(Func<SubsystemRow, double> power) => Number(rows.Average(power), 0);
        return
        [
            rows[0].Subsystem, Number(rows.Average(row => row.Price)), Mean(row => row.LoadMW),
            .. Sources.Select(source => Mean(source.Power)), Mean(row => row.ExportMW), Mean(row => row.CurtailedMW),
        ];
    }

    private static string[] Cells(PlantRow[] rows) =>
    [
        rows[0].Plant, rows[0].Subsystem, Number(rows.Sum(row => row.EnergyMWh), 0),
        Number(rows.Average(row => row.PowerMW), 1), Number(rows.Min(row => row.PowerMW), 1),
        Number(rows.Max(row => row.PowerMW), 1), Number(rows.Sum(row => row.Cost), 0),
    ];
}
