namespace Predispatch.Editing;

/// <summary>The one list of everything in a case that can vary by period.</summary>
internal static class CaseSeries
{
    /// <summary>Replaces each series that varies. A fault gets the series' owner and key in front.</summary>
    public static Case Map(Case source, Func<Series, Series> map)
    {
        return source with
        {
            Load = new LoadProfile
            {
                Factors = Of("The load", "factors", source.Load.Factors),
                Areas = ByNumber("The load in area", source.Load.Areas),
                Buses = ByNumber("The load at bus", source.Load.Buses),
            },
            Generators = [.. source.Generators.Select(unit => unit with
            {
                Min = Of(unit, "min", unit.Min),
                Max = Of(unit, "max", unit.Max),
                Availability = Of(unit, "availability", unit.Availability),
                RampUp = Of(unit, "rampUp", unit.RampUp),
                RampDown = Of(unit, "rampDown", unit.RampDown),
                MustRun = Of(unit, "mustRun", unit.MustRun),
                Committed = unit.Committed is { } held ? Of(unit, "committed", held) : (Series?)null,
                Cost = unit.Cost with
                {
                    Constant = Of(unit, "cost", unit.Cost.Constant),
                    Linear = Of(unit, "cost", unit.Cost.Linear),
                    Quadratic = Of(unit, "cost", unit.Cost.Quadratic),
                },
            })],
            Branches = [.. source.Branches.Select(branch => branch with
            {
                Resistance = Of(branch, "resistance", branch.Resistance),
                Reactance = Of(branch, "reactance", branch.Reactance),
                Tap = Of(branch, "tap", branch.Tap),
                Shift = Of(branch, "shift", branch.Shift),
                MaxFlow = Of(branch, "maxFlow", branch.MaxFlow),
                MinFlow = Of(branch, "minFlow", branch.MinFlow),
                EmergencyLimit = branch.EmergencyLimit is { } most ? Of(branch, "emergencyLimit", most) : null,
            })],
            Links = [.. source.Links.Select(link => link with
            {
                MinFlow = Of(link, "minFlow", link.MinFlow),
                MaxFlow = Of(link, "maxFlow", link.MaxFlow),
            })],
            Limits = [.. source.Limits.Select(limit => limit with
            {
                Min = Of(limit, "min", limit.Min),
                Max = Of(limit, "max", limit.Max),
                RampUp = Of(limit, "rampUp", limit.RampUp),
                RampDown = Of(limit, "rampDown", limit.RampDown),
            }).Select(limit => limit.Pruned())],
            Reserves = [.. source.Reserves.Select(reserve => reserve with
            {
                Up = Of(reserve, "up", reserve.Up),
                Down = Of(reserve, "down", reserve.Down),
            })],
            Storage = [.. source.Storage.Select(store => store with
            {
                Power = Of(store, "power", store.Power),
                Energy = Of(store, "energy", store.Energy),
            })],
            Reservoirs = [.. source.Reservoirs.Select(lake => lake with
            {
                Inflow = Of(lake, "inflow", lake.Inflow),
                MinOutflow = Of(lake, "minOutflow", lake.MinOutflow),
                MaxOutflow = Of(lake, "maxOutflow", lake.MaxOutflow),
                MaxSpill = Of(lake, "maxSpill", lake.MaxSpill),
                MinVolume = Of(lake, "minVolume", lake.MinVolume),
                MaxVolume = Of(lake, "maxVolume", lake.MaxVolume),
                PriorOutflow = Of(lake, "priorOutflow", lake.PriorOutflow),
            })],
            Transfers = [.. source.Transfers.Select(transfer => transfer with
            {
                Min = Of(transfer, "min", transfer.Min),
                Max = Of(transfer, "max", transfer.Max),
            })],
        };

        ImmutableSortedDictionary<int, Series> ByNumber(string owner, ImmutableSortedDictionary<int, Series> all) =>
            all.ToImmutableSortedDictionary(entry => entry.Key, entry => Of(owner, entry.Key, entry.Value));

        Series Of(object owner, object key, Series series)
        {
            try
            {
                return series.IsConstant ? series : map(series);
            }
            catch (PredispatchException fault)
            {
                throw fault.At($"{owner} {key}");
            }
        }
    }
}
