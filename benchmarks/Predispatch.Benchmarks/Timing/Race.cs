using Predispatch.Benchmarks.Peers;

namespace Predispatch.Benchmarks.Timing;

/// <summary>The peers' times on one study.</summary>
/// <param name="Seconds">Of the fastest peer that agrees with us or, where none finished, what they were allowed.</param>
/// <param name="Winner">Null where none finished.</param>
/// <param name="Disagreements">What peers claimed that is not our answer.</param>
internal sealed record Standing(double? Seconds, string? Winner, Answer? NuGet, IReadOnlyList<(string Peer, Answer Answer)> Disagreements);

/// <summary>Finds the fastest peer without waiting for the slower ones.</summary>
internal sealed class Race(IEnumerable<Peer> given, double peerSeconds)
{
    // A shorter time is too noisy to take from one run.
    private const double ShortSeconds = 0.5;
    private const int ShortRuns = 5;

    // The order for linear and for quadratic studies; each winner moves to the front.
    private readonly Dictionary<bool, List<Peer>> _order = new() { [false] = [.. given], [true] = [.. given] };

    /// <summary>Twice the margin by which we mean to beat NuGet's HiGHS, which is all that need be known of it.</summary>
    public double NuGetLead { get; init; } = 20;

    public Standing Run(Case source, Measurement ours)
    {
        using var file = new ModelFile(source);
        var disagreements = new List<(string, Answer)>();
        (Peer? Peer, double Seconds) best = (null, peerSeconds);
        Answer Try(Peer peer, double seconds)
        {
            Answer answer = Time(peer, file, seconds);
            Console.WriteLine($"    {peer.Name}: {answer}{(answer.Outcome == Outcome.Unsupported ? "" : $" after {Figures.Short(answer.Seconds)} s")}");
            if (answer.Confirms(ours.Status, ours.Objective))
            {
                best = answer.Seconds < best.Seconds ? (peer, answer.Seconds) : best;
            }
            else if (answer.IsConclusive)
            {
                disagreements.Add((peer.Name, answer));
                return answer with { Outcome = Outcome.GaveUp };
            }

            return answer;
        }

        List<Peer> order = _order[file.IsQuadratic];
        Answer[] answers = [.. order.Select(peer => Try(peer, best.Seconds))];
        if (best.Peer is { } winner)
        {
            order.Remove(winner);
            order.Insert(0, winner);
        }

        // It is an older IPX, so it is only shown to be far behind.
        bool contested = answers.Any(answer => answer.Outcome != Outcome.Unsupported);
        double allowed = Math.Min(peerSeconds, NuGetLead * ours.Seconds);
        Answer? nuget = file.IsQuadratic ? null : Try(Peer.NuGet, allowed);
        double? seconds = best.Peer is not null || contested ? best.Seconds : nuget is { Outcome: Outcome.Stopped } ? nuget.Seconds : null;
        return new Standing(seconds, best.Peer?.Name, nuget, disagreements);
    }

    private static Answer Time(Peer peer, ModelFile file, double seconds)
    {
        Answer first = peer.Solve(file, Math.Max(seconds, ShortSeconds));
        if (!first.IsConclusive || first.Seconds >= ShortSeconds)
        {
            return first;
        }

        double[] times = [first.Seconds, .. Enumerable.Range(1, ShortRuns - 1).Select(_ => peer.Solve(file, 2 * ShortSeconds).Seconds)];
        return first with { Seconds = Figures.Median(times) };
    }
}
