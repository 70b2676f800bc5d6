using Predispatch.Auditing;
using Predispatch.Results;
using static System.FormattableString;

namespace Predispatch.Solving;

/// <summary>Makes a certified dispatch, with on and off held, the result of the day that left them free.</summary>
internal static class CommitmentCertificate
{
    public static bool KeepsRules(Case free, Solution held) => !OfDecided(free, held.Audit.BrokenCommitment).Any();

    /// <summary>A rule that the user's own held units break is only a warning, as on any held day.</summary>
    public static IEnumerable<Violation> OfDecided(Case free, IEnumerable<Violation> broken)
    {
        Generator[] decided = [.. free.Generators.Where(unit => unit.IsUndecided)];
        var units = new HashSet<string?>(decided.Select(unit => unit.Name));
        var groups = new HashSet<string?>(decided.Select(unit => unit.Group), StringComparer.OrdinalIgnoreCase);
        return broken.Where(rule => (rule.Kind == "Group" ? groups : units).Contains(rule.Element));
    }

    /// <param name="bound">No commitment costs less.</param>
    /// <param name="gap">The largest relative gap that counts as optimal.</param>
    public static Result Certify(Case free, Result held, double bound, double gap)
    {
        double cost = held.Objective!.Value, size = Math.Max(1, Math.Abs(cost));

        // A dispatch may miss rows within the promise, and so gain a little on a bound for the rows as stated.
        double rounding = Math.Max(Tolerances.BoundRounding, held.Solution!.IsWithinRounding ? gap : 0) * size;
        if (!KeepsRules(free, held.Solution) || !(bound - cost <= rounding))
        {
            string objection = Invariant($"It costs {cost:G12}, which is under the lower bound of {bound:G12}");
            objection = bound > cost ? objection : "It breaks a rule of commitment";
            return new Result(free, SolveStatus.NumericalFailure)
            {
                Warnings = [$"A schedule was rejected. {objection}."],
            };
        }

        bound = Math.Min(bound, cost);
        double proven = (cost - bound) / size;
        string[] wide = proven <= gap ? [] :
        [
            Invariant($"The commitment is proven to {100 * proven:G3} % of the least cost, not {100 * gap:G3} %. ")
                + "A longer -TimeLimit may narrow that.",
        ];
        return new Result(free, proven <= gap ? SolveStatus.Optimal : SolveStatus.Feasible)
        {
            Objective = cost,
            LowerBound = bound,
            Gap = proven,
            GenerationCost = held.GenerationCost,
            LossMWh = held.LossMWh,
            Solution = held.Solution,
            Warnings = [.. wide, .. held.Warnings],
            Convergence = held.Convergence,
            Phases = held.Phases,
        };
    }
}
