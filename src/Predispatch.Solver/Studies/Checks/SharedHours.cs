using Predispatch.Auditing;
using Predispatch.Editing;
using Predispatch.Results;

namespace Predispatch.Checks;

/// <summary>Some consecutive periods of a solved day.</summary>
/// <param name="First">An index, from 0.</param>
internal sealed record Stretch(Result Result, int First, int Count)
{
    public Solution Solution => Result.Solution!;

    public IEnumerable<int> Periods => Enumerable.Range(First, Count);

    public bool IsWhole => Count == Result.Case.Horizon.Periods;

    public double Objective => IsWhole
        ? Result.Objective!.Value
        : Periods.Sum(Solution.Audit.TotalOf) + Solution.Audit.SoftViolations.Where(Counts).Sum(miss => miss.Cost);

    public double GenerationCost => Periods.Sum(t => Solution.Audit.PeriodCost[t]);

    public double LossMWh => Periods.Sum(t => Solution.Day.HoursOf(t) * Solution.Audit.LossMW[t]);

    public double UnservedMWh => Periods.Sum(t => Solution.Day.HoursOf(t) * Solution.Schedule.Unserved[t].Sum());

    /// <summary>The value of the water that arrives from before its horizon, which its objective is credited.</summary>
    public double InheritedWater => Periods.Sum(t => Solution.Day.HoursOf(t) * Result.Case.Reservoirs
        .Select((lake, i) => River.ValueOfFlow(i) * (River.GivenInflow(t, i) - lake.Inflow[t]))
        .Sum());

    private Days.River River => Solution.Day.River;

    /// <param name="period">Counted from 1.</param>
    public bool Contains(int period) => period > First && period <= First + Count;

    // A mean or a total is charged when its last period ends.
    private bool Counts(Violation miss) => Contains(miss.Period ?? Result.Case.Limits
        .First(limit => limit.Name == miss.Element).BoundedPeriods(Solution.Day.Periods)[^1] + 1);
}

/// <summary>The hours over which two results are compared: all, or those that a replan shares with its plan.</summary>
internal sealed record SharedHours(Stretch Reference, Stretch Other)
{
    public bool IsWhole => Reference.IsWhole && Other.IsWhole;

    /// <summary>On the other's terms: a replan is credited water in transit, which its plan booked earlier.</summary>
    public double ReferenceObjective =>
        Reference.Objective + (IsWhole ? 0 : Reference.InheritedWater - Other.InheritedWater);

    /// <returns>Null if either has no schedule, or their periods cannot be matched.</returns>
    public static SharedHours? Find(Result reference, Result other)
    {
        (Horizon one, Horizon two) = (reference.Case.Horizon, other.Case.Horizon);
        if (!reference.HasSchedule || !other.HasSchedule || one.Minutes != two.Minutes)
        {
            return null;
        }

        double later = (two.Start - one.Start ?? two.Opening - one.Opening).TotalMinutes / one.Minutes;
        double first = Math.Max(0, Math.Round(later)), end = Math.Min(one.Periods, Math.Round(later) + two.Periods);
        bool isAligned = Math.Abs(later - Math.Round(later)) < Overlap.Slack;
        if ((one.IsReplan || two.IsReplan) && isAligned && end > first)
        {
            int count = (int)(end - first);
            return new(new(reference, (int)first, count), new(other, (int)(first - Math.Round(later)), count));
        }

        return one.Periods == two.Periods ? new(new(reference, 0, one.Periods), new(other, 0, two.Periods)) : null;
    }

    public static SharedHours Of(Result reference, Result other)
    {
        reference.Solved("compare");
        other.Solved("compare");
        return Find(reference, other) ?? throw new PredispatchException(
            "DifferentHorizon",
            $"'{reference.Case}' has the horizon {reference.Case.Horizon}, and '{other.Case}' has "
            + $"{other.Case.Horizon}. Give both the same periods with Set-PredispatchHorizon, or make the shorter "
            + "with Get-PredispatchRemainder.");
    }
}
