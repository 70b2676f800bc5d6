using Predispatch.Results;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>What energy is worth: by period and bus, and in the water behind each target.</summary>
internal static class Prices
{
    private const string Unit = "per MWh";
    private const int MostTargets = 12;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        double[][] prices = lead.Solution.Prices.Total;
        var range = new TimeChart(runs.Titled("Price across the buses"), Unit,
        [
            new("Highest", lead.Along(t => prices[t].Where(double.IsFinite).Max(price => (double?)price)), "faint", 5),
            new("Mean, weighted by load", lead.Along(t => Mean(lead, t)), Colour: 0),
            new("Lowest", lead.Along(t => prices[t].Where(double.IsFinite).Min(price => (double?)price)), "faint", 2),
        ]);
        page.Section("Prices");
        var mean = new TimeChart("Mean price, weighted by load", Unit, runs.Lines("", run => t => Mean(run, t)));
        page.Charts(runs.Overlaid.Length == 1 ? [range] : [mean, range]);

        double?[] means = [.. lead.Periods.Select(t => Mean(lead, t))];
        page.Table(
            runs.Titled("Buses whose price departs most from the mean"),
            [">Bus", "Name", "When", ">Price per MWh", ">Mean then", ">Load, MW"],
            lead.Case.Buses.Select((bus, i) => (Bus: bus, Index: i, Period: lead.Periods.MaxBy(t => Departure(t, i))))
                .Where(at => Departure(at.Period, at.Index) > 0.01 + (0.02 * Math.Abs(means[at.Period] ?? 0)))
                .OrderByDescending(at => Departure(at.Period, at.Index))
                .Select(at => Cells(at.Bus, at.Index, at.Period)),
            8);

        double Departure(int t, int i) => double.IsFinite(prices[t][i]) ? Math.Abs(prices[t][i] - means[t] ?? 0) : 0;

        string[] Cells(Bus bus, int i, int t) =>
        [
            $"{bus}", bus.Name, lead.Clock(t), Number(prices[t][i]), Number(means[t]), Number(lead.Day.Loads(t)[i], 1),
        ];
    }

    public static void WriteTargets(HtmlPage page, Runs runs)
    {
        var ofAllRuns = runs.Overlaid.SelectMany(run => run.Result.Targets).DistinctBy(row => row.Generator);
        TargetRow[] targets = [.. ofAllRuns.OrderByDescending(row => row.TargetMWh)];
        if (targets.Length == 0)
        {
            return;
        }

        string[] names = [.. targets.Take(MostTargets).Select(row => row.Generator)];
        page.Section("Targets");
        string part = names.Length < targets.Length ? $" of the {names.Length} largest targets" : "";
        double?[] WaterValues(Run run) =>
            [.. names.Select(name => run.Result.Targets.FirstOrDefault(row => row.Generator == name)?.WaterValue)];
        static string[] Cells(TargetRow row) =>
            [row.Generator, Number(row.TargetMWh, 1), Number(row.EnergyMWh, 1), Number(row.WaterValue, 3)];
        page.Charts(new BarChart(
            $"Water value{part}: what 1 MWh more would save",
            Unit,
            names,
            runs.Overlaid.Select((run, i) => new Trace(run.Label, WaterValues(run), Colour: i))));
        page.Table(
            runs.Titled("Energy targets"),
            ["Unit", ">Target, MWh", ">Scheduled, MWh", ">Water value per MWh"],
            runs.Lead.Result.Targets.OrderByDescending(row => row.TargetMWh).Select(Cells),
            MostTargets);
    }

    private static double? Mean(Run run, int t) => run.Solution.MeanPrice(t);
}
