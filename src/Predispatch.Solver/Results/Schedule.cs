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

    public static double[][] Table(Day day, int elements) => [.. Enumerable.Range(0, day.Periods).Select(_ => new double[elements])];
}
