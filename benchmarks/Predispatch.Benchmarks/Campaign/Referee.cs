using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;

namespace Predispatch.Benchmarks.Campaign;

/// <summary>How one day went.</summary>
/// <param name="Status">Null if the solver threw.</param>
/// <param name="Judge">The peer that reached an answer, if any did.</param>
/// <param name="Failure">Null if the day passed.</param>
internal sealed record Verdict(SolveStatus? Status, int Iterations, string? Judge, string? Failure)
{
    /// <summary>Whether the result warns that it meets the day only within rounding.</summary>
    public bool IsWithinRounding { get; init; }
}

/// <summary>Solves a day and holds the result against how the day was built and against other solvers.</summary>
/// <param name="quadraticPeers">Null to ask no other solver at all.</param>
internal sealed class Referee(IReadOnlyList<Peer>? quadraticPeers, double peerSeconds)
{
    public const string NuGet = "HiGHS";

    private static readonly TimeSpan Hung = TimeSpan.FromMinutes(2);

    public Verdict Try(HardDay day, Action<IterationRow>? onIteration = null)
    {
        Result result;
        try
        {
            result = Dispatcher.Solve(day.Case, new SolveOptions { ThreadCount = 1, TimeLimit = Hung, OnIteration = onIteration, Settings = day.Settings, Search = day.Search });
        }
        catch (Exception fault)
        {
            return new Verdict(null, 0, null, $"threw {fault.GetType().Name}: {fault.Message} {fault.StackTrace?.Split('\n')[0].Trim()}");
        }

        bool isWithinRounding = result.Solution is { IsWithinRounding: true };
        var verdict = new Verdict(result.Status, result.Iterations, null, null) { IsWithinRounding = isWithinRounding };

        if (day.Case.IsUndecided)
        {
            (string? peer, string? failure) = CommitmentReferee.Judge(day, result, quadraticPeers is null ? null : peerSeconds);
            return verdict with { Judge = peer, Failure = failure };
        }

        // A day beyond the brink may yet be met within the tolerances, if the result says so. Peers have other tolerances.
        if (!day.IsFeasible && (isWithinRounding || (day.Hair is not null && result.Status == SolveStatus.Infeasible)))
        {
            return verdict;
        }

        if (result.Status != (day.IsFeasible ? SolveStatus.Optimal : SolveStatus.Infeasible))
        {
            return verdict with { Failure = $"{result.Status} after {result.Iterations} iterations, on a day built to be {(day.IsFeasible ? "feasible" : "infeasible")}" };
        }

        // A peer has tolerances of its own, so a disagreement stands only if no further opinion bears us out.
        foreach ((string judge, Answer answer) in Opinions(day).Where(opinion => opinion.Answer.IsConclusive))
        {
            if (answer.Confirms(result.Status, result.Objective))
            {
                return verdict with { Judge = judge, Failure = null };
            }

            verdict = verdict with { Judge = judge, Failure = $"{verdict.Failure ?? $"{result.Status} {result.Objective:G12}"}, but {judge} says {answer}" };
        }

        return verdict;
    }

    private IEnumerable<(string Judge, Answer Answer)> Opinions(HardDay day)
    {
        if (quadraticPeers is null || (!day.IsLinear && quadraticPeers.Count == 0))
        {
            yield break;
        }

        using var file = new ModelFile(day.Case);
        if (file.IsQuadratic)
        {
            foreach (Peer peer in quadraticPeers)
            {
                yield return (peer.Name, peer.Solve(file, peerSeconds));
            }

            yield break;
        }

        Answer first = Highs.Solve(file.Path, Highs.Exact, peerSeconds);
        yield return (NuGet, first);
        if (first.Outcome != Outcome.Stopped)
        {
            yield return (NuGet, Highs.Solve(file.Path, Highs.Strict, 3 * peerSeconds));
        }
    }
}
