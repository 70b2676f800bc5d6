using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Kernels;

namespace Predispatch.Bordered;

/// <summary>
/// Orders rows by approximate minimum degree. An elimination merges the cliques of its row into one, so fill is never
/// written out. The border comes last, but its blocks count in the degrees, which dissects a chain through time.
/// </summary>
internal sealed class QuotientGraph
{
    private const int None = -1;

    private readonly int _rows, _words, _blockWeight;
    private readonly List<int> _members = [];

    // By clique; that of a row's elimination has the row's number. Outside is its size less the newest clique's rows.
    private readonly (int First, int Size, int Outside, int Seen)[] _cliques;
    private readonly bool[] _isAbsorbed;

    // By row: its cliques, which never grow in number, and a bit for each block that it meets.
    private readonly int[] _first, _count, _cliquesOf, _degree, _seen;
    private readonly ulong[] _blocks;

    // The rows of each score, as linked lists.
    private readonly int[] _head, _next, _previous, _score;
    private int _leastScore;

    /// <param name="blockWeight">The rows that a block of the border counts as.</param>
    [MethodImpl(Lane.Hot)]
    public QuotientGraph(Cliques cliques, int blockWeight)
    {
        (_rows, _words, _blockWeight) = (cliques.Rows, (cliques.Blocks + 63) / 64, blockWeight);
        _cliques = new (int, int, int, int)[_rows + cliques.Count];
        (_isAbsorbed, _blocks) = (new bool[_cliques.Length], new ulong[_rows * _words]);
        (_first, _count, _degree, _seen) = (new int[_rows + 1], new int[_rows], new int[_rows], new int[_rows]);
        (_next, _previous, _score) = (new int[_rows], new int[_rows], new int[_rows]);
        Array.Fill(_head = new int[_rows + (blockWeight * cliques.Blocks) + 1], None);
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            Read(cliques[clique], _rows + clique);
        }

        for (int row = 0; row < _rows; row++)
        {
            _first[row + 1] += _first[row];
        }

        _cliquesOf = new int[_first[_rows]];
        for (int clique = _rows; clique < _cliques.Length; clique++)
        {
            foreach (int row in MembersOf(clique))
            {
                _cliquesOf[_first[row] + _count[row]++] = clique;
                _degree[row] += _cliques[clique].Size - 1;
            }
        }

        for (int row = _rows - 1; row >= 0; row--)
        {
            Rank(row, Math.Min(_degree[row], _rows - 1));
        }
    }

    /// <summary>The later rows in an eliminated row's part of the factor.</summary>
    public ReadOnlySpan<int> MembersOf(int clique) =>
        CollectionsMarshal.AsSpan(_members).Slice(_cliques[clique].First, _cliques[clique].Size);

    /// <summary>The blocks there, as bits.</summary>
    public Span<ulong> BlocksOf(int row) => _blocks.AsSpan(row * _words, _words);

    /// <summary>Those blocks, counted in rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BorderOf(int row)
    {
        int blocks = 0;
        foreach (ulong word in BlocksOf(row))
        {
            blocks += BitOperations.PopCount(word);
        }

        return _blockWeight * blocks;
    }

    /// <returns>The rows in order, or null once the factor would take more multiply-adds than are allowed.</returns>
    [MethodImpl(Lane.Hot)]
    public int[]? Order(double mostWork)
    {
        int[] order = new int[_rows];
        for (int step = 0; step < _rows; step++)
        {
            while (_head[_leastScore] == None)
            {
                _leastScore++;
            }

            int pivot = order[step] = _head[_leastScore];
            Unrank(pivot);
            MergeCliques(pivot);
            UpdateNeighbours(pivot, _rows - step - 1);
            if ((mostWork -= (double)_cliques[pivot].Size * _cliques[pivot].Size / 2) < 0)
            {
                return null;
            }
        }

        return order;
    }

    [MethodImpl(Lane.Hot)]
    private void Read(ReadOnlySpan<int> members, int clique)
    {
        int first = _members.Count;
        foreach (int member in members)
        {
            if (member < _rows)
            {
                _members.Add(member);
            }
        }

        _cliques[clique] = (first, _members.Count - first, 0, None);
        foreach (int row in MembersOf(clique))
        {
            _first[row + 1]++;
            foreach (int member in members)
            {
                if (member - _rows is >= 0 and var block)
                {
                    BlocksOf(row)[block >> 6] |= 1UL << block;
                }
            }
        }
    }

    private Span<int> CliquesOf(int row) => _cliquesOf.AsSpan(_first[row], _count[row]);

    [MethodImpl(Lane.Hot)]
    private void MergeCliques(int pivot)
    {
        (int first, int stamp) = (_members.Count, _seen[pivot] = pivot + 1);
        foreach (int clique in CliquesOf(pivot))
        {
            // Adding may move the list, but the span keeps the old one.
            foreach (int row in _isAbsorbed[clique] ? [] : MembersOf(clique))
            {
                if (_seen[row] != stamp)
                {
                    _seen[row] = stamp;
                    _members.Add(row);
                }
            }

            _isAbsorbed[clique] = true;
        }

        _cliques[pivot] = (first, _members.Count - first, 0, None);
    }

    [MethodImpl(Lane.Hot)]
    private void UpdateNeighbours(int pivot, int rowsLeft)
    {
        ReadOnlySpan<int> neighbours = MembersOf(pivot);
        foreach (int row in neighbours)
        {
            foreach (int clique in CliquesOf(row))
            {
                ref (int First, int Size, int Outside, int Seen) own = ref _cliques[clique];
                (own.Outside, own.Seen) = ((own.Seen == pivot ? own.Outside : own.Size) - 1, pivot);
            }
        }

        foreach (int row in neighbours)
        {
            Span<int> cliques = CliquesOf(row);
            int kept = 0, outside = 0;
            foreach (int clique in cliques)
            {
                if (!(_isAbsorbed[clique] |= _cliques[clique].Outside == 0))
                {
                    (cliques[kept++], outside) = (clique, outside + _cliques[clique].Outside);
                }
            }

            (cliques[kept], _count[row]) = (pivot, kept + 1);
            for (int word = 0; word < _words; word++)
            {
                _blocks[(row * _words) + word] |= _blocks[(pivot * _words) + word];
            }

            Unrank(row);
            Rank(row, Math.Min(rowsLeft - 1, neighbours.Length - 1 + Math.Min(outside, _degree[row])));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rank(int row, int degree)
    {
        int score = _score[row] = (_degree[row] = degree) + BorderOf(row);
        (_next[row], _previous[row]) = (_head[score], None);
        if (_head[score] != None)
        {
            _previous[_head[score]] = row;
        }

        (_head[score], _leastScore) = (row, Math.Min(_leastScore, score));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unrank(int row)
    {
        (_previous[row] == None ? ref _head[_score[row]] : ref _next[_previous[row]]) = _next[row];
        if (_next[row] != None)
        {
            _previous[_next[row]] = _previous[row];
        }
    }
}
