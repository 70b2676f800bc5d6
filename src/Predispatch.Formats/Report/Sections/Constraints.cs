using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>
/// Limits on sums, reserves, stores, reservoirs and contingencies. Where there are many, those that matter most are
/// charted.
/// </summary>
internal static class Constraints
{
    private const int MostCharted = 4;

    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section("Operating constraints");
        Family(page, runs, "limits", result => result.Limits, row => row.Limit, row => row.ShadowPrice, limit =>
        [
            limit.Chart(
                "value and bounds",
                "MW",
                limit.Line("Value", row => row.ValueMW),
                limit.Bound("Maximum", row => row.MaxMW),
                limit.Bound("Minimum", row => row.MinMW)),
            limit.Chart("shadow price", "per MW", limit.Line("Shadow price", row => row.ShadowPrice)),
        ]);
        Family(page, runs, "reserves", result => result.Reserves, row => row.Reserve, row => row.Price, reserve =>
        [
            reserve.Chart(
                "reserve",
                "MW",
                reserve.Line("Available", row => row.AvailableMW),
                reserve.Bound("Required", row => row.RequiredMW)),
            reserve.Chart("reserve price", "per MW", reserve.Line("Price", row => row.Price)),
        ]);
        Family(page, runs, "stores", result => result.Storage, row => row.Storage, row => row.DischargeMW, store =>
        [
            store.Chart("discharge less charge", "MW", store.Line("Net output", row => row.DischargeMW - row.ChargeMW)),
            store.Chart("energy at the end of each period", "MWh", store.Line("Stored", row => row.EnergyMWh)),
        ]);
        WriteReservoirs(page, runs);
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
            binds[true].GroupBy(row => (row.Contingency, row.Branch))
                .OrderByDescending(pair => pair.Sum(row => row.ShadowPrice))
                .Select(pair => new[]
                {
                    pair.Key.Contingency,
                    pair.Key.Branch!,
                    run.When(pair.Select(row => row.Period)),
                    Number(pair.Max(row => row.LimitMW), 1),
                    Number(pair.Sum(row => row.ShadowPrice)),
                }));
        string splitting = Wording.List(binds[false].Select(row => row.Contingency).Distinct(), 8);
        string skipped = $" The loss of {splitting} would split an island, and is not enforced.";
        string secure = $"{runs.Titled("Security", run)}: no enforced loss overloads a branch.";
        page.Note(splitting.Length > 0 ? secure + skipped : secure);
    }

    private static void WriteReservoirs(HtmlPage page, Runs runs)
    {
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
                    lake.Line("Inflow", row => row.InflowM3s, "total")),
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
        Family(page, runs, "reservoirs", all => all.Reservoirs, row => row.Reservoir, row => row.OutflowM3s, Charts);
        page.Table("Reservoirs", headers, runs.Overlaid.SelectMany(Rows), 24);
    }

    private static void Family<TRow>(
        HtmlPage page,
        Runs runs,
        string plural,
        Func<Result, ImmutableArray<TRow>> table,
        Func<TRow, string> name,
        Func<TRow, double> weight,
        Func<Element<TRow>, TimeChart[]> charts)
    {
        var rows = runs.Overlaid.ToDictionary(run => run, run => table(run.Result).ToLookup(name));
        var elements = runs.Overlaid.SelectMany(run => table(run.Result)).GroupBy(name);
        string[] names = [.. elements.OrderByDescending(element => element.Sum(weight)).Select(element => element.Key)];
        if (names.Length > MostCharted)
        {
            page.Note($"The {MostCharted} of {names.Length} {plural} that matter most:");
        }

        // A few keep the case's own order, which for a river is the order of its plants.
        IEnumerable<string> inOrder = rows.Values.SelectMany(lookup => lookup.Select(each => each.Key)).Distinct();
        IEnumerable<string> shown = names.Length > MostCharted ? names[..MostCharted] : inOrder;
        Element<TRow> Named(string element) => new(runs, element, run => [.. rows[run][element]]);
        page.Charts(shown.Select(Named).SelectMany(charts));
    }

    /// <summary>One constraint's rows, period by period, in each result that has it.</summary>
    private sealed class Element<TRow>(Runs runs, string name, Func<Run, TRow[]> rows)
    {
        public TimeChart Chart(string what, string unit, params IEnumerable<Trace>[] traces) =>
            new($"{name}: {what}", unit, traces.SelectMany(trace => trace));

        public IEnumerable<Trace> Line(
            string label, Func<TRow, double?> figure, string style = "line", int? colour = null)
        {
            Trace Styled(Trace trace) => trace with { Style = style, Colour = colour ?? trace.Colour };
            return runs.Lines(label, Of(figure)).Select(Styled);
        }

        public IEnumerable<Trace> Bound(string label, Func<TRow, double?> figure) => runs.Bounds(label, Of(figure));

        private Func<Run, Func<int, double?>?> Of(Func<TRow, double?> figure) =>
            run => rows(run) is [_, ..] own ? t => figure(own[t]) : null;
    }
}
