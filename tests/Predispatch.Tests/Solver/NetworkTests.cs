using MathNet.Numerics.LinearAlgebra;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Tests.Solver;

/// <summary>The tree and its loops against Kirchhoff's laws written out densely.</summary>
public sealed class NetworkTests : IDisposable
{
    private readonly Arena _arena = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    /// <summary>The flow on each branch per MW sent from each bus to its island's root.</summary>
    internal static Matrix<double> DenseShares(Topology topology)
    {
        // Unknowns are the flows and then the angles. A zero reactance stands as a tiny one.
        Incidence graph = topology.Graph;
        int m = graph.Branches, n = graph.Buses;
        Matrix<double> laws = Matrix<double>.Build.Dense(m + n, m + n), given = Matrix<double>.Build.Dense(m + n, n);
        for (int branch = 0; branch < m; branch++)
        {
            laws[branch, branch] = !topology.Conducts(branch) ? 1 : topology.Reactance[branch] == 0 ? 1e-11 : topology.Reactance[branch];
            foreach ((int bus, int sign) in topology.Conducts(branch) ? new[] { (graph.From[branch], 1), (graph.To[branch], -1) } : [])
            {
                laws[branch, m + bus] -= sign;
                laws[m + bus, branch] += sign;
            }
        }

        for (int bus = 0; bus < n; bus++)
        {
            given[m + bus, bus] = 1;
            if (!topology.LiveBuses[bus] || topology.Tree.Roots.Contains(bus))
            {
                laws.ClearRow(m + bus);
                (laws[m + bus, m + bus], given[m + bus, bus]) = (1, 0);
            }
        }

        return laws.Solve(given).SubMatrix(0, m, 0, n);
    }

    public void Dispose() => _arena.Dispose();

