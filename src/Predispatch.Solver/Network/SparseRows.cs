namespace Predispatch.Network;

internal readonly record struct Entry(int Index, double Value);

/// <summary>A sparse matrix, row after row.</summary>
internal sealed class SparseRows(int[] start, Entry[] entries)
{
    public int Count => start.Length - 1;

    public ReadOnlySpan<Entry> this[int row] => entries.AsSpan(start[row], start[row + 1] - start[row]);

    /// <summary>Row by row, from a function that appends a row's entries.</summary>
    public static SparseRows Build(int rows, Action<int, List<Entry>> append)
    {
        int[] start = new int[rows + 1];
        var entries = new List<Entry>();
        for (int row = 0; row < rows; row++)
        {
            append(row, entries);
            start[row + 1] = entries.Count;
        }

        return new SparseRows(start, [.. entries]);
    }

    public SparseRows Reorder(int[] order)
    {
        int[] first = new int[start.Length];
        var moved = new Entry[entries.Length];
        for (int row = 0; row < Count; row++)
        {
            this[order[row]].CopyTo(moved.AsSpan(first[row]));
            first[row + 1] = first[row] + this[order[row]].Length;
        }

        return new SparseRows(first, moved);
    }

    /// <summary>The columns as rows, each in rising order.</summary>
    public SparseRows Transpose(int columns)
    {
        int[] first = new int[columns + 2];
        foreach (Entry entry in entries)
        {
            first[entry.Index + 2]++;
        }

        for (int column = 0; column < columns; column++)
        {
            first[column + 2] += first[column + 1];
        }

        var turned = new Entry[entries.Length];
        for (int row = 0; row < Count; row++)
        {
            foreach (Entry entry in this[row])
            {
                turned[first[entry.Index + 1]++] = new Entry(row, entry.Value);
            }
        }

        return new SparseRows(first[..^1], turned);
    }
}
