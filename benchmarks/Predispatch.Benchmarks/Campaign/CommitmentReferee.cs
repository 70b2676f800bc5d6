using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;
using Predispatch.Editing;

namespace Predispatch.Benchmarks.Campaign;

/// <summary>Holds a search's cost and bound against the optimum that HiGHS finds for the exported model.</summary>
internal static class CommitmentReferee
{
    private const string Proven = "mip_rel_gap=1e-8 mip_abs_gap=1e-8 mip_feasibility_tolerance=1e-8 threads=1";

    /// <returns>The judge, if there was one, and what is wrong, if anything.</returns>
    public static (string? Judge, string? Failure) Judge(HardDay day, Result result, double? peerSeconds)
    {
        string ours = $"{result.Status} {result.Objective:G12} with a bound of {result.LowerBound:G12}";
        if (!result.HasSchedule && result.Causes.IsEmpty && result is not { Status: SolveStatus.NoSchedule, Warnings.IsEmpty: false })
        {
            return (null, $"{result.Status} with no cause. {string.Join(' ', result.Warnings)}");
        }

        if (!day.IsLinear || peerSeconds is null)
        {
            // No peer takes a quadratic cost with integers, but any schedule limits the bound.
            return (null, AsItBegan(day.Case) is { Objective: { } cost } && !IsAtMost(result.LowerBound, cost) ? $"{ours}, but to start and stop nothing costs {cost:G12}" : null);
        }

        using var file = new ModelFile(day.Case);
        Answer answer = Highs.Solve(file.Path, Proven, peerSeconds.Value);
        answer = answer.IsConclusive && !Agrees(answer, result) ? Highs.Solve(file.Path, $"{Proven} presolve=off", 3 * peerSeconds.Value) : answer;
        return !answer.IsConclusive ? (null, null) : (Referee.NuGet, Agrees(answer, result) ? null : $"{ours}, but HiGHS says {answer}");
    }

    private static bool Agrees(Answer answer, Result result) => answer.Outcome == Outcome.Optimal
        ? IsAtMost(result.LowerBound, answer.Objective) && IsAtMost(answer.Objective, result.Objective)
        : !result.HasSchedule || result.Solution!.IsWithinRounding;

    private static bool IsAtMost(double? one, double? other) => one <= other || (one is not null && other is not null && Answer.Agree(one.Value, other.Value));

    /// <summary>The day with each unit held as it began, if that keeps the rules.</summary>
    private static Result? AsItBegan(Case source)
    {
        var day = new Days.Day(source);
        Series? Flags(int unit) => Series.Compact(Enumerable.Range(0, day.Periods).Select(t => day.Rules[unit]!.WasOn && day.IsAvailable(t, unit) ? 1.0 : 0));
        int[] units = [.. Enumerable.Range(0, source.Generators.Length).Where(unit => source.Generators[unit].IsUndecided)];
        Result held = Dispatcher.Solve(CommitmentEdits.Holding(source, units.Select(unit => (unit, Flags(unit)))), new SolveOptions { ThreadCount = 1, FindCauses = false });
        return held.Solution is { IsWithinRounding: false } solution && !solution.Audit.BrokenCommitment.Any() ? held : null;
    }
}
