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
    public BusPattern(Incidence graph, Sites sites)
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
        (int[] order, int[][] columns) = MinimumDegree.Order(graph.Buses, edges, []);
        Factor = new SparsePattern(order, columns);
        Branches = [.. graph.From.Zip(graph.To, Edge)];
    }

    public SparsePattern Factor { get; }

    /// <summary>By branch, the nodes of its ends and the entry between them.</summary>
    public (int From, int To, int Entry)[] Branches { get; }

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

    private (int From, int To, int Entry) Edge(int from, int to) =>
        (Factor.NodeOf[from], Factor.NodeOf[to], Factor.EntryOf(Factor.NodeOf[from], Factor.NodeOf[to]));
}
