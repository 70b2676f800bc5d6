using Predispatch.Benchmarks;
using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;

namespace Predispatch.Tests.Campaign;

public class PeerTests
{
    [Fact]
    public void A_peer_in_its_own_process_gives_the_same_answer()
    {
        Case day = HardDay.Create(3, new DayRecipe { Linear = true, Feasible = true, Periods = 2 }).Case;
        using var file = new ModelFile(day);
        Answer answer = Peer.NuGet.Solve(file, seconds: 600);
        Assert.True(answer.Confirms(SolveStatus.Optimal, Highs.Solve(day).Objective), $"{answer}");
        Assert.False(answer.Confirms(SolveStatus.Optimal, answer.Objective + (2e-6 * Math.Max(1, Math.Abs(answer.Objective)))));
        Assert.False(answer.Confirms(SolveStatus.Infeasible, null));
    }

    [Fact]
    public void Peers_are_named_commands()
    {
        Assert.Equal(["one", "two", "three"], Peer.Parse(["one=run --list a,b --tolerance=1e-6,two=\"my solver\" {}", "three=x"]).Select(peer => peer.Name));
        Assert.Throws<UsageException>(() => Peer.Parse(["run"]));
    }
}
