using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Limits on sums, reserves, stores, reservoirs and contingencies. Where there are many, those that matter most are charted.</summary>
internal static class Constraints
{
    private const int MostCharted = 4;

    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section("Operating constraints");
        Family(page, runs, "limits", result => result.Limits, row => row.Limit, row => row.ShadowPrice, limit =>
        [
            limit.Chart("value and bounds", "MW", limit.Line("Value", row => row.ValueMW), limit.Bound("Maximum", row => row.MaxMW), limit.Bound("Minimum", row => row.MinMW)),
            limit.Chart("shadow price", "per MW", limit.Line("Shadow price", row => row.ShadowPrice)),
        ]);
        Family(page, runs, "reserves", result => result.Reserves, row => row.Reserve, row => row.Price, reserve =>
        [
            reserve.Chart("reserve", "MW", reserve.Line("Available", row => row.AvailableMW), reserve.Bound("Required", row => row.RequiredMW)),
            reserve.Chart("reserve price", "per MW", reserve.Line("Price", row => row.Price)),
        ]);
        Family(page, runs, "stores", result => result.Storage, row => row.Storage, row => row.DischargeMW, store =>
        [
            store.Chart("discharge less charge", "MW", store.Line("Net output", row => row.DischargeMW - row.ChargeMW)),
            store.Chart("energy at the end of each period", "MWh", store.Line("Stored", row => row.EnergyMWh)),
        ]);
        Family(page, runs, "reservoirs", result => result.Reservoirs, row => row.Reservoir, row => row.OutflowM3s, lake =>
        [
            lake.Chart("volume at the end of each period", "hm³", lake.Line("Volume", row => row.VolumeHm3)),
            runs.Overlaid.Length > 1 ? lake.Chart("outflow", "m³/s", lake.Line("Outflow", row => row.OutflowM3s)) : lake.Chart(
                "water", "m³/s", lake.Line("Turbined", row => row.TurbinedM3s, "stack", 0), lake.Line("Spilled", row => row.SpilledM3s, "stack", 1), lake.Line("Inflow", row => row.InflowM3s, "total")),
        ]);
        page.Table(
            "Reservoirs",
            ["Reservoir", ">Final volume, hm³", ">Turbined, hm³", ">Spilled, hm³", ">Lowest water value per hm³", ">Highest"],
            runs.Overlaid.SelectMany(run => run.Result.Reservoirs.GroupBy(row => row.Reservoir).Select(lake => new[]
            {
                runs.Titled(lake.Key, run), Number(lake.Last().VolumeHm3), Number(run.Day.River.VolumePerFlow * lake.Sum(row => row.TurbinedM3s)),
                Number(run.Day.River.VolumePerFlow * lake.Sum(row => row.SpilledM3s)), Number(lake.Min(row => row.WaterValue), 0), Number(lake.Max(row => row.WaterValue), 0),
            })),
            24);
        foreach (Run run in runs.Overlaid.Where(run => run.Case.Contingencies is not null))
        {
            WriteContingencies(page, runs, run);
        }
    }

    private static void WriteContingencies(HtmlPage page, Runs runs, Run run)
    {
        ILookup<bool, ContingencyRow> binds = run.Result.Contingencies.ToLookup(row => row.Branch is not null);
        page.Table(
            runs.Titled("Contingencies that bind", run),
            ["Lost branch", "Branch at its limit", "When", ">Limit, MW", ">Saving from 1 MW more"],
            binds[true].GroupBy(row => (row.Contingency, row.Branch)).OrderByDescending(pair => pair.Sum(row => row.ShadowPrice)).Select(pair => new[]
            {
                pair.Key.Contingency, pair.Key.Branch!, run.When(pair.Select(row => row.Period)), Number(pair.Max(row => row.LimitMW), 1), Number(pair.Sum(row => row.ShadowPrice)),
            }));
        string splitting = Wording.List(binds[false].Select(row => row.Contingency).Distinct(), 8);
        page.Note($"{runs.Titled("Security", run)}: no enforced loss overloads a branch.{(splitting.Length > 0 ? $" The loss of {splitting} would split an island, and is not enforced." : "")}");
    }

    private static void Family<TRow>(
        HtmlPage page, Runs runs, string plural, Func<Result, ImmutableArray<TRow>> table, Func<TRow, string> name, Func<TRow, double> weight, Func<Element<TRow>, TimeChart[]> charts)
    {
        Dictionary<Run, ILookup<string, TRow>> rows = runs.Overlaid.ToDictionary(run => run, run => table(run.Result).ToLookup(name));
        string[] names = [.. runs.Overlaid.SelectMany(run => table(run.Result)).GroupBy(name).OrderByDescending(element => element.Sum(weight)).Select(element => element.Key)];
        if (names.Length > MostCharted)
        {
            page.Note($"The {MostCharted} of {names.Length} {plural} that matter most:");
        }

        // A few keep the case's own order, which for a river is the order of its plants.
        IEnumerable<string> shown = names.Length > MostCharted ? names[..MostCharted] : rows.Values.SelectMany(lookup => lookup.Select(element => element.Key)).Distinct();
        page.Charts(shown.SelectMany(element => charts(new Element<TRow>(runs, element, run => [.. rows[run][element]]))));
    }

    /// <summary>One constraint's rows, period by period, in each result that has it.</summary>
    private sealed class Element<TRow>(Runs runs, string name, Func<Run, TRow[]> rows)
    {
        public TimeChart Chart(string what, string unit, params IEnumerable<Trace>[] traces) => new($"{name}: {what}", unit, traces.SelectMany(trace => trace));

        public IEnumerable<Trace> Line(string label, Func<TRow, double?> figure, string style = "line", int? colour = null) =>
            runs.Lines(label, Of(figure)).Select(trace => trace with { Style = style, Colour = colour ?? trace.Colour });

        public IEnumerable<Trace> Bound(string label, Func<TRow, double?> figure) => runs.Bounds(label, Of(figure));

        private Func<Run, Func<int, double?>?> Of(Func<TRow, double?> figure) => run => rows(run) is [_, ..] own ? t => figure(own[t]) : null;
    }
}
