using Predispatch.Benchmarks.Peers;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Every study against the fastest peer that solves it.</summary>
internal sealed class StudiesSection : Section
{
    private const int LargeBuses = 500;

    public override void Run(Bench bench)
    {
        Race? race = bench.Settings.NoPeers ? null : new Race(Peer.Parse(bench.Settings.Peer), bench.Settings.PeerSeconds);
        Table table = bench.Table(
            "Studies", "Study", "Buses", "Ours (s)", "First call (s)", "Peak (MB)", "Iterations", "Fastest peer", "Peer (s)", "Ratio", "Ratio to NuGet's HiGHS", "Phases (s)");
        var ratios = new List<(string Group, double Ratio, bool Finished)>();
        foreach (Study study in bench.Studies("*"))
        {
            Measurement ours = bench.Measure(new Job(study.Path), study.Status);
            Case source = study.Read();
            Standing? peers = ours.Status == SolveStatus.Optimal ? race?.Run(source, ours) : null;
            CheckObjective(bench, table, study, ours, peers);
            if (peers?.Seconds is { } seconds)
            {
                ratios.Add((GroupOf(study, source), seconds / ours.Seconds, peers.Winner is not null));
            }

            string? fastest = peers?.Seconds is null ? null : peers.Winner ?? "none finished";
            table.Add(
                ours.Status == SolveStatus.Optimal ? study.Name : $"{study.Name} ({ours.Status})", source.Buses.Length, ours.Seconds, ours.First, ours.PeakMB, ours.Iterations,
                fastest, Figures.AtLeast(peers?.Seconds, peers?.Winner is not null), Figures.AtLeast(peers?.Seconds / ours.Seconds, peers?.Winner is not null),
                peers?.NuGet is { Outcome: Outcome.GaveUp } ? "no answer" : Figures.AtLeast(peers?.NuGet?.Seconds / ours.Seconds, peers?.NuGet?.Outcome != Outcome.Stopped), ours.PhaseText);
        }

        table.Notes.AddRange(ratios.GroupBy(study => study.Group).Select(group =>
            $"Geometric mean of the {group.Count()} ratios on {group.Key}: "
            + $"{Figures.AtLeast(Figures.GeometricMean(group.Select(study => study.Ratio)), group.All(study => study.Finished))}; the least is {Figures.Short(group.Min(study => study.Ratio))}."));
        if (race is not null)
        {
            table.Notes.Add($"A figure after > counts a peer that did not finish as the time it was allowed. NuGet's HiGHS is version {HighsModel.Version}.");
        }
    }

    private static string GroupOf(Study study, Case source) =>
        study.IsBusy ? "busy days" : source.Buses.Length >= LargeBuses ? $"{LargeBuses} buses or more" : "smaller networks";

    private static void CheckObjective(Bench bench, Table table, Study study, Measurement ours, Standing? peers)
    {
        if (study.Objective is { } known && ours.Objective is { } found && !Answer.Agree(known, found))
        {
            bench.Fail($"{study.Name} has the objective {known:G12}, but we found {found:G12}.");
        }

        if (peers is { Disagreements.Count: > 0 })
        {
            // The peer is the one that missed if the reference or another peer bears us out, or if it denies that an audited schedule exists.
            bool stands = study.Objective is null && peers.Winner is null && peers.Disagreements.Any(claim => claim.Answer.Outcome == Outcome.Optimal);
            Action<string> report = stands ? bench.Fail : table.Notes.Add;
            report($"On {study.Name} we found {ours.Objective:G12}, but {Wording.List(peers.Disagreements.Select(claim => $"{claim.Peer} says {claim.Answer}"))}.");
        }
    }
}
