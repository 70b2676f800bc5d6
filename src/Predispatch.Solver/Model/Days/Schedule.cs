using Predispatch.Days;

namespace Predispatch.Results;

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
    public double? Change(int t, int unit) => Power[t][unit] - (t == 0 ? Day.Case.Generators[unit].Initial : Power[t - 1][unit]);

    /// <summary>MWh over the horizon.</summary>
    public double Energy(int unit) => Day.Hours * Power.Sum(period => period[unit]);

    /// <summary>Of a unit over a whole period.</summary>
    public double Cost(int t, int unit) => Day.Service[t].Units[unit] ? Day.Hours * Day.Case.Generators[unit].Cost.At(t, Power[t][unit]) : 0;

    /// <summary>MW that a link sends but does not deliver.</summary>
    public double LinkLoss(int t, int link) => Day.Service[t].Links[link] ? Day.Case.Links[link].FixedLoss + (Day.Case.Links[link].LossFactor * LinkFlow[t][link]) : 0;

    /// <summary>MW that the units of a reserve could add in time.</summary>
    public double Reserve(int t, Reserve reserve) => Day.UnitsOf(reserve.Generators).Where(unit => Day.Service[t].Units[unit])
        .Sum(unit => Math.Max(0, Math.Min(Day.UnitRange(t, unit).Max - Power[t][unit], Day.DeliverableReserve(t, unit, reserve))));

    /// <summary>m³/s.</summary>
    public double Turbined(int t, int reservoir) => Day.River.Units[reservoir].Sum(unit => Power[t][unit]) / Day.Case.Reservoirs[reservoir].Productivity;

    /// <summary>m³/s.</summary>
    public double Outflow(int t, int reservoir) => Turbined(t, reservoir) + Spill[t][reservoir];

    public static double[][] Table(Day day, int elements) => [.. Enumerable.Range(0, day.Periods).Select(_ => new double[elements])];
}
