using System.Runtime.InteropServices;

namespace Predispatch.Bordered;

/// <summary>
/// The pattern of a symmetric matrix with a border, as sets of rows that all meet one another. The border comes in
/// blocks, whose sizes may change.
/// </summary>
internal sealed class Cliques(int rows, int blocks)
{
    private readonly List<int> _members = [], _ends = [0];

    public int Rows { get; } = rows;

    public int Blocks { get; } = blocks;

    public int Count => _ends.Count - 1;

    /// <summary>A member from <see cref="Rows"/> on is a block.</summary>
    public ReadOnlySpan<int> this[int clique] => CollectionsMarshal.AsSpan(_members)[_ends[clique].._ends[clique + 1]];

    public void Add(int member)
    {
        if (!CollectionsMarshal.AsSpan(_members)[_ends[^1]..].Contains(member))
        {
            _members.Add(member);
        }
    }

    /// <summary>Ends the clique that has been added to.</summary>
    public void Close() => _ends.Add(_members.Count);
}
