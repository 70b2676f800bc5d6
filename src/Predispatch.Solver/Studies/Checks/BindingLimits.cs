using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Results;

namespace Predispatch.Checks;

/// <summary>A limit that a schedule rests on in one period.</summary>
/// <param name="Period">Counted from 1.</param>
/// <param name="Price">Its shadow price, for the kinds whose tables give one.</param>
internal readonly record struct BindingLimit(string Kind, string Element, int Period, double Price = 0);

/// <summary>The limits of every kind that a solved day rests on.</summary>
internal static class BindingLimits
{
    private const double Touching = Tolerances.Touching;

    public static IEnumerable<BindingLimit> Of(Result result) =>
    [
        .. Units(result), .. Branches(result.Solution!), .. Sums(result), .. Stores(result), .. Reservoirs(result),
        .. Transfers(result),
    ];

    private static IEnumerable<BindingLimit> Units(Result result) =>
        from row in result.Dispatch
        from hold in row.Binding.Split(", ")
        where hold is "Min" or "Max" or "RampUp" or "RampDown" or "Startup" or "Shutdown"
        let price = hold is "RampUp" or "RampDown" ? row.RampPrice : 0
        select new BindingLimit(hold, row.Generator, row.Period, price);

    private static bool Touches(double value, double min, double max) => Math.Min(max - value, value - min) < Touching;

    // Not from the table of flows, which has a million rows on a national grid.
    private static IEnumerable<BindingLimit> Branches(Solution solution)
    {
        Day day = solution.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            double[] flow = solution.Flow[t], sent = solution.Schedule.LinkFlow[t];
            double[] min = solution.Grid.Figures.MinFlow[t], max = solution.Grid.Figures.MaxFlow[t];
            bool IsFull(int i) => day.Service[t].Branches[i] && Touches(flow[i], min[i], max[i]);
            foreach (int i in Enumerable.Range(0, flow.Length).Where(IsFull))
            {
                double price = Solution.ShadowPrice(solution.Dual(t, FlowLimits.Flow, i), 0);
                yield return new("FlowLimit", day.Case.Branches[i].Name, t + 1, price);
            }

            bool LinkIsFull(DcLink link, int i) =>
                day.Service[t].Links[i] && Touches(sent[i], link.MinFlow[t], link.MaxFlow[t]);
            foreach (DcLink link in day.Case.Links.Where(LinkIsFull))
            {
                yield return new("FlowLimit", link.Name, t + 1);
            }

            foreach (Bus bus in day.Case.Buses.Where((_, i) => solution.Schedule.Unserved[t][i] > Touching))
            {
                yield return new("Unserved", $"bus {bus}", t + 1);
            }
        }
    }

    private static IEnumerable<BindingLimit> Sums(Result result)
    {
        static bool Binds(LimitRow row) => (row.Aggregate ?? row.ValueMW) is var value
            && (row.MaxMW - value < Touching || value - row.MinMW < Touching);
        static bool BindsDown(ReserveRow row) =>
            row.DownRequiredMW > 0 && row.DownAvailableMW - row.DownRequiredMW < Touching;
        var sums = result.Limits.Where(Binds);
        var ramps = result.Limits.Where(row => row.RampPrice > 0);
        var downward = result.Reserves.Where(BindsDown);
        var reserves = result.Reserves.Where(row => row.RequiredMW > 0 && row.AvailableMW - row.RequiredMW < Touching);
        var losses = result.Contingencies.Where(row => row.Status == "Binding");
        static string After(ContingencyRow row) => $"{row.Branch} after losing {row.Contingency}";
        return
        [
            .. sums.Select(row => new BindingLimit("SumLimit", row.Limit, row.Period, row.ShadowPrice)),
            .. reserves.Select(row => new BindingLimit("Reserve", row.Reserve, row.Period, row.Price)),
            .. ramps.Select(row => new BindingLimit("SumRamp", row.Limit, row.Period, row.RampPrice)),
            .. downward.Select(row => new BindingLimit("DownReserve", row.Reserve, row.Period, row.DownPrice)),
            .. losses.Select(row => new BindingLimit("Contingency", After(row), row.Period, row.ShadowPrice)),
        ];
    }

    private static bool IsLast(Result result, int period) => period == result.Case.Horizon.Periods;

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
            ("FinalEnergy", IsLast(result, row.Period) ? row.EnergyMWh - (store.Final ?? store.Initial) : 1, 0));
    });

    private static IEnumerable<BindingLimit> Reservoirs(Result result) => result.Reservoirs.SelectMany((row, k) =>
    {
        Reservoir lake = result.Case.Reservoirs[k % result.Case.Reservoirs.Length];
        int t = row.Period - 1;
        double energy = lake.Productivity / Reservoir.VolumePerFlowHour;
        double aboveOutflow = (row.OutflowM3s - lake.MinOutflow[t]) * lake.Productivity;
        double aboveFinal = (row.VolumeHm3 - lake.LeastFinalVolume) * energy;
        return Touched(
            lake.Name,
            row.Period,
            ("MinOutflow", lake.MinOutflow[t] > 0 ? aboveOutflow : 1, row.OutflowPrice),
            ("MaxOutflow", (lake.MaxOutflow[t] - row.OutflowM3s) * lake.Productivity, row.MaxOutflowPrice),
            ("MaxSpill", lake.MaxSpill[t] > 0 ? (lake.MaxSpill[t] - row.SpilledM3s) * lake.Productivity : 1, 0),
            ("MinVolume", (row.VolumeHm3 - lake.MinVolume[t]) * energy, 0),
            ("MaxVolume", (lake.MaxVolume[t] - row.VolumeHm3) * energy, 0),
            ("FinalVolume", IsLast(result, row.Period) ? aboveFinal : 1, 0));
    });

    private static IEnumerable<BindingLimit> Transfers(Result result) => result.Transfers.SelectMany((row, k) =>
    {
        (Transfer way, int t) = (result.Case.Transfers[k % result.Case.Transfers.Length], row.Period - 1);
        double room = Math.Min(way.Max[t] - row.FlowM3s, way.Min[t] == 0 ? 1 : Math.Abs(row.FlowM3s - way.Min[t]));
        return Touched(way.Name, row.Period, ("Transfer", room, row.ShadowPrice));
    });

    /// <param name="limits">The room is in MW or MWh.</param>
    private static IEnumerable<BindingLimit> Touched(
        string element, int period, params (string Kind, double Room, double Price)[] limits) => limits
        .Where(limit => limit.Room < Touching)
        .Select(limit => new BindingLimit(limit.Kind, element, period, limit.Price));
}
