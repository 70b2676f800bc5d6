using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Results;

namespace Predispatch.Checks;

/// <summary>A limit that a schedule rests on in one period.</summary>
/// <param name="Period">Counted from 1.</param>
/// <param name="Price">Its shadow price, for the kinds whose tables give one.</param>
internal readonly record struct BindingLimit(string Kind, string Element, int Period, double Price = 0);

/// <summary>The limits of every kind that a solved day rests on.</summary>
internal static class BindingLimits
{
    private const double Touching = Solution.Touching;

    public static IEnumerable<BindingLimit> Of(Result result) => [.. Units(result), .. Branches(result.Solution!), .. Sums(result), .. Stores(result), .. Reservoirs(result)];

    private static IEnumerable<BindingLimit> Units(Result result) => result.Dispatch.SelectMany(row => row.Binding.Split(", ")
        .Where(hold => hold is "Min" or "Max" or "RampUp" or "RampDown" or "Startup" or "Shutdown")
        .Select(hold => new BindingLimit(hold, row.Generator, row.Period, hold is "RampUp" or "RampDown" ? row.RampPrice : 0)));

    // Not from the table of flows, which has a million rows on a national grid.
    private static IEnumerable<BindingLimit> Branches(Solution solution)
    {
        Day day = solution.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            double[] flow = solution.Flow[t], min = solution.Grid.Figures.MinFlow[t], max = solution.Grid.Figures.MaxFlow[t], sent = solution.Schedule.LinkFlow[t];
            foreach (int i in Enumerable.Range(0, flow.Length).Where(i => day.Service[t].Branches[i] && Math.Min(max[i] - flow[i], flow[i] - min[i]) < Touching))
            {
                yield return new("FlowLimit", day.Case.Branches[i].Name, t + 1, solution.ShadowPrice(solution.Dual(t, Part.Flow, i), 0));
            }

            foreach (DcLink link in day.Case.Links.Where((link, i) => day.Service[t].Links[i] && Math.Min(link.MaxFlow[t] - sent[i], sent[i] - link.MinFlow[t]) < Touching))
            {
                yield return new("FlowLimit", link.Name, t + 1);
            }

            foreach (Bus bus in day.Case.Buses.Where((_, i) => solution.Schedule.Unserved[t][i] > Touching))
            {
                yield return new("Unserved", $"bus {bus}", t + 1);
            }
        }
    }

    private static IEnumerable<BindingLimit> Sums(Result result) =>
    [
        .. result.Limits.Where(row => row.MaxMW - row.ValueMW < Touching || row.ValueMW - row.MinMW < Touching).Select(row => new BindingLimit("SumLimit", row.Limit, row.Period, row.ShadowPrice)),
        .. result.Reserves.Where(row => row.RequiredMW > 0 && row.AvailableMW - row.RequiredMW < Touching).Select(row => new BindingLimit("Reserve", row.Reserve, row.Period, row.Price)),
        .. result.Contingencies.Where(row => row.Status == "Binding").Select(row => new BindingLimit("Contingency", $"{row.Branch} after losing {row.Contingency}", row.Period, row.ShadowPrice)),
    ];

    private static IEnumerable<BindingLimit> Stores(Result result) => result.Storage.SelectMany((row, k) =>
    {
        Storage store = result.Case.Storage[k % result.Case.Storage.Length];
        int t = row.Period - 1;
        return Touched(
            store.Name,
            row.Period,
            ("StoragePower", store.Power[t] - Math.Max(row.ChargeMW, row.DischargeMW), 0),
            ("StorageFull", store.Energy[t] - row.EnergyMWh, 0),
            ("StorageEmpty", row.EnergyMWh, 0),
            ("FinalEnergy", row.Period < result.Case.Horizon.Periods ? 1 : row.EnergyMWh - (store.Final ?? store.Initial), 0));
    });

    private static IEnumerable<BindingLimit> Reservoirs(Result result) => result.Reservoirs.SelectMany((row, k) =>
    {
        Reservoir lake = result.Case.Reservoirs[k % result.Case.Reservoirs.Length];
        int t = row.Period - 1;
        double energy = lake.Productivity / Reservoir.VolumePerFlowHour;
        return Touched(
            lake.Name,
            row.Period,
            ("MinOutflow", lake.MinOutflow[t] > 0 ? (row.OutflowM3s - lake.MinOutflow[t]) * lake.Productivity : 1, row.OutflowPrice),
            ("MinVolume", (row.VolumeHm3 - lake.MinVolume[t]) * energy, 0),
            ("MaxVolume", (lake.MaxVolume[t] - row.VolumeHm3) * energy, 0),
            ("FinalVolume", row.Period < result.Case.Horizon.Periods ? 1 : (row.VolumeHm3 - (lake.FinalVolume ?? lake.InitialVolume)) * energy, 0));
    });

    /// <param name="limits">The room is in MW or MWh.</param>
    private static IEnumerable<BindingLimit> Touched(string element, int period, params (string Kind, double Room, double Price)[] limits) =>
        limits.Where(limit => limit.Room < Touching).Select(limit => new BindingLimit(limit.Kind, element, period, limit.Price));
}
