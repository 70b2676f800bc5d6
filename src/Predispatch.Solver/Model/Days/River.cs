namespace Predispatch.Days;

/// <summary>How reservoirs hang together: whose units turbine the water, and when it arrives downstream.</summary>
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
    }

    /// <summary>By reservoir.</summary>
    public int[][] Units { get; }

    /// <summary>By reservoir, those that flow straight into it.</summary>
    public int[][] Upstream { get; }

    /// <summary>hm³ per m³/s over a mean period.</summary>
    public double VolumePerFlow => Reservoir.VolumePerFlowHour * _day.Hours;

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