    [Fact]
    public void The_tree_grows_from_the_bus_of_highest_degree_through_the_leaf_of_highest_degree()
    {
        // Bus 3 has five branches. Of its neighbours, bus 1 has more than bus 0, so bus 6 hangs from bus 1.
        Topology topology = Of(8, (3, 0, 1), (3, 1, 1), (3, 2, 1), (3, 4, 1), (3, 5, 1), (0, 6, 1), (1, 6, 1), (1, 7, 1));
        Assert.Equal([3], topology.Tree.Roots);
        Assert.Equal([5], Enumerable.Range(0, 8).Where(topology.Tree.IsChord));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Flows_and_their_transpose_are_those_of_the_dense_laws(int seed)
    {
        Topology topology = RandomTopology(seed);
        Matrix<double> shares = DenseShares(topology);
        Vector<double> injection = Vector<double>.Build.Random(topology.Graph.Buses, seed);
        Assert.InRange((Flows(topology, [.. injection]) - (shares * injection)).InfinityNorm(), 0, 1e-4);

        var workspace = new NetworkWorkspace(topology.Graph, _arena);
        int[] branches = [.. Enumerable.Range(0, topology.Graph.Branches).Where(topology.Conducts).TakeLast(8)];
        workspace.FindPtdf(topology, branches);
        foreach ((int branch, double[] row) in branches.Zip(NetworkWorkspace.Separate(workspace.Buses, branches.Length)))
        {
            Assert.InRange((shares.Row(branch) - Vector<double>.Build.Dense(row)).InfinityNorm(), 0, 1e-4);
        }
    }

    [Fact]
    public void A_loop_of_zero_reactances_shares_flow_as_if_they_were_equal()
    {
        Vector<double> flow = Flows(Of(3, (0, 1, 0), (1, 2, 0), (0, 2, 0), (0, 2, 0.1)), [90, 0, -90]);
        Assert.Equal([30, 30, 60, 0], flow.Select(value => Math.Round(value, 10)));
    }

    [Fact]
    public void Loops_whose_pivots_cancel_are_solved_at_the_end()
    {
        // Each chord cancels the tree's branch, so both pivots are zero although the network has one solution.
        Vector<double> flow = Flows(Of(2, (0, 1, 0.1), (0, 1, -0.1), (0, 1, -0.1)), [10, -10]);
        Assert.Equal([-10, 10, 10], flow.Select(value => Math.Round(value, 10)));
    }

    [Fact]
    public void A_loop_whose_reactances_cancel_is_refused_by_its_branch() =>
        Assert.Equal(1, Assert.Throws<SingularLoopException>(() => Of(2, (0, 1, 0.1), (0, 1, -0.1))).Branch);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_screen_finds_exactly_the_overloads_that_losing_each_branch_gives(int seed)
    {
        Topology topology = RandomTopology(seed);
        int[] all = [.. Enumerable.Range(0, topology.Graph.Branches)];
        double[] injection = [.. Vector<double>.Build.Random(topology.Graph.Buses, seed) * 50];
        foreach (int root in topology.Tree.Roots)
        {
            injection[root] -= injection.Where((_, bus) => topology.Tree.Island[bus] == topology.Tree.Island[root]).Sum();
        }

        double[] flow = [.. Flows(topology, injection)], limit = [.. flow.Select((value, branch) => Math.Abs(value) + (branch % 3 == 0 ? 0.05 : 20))];
        var expected = new List<(int Branch, double Flow)>();
        var splitting = new List<int>();
        foreach (int lost in all.Where(topology.Conducts))
        {
            var after = new Topology(topology.Graph, topology.LiveBuses, [.. topology.Reactance.Select((x, branch) => branch == lost ? double.PositiveInfinity : x)]);
            Vector<double> post = Flows(after, injection);
            splitting.AddRange(after.Islands > topology.Islands ? [lost] : []);
            expected.AddRange(all.Where(branch => after.Islands == topology.Islands && Math.Abs(post[branch]) > limit[branch]).Select(branch => (branch, post[branch])));
        }

        using var workers = new WorkerPool(1);
        var factors = new Lodf(topology, all, limit, workers);
        var found = new List<PostFlow>();
        factors.Screen(flow, [.. limit.Select(value => -value)], limit, new double[limit.Length], new NetworkWorkspace(topology.Graph, _arena), found);
        Assert.NotEmpty(expected);
        var worst = expected.GroupBy(post => (post.Branch, post.Flow > 0), (_, side) => side.MaxBy(post => Math.Abs(post.Flow)));
        Assert.Equal(worst.Order(), found.Select(post => (post.Branch, post.Flow)).Order(), (one, other) => one.Branch == other.Branch && Math.Abs(one.Flow - other.Flow) < 1e-4);
        Assert.Equal(splitting, factors.Splitting);
    }

    private static Topology Of(int buses, params (int From, int To, double X)[] branches) => new(
        new Incidence(buses, [.. branches.Select(branch => branch.From)], [.. branches.Select(branch => branch.To)]),
        [.. Enumerable.Repeat(true, buses)],
        [.. branches.Select(branch => branch.X)]);

    /// <summary>With open, zero, tiny and negative branches, parallel circuits and islands.</summary>
    private static Topology RandomTopology(int seed)
    {
        var random = new Random(seed);
        int buses = 20 + (seed * 6);
        return Of(buses, [.. Enumerable.Range(0, buses * 3 / 2).Select(i =>
        {
            int from = random.Next(buses), to = (from + 1 + random.Next(5)) % buses;
            double x = random.Next(12) switch { 0 => 0, 1 => 5e-6, 2 => -0.01 * random.NextDouble(), 3 => double.PositiveInfinity, _ => 0.05 + random.NextDouble() };
            return (from, to, x);
        })]);
    }

    private Vector<double> Flows(Topology topology, double[] injection)
    {
        var workspace = new NetworkWorkspace(topology.Graph, _arena);
        NetworkWorkspace.Interleave([injection], workspace.Buses);
        workspace.FindFlows(topology);
        return Vector<double>.Build.Dense(NetworkWorkspace.Separate(workspace.Flow, 1)[0]);
    }
}
