using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>What the elimination does with a coupling row.</summary>
internal enum RowUse : byte
{
    /// <summary>It is eliminated in a front.</summary>
    Whole,

    /// <summary>The same, but the variables' own steps are known to meet it, so only prices can disturb it.</summary>
    Met,

    /// <summary>It is left out; its variables' theta stands in for it.</summary>
    Folded,
}

/// <summary>
/// The order in which the coupling rows are eliminated. Two sweeps walk in from the ends of the horizon, each
/// eliminating a row at the last period that it touches; the rows that span the middle come last. A row's place is
/// its number in that order.
/// </summary>
internal sealed class FrontLayout
{
    public const int NoPlace = -1;

    private readonly NetworkProgram _program;
    private readonly NativeList<Life> _lives;
    private readonly NativeList<(int First, int Last)> _bundles;
    private readonly NativeList<(int Step, int Bundle)> _openings;
    private readonly int _half;

    public FrontLayout(NetworkProgram program, Arena arena)
    {
        (_program, _half) = (program, (program.Periods.Length + 1) / 2);
        _lives = arena.NewList<Life>();
        (_bundles, _openings) = (arena.NewList<(int, int)>(), arena.NewList<(int, int)>());
        Places = new ByPeriod<int>(program.Periods.Length, arena);
        Fronts = [.. program.Periods.Select(_ => new Front(arena))];
        Middle = new Front(arena);
        Walks = [[.. Enumerable.Range(0, _half)], [.. Enumerable.Range(_half, Fronts.Length - _half).Reverse()]];
    }

    /// <summary>By coupling row.</summary>
    public ByPeriod<int> Places { get; }

    /// <summary>The number of places, padding included.</summary>
    public int Count => _bundles.Count * Lane.Count;

    /// <summary>The first place that the second sweep eliminates.</summary>
    public int FirstOfSecondSweep { get; private set; }

    /// <summary>By period.</summary>
    public Front[] Fronts { get; }

    public Front Middle { get; }

    /// <summary>By sweep, its periods in the order walked.</summary>
    public int[][] Walks { get; }

    /// <summary>The first and last period that a row touches.</summary>
    [MethodImpl(Lane.Hot)]
    public static (int First, int Last) PeriodsOf(PeriodProgram period, int row)
    {
        ReadOnlySpan<RowTerm> terms = period.TermsOf(period.Rows[row]);
        (int first, int last) = terms.IsEmpty ? (period.Index, period.Index) : (int.MaxValue, 0);
        foreach (RowTerm term in terms)
        {
            (first, last) = (Math.Min(first, term.Period), Math.Max(last, term.Period));
        }

        return (first, last);
    }

    public void Arrange(ByPeriod<RowUse> uses)
    {
        ListLives(uses);
        _lives.Span.Sort();
        Bundle();
        OpenFronts(Walks[0], early: true);
        OpenFronts(Walks[1], early: false);
        FirstOfSecondSweep = 0;
        foreach (int t in Walks[0])
        {
            FirstOfSecondSweep += Fronts[t].Pivots;
        }

        Middle.Bundles.Clear();
        Front last = Fronts[_half - 1];
        Middle.Bundles.AddRange(last.Bundles.Span[last.Ending..]);
        Middle.Ending = Middle.Bundles.Count;
    }

    [MethodImpl(Lane.Hot)]
    private void ListLives(ByPeriod<RowUse> uses)
    {
        _lives.Clear();
        foreach (PeriodProgram period in _program.Periods)
        {
            Places.Fill(period.Index, period.CouplingRows, NoPlace);
            Span<RowUse> use = uses[period.Index];
            for (int row = 0; row < use.Length; row++)
            {
                if (use[row] != RowUse.Folded)
                {
                    (int first, int last) = PeriodsOf(period, row);
                    int opens = first >= _half ? -last : first;
                    _lives.Add(new Life(EndOf(first, last), opens, period.Index, row, first, last));
                }
            }
        }
    }

    /// <summary>The steps of the first sweep are numbered first, then those of the second, then the middle.</summary>
    private int EndOf(int first, int last) =>
        last < _half ? last : first >= _half ? _half + (Fronts.Length - 1 - first) : Fronts.Length;

    /// <summary>Rows that end together go in eights, those that open first going first.</summary>
    [MethodImpl(Lane.Hot)]
    private void Bundle()
    {
        _bundles.Clear();
        int filled = 0, end = -1;
        foreach (Life life in _lives.Span)
        {
            if (life.End != end || filled == Lane.Count)
            {
                _bundles.Add((life.First, life.Last));
                (filled, end) = (0, life.End);
            }

            ref (int First, int Last) bundle = ref _bundles[_bundles.Count - 1];
            bundle = (Math.Min(bundle.First, life.First), Math.Max(bundle.Last, life.Last));
            Places[life.Period][life.Row] = Count - Lane.Count + filled++;
        }
    }

    [MethodImpl(Lane.Hot)]
    private void OpenFronts(int[] walk, bool early)
    {
        _openings.Clear();
        for (int bundle = 0; bundle < _bundles.Count; bundle++)
        {
            _openings.Add((early ? _bundles[bundle].First : Fronts.Length - 1 - _bundles[bundle].Last, bundle));
        }

        _openings.Span.Sort();
        Span<int> stillOpen = [];
        for (int step = 0, next = 0; step < walk.Length; step++)
        {
            Front front = Fronts[walk[step]];
            front.Bundles.Clear();
            front.Bundles.AddRange(stillOpen);
            for (; next < _openings.Count && _openings[next].Step == step; next++)
            {
                front.Bundles.Add(_openings[next].Bundle);
            }

            front.Bundles.Span.Sort();
            front.Ending = 0;
            foreach (int bundle in front.Bundles.Span)
            {
                front.Ending += (early ? _bundles[bundle].Last : _bundles[bundle].First) == walk[step] ? 1 : 0;
            }

            stillOpen = front.Bundles.Span[front.Ending..];
        }
    }

    private readonly record struct Life(int End, int Opens, int Period, int Row, int First, int Last)
        : IComparable<Life>
    {
        public int CompareTo(Life other) =>
            End != other.End ? End - other.End
            : Opens != other.Opens ? Opens - other.Opens
            : Period != other.Period ? Period - other.Period
            : Row - other.Row;
    }
}
