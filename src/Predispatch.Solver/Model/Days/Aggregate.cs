namespace Predispatch.Days;

/// <summary>The mean or total that a limit bounds.</summary>
internal sealed class Aggregate
{
    private readonly Day _day;

    public Aggregate(Day day, SumLimit limit)
    {
        (_day, Periods) = (day, limit.BoundedPeriods(day.Periods));
        (Min, Max) = (limit.Min[Last], limit.Max[Last]);
        Hours = limit.Over == Aggregation.Mean ? Periods.Sum(day.HoursOf) : 1;
    }

    public int[] Periods { get; }

    public int Last => Periods[^1];

    public double Min { get; }

    public double Max { get; }

    /// <summary>The total that one unit of it stands for.</summary>
    public double Hours { get; }

    /// <summary>Null for a limit that holds period by period.</summary>
    public static Aggregate? Of(Day day, SumLimit limit) => limit.Over == Aggregation.Each ? null : new(day, limit);

    /// <param name="values">Of the sum, by period.</param>
    public double Value(double[] values) => Periods.Sum(t => _day.HoursOf(t) * values[t]) / Hours;
}
