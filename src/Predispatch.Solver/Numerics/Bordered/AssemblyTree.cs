using System.Numerics;
using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Bordered;

/// <summary>The supernodes of an ordering, each after its children. A row's place is its number among them.</summary>
internal sealed class AssemblyTree
{
    private const int None = -1;

    private readonly SolverSettings _settings;
    private readonly QuotientGraph _graph;

    // By row. A supernode is known by its last row, which heads a list of the others and one of its children.
    private readonly int[] _size, _nextRow, _lastRow, _firstChild, _nextSibling;
    private readonly List<int> _roots = [];

    private AssemblyTree(Cliques cliques, QuotientGraph graph, int[] order, SolverSettings settings)
    {
        (_settings, _graph, Places) = (settings, graph, new int[order.Length]);
        int[] Filled(int value) => [.. Enumerable.Repeat(value, order.Length)];
        (_size, _nextRow, _firstChild, _nextSibling) = (Filled(1), Filled(None), Filled(None), Filled(None));
        _lastRow = [.. Enumerable.Range(0, order.Length)];
        Amalgamate(order);
        Nodes = Number();
        CliqueOrder = Share(cliques);
    }

    public Supernode[] Nodes { get; }

    /// <summary>By row.</summary>
    public int[] Places { get; }

    /// <summary>The number of places, padding included.</summary>
    public int Count { get; private set; }

    /// <summary>The cliques, by supernode.</summary>
    public int[] CliqueOrder { get; }

    /// <param name="cliques">Each holds a row.</param>
    /// <returns>Null if the factor would take more multiply-adds than are allowed.</returns>
    public static AssemblyTree? Of(Cliques cliques, int blockWeight, double mostWork, SolverSettings settings)
    {
        var graph = new QuotientGraph(cliques, blockWeight);
        return graph.Order(mostWork) is { } order ? new AssemblyTree(cliques, graph, order, settings) : null;
    }

    /// <summary>Of a front in a factorisation and its solves, in multiply-adds of the dense kernel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double CostOf(double pivots, double rest, double border, SolverSettings settings)
    {
        double beyond = rest + border, products = pivots * ((pivots * pivots / 6) + (beyond * (pivots + beyond) / 2));
        double entries = pivots * (pivots + beyond) * 2 * settings.Passes.Direct, updates = rest * beyond;
        return settings.FrontCost + products + (settings.StreamingCost * entries) + (settings.AssemblyCost * updates);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int row, int size) =>
        CostOf(Lane.Pad(size), Lane.Pad(_graph.MembersOf(row).Length), _graph.BorderOf(row), _settings);

    /// <summary>A row's parent is the first later row that it meets. It joins that if one front costs less.</summary>
    [MethodImpl(Lane.Hot)]
    private void Amalgamate(int[] order)
    {
        int[] step = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            step[order[i]] = i;
        }

        foreach (int row in order)
        {
            int child = _firstChild[row];
            for (_firstChild[row] = None; child != None;)
            {
                int next = _nextSibling[child];
                double apart = CostOf(row, _size[row]) + CostOf(child, _size[child]);
                if (CostOf(row, _size[row] + _size[child]) <= apart)
                {
                    Absorb(row, child);
                }
                else
                {
                    Adopt(row, child);
                }

                child = next;
            }

            int parent = order.Length;
            foreach (int later in _graph.MembersOf(row))
            {
                parent = Math.Min(parent, step[later]);
            }

            if (parent < order.Length)
            {
                Adopt(order[parent], row);
            }
            else
            {
                _roots.Add(row);
            }
        }
    }

    private void Adopt(int parent, int child) =>
        (_nextSibling[child], _firstChild[parent]) = (_firstChild[parent], child);

    private void Absorb(int row, int child)
    {
        _nextRow[_lastRow[row]] = child;
        (_lastRow[row], _size[row]) = (_lastRow[child], _size[row] + _size[child]);
        for (int grandchild = _firstChild[child], next; grandchild != None; grandchild = next)
        {
            next = _nextSibling[grandchild];
            Adopt(row, grandchild);
        }
    }

    [MethodImpl(Lane.Hot)]
    private Supernode[] Number()
    {
        // Parents first, which reversed puts each subtree together, with its root last.
        (List<(int Row, int Parent)> walk, Stack<(int, int)> open) = ([], new(_roots.Select(root => (root, None))));
        while (open.TryPop(out (int Row, int Parent) next))
        {
            for (int child = _firstChild[next.Row]; child != None; child = _nextSibling[child])
            {
                open.Push((child, walk.Count));
            }

            walk.Add(next);
        }

        var nodes = new Supernode[walk.Count];
        for (int i = walk.Count - 1; i >= 0; Count += nodes[i--].Pivots)
        {
            nodes[i] = new Supernode(Count, _size[walk[i].Row]);
            for (int row = walk[i].Row, place = Count + nodes[i].Count; row != None; row = _nextRow[row])
            {
                Places[row] = --place;
            }
        }

        for (int i = 0; i < walk.Count; i++)
        {
            Connect(nodes[i], walk[i].Row, walk[i].Parent == None ? null : nodes[walk[i].Parent]);
        }

        Array.Reverse(nodes);
        return nodes;
    }

    [MethodImpl(Lane.Hot)]
    private void Connect(Supernode node, int row, Supernode? parent)
    {
        (node.Parent, node.Stack, node.Later) = (parent, 1 - parent?.Stack ?? 0, _graph.MembersOf(row).ToArray());
        parent?.Children.Add(node);
        foreach (ref int later in node.Later.AsSpan())
        {
            later = Places[later];
        }

        Array.Sort(node.Later);
        node.InParent = parent is null ? [] : Array.ConvertAll(node.Later, parent.PositionOf);
        var blocks = new List<int>();
        Span<ulong> words = _graph.BlocksOf(row);
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                blocks.Add((word << 6) + BitOperations.TrailingZeroCount(bits));
            }
        }

        node.Blocks = [.. blocks];
    }

    /// <summary>Gives each clique to the supernode of its first row.</summary>
    [MethodImpl(Lane.Hot)]
    private int[] Share(Cliques cliques)
    {
        int[] firstPlace = new int[cliques.Count], next = new int[Count + 1], order = new int[cliques.Count];
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            firstPlace[clique] = Count;
            foreach (int member in cliques[clique])
            {
                firstPlace[clique] = Math.Min(firstPlace[clique], member < cliques.Rows ? Places[member] : Count);
            }

            next[firstPlace[clique] + 1]++;
        }

        for (int place = 0; place < Count; place++)
        {
            next[place + 1] += next[place];
        }

        Array.ForEach(Nodes, node => node.Cliques = next[node.First]..next[node.First + node.Pivots]);
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            order[next[firstPlace[clique]]++] = clique;
        }

        return order;
    }
}
