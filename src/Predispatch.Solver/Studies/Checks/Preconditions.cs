using Predispatch.Results;

namespace Predispatch.Checks;

/// <summary>What is asked of results before they are set beside a case or one another.</summary>
internal static class Preconditions
{
    /// <param name="purpose">The verb in "no schedule to ...".</param>
    public static Solution Solved(this Result result, string purpose)
    {
        string why = result.Causes.IsEmpty ? "" : $" {result.Causes[0].Message}";
        return result.Solution ?? throw new PredispatchException(
            "NoSchedule",
            $"Case '{result.Case.Name}' ended as {result.Status}, so it has no schedule to {purpose}.{why}");
    }

    public static void RequireSamePeriods(Case one, Case other)
    {
        if (one.Horizon.Periods != other.Horizon.Periods || one.Horizon.Minutes != other.Horizon.Minutes)
        {
            throw new PredispatchException(
                "DifferentHorizon",
                $"'{one.Name}' has the horizon {one.Horizon}, and '{other.Name}' has {other.Horizon}. "
                + "Give both the same periods with Set-PredispatchHorizon.");
        }
    }
}
