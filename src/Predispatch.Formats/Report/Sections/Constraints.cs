using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Limits on sums, reserves, stores, reservoirs, transfers and contingencies.</summary>
internal static class Constraints
{
    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section("Operating constraints");
        SumCharts.Write(page, runs);
        static double Price(ReserveRow row) => row.Price + row.DownPrice;
        ElementCharts.Write(page, runs, "reserves", run => run.Result.Reserves, row => row.Reserve, Price, Charts);
        static double Output(StorageRow row) => row.DischargeMW;
        ElementCharts.Write(page, runs, "stores", run => run.Result.Storage, row => row.Storage, Output, Charts);
        WaterCharts.WriteReservoirs(page, runs);
        WaterCharts.WriteTransfers(page, runs);
        foreach (Run run in runs.Overlaid.Where(run => run.Case.Contingencies is not null))
        {
            WriteContingencies(page, runs, run);
        }
    }

    private static IEnumerable<TimeChart> Charts(Element<ReserveRow> reserve)
    {
        bool isDownward = reserve.Rows.Any(row => row.DownRequiredMW > 0);
        if (!isDownward || reserve.Rows.Any(row => row.RequiredMW > 0))
        {
            var available = reserve.Line("Available", row => row.AvailableMW);
            yield return reserve.Chart("reserve", "MW", available, reserve.Bound("Required", row => row.RequiredMW));
            yield return reserve.Chart("reserve price", "per MW", reserve.Line("Price", row => row.Price));
        }

        if (isDownward)
        {
            var available = reserve.Line("Available", row => row.DownAvailableMW);
            var required = reserve.Bound("Required", row => row.DownRequiredMW);
            yield return reserve.Chart("downward reserve", "MW", available, required);
            yield return reserve.Chart("downward reserve price", "per MW", reserve.Line("Price", row => row.DownPrice));
        }
    }

    private static TimeChart[] Charts(Element<StorageRow> store) =>
    [
        store.Chart("discharge less charge", "MW", store.Line("Net output", row => row.DischargeMW - row.ChargeMW)),
        store.Chart("energy at the end of each period", "MWh", store.Line("Stored", row => row.EnergyMWh)),
    ];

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
}
