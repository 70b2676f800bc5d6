using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// The pattern of the sparse blocks: a node for each bus, joined by every branch and by every site of two buses.
/// An open branch is a zero, so all periods share it.
/// </summary>
internal sealed class BusPattern
{
    /// <param name="delayed">Buses to eliminate last.</param>
    private BusPattern(Incidence graph, Sites sites, HashSet<int> delayed)
    {
        Entry single = default;
        var pairs = new List<(int, int)>(graph.From.Zip(graph.To));
        for (int site = graph.Buses; site < sites.Count; site++)
        {
            if (sites.Buses(site, ref single) is [var one, var other])
            {
                pairs.Add((one.Index, other.Index));
            }
        }

        using var edges = SparseRows.Build(pairs.Count, (i, ends) =>
            ends.AddRange(new Entry(pairs[i].Item1, 1), new Entry(pairs[i].Item2, 1)));
        (int[] order, int[][] columns) = MinimumDegree.Order(graph.Buses, edges, delayed);
        Factor = new SparsePattern(order, columns);
        Branches = [.. graph.From.Zip(graph.To, Edge)];
    }

    public SparsePattern Factor { get; }

    /// <summary>By branch, the nodes of its ends and the entry between them.</summary>
    public (int From, int To, int Entry)[] Branches { get; }

    /// <summary>A negative reactance can cancel a bus's pivot, so such buses are found and kept for last.</summary>
    /// <returns>Null if that does not help.</returns>
    public static BusPattern? Create(NetworkProgram program, SolverSettings settings)
    {
        IEnumerable<Topology> topologies = program.Networks.Topologies.Distinct();
        Topology[] indefinite = [.. topologies.Where(topology => Array.Exists(topology.Reactance, x => x < 0))];
        HashSet<int> delayed = [];
        for (int round = 0; round < settings.MostOrderings; round++)
        {
            var pattern = new BusPattern(program.Networks.Graph, program.Sites, delayed);
            int[][] weak = new int[indefinite.Length][];
            program.Workers.Run(weak.Length, i => weak[i] = pattern.WeakBuses(indefinite[i], settings));
            if (weak.All(buses => buses.Length == 0))
            {
                return pattern;
            }

            delayed.UnionWith(weak.SelectMany(buses => buses));
        }

        return null;
    }

    /// <summary>A branch without reactance gets a tiny one, and refinement makes up for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Susceptance(double reactance, SolverSettings settings) =>
        1 / (reactance == 0 ? settings.LeastReactance : reactance);

    /// <summary>The node of each island that is eliminated last. An open bus counts as an island.</summary>
    public int[] LastOfEachIsland(Topology topology)
    {
        List<int> last = [.. new int[topology.Islands]];
        for (int bus = 0; bus < Factor.Nodes; bus++)
        {
            if (topology.Tree.Island[bus] is var island and not SpanningTree.NoIsland)
            {
                last[island] = Math.Max(last[island], Factor.NodeOf[bus]);
            }
            else
            {
                last.Add(Factor.NodeOf[bus]);
            }
        }

        return [.. last];
    }

    /// <summary>The nodes of the open buses, and of the roots of islands that have no balance.</summary>
    public int[] Unbalanced(Topology topology, PeriodProgram period)
    {
        HashSet<int> buses = [.. topology.Tree.Roots];
        buses.UnionWith(Enumerable.Range(0, topology.Graph.Buses).Where(bus => !topology.LiveBuses[bus]));
        foreach (ref Row row in period.NetworkRows)
        {
            buses.Remove(row.Root);
        }

        return [.. buses.Select(bus => Factor.NodeOf[bus])];
    }

    /// <summary>Factors the susceptances alone. With none negative, no entry of L would be larger than one.</summary>
    private int[] WeakBuses(Topology topology, SolverSettings settings)
    {
        using var arena = new Arena();
        var ldl = new SparseLdl(Factor, arena);
        ldl.Clear();
        for (int branch = 0; branch < Branches.Length; branch++)
        {
            double b = Susceptance(topology.Reactance[branch], settings);
            ldl.Entries[Branches[branch].Entry] -= PairMatrix.Symmetric(0, b, 0);
        }

        Array.ForEach(LastOfEachIsland(topology), node => ldl.Diagonal[node] += PairMatrix.Symmetric(0, 1, 0));
        ldl.Factor(arena.NewList<PairMatrix>().Resize(Factor.Nodes));
        HashSet<int> weak = [.. ldl.NodesThatGrow(settings.MostGrowth)];
        return [.. Enumerable.Range(0, Factor.Nodes).Where(bus => weak.Contains(Factor.NodeOf[bus]))];
    }

    private (int From, int To, int Entry) Edge(int from, int to) =>
        (Factor.NodeOf[from], Factor.NodeOf[to], Factor.EntryOf(Factor.NodeOf[from], Factor.NodeOf[to]));
}
