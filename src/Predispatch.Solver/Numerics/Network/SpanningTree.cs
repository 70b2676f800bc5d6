using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>
/// A tree over each island, by the paper's heuristic: root it at the bus of highest degree, then keep adding the
/// neighbours of the leaf of highest degree. Such a tree is shallow, so its loops are short.
/// </summary>
internal sealed class SpanningTree
{
    public const int NoIsland = -1;

    private readonly Incidence _graph;
    private readonly double[] _reactance;
    private readonly Link[] _links;
    private readonly int[] _place;
    private readonly int[] _depth;
    private readonly List<int> _roots = [];
    private int _count;

    /// <param name="reactance">By branch; infinite where a branch is open.</param>
    public SpanningTree(Incidence graph, bool[] liveBuses, double[] reactance)
    {
        (_graph, _reactance) = (graph, reactance);
        _links = new Link[graph.Buses];
        _place = new int[graph.Buses];
        _depth = new int[graph.Buses];
        Island = new int[graph.Buses];
        Array.Fill(Island, NoIsland);
        Grow(liveBuses);
    }

    /// <summary>By bus; an open bus has none.</summary>
    public int[] Island { get; }

    /// <summary>By island.</summary>
    public List<int> Roots => _roots;

    /// <summary>Every live bus with its way up, parents first.</summary>
    public ReadOnlySpan<Link> Links => _links.AsSpan(0, _count);

    /// <summary>Whether a branch is closed and outside the tree, so that it makes a loop.</summary>
    public bool IsChord(int branch) =>
        double.IsFinite(_reactance[branch])
        && WayUp(_graph.From[branch]) != branch && WayUp(_graph.To[branch]) != branch;

    /// <summary>Appends a chord's loop, each branch with its direction around the loop.</summary>
    public void TraceLoop(int chord, List<Entry> loop)
    {
        loop.Add(new Entry(chord, 1));
        for (int ahead = _graph.To[chord], behind = _graph.From[chord]; ahead != behind;)
        {
            bool climbing = _depth[ahead] >= _depth[behind];
            ref int bus = ref climbing ? ref ahead : ref behind;
            Link link = _links[_place[bus]];
            loop.Add(new Entry(link.Branch, climbing ? link.Sign : -link.Sign));
            bus = link.Parent;
        }
    }

    /// <summary>Sends every injection up the tree. Each root's entry becomes its island's surplus.</summary>
    [MethodImpl(Lane.Hot)]
    public void Carry(Span<Lanes> injection, Span<Lanes> flow)
    {
        ReadOnlySpan<Link> links = Links;
        for (int i = links.Length - 1; i >= 0; i--)
        {
            Link link = links[i];
            if (link.Parent >= 0)
            {
                Lanes carried = injection[link.Bus];
                flow[link.Branch] = carried * (double)link.Sign;
                injection[link.Parent] += carried;
            }
        }
    }

    /// <summary>The transpose of <see cref="Carry"/>: each root's value, plus the weights on the way down.</summary>
    [MethodImpl(Lane.Hot)]
    public void Descend(ReadOnlySpan<Lanes> weight, Span<Lanes> value)
    {
        foreach (Link link in Links)
        {
            if (link.Parent >= 0)
            {
                value[link.Bus] = Lane.MultiplyAdd(link.Sign, weight[link.Branch], value[link.Parent]);
            }
        }
    }

    private int WayUp(int bus) => _links[_place[bus]].Branch;

    private void Grow(bool[] liveBuses)
    {
        int[] degree = new int[_graph.Buses];
        for (int branch = 0; branch < _graph.Branches; branch++)
        {
            if (double.IsFinite(_reactance[branch]))
            {
                degree[_graph.From[branch]]++;
                degree[_graph.To[branch]]++;
            }
        }

        var candidates = new ByDegree(degree);
        var leaves = new ByDegree(degree);
        for (int bus = 0; bus < _graph.Buses; bus++)
        {
            if (liveBuses[bus])
            {
                candidates.Add(bus);
            }
        }

        while (candidates.TakeHighest(out int root))
        {
            if (Island[root] != NoIsland)
            {
                continue;
            }

            _roots.Add(root);
            Attach(new Link(root, -1, -1, 0), leaves);
            while (leaves.TakeHighest(out int leaf))
            {
                foreach (int branch in _graph.At(leaf))
                {
                    if (Leads(leaf, branch, double.MaxValue))
                    {
                        Attach(Down(leaf, branch), leaves);
                    }
                }
            }
        }
    }

    /// <summary>Adds a bus and all that couplers tie to it. Zero reactances go first, to loop together.</summary>
    private void Attach(Link link, ByDegree leaves)
    {
        int next = _count;
        AttachShorted(link);
        for (; next < _count; next++)
        {
            int bus = _links[next].Bus;
            leaves.Add(bus);
            foreach (int branch in _graph.At(bus))
            {
                if (Leads(bus, branch, SolverSettings.Default.CouplerReactance))
                {
                    AttachShorted(Down(bus, branch));
                }
            }
        }
    }

    private void AttachShorted(Link link)
    {
        int next = _count;
        Append(link);
        for (; next < _count; next++)
        {
            int bus = _links[next].Bus;
            foreach (int branch in _graph.At(bus))
            {
                if (Leads(bus, branch, 0))
                {
                    Append(Down(bus, branch));
                }
            }
        }
    }

    private bool Leads(int bus, int branch, double mostReactance) =>
        Math.Abs(_reactance[branch]) <= mostReactance && Island[_graph.Across(branch, bus)] == NoIsland;

    private Link Down(int parent, int branch) =>
        new(_graph.Across(branch, parent), parent, branch, _graph.To[branch] == parent ? 1 : -1);

    private void Append(Link link)
    {
        Island[link.Bus] = _roots.Count - 1;
        _depth[link.Bus] = link.Parent < 0 ? 0 : _depth[link.Parent] + 1;
        _place[link.Bus] = _count;
        _links[_count++] = link;
    }

    /// <param name="Parent">-1 at a root.</param>
    /// <param name="Sign">1 if the branch points from the bus to its parent.</param>
    internal readonly record struct Link(int Bus, int Parent, int Branch, int Sign);

    /// <summary>Buses by falling degree, and in order of arrival within a degree.</summary>
    private sealed class ByDegree(int[] degree)
    {
        private readonly Queue<int>?[] _queues = new Queue<int>?[degree.Length == 0 ? 0 : degree.Max() + 1];
        private int _highest = -1;

        public void Add(int bus)
        {
            (_queues[degree[bus]] ??= []).Enqueue(bus);
            _highest = Math.Max(_highest, degree[bus]);
        }

        public bool TakeHighest(out int bus)
        {
            for (; _highest >= 0; _highest--)
            {
                if (_queues[_highest] is { } queue && queue.TryDequeue(out bus))
                {
                    return true;
                }
            }

            bus = -1;
            return false;
        }
    }
}
