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

    public (int From, int To, int Entry) Edge(int from, int to) =>
        (Factor.NodeOf[from], Factor.NodeOf[to], Factor.EntryOf(Factor.NodeOf[from], Factor.NodeOf[to]));
}
