using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Bordered;

/// <summary>Which fronts run side by side, and where each keeps its figures for some size of the border.</summary>
internal sealed class FrontPlan
{
    // No subtree that runs as one task has more than this share of the work.
    private const double TaskShare = 1 / 32.0;

    private readonly Supernode[] _nodes;
    private readonly SolverSettings _settings;

    public FrontPlan(AssemblyTree tree, SolverSettings settings, Arena arena)
    {
        (_nodes, _settings) = (tree.Nodes, settings);
        var subtrees = new Dictionary<Supernode, (double Work, int First, int Stage)>();
        double Own(Supernode node) => AssemblyTree.CostOf(node.Pivots, node.Rest, node.Blocks.Length, settings);
        double most = TaskShare * _nodes.Sum(Own);
        foreach ((int i, Supernode node) in _nodes.Index())
        {
            (double work, int first, int stage) = (Own(node), i, 0);
            foreach (Supernode child in node.Children)
            {
                (double ofChild, int childFirst, int childStage) = subtrees[child];
                (work, first, stage) = (work + ofChild, Math.Min(first, childFirst), Math.Max(stage, childStage));
            }

            subtrees[node] = work > most ? (work, i, stage + 1) : (work, first, 0);
        }

        IEnumerable<(int Index, Supernode Node)> heads =
            _nodes.Index().Where(each => each.Item.Parent is not { } parent || subtrees[parent].Stage > 0);
        Stages =
        [
            .. heads.GroupBy(head => subtrees[head.Node].Stage, head => subtrees[head.Node].First..(head.Index + 1))
                .OrderBy(stage => stage.Key)
                .Select(stage => stage.ToArray()),
        ];
        foreach ((_, Supernode head) in heads)
        {
            head.OwnUpdate = head.Parent is null ? null : arena.NewBuffer();
        }
    }

    /// <summary>The tasks of each stage, as runs of supernodes. A task needs only earlier stages.</summary>
    public Range[][] Stages { get; }

    /// <summary>By block, its first column of the border; and last, where they end.</summary>
    public int[] Starts { get; private set; } = [];

    /// <summary>The border's size, padded.</summary>
    public int Border => Lane.Pad(Starts[^1]);

    /// <summary>The figures that the factor, a vector and each of a thread's stacks take.</summary>
    public (long Factor, int Vector, long Stack) Room { get; private set; }

    /// <summary>Of a factorisation and its solves, in multiply-adds of the dense kernel.</summary>
    public double Cost { get; private set; }

    /// <summary>By tile of the border, the supernodes that reach it, each with its first strip there.</summary>
    public List<(Supernode Node, int Strip)>[] Reaching { get; private set; } = [];

    /// <param name="starts">See <see cref="Starts"/>.</param>
    [MethodImpl(Lane.Hot)]
    public void Arrange(int[] starts)
    {
        Starts = starts;
        Reaching = [.. Enumerable.Range(0, (Border + Tile.Columns - 1) / Tile.Columns).Select(_ => NewList())];
        (Cost, Room) = (AssemblyTree.CostOf(Border, 0, 0, _settings), default);
        Span<long> top = [0, 0];
        foreach (Supernode node in _nodes)
        {
            ListStrips(node);
            node.Offset = (Room.Factor, Room.Vector, top[node.Stack]);
            top[node.Stack] += StackRoom(node);
            long deepest = Math.Max(Room.Stack, top[node.Stack]);
            Room = (Room.Factor + ((long)node.Pivots * node.Width), Room.Vector + node.Width, deepest);
            foreach (Supernode child in node.Children)
            {
                top[child.Stack] -= StackRoom(child);
            }

            Cost += AssemblyTree.CostOf(node.Pivots, node.Rest, node.Width - node.Inner, _settings);
        }

        static List<(Supernode, int)> NewList() => [];
    }

    private static long StackRoom(Supernode node) =>
        node.OwnUpdate is null ? (long)node.Rest * (node.Width - node.Pivots) : 0;

    [MethodImpl(Lane.Hot)]
    private void ListStrips(Supernode node)
    {
        const int StripsInTile = Tile.Columns / Lane.Count;
        node.Strips.Clear();
        int last = -StripsInTile;
        foreach (int block in node.Blocks)
        {
            int first = Math.Max(last + 1, Starts[block] / Lane.Count);
            for (int strip = first; strip * Lane.Count < Starts[block + 1]; last = strip++)
            {
                if (strip / StripsInTile != last / StripsInTile)
                {
                    Reaching[strip / StripsInTile].Add((node, node.Strips.Count));
                }

                node.Strips.Add(strip);
            }
        }
    }
}
