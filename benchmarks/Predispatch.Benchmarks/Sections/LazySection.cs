using Predispatch.Benchmarks.Peers;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The large linear days against HiGHS with its line limits added lazily.</summary>
internal sealed class LazySection : Section
{
    public override void Run(Bench bench)
    {
        Table table = bench.Table($"Against HiGHS {HighsModel.Version} with lazy line limits", "Study", "Ours (s)", "HiGHS (s)", "Ratio");
        foreach (Study study in bench.Settings.NoPeers ? [] : bench.Studies(Study.Large))
        {
            Answer peer = LazyHighs.Solve(study.Read(), bench.Settings.PeerSeconds);
            if (peer.Outcome == Outcome.Unsupported)
            {
                continue;
            }

            Measurement ours = bench.Measure(new Job(study.Path), study.Status);
            bool agrees = peer.Confirms(ours.Status, ours.Objective);
            table.Add(study.Name, ours.Seconds, Figures.AtLeast(peer.Seconds, agrees), Figures.AtLeast(peer.Seconds / ours.Seconds, agrees));
            if (!agrees && peer.Outcome != Outcome.Stopped)
            {
                table.Notes.Add($"On {study.Name} we found {ours.Objective:G12}, but HiGHS says {peer}.");
            }
        }
    }
}
