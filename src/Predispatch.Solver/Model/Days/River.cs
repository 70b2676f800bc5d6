namespace Predispatch.Days;

/// <summary>How reservoirs hang together: whose units turbine the water, and where and when it arrives.</summary>
internal sealed class River
{
    private readonly Day _day;

    public River(Day day)
    {
        _day = day;
        ImmutableArray<Reservoir> all = day.Case.Reservoirs;
        Units = [.. all.Select(reservoir => day.UnitsOf(reservoir.Generators))];
        ILookup<string?, int> byDownstream = Enumerable.Range(0, all.Length)
            .ToLookup(i => all[i].Downstream, StringComparer.OrdinalIgnoreCase);
        Upstream = [.. all.Select(reservoir => byDownstream[reservoir.Name].ToArray())];
        CaseIndex index = day.Case.Index;
        Ways = [.. day.Case.Transfers.Select(way => (index.Reservoir(way.From), index.Reservoir(way.To)))];
        PumpBus = [.. day.Case.Transfers.Select(way => way.Bus is { } bus ? index.Bus(bus) : (int?)null)];
        var ends = Ways.SelectMany((way, k) => new[] { (Lake: way.From, End: (k, -1)), (Lake: way.To, End: (k, 1)) });
        TransfersAt = ends.ToLookup(at => at.Lake, at => at.End);
    }

    /// <summary>By reservoir.</summary>
    public int[][] Units { get; }

    /// <summary>By reservoir, those that flow straight into it.</summary>
    public int[][] Upstream { get; }

    /// <summary>By transfer, its reservoirs.</summary>
    public (int From, int To)[] Ways { get; }

    /// <summary>By transfer; null for a canal.</summary>
    public int?[] PumpBus { get; }

    /// <summary>By reservoir: 1 for a transfer that fills it, and -1 for one that drains it.</summary>
    public ILookup<int, (int Transfer, int Sign)> TransfersAt { get; }

    /// <summary>hm³ per m³/s over a mean period.</summary>
    public double VolumePerFlow => Reservoir.VolumePerFlowHour * _day.Hours;

    /// <summary>MW per m³/s at one of a reservoir's units.</summary>
    public double Productivity(int reservoir, int unit) =>
        _day.Case.Generators[unit].Productivity ?? _day.Case.Reservoirs[reservoir].Productivity;

    /// <summary>m³/s; 0 and 0 while a pump's bus is open.</summary>
    public (double Min, double Max) TransferRange(int t, int transfer) =>
        IsIdle(t, transfer) ? (0, 0) : (_day.Case.Transfers[transfer].Min[t], _day.Case.Transfers[transfer].Max[t]);

    public bool IsIdle(int t, int transfer) => PumpBus[transfer] is { } bus && !_day.Service[t].Buses[bus];

    /// <summary>What a reservoir's water value makes of one m³/s for an hour.</summary>
    public double ValueOfFlow(int reservoir) =>
        (_day.Case.Reservoirs[reservoir].WaterValue ?? 0) * Reservoir.VolumePerFlowHour;

    /// <summary>The value that one m³/s loses in an hour by flowing out, as it then counts as stored below.</summary>
    public double CostOfRelease(int reservoir) => _day.Case.Reservoirs[reservoir].Downstream is { } below
        ? ValueOfFlow(reservoir) - ValueOfFlow(_day.Case.Index.Reservoir(below))
        : ValueOfFlow(reservoir);

    /// <summary>m³/s that reach a reservoir whatever is decided.</summary>
    public double GivenInflow(int t, int reservoir) => Inflow(t, reservoir, (_, _) => 0);

    /// <summary>The periods whose outflow arrives in period t, with their shares. Some may be negative.</summary>
    public (int Period, double Share)[] Departures(int source, int t)
    {
        double lag = Math.Min(Math.Round(_day.Case.Reservoirs[source].TravelHours / _day.Hours, 9), _day.Periods);
        int whole = (int)lag;
        return lag == whole ? [(t - whole, 1)] : [(t - whole, 1 - (lag - whole)), (t - whole - 1, lag - whole)];
    }

    /// <summary>m³/s that reach a reservoir in a period, its own inflow included.</summary>
    /// <param name="outflow">By period and reservoir.</param>
    public double Inflow(int t, int reservoir, Func<int, int, double> outflow)
    {
        double Released(int source, int period) =>
            period < 0 ? _day.Case.Reservoirs[source].PriorOutflow[t] : outflow(period, source);
        double Arriving(int source) => Departures(source, t).Sum(part => part.Share * Released(source, part.Period));
        return _day.Case.Reservoirs[reservoir].Inflow[t] + Upstream[reservoir].Sum(Arriving);
    }
}
