using System.Buffers;

namespace Predispatch.Network;

internal readonly record struct Entry(int Index, double Value);

/// <summary>
/// A sparse matrix, row after row. Factoring a topology makes several that are soon dropped, and large enough to set
/// off a full collection, so their entries are borrowed until they are disposed of.
/// </summary>
internal sealed class SparseRows : IDisposable
{
    private readonly int[] _start;
    private readonly bool _borrowed;
    private Entry[] _entries;

    private SparseRows(int[] start, Entry[] entries, bool borrowed) =>
        (_start, _entries, _borrowed) = (start, entries, borrowed);

    public int Count => _start.Length - 1;

    private ReadOnlySpan<Entry> All => _entries.AsSpan(0, _start[^1]);

    public ReadOnlySpan<Entry> this[int row] => _entries.AsSpan(_start[row], _start[row + 1] - _start[row]);

    /// <summary>Row by row, from a function that appends a row's entries.</summary>
    public static SparseRows Build(int rows, Action<int, List<Entry>> append)
    {
        int[] start = new int[rows + 1];
        Entry[] entries = ArrayPool<Entry>.Shared.Rent(16 * rows);
        var own = new List<Entry>();
        for (int row = 0; row < rows; row++)
        {
            own.Clear();
            append(row, own);
            start[row + 1] = start[row] + own.Count;
            if (start[row + 1] > entries.Length)
            {
                Entry[] larger = ArrayPool<Entry>.Shared.Rent(start[row + 1]);
                entries.CopyTo(larger, 0);
                ArrayPool<Entry>.Shared.Return(entries);
                entries = larger;
            }

            own.CopyTo(entries, start[row]);
        }

        return new SparseRows(start, entries, borrowed: true);
    }

    /// <summary>A copy to keep, with the rows in another order.</summary>
    public SparseRows Reorder(int[] order)
    {
        int[] first = new int[_start.Length];
        Entry[] moved = GC.AllocateUninitializedArray<Entry>(All.Length);
        for (int row = 0; row < Count; row++)
        {
            this[order[row]].CopyTo(moved.AsSpan(first[row]));
            first[row + 1] = first[row] + this[order[row]].Length;
        }

        return new SparseRows(first, moved, borrowed: false);
    }

    /// <summary>The columns as rows, each in rising order.</summary>
    public SparseRows Transpose(int columns)
    {
        int[] first = new int[columns + 2];
        foreach (Entry entry in All)
        {
            first[entry.Index + 2]++;
        }

        for (int column = 0; column < columns; column++)
        {
            first[column + 2] += first[column + 1];
        }

        Entry[] turned = ArrayPool<Entry>.Shared.Rent(All.Length);
        for (int row = 0; row < Count; row++)
        {
            foreach (Entry entry in this[row])
            {
                turned[first[entry.Index + 1]++] = new Entry(row, entry.Value);
            }
        }

        return new SparseRows(first[..^1], turned, borrowed: true);
    }

    public void Dispose()
    {
        if (_borrowed)
        {
            ArrayPool<Entry>.Shared.Return(_entries);
        }

        _entries = [];
    }
}
