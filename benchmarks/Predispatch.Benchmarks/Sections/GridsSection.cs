using Predispatch.Benchmarks.Commitment;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Commitment on networks with N-1, against the dispatch of the same day with on and off held.</summary>
internal sealed class GridsSection : Section
{
    public override void Run(Bench bench)
    {
        Table table = bench.Table("Commitment with a network and N-1", "Day", "Status", "Cost", "Gap (%)", "Ours (s)", "Held (s)", "Ratio", "Peak (MB)");
        foreach (string path in Folders.Files(Folders.Shared("cases", "commitment", "networks"), "*.json.gz").Where(bench.Picks))
        {
            // The congested days have the wider aim.
            string name = Path.GetFileName(path).Split('.')[0];
            double gap = name.Split('-')[0] is "case1888rte" or "case6468rte" ? 0.005 : 0.002;
            Commitments ours = new CommitmentJob(path, gap) { HasNetwork = true, TimeLimit = 120 }.Measure();
            table.Add(name, ours.Status, $"{ours.Cost:F0}", 100 * ours.Gap, ours.Seconds, ours.HeldSeconds, ours.Seconds / ours.HeldSeconds, ours.PeakMB);
            table.Notes.AddRange(ours.Repair.Length == 0 ? [] : [$"{name} is impossible with hard limits after a loss, and is timed with its causes applied. {ours.Repair}"]);
        }
    }
}
