using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>
/// Orders the unknowns of a symmetric system for little fill. Neighbours are bit sets, so that an elimination is a few
/// word operations per neighbour.
/// </summary>
internal static class MinimumDegree
{
    /// <param name="cliques">Each row lists unknowns that all meet one another.</param>
    /// <param name="last">Unknowns to keep for the end.</param>
    /// <returns>The unknowns in order, and by place the later places in its column of the factor, rising.</returns>
    [MethodImpl(Lane.Hot)]
    public static (int[] Order, int[][] Pattern) Order(int size, SparseRows cliques, HashSet<int> last)
    {
        int words = (size + 63) / 64;
        ulong[] sets = ArrayPool<ulong>.Shared.Rent(size * words);
        Array.Clear(sets, 0, size * words);
        int[] degree = new int[size], order = new int[size], place = new int[size];
        int[] members = new int[size], used = new int[words];
        Connect(sets, words, cliques);
        for (int i = 0; i < size; i++)
        {
            sets[(i * words) + (i >> 6)] |= 1UL << i;
            degree[i] = Members(sets.AsSpan(i * words, words), members) + (last.Contains(i) ? size : 0);
        }

        int[][] pattern = new int[size][];
        for (int step = 0, least = 0; step < size; step++)
        {
            // An elimination lowers no degree by more than one.
            int pivot;
            for (least = Math.Max(0, least - 1); (pivot = degree.AsSpan().IndexOf(least)) < 0;)
            {
                least++;
            }

            (order[step], place[pivot], degree[pivot]) = (pivot, step, -1);
            Span<ulong> own = sets.AsSpan(pivot * words, words);
            own[pivot >> 6] &= ~(1UL << pivot);
            pattern[step] = members[..Members(own, members)];
            int usedCount = UsedWords(own, used);
            foreach (int neighbour in pattern[step])
            {
                Span<ulong> other = sets.AsSpan(neighbour * words, words);
                other[pivot >> 6] &= ~(1UL << pivot);
                degree[neighbour] += Merge(other, own, used.AsSpan(0, usedCount)) - 1;
            }
        }

        ArrayPool<ulong>.Shared.Return(sets);
        foreach (int[] column in pattern)
        {
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = place[column[i]];
            }

            Array.Sort(column);
        }

        return (order, pattern);
    }

    [MethodImpl(Lane.Hot)]
    private static void Connect(ulong[] sets, int words, SparseRows cliques)
    {
        ulong[] mask = new ulong[words];
        int[] used = new int[words];
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            if (cliques[clique].Length < 2)
            {
                continue;
            }

            foreach (Entry member in cliques[clique])
            {
                mask[member.Index >> 6] |= 1UL << member.Index;
            }

            int usedCount = UsedWords(mask, used);
            foreach (Entry member in cliques[clique])
            {
                Merge(sets.AsSpan(member.Index * words, words), mask, used.AsSpan(0, usedCount));
            }

            Array.Clear(mask);
        }
    }

    /// <returns>How many members the target gained.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Merge(Span<ulong> target, ReadOnlySpan<ulong> source, ReadOnlySpan<int> usedWords)
    {
        int gained = 0;
        foreach (int word in usedWords)
        {
            gained += BitOperations.PopCount(source[word] & ~target[word]);
            target[word] |= source[word];
        }

        return gained;
    }

    [MethodImpl(Lane.Hot)]
    private static int UsedWords(ReadOnlySpan<ulong> set, int[] used)
    {
        int count = 0;
        for (int word = 0; word < set.Length; word++)
        {
            if (set[word] != 0)
            {
                used[count++] = word;
            }
        }

        return count;
    }

    [MethodImpl(Lane.Hot)]
    private static int Members(ReadOnlySpan<ulong> set, int[] members)
    {
        int count = 0;
        for (int word = 0; word < set.Length; word++)
        {
            for (ulong bits = set[word]; bits != 0; bits &= bits - 1)
            {
                members[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return count;
    }
}
