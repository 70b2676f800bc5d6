using System.Runtime.CompilerServices;

namespace Predispatch.Kernels;

/// <summary>
/// Where the factor L of a sparse symmetric matrix has entries. Nodes are numbered in the order of elimination, and
/// each subtree of the elimination tree together, so that a solve which touches few of them stays in cache.
/// </summary>
internal sealed class SparsePattern
{
    /// <param name="order">The unknowns in the order of elimination.</param>
    /// <param name="columns">By place in that order, the later places in its column, rising.</param>
    [MethodImpl(Lane.Hot)]
    public SparsePattern(int[] order, int[][] columns)
    {
        int[] nodeAt = PostOrder(columns);
        (NodeOf, Start, RowStart) = (new int[order.Length], new int[order.Length + 1], new int[order.Length + 2]);
        for (int place = 0; place < order.Length; place++)
        {
            NodeOf[order[place]] = nodeAt[place];
            Start[nodeAt[place] + 1] = columns[place].Length;
            Updates += columns[place].Length * (columns[place].Length + 1L) / 2;
        }

        Accumulate(Start);
        (Rows, InRow) = (new int[Start[^1]], new (int, int)[Start[^1]]);
        for (int place = 0; place < order.Length; place++)
        {
            // A column's rows are ancestors, whose order a postorder keeps.
            for (int i = 0; i < columns[place].Length; i++)
            {
                int row = Rows[Start[nodeAt[place]] + i] = nodeAt[columns[place][i]];
                RowStart[row + 2]++;
            }
        }

        Accumulate(RowStart);
        for (int node = 0; node < Nodes; node++)
        {
            for (int entry = Start[node]; entry < Start[node + 1]; entry++)
            {
                InRow[RowStart[Rows[entry] + 1]++] = (node, entry);
            }
        }
    }

    public int Nodes => NodeOf.Length;

    /// <summary>By unknown.</summary>
    public int[] NodeOf { get; }

    /// <summary>By node, where its column begins among the entries.</summary>
    public int[] Start { get; }

    /// <summary>By entry.</summary>
    public int[] Rows { get; }

    /// <summary>By node, where its row begins in <see cref="InRow"/>.</summary>
    public int[] RowStart { get; }

    public (int Column, int Entry)[] InRow { get; }

    /// <summary>The products that a factorisation takes.</summary>
    public long Updates { get; }

    /// <summary>The entry between two nodes.</summary>
    public int EntryOf(int one, int other)
    {
        int column = Math.Min(one, other);
        return Array.BinarySearch(Rows, Start[column], Start[column + 1] - Start[column], Math.Max(one, other));
    }

    /// <summary>Lists some nodes and all above them in the tree, rising: all that a solve from them touches.</summary>
    /// <param name="marks">By node; zero before and after.</param>
    [MethodImpl(Lane.Hot)]
    public void Reach(ReadOnlySpan<int> nodes, Span<int> marks, NativeList<int> reached)
    {
        reached.Clear();
        int lowest = Nodes;
        foreach (int first in nodes)
        {
            lowest = Math.Min(lowest, first);
            for (int node = first; node >= 0 && marks[node] == 0; node = Parent(node))
            {
                marks[node] = 1;
            }
        }

        for (int node = lowest, ahead; (ahead = marks[node..].IndexOf(1)) >= 0; node++)
        {
            node += ahead;
            marks[node] = 0;
            reached.Add(node);
        }
    }

    private static void Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }
    }

    /// <summary>By place, its number when every subtree is numbered together, with its root last.</summary>
    private static int[] PostOrder(int[][] columns)
    {
        int[] size = new int[columns.Length], number = new int[columns.Length], free = new int[columns.Length];
        for (int place = 0; place < columns.Length; place++)
        {
            size[place]++;
            if (columns[place] is [int parent, ..])
            {
                size[parent] += size[place];
            }
        }

        int freeForRoots = columns.Length;
        for (int place = columns.Length - 1; place >= 0; place--)
        {
            ref int end = ref columns[place] is [int parent, ..] ? ref free[parent] : ref freeForRoots;
            free[place] = number[place] = end - 1;
            end -= size[place];
        }

        return number;
    }

    private int Parent(int node) => Start[node] < Start[node + 1] ? Rows[Start[node]] : -1;
}
