namespace Predispatch.Days;

/// <summary>Every decision of a day, by period and then by element. Flows follow from these.</summary>
internal sealed class Schedule(Day day)
{
    public Day Day { get; } = day;

    /// <summary>MW, by unit.</summary>
    public double[][] Power { get; } = Table(day, day.Case.Generators.Length);

    /// <summary>MW sent, by DC link.</summary>
    public double[][] LinkFlow { get; } = Table(day, day.Case.Links.Length);

    /// <summary>MW, by bus.</summary>
    public double[][] Unserved { get; } = Table(day, day.Case.Buses.Length);

    /// <summary>MW, by store.</summary>
    public double[][] Charge { get; } = Table(day, day.Case.Storage.Length);

    /// <summary>MW, by store.</summary>
    public double[][] Discharge { get; } = Table(day, day.Case.Storage.Length);

    /// <summary>m³/s, by reservoir.</summary>
    public double[][] Spill { get; } = Table(day, day.Case.Reservoirs.Length);

    /// <summary>MW since the period before; null in period 1 of a unit with no initial output.</summary>
    public double? Change(int t, int unit) =>
        Power[t][unit] - (t == 0 ? Day.Case.Generators[unit].Initial : Power[t - 1][unit]);

    /// <summary>MWh over the horizon.</summary>
    public double Energy(int unit) => Enumerable.Range(0, Day.Periods).Sum(t => Day.HoursOf(t) * Power[t][unit]);

    /// <summary>Of a unit over a whole period.</summary>
    public double Cost(int t, int unit) =>
        Day.Service[t].Units[unit] ? Day.HoursOf(t) * Day.Case.Generators[unit].Cost.At(t, Power[t][unit]) : 0;

    /// <summary>MW that a link sends but does not deliver.</summary>
    public double LinkLoss(int t, int i)
    {
        DcLink link = Day.Case.Links[i];
        return Day.Service[t].Links[i] ? link.FixedLoss + (link.LossFactor * LinkFlow[t][i]) : 0;
    }

    /// <summary>MW put into the network less the load, by bus.</summary>
    public double[] Injections(int t)
    {
        ServiceState service = Day.Service[t];
        double[] loads = Day.Loads(t), injection = [.. Unserved[t]];
        for (int bus = 0; bus < loads.Length; bus++)
        {
            injection[bus] -= loads[bus];
        }

        for (int unit = 0; unit < Day.UnitBus.Length; unit++)
        {
            injection[Day.UnitBus[unit]] += service.Units[unit] ? Power[t][unit] : 0;
        }

        for (int link = 0; link < Day.LinkFrom.Length; link++)
        {
            double sent = service.Links[link] ? LinkFlow[t][link] : 0;
            injection[Day.LinkFrom[link]] -= sent;
            injection[Day.LinkTo[link]] += sent - LinkLoss(t, link);
        }

        foreach ((int store, int bus) in Day.StorageBus.Index())
        {
            injection[bus] += service.Buses[bus] ? Discharge[t][store] - Charge[t][store] : 0;
        }

        return injection;
    }

    /// <summary>MW that the units of a reserve could add in time.</summary>
    public double Reserve(int t, Reserve reserve)
    {
        double Offer(int unit) => Math.Min(Headroom(t, unit), Day.DeliverableReserve(t, unit, reserve));
        IEnumerable<int> running = Day.UnitsOf(reserve.Generators).Where(unit => Day.Service[t].Units[unit]);
        return running.Sum(unit => Math.Max(0, Offer(unit)));
    }

    /// <summary>MW from a unit's output to its maximum.</summary>
    public double Headroom(int t, int unit) => Day.UnitRange(t, unit).Max - Power[t][unit];

    /// <summary>m³/s.</summary>
    public double Turbined(int t, int reservoir) =>
        Day.River.Units[reservoir].Sum(unit => Power[t][unit]) / Day.Case.Reservoirs[reservoir].Productivity;

    /// <summary>m³/s.</summary>
    public double Outflow(int t, int reservoir) => Turbined(t, reservoir) + Spill[t][reservoir];

    public static double[][] Table(Day day, int elements) =>
        [.. Enumerable.Range(0, day.Periods).Select(_ => new double[elements])];
}
