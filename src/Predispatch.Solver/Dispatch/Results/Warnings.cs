using Predispatch.Auditing;
using Predispatch.Days;

namespace Predispatch.Results;

/// <summary>What an operator should know about a day that solved.</summary>
internal static class Warnings
{
    public static IEnumerable<string> Of(Solution solution)
    {
        Day day = solution.Day;
        Schedule schedule = solution.Schedule;
        if (solution.IsWithinRounding)
        {
            yield return Rounding(solution.Audit.NearMisses, day.Case.Horizon);
        }

        if (day.Case.Branches.Count(branch => branch.Resistance.Lowest < 0) is > 0 and int negative)
        {
            string branches = negative == 1 ? "1 branch has" : $"{negative} branches have";
            yield return $"{branches} a negative resistance, which counts as zero in the losses.";
        }

        if (Where(day, day.Interrupted) is { } interrupted)
        {
            yield return $"Open buses interrupt {interrupted}.";
        }

        if (Where(day, t => solution.Audit.UnservedMWh > 0 ? schedule.Unserved[t].Sum() : 0) is { } unserved)
        {
            yield return $"The schedule sheds {unserved}, at the deficit cost.";
        }

        if (solution.Audit.BrokenCommitment is [var first, ..] rules)
        {
            string more = rules.Length > 1 ? $" Test-PredispatchSchedule lists {rules.Length - 1} more." : "";
            yield return $"The commitment that is held breaks a rule. {first.On(day.Case.Horizon)}.{more}";
        }

        foreach (string warning in Broken(solution).Concat(Oversights.Of(day).Select(each => each.Message)))
        {
            yield return warning;
        }

        foreach ((int i, DcLink link) in day.Case.Links.Index())
        {
            if (Periods(day, t => schedule.Counterflow[t][i]) is [_, ..] periods)
            {
                yield return $"{link} sends power both ways at once {day.Case.Horizon.During(periods)}, "
                    + "as it pays to waste energy then.";
            }
        }

        foreach ((int i, Storage store) in day.Case.Storage.Index())
        {
            int[] periods = Periods(day, t => Math.Min(schedule.Charge[t][i], schedule.Discharge[t][i]));
            if (periods.Length > 0)
            {
                yield return $"{store} charges and discharges at once {day.Case.Horizon.During(periods)}, "
                    + "as it pays, or costs nothing, to waste energy then.";
            }
        }
    }

    /// <summary>One sentence for each of the dearest soft limits that are broken, and one for the rest.</summary>
    private static IEnumerable<string> Broken(Solution solution)
    {
        const int Named = 5;
        static double CostOf(IEnumerable<Violation> misses) => misses.Sum(miss => miss.Cost);
        (Audit audit, Horizon horizon) = (solution.Audit, solution.Case.Horizon);
        var limits = audit.SoftViolations.GroupBy(miss => (miss.Kind, miss.Element)).OrderByDescending(CostOf).ToList();
        int unpriced = limits.Count > Named ? limits.RemoveAll(limit => CostOf(limit) == 0) : 0;
        foreach (IGrouping<(string Kind, string Element), Violation> limit in limits.Take(Named))
        {
            Violation worst = limit.MaxBy(miss => miss.Amount)!;
            int[] periods = [.. limit.Select(miss => miss.Period).OfType<int>()];
            string amount = $"{(periods.Length > 1 ? "up to " : "")}{Wording.Number(worst.Amount)} {worst.Unit}";
            string when = periods.Length > 0 ? $" {horizon.During(periods)}" : "";
            string fact = worst.Kind switch
            {
                "FlowLimit" => $"The rating of {worst.Element} is exceeded by {amount}",
                "Reserve" => $"The reserve '{worst.Element}' falls {amount} short",
                "DownReserve" => $"The downward reserve '{worst.Element}' falls {amount} short",
                "SumRamp" => $"The ramp of '{worst.Element}' is exceeded by {amount}",
                _ => $"The soft limit '{worst.Element}' is broken by {amount}",
            };
            yield return $"{fact}{when}, at a penalty of {Wording.Number(CostOf(limit))}.";
        }

        if (limits.Count > Named)
        {
            yield return $"Violations lists these and {limits.Count - Named} more of the soft limits that are broken.";
        }

        if (unpriced > 0)
        {
            yield return $"Violations lists the soft limits that are broken at no cost: {unpriced}.";
        }
    }

    private static string Rounding(ImmutableArray<Violation> misses, Horizon horizon)
    {
        const int Named = 3;
        IEnumerable<Violation> worstFirst = misses.OrderByDescending(miss => miss.Amount);
        Violation[] worst = [.. worstFirst.DistinctBy(miss => (miss.Kind, miss.Element))];
        string facts = string.Concat(worst.Take(Named).Select(miss => $" {miss.On(horizon)}."));
        string more = worst.Length > Named ? $" So it is with {worst.Length - Named} more." : "";
        return $"The day is met only within rounding.{facts}{more}";
    }

    private static int[] Periods(Day day, Func<int, double> power) =>
        [.. Enumerable.Range(1, day.Periods).Where(period => power(period - 1) > Tolerances.Touching)];

    private static string? Where(Day day, Func<int, double> power)
    {
        int[] periods = Periods(day, power);
        double energy = periods.Sum(period => day.HoursOf(period - 1) * power(period - 1));
        return periods.Length > 0 ? $"{Wording.Number(energy)} MWh of load {day.Case.Horizon.During(periods)}" : null;
    }
}
