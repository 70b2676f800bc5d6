namespace Predispatch.Days;

/// <summary>Every decision of a day, by period and then by element. Flows follow from these.</summary>
internal sealed class Schedule(Day day)
{
    public Day Day { get; } = day;

    /// <summary>MW, by unit.</summary>
    public double[][] Power { get; } = Table(day, day.Case.Generators.Length);

    /// <summary>MW sent, by DC link.</summary>
    public double[][] LinkFlow { get; } = Table(day, day.Case.Links.Length);

    /// <summary>MW that a link sends both ways at once, on top of that. It only wastes power.</summary>
    public double[][] Counterflow { get; } = Table(day, day.Case.Links.Length);

    /// <summary>MW, by bus.</summary>
    public double[][] Unserved { get; } = Table(day, day.Case.Buses.Length);

    /// <summary>MW, by store.</summary>
    public double[][] Charge { get; } = Table(day, day.Case.Storage.Length);

    /// <summary>MW, by store.</summary>
    public double[][] Discharge { get; } = Table(day, day.Case.Storage.Length);

    /// <summary>m³/s, by reservoir.</summary>
    public double[][] Spill { get; } = Table(day, day.Case.Reservoirs.Length);

    /// <summary>m³/s, by transfer.</summary>
    public double[][] Transferred { get; } = Table(day, day.Case.Transfers.Length);

    /// <summary>MW since the period before; null in period 1 of a unit with no initial output.</summary>
    public double? Change(int t, int unit) =>
        Power[t][unit] - (t == 0 ? Day.Case.Generators[unit].Initial : Power[t - 1][unit]);

    /// <summary>MWh over the horizon.</summary>
    public double Energy(int unit) => Enumerable.Range(0, Day.Periods).Sum(t => Day.HoursOf(t) * Power[t][unit]);

    /// <summary>Of a unit over a whole period.</summary>
    public double Cost(int t, int unit) =>
        Day.Service[t].Units[unit] ? Day.HoursOf(t) * Day.Case.Generators[unit].Cost.At(t, Power[t][unit]) : 0;

    /// <summary>What a held unit pays for starting, and for stopping, in a period.</summary>
    public (double Start, double Stop) SwitchingCost(int t, int unit) =>
        Day.Held[unit] is { } held ? (held.StartCost[t], held.StopCost[t]) : default;

    /// <summary>MW that a link sends from each of its ends.</summary>
    public (double Forward, double Backward) Sent(int t, int link) =>
        (Math.Max(0, LinkFlow[t][link]) + Counterflow[t][link], Math.Max(0, -LinkFlow[t][link]) + Counterflow[t][link]);

    /// <summary>MW that a link sends but does not deliver.</summary>
    public double LinkLoss(int t, int i)
    {
        (DcLink link, (double forward, double backward)) = (Day.Case.Links[i], Sent(t, i));
        return Day.Service[t].Links[i] ? link.FixedLoss + (link.LossFactor * (forward + backward)) : 0;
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
            if (service.Links[link])
            {
                (double forward, double backward) = Sent(t, link);
                (double kept, double fixedLoss) = (1 - Day.Case.Links[link].LossFactor, Day.Case.Links[link].FixedLoss);
                injection[Day.LinkFrom[link]] += (kept * backward) - forward;
                injection[Day.LinkTo[link]] += (kept * forward) - backward - fixedLoss;
            }
        }

        foreach ((int store, int bus) in Day.StorageBus.Index())
        {
            injection[bus] += service.Buses[bus] ? Discharge[t][store] - Charge[t][store] : 0;
        }

        for (int transfer = 0; transfer < Transferred[t].Length; transfer++)
        {
            if (Day.River.PumpBus[transfer] is { } bus && service.Buses[bus])
            {
                injection[bus] -= Pumping(t, transfer);
            }
        }

        return injection;
    }

    /// <summary>MW that the units of a reserve could add in time, or take off.</summary>
    public double Reserve(int t, Reserve reserve, bool upward)
    {
        IEnumerable<int> running = Day.UnitsOf(reserve.Generators).Where(unit => Day.Service[t].Units[unit]);
        return running.Sum(unit => Offer(t, unit, reserve, upward));
    }

    /// <summary>The part of one unit that is on.</summary>
    public double Offer(int t, int unit, Reserve reserve, bool upward)
    {
        (double byRange, double byRamp) = OfferLimits(t, unit, reserve, upward);
        return Math.Max(0, Math.Min(byRange, byRamp));
    }

    /// <summary>MW: the two things that limit what a unit offers to a reserve.</summary>
    public (double ByRange, double ByRamp) OfferLimits(int t, int unit, Reserve reserve, bool upward)
    {
        (Generator generator, double hours) = (Day.Case.Generators[unit], Day.ReserveHours(t, reserve));
        if (!upward)
        {
            return (Power[t][unit] - Day.UnitRange(t, unit).Min, generator.RampDown[t] * hours);
        }

        double byRamp = !reserve.SharesRamp ? generator.RampUp[t] * hours
            : Day.Ramps(t, unit) ? (generator.RampUp[t] * Day.HoursOf(t)) - Change(t, unit)!.Value
            : double.PositiveInfinity;
        return (Day.Ceiling(t, unit) - Power[t][unit], byRamp);
    }

    /// <summary>m³/s.</summary>
    public double Turbined(int t, int reservoir) =>
        Day.River.Units[reservoir].Sum(unit => Power[t][unit] / Day.River.Productivity(reservoir, unit));

    /// <summary>m³/s.</summary>
    public double Outflow(int t, int reservoir) => Turbined(t, reservoir) + Spill[t][reservoir];

    /// <summary>m³/s that transfers bring, less what they take.</summary>
    public double NetTransfer(int t, int reservoir) =>
        Day.River.TransfersAt[reservoir].Sum(end => end.Sign * Transferred[t][end.Transfer]);

    /// <summary>hm³ that a reservoir gains in a period.</summary>
    public double Filling(int t, int reservoir)
    {
        double net = Day.River.Inflow(t, reservoir, Outflow) + NetTransfer(t, reservoir) - Outflow(t, reservoir);
        return Reservoir.VolumePerFlowHour * Day.HoursOf(t) * net;
    }

    /// <summary>MW that a transfer draws.</summary>
    public double Pumping(int t, int transfer) => Day.Case.Transfers[transfer].Consumption * Transferred[t][transfer];

    public static double[][] Table(Day day, int elements) =>
        [.. Enumerable.Range(0, day.Periods).Select(_ => new double[elements])];
}
