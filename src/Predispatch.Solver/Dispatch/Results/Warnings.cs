using Predispatch.Days;

namespace Predispatch.Results;

/// <summary>What an operator should know about a day that solved.</summary>
internal static class Warnings
{
    public static IEnumerable<string> Of(Solution solution)
    {
        Day day = solution.Day;
        Schedule schedule = solution.Schedule;
        if (day.Case.Branches.Count(branch => branch.Resistance.Lowest < 0) is > 0 and int negative)
        {
            yield return $"{negative} {(negative == 1 ? "branch has" : "branches have")} a negative resistance, which counts as zero in the losses.";
        }

        if (Where(day, day.Interrupted) is { } interrupted)
        {
            yield return $"Open buses interrupt {interrupted}.";
        }

        if (Where(day, t => solution.Audit.UnservedMWh > 0 ? schedule.Unserved[t].Sum() : 0) is { } unserved)
        {
            yield return $"The schedule sheds {unserved}, at the deficit cost.";
        }

        foreach ((int i, Storage store) in day.Case.Storage.Index())
        {
            int[] periods = Periods(day, t => Math.Min(schedule.Charge[t][i], schedule.Discharge[t][i]));
            if (periods.Length > 0)
            {
                yield return $"{store} charges and discharges at once in {Wording.Periods(periods)}, as it pays, or costs nothing, to waste energy then.";
            }
        }
    }

    private static int[] Periods(Day day, Func<int, double> power) => [.. Enumerable.Range(1, day.Periods).Where(period => power(period - 1) > Solution.Touching)];

    private static string? Where(Day day, Func<int, double> power) => Periods(day, power) is { Length: > 0 } periods
        ? $"{Wording.Number(day.Hours * periods.Sum(period => power(period - 1)))} MWh of load in {Wording.Periods(periods)}"
        : null;
}
