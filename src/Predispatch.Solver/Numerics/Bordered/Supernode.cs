using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Bordered;

/// <summary>
/// Rows that are eliminated together in one dense front. Its columns are those rows, then the later rows that they
/// meet, and then some strips of the border. Each part is padded to a multiple of eight.
/// </summary>
/// <param name="first">The place of its first row, in the order of elimination.</param>
internal sealed class Supernode(int first, int count)
{
    public int First { get; } = first;

    public int Count { get; } = count;

    public int Pivots { get; } = Lane.Pad(count);

    /// <summary>The places of the later rows, rising.</summary>
    public int[] Later { get; set; } = [];

    /// <summary>Their positions in the parent's front.</summary>
    public int[] InParent { get; set; } = [];

    /// <summary>The blocks of the border that it meets, rising.</summary>
    public int[] Blocks { get; set; } = [];

    /// <summary>The strips of eight columns that those blocks lie in, at their present sizes.</summary>
    public List<int> Strips { get; } = [];

    public Supernode? Parent { get; set; }

    public List<Supernode> Children { get; } = [];

    /// <summary>The cliques whose first row is one of its own.</summary>
    public Range Cliques { get; set; }

    /// <summary>Where its rows of the factor, its part of a vector and its update are kept.</summary>
    public (long Factor, int Vector, long Update) Offset { get; set; }

    /// <summary>Which of a thread's two stacks holds its update: not the one that holds its children's.</summary>
    public int Stack { get; set; }

    /// <summary>In place of that stack, where its parent may run on another thread.</summary>
    public NativeBuffer? OwnUpdate { get; set; }

    public int Rest => (Later.Length + Lane.Count - 1) & -Lane.Count;

    /// <summary>The first column of the border.</summary>
    public int Inner => Pivots + Rest;

    public int Width => Inner + (Strips.Count * Lane.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionOf(int place) => place < First + Count ? place - First : Pivots + Later.BinarySearch(place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionInBorder(int column) =>
        Inner + (Strips.BinarySearch(column / Lane.Count) * Lane.Count) + (column % Lane.Count);
}

/// <summary>A supernode's front: its rows of the factor, above the update that it leaves to its parent.</summary>
internal readonly unsafe struct Frontal(Panel factor, Panel update, int pivots)
{
    public Panel Factor { get; } = factor;

    public Panel Update { get; } = update;

    /// <summary>An entry on or above the diagonal.</summary>
    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref ((double*)At(row, column & ~7))[column & 7];
    }

    /// <summary>Eight of them, from a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes* At(int row, int column) =>
        row < pivots ? Factor.At(row, column, 1) : Update.At(row - pivots, column - pivots, 1);
}
