namespace Predispatch.Days;

/// <summary>How a case's reservoirs hang together: whose units turbine the water, and when it arrives downstream.</summary>
internal sealed class River
{
    private readonly Day _day;

    public River(Day day)
    {
        _day = day;
        ImmutableArray<Reservoir> all = day.Case.Reservoirs;
        Units = [.. all.Select(reservoir => day.UnitsOf(reservoir.Generators))];
        ILookup<string?, int> byDownstream = Enumerable.Range(0, all.Length).ToLookup(i => all[i].Downstream, StringComparer.OrdinalIgnoreCase);
        Upstream = [.. all.Select(reservoir => byDownstream[reservoir.Name].ToArray())];
    }

    /// <summary>By reservoir.</summary>
    public int[][] Units { get; }

    /// <summary>By reservoir, those that flow straight into it.</summary>
    public int[][] Upstream { get; }

    /// <summary>hm³ per m³/s over one period.</summary>
    public double VolumePerFlow => Reservoir.VolumePerFlowHour * _day.Hours;

    /// <summary>The periods whose outflow from <paramref name="source"/> arrives in period t, with their shares. A negative period is before the horizon.</summary>
    public (int Period, double Share)[] Departures(int source, int t)
    {
        double lag = Math.Min(Math.Round(_day.Case.Reservoirs[source].TravelHours / _day.Hours, 9), _day.Periods);
        int whole = (int)lag;
        return lag == whole ? [(t - whole, 1)] : [(t - whole, 1 - (lag - whole)), (t - whole - 1, lag - whole)];
    }

    /// <summary>m³/s that reach a reservoir in a period, its own inflow included, given the outflow of each period and reservoir.</summary>
    public double Inflow(int t, int reservoir, Func<int, int, double> outflow) =>
        _day.Case.Reservoirs[reservoir].Inflow[t] + Upstream[reservoir].Sum(source => Departures(source, t)
            .Sum(departure => departure.Share * (departure.Period < 0 ? _day.Case.Reservoirs[source].PriorOutflow[t] : outflow(departure.Period, source))));
}
