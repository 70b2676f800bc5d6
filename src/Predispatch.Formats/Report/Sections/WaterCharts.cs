using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Reservoirs, and the canals and pumps between them.</summary>
internal static class WaterCharts
{
    private const int MostRows = 24;

    public static void WriteReservoirs(HtmlPage page, Runs runs)
    {
        static IEnumerable<Trace> Transfers(Element<ReservoirRow> lake) => lake.Rows.Any(row => row.TransferredM3s != 0)
            ? lake.Line("Transfers, net", row => row.TransferredM3s, colour: 3)
            : [];

        TimeChart[] Charts(Element<ReservoirRow> lake) =>
        [
            lake.Chart("volume at the end of each period", "hm³", lake.Line("Volume", row => row.VolumeHm3)),
            runs.Overlaid.Length > 1
                ? lake.Chart("outflow", "m³/s", lake.Line("Outflow", row => row.OutflowM3s))
                : lake.Chart(
                    "water",
                    "m³/s",
                    lake.Line("Turbined", row => row.TurbinedM3s, "stack", 0),
                    lake.Line("Spilled", row => row.SpilledM3s, "stack", 1),
                    lake.Line("Inflow", row => row.InflowM3s, "total"),
                    Transfers(lake)),
        ];

        string[] Cells(Run run, IGrouping<string, ReservoirRow> lake) =>
        [
            runs.Titled(lake.Key, run),
            Number(lake.Last().VolumeHm3),
            Number(run.Day.River.VolumePerFlow * lake.Sum(row => row.TurbinedM3s)),
            Number(run.Day.River.VolumePerFlow * lake.Sum(row => row.SpilledM3s)),
            Number(lake.Min(row => row.WaterValue), 0),
            Number(lake.Max(row => row.WaterValue), 0),
        ];

        IEnumerable<string[]> Rows(Run run) =>
            run.Result.Reservoirs.GroupBy(row => row.Reservoir).Select(lake => Cells(run, lake));

        string[] volumes = [">Final volume, hm³", ">Turbined, hm³", ">Spilled, hm³"];
        string[] headers = ["Reservoir", .. volumes, ">Lowest water value per hm³", ">Highest"];
        static IEnumerable<ReservoirRow> Table(Run run) => run.Result.Reservoirs;
        ElementCharts.Write(page, runs, "reservoirs", Table, row => row.Reservoir, row => row.OutflowM3s, Charts);
        page.Table("Reservoirs", headers, runs.Overlaid.SelectMany(Rows), MostRows);
    }

    public static void WriteTransfers(HtmlPage page, Runs runs)
    {
        static IEnumerable<Point> Points(Run run) => run.Result.Transfers.Select((row, k) =>
        {
            (double min, double max) = run.Day.River.TransferRange(row.Period - 1, k % run.Case.Transfers.Length);
            return new Point(row, min, max);
        });

        static TimeChart[] Charts(Element<Point> way) =>
        [
            way.Chart(
                "water moved",
                "m³/s",
                way.Line("Flow", at => at.Row.FlowM3s),
                way.Bound("Maximum", at => at.Max),
                way.Bound("Minimum", at => at.Min)),
        ];

        string[] Cells(Run run, IGrouping<string, TransferRow> way) =>
        [
            runs.Titled(way.Key, run),
            way.First().From,
            way.First().To,
            Number(run.Day.River.VolumePerFlow * way.Sum(row => row.FlowM3s)),
            Number(run.Day.Hours * way.Sum(row => row.PumpingMW), 1),
        ];

        IEnumerable<string[]> Rows(Run run) =>
            run.Result.Transfers.GroupBy(row => row.Transfer).Select(way => Cells(run, way));

        string[] headers = ["Transfer", "From", "To", ">Moved, hm³", ">Pumping, MWh"];
        static double Moved(Point at) => Math.Abs(at.Row.FlowM3s);
        ElementCharts.Write(page, runs, "transfers", Points, at => at.Row.Transfer, Moved, Charts);
        page.Table("Transfers", headers, runs.Overlaid.SelectMany(Rows), MostRows);
    }

    private sealed record Point(TransferRow Row, double Min, double Max);
}
