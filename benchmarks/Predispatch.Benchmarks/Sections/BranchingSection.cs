using Predispatch.Benchmarks.Commitment;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The small public system, whose hull is far from its optimum, given a minute to prove 0.1 %.</summary>
internal sealed class BranchingSection : Section
{
    public override void Run(Bench bench)
    {
        Table table = bench.Table("Commitment: rts_gmlc, given a minute", "Day", "Status", "Gap (%)", "Over the best known (%)", "Published", "Ours (s)", "Peak (MB)");
        foreach (KnownDay day in KnownDay.All().Where(day => day.Family == "rts_gmlc" && bench.Picks(day.Name)))
        {
            Commitments ours = CommitmentSection.Measure(bench, day, new CommitmentJob(day.Path, 0.001) { TimeLimit = 60 });
            table.Add(day.Title, ours.Status, 100 * ours.Gap, 100 * ((ours.Cost / day.BestCost) - 1), day.IsPublished ? "yes" : "", ours.Seconds, ours.PeakMB);
        }
    }
}
