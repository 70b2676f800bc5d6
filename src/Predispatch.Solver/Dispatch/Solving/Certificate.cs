using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Results;
using static System.FormattableString;

namespace Predispatch.Solving;

/// <summary>The one test that makes a result optimal, wherever its schedule was found.</summary>
internal static class Certificate
{
    private const int MostViolationsListed = 5;

    /// <summary>Audits a schedule, and holds its cost against the bound of the point that it came from.</summary>
    /// <param name="gap">The largest relative gap that counts as optimal.</param>
    /// <param name="tied">The point's own schedule, if this is another of the same cost.</param>
    /// <returns>An optimal result, or a numerical failure whose warnings give the reasons.</returns>
    public static Result Certify(
        Schedule schedule, Snapshot point, Grid grid, double gap, WorkerPool workers, Schedule? tied = null)
    {
        var audit = new Audit(schedule, grid, workers);
        string[] objections = [.. Objections(audit, point.Residuals, gap, isOfPoint: tied is null)];
        if (objections.Length > 0)
        {
            return new Result(schedule.Day.Case, SolveStatus.NumericalFailure)
            {
                Warnings = [.. objections.Select(objection => $"A schedule was rejected. {objection}.")],
            };
        }

        // What is left of a bound beyond the objective is the rounding of two long sums.
        double bound = Math.Min(point.Residuals.LikeBound, audit.Objective);
        var solution = new Solution(audit, point) { ScheduleOfPoint = tied ?? schedule };
        return new Result(schedule.Day.Case, SolveStatus.Optimal)
        {
            Objective = audit.Objective,
            LowerBound = bound,
            Gap = (audit.Objective - bound) / SizeOf(audit),
            GenerationCost = audit.GenerationCost,
            LossMWh = audit.LossMWh,
            Solution = solution,
            Warnings = [.. Warnings.Of(solution)],
        };
    }

    private static double SizeOf(Audit audit) => Math.Max(1, Math.Abs(audit.Objective));

    /// <summary>Each test is written so that a figure that is not a number fails it.</summary>
    /// <param name="isOfPoint">If not, it misses the rows otherwise, and only the plain bound holds.</param>
    private static IEnumerable<string> Objections(Audit audit, Residuals claim, double gap, bool isOfPoint)
    {
        foreach (Violation violation in audit.Violations.Take(MostViolationsListed))
        {
            yield return $"{violation}";
        }

        double cost = audit.Objective, allowed = gap * SizeOf(audit);
        double size = Math.Max(1, audit.Magnitude + audit.PenaltyCost);
        double rounding = (Tolerances.Summation * size) + audit.PenaltyRounding;
        if (!(cost - claim.LikeBound <= allowed))
        {
            yield return Invariant($"It costs {cost:G12}, but only {claim.LikeBound:G12} is proven");
        }
        else if (isOfPoint && !(claim.LikeBound - cost <= rounding))
        {
            yield return Invariant($"It costs {cost:G12}, which is under its own lower bound of {claim.LikeBound:G12}");
        }
        else if (!(claim.LowerBound - cost <= allowed + rounding))
        {
            yield return Invariant($"It costs {cost:G12} only by missing limits, as {claim.LowerBound:G12} is proven");
        }
    }
}
