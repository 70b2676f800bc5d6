using Predispatch.Benchmarks.Commitment;
using Predispatch.Benchmarks.Peers;
using Predispatch.Benchmarks.Timing;
using Predispatch.Formats;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The public days of commitment, against their known answers and against HiGHS on the exported model.</summary>
internal sealed class CommitmentSection : Section
{
    private const string Small = "rts_gmlc";
    private const double Fine = 0.001, Coarse = 0.01;
    private const int RacesInFamily = 4;

    public override void Run(Bench bench)
    {
        foreach (IGrouping<string, KnownDay> family in KnownDay.All().GroupBy(day => day.Family))
        {
            KnownDay[] days = [.. family];
            bool Races(int i) => family.Key == Small || (days.Length > 2 * RacesInFamily && i % (days.Length / RacesInFamily) == 0);
            Prove(bench, family.Key, days.Index().Where(day => bench.Picks(day.Item.Name)).Select(day => (day.Item, Races(day.Index))));
        }
    }

    /// <summary>Fails the run if a cost or a bound contradicts the known answer.</summary>
    public static Commitments Measure(Bench bench, KnownDay day, CommitmentJob job)
    {
        Commitments ours = job.Measure();
        if (ours is not { Cost: { } cost, Bound: { } bound } || !day.Admits(cost, bound))
        {
            bench.Fail($"{day.Name} ended {ours.Status}, from {ours.Bound:F2} to {ours.Cost:F2}; its optimum is from {day.LowerBound:F2} to {day.BestCost:F2}.");
        }

        return ours;
    }

    private static void Prove(Bench bench, string family, IEnumerable<(KnownDay Day, bool Races)> days)
    {
        double gap = family == Small ? Coarse : Fine;
        Table? table = null;
        (List<Commitments> all, List<(double Ratio, bool Finished)> races) = ([], []);
        foreach ((KnownDay day, bool racing) in days)
        {
            table ??= bench.Table($"Commitment: {family}, to {100 * gap} %", "Day", "Status", "Gap (%)", "Over the best known (%)", "Ours (s)", "Peak (MB)", "HiGHS (s)", "Ratio");
            Commitments ours = Measure(bench, day, new CommitmentJob(day.Path, gap));
            Answer? peer = racing && !bench.Settings.NoPeers ? Race(day, gap, bench.Settings.PeerSeconds) : null;
            bool finished = peer?.Outcome == Outcome.Optimal;
            all.Add(ours);
            races.AddRange(peer is null ? [] : [(peer.Seconds / ours.Seconds, finished)]);
            table.Add(
                day.Title, ours.Status, 100 * ours.Gap, 100 * ((ours.Cost / day.BestCost) - 1), ours.Seconds, ours.PeakMB,
                Figures.AtLeast(peer?.Seconds, finished), Figures.AtLeast(peer?.Seconds / ours.Seconds, finished));
        }

        table?.Notes.Add(
            $"{all.Count(each => each.Status == SolveStatus.Optimal)} of {all.Count} proven, in {Figures.Short(Figures.Median(all.Select(each => each.Seconds)))} s "
            + $"at the median and {Figures.Short(all.Max(each => each.Seconds))} s at most, with up to {all.Max(each => each.PeakMB):F0} MB.");
        if (races.Count > 0)
        {
            string mean = Figures.AtLeast(Figures.GeometricMean(races.Select(race => race.Ratio)), races.All(race => race.Finished))!;
            table!.Notes.Add($"Against HiGHS {HighsModel.Version}: {mean} in geometric mean, and {Figures.Short(races.Min(race => race.Ratio))} at least.");
        }
    }

    private static Answer Race(KnownDay day, double gap, double seconds)
    {
        using var file = new ModelFile(CaseFile.Read(day.Path));
        return Peer.NuGetTo(gap).Solve(file, seconds);
    }
}
