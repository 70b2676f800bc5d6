using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>One variable of a chain in one period, with the rows that hold nothing but that chain.</summary>
internal struct ChainLink
{
    public const int None = -1;

    /// <summary>Or <see cref="None"/>, where the chain has a gap.</summary>
    public int Variable;

    /// <summary>The row <c>q[t] - q[t-1]</c> and its slack.</summary>
    public int Step, StepSlack;

    /// <summary>A row that holds this variable alone, and its slack.</summary>
    public int Single, SingleSlack;

    /// <summary>Its weight in the chain's total.</summary>
    public double InTotal;

    public static ChainLink Gap => new() { Variable = None, Step = None, Single = None };
}

/// <summary>A row over a whole chain.</summary>
internal readonly record struct ChainTotal(int Period, int Row, int Slack);

/// <summary>
/// Finds the chains of a program by their shape: one variable through time, tied by limits on its steps, and perhaps
/// by a total. A unit with ramps and a target is one. Chains meet only in the other rows.
/// </summary>
internal sealed class ChainLayout
{
    private const int Batch = 64;

    private readonly NetworkProgram _program;
    private readonly NativeList<ChainLink> _links;
    private readonly Dictionary<Key, int> _chainOf = [];
    private readonly List<ChainTotal?> _totals = [];

    public ChainLayout(NetworkProgram program, Arena arena)
    {
        (_program, _links) = (program, arena.NewList<ChainLink>());
        Array.ForEach(program.Periods, FindSteps);
        Array.ForEach(program.Periods, FindOtherRows);
    }

    public int Count => _totals.Count;

    /// <summary>Of all chains together.</summary>
    public int Steps { get; private set; }

    public int Totals => _totals.Count(total => total is not null);

    public int Periods => _program.Periods.Length;

    /// <summary>By period.</summary>
    public Span<ChainLink> this[int chain] => _links.Span.Slice(chain * Periods, Periods);

    public ChainTotal? TotalOf(int chain) => _totals[chain];

    /// <summary>Work on every chain, in batches whose variables lie together in memory.</summary>
    public WorkerPool.Job PlanEach(WorkerPool workers, Action<int> work) =>
        workers.Plan((Count + Batch - 1) / Batch, (batch, _) =>
        {
            for (int chain = batch * Batch; chain < Math.Min(Count, (batch + 1) * Batch); chain++)
            {
                work(chain);
            }
        });

    private Key KeyOf(RowTerm term) => _program.Periods[term.Period].Variables[term.Variable].Key;

    [MethodImpl(Lane.Hot)]
    private void FindSteps(PeriodProgram period)
    {
        int t = period.Index;
        for (int i = 0; i < period.CouplingRows; i++)
        {
            ref Row row = ref period.Rows[i];
            if (period.TermsOf(row) is not [{ Weight: 1 } now, { Weight: -1 } before])
            {
                continue;
            }

            if (now.Period == t && before.Period == t - 1 && KeyOf(now) == KeyOf(before))
            {
                Span<ChainLink> chain = this[ChainFor(KeyOf(now))];
                if (chain[t].Step == ChainLink.None)
                {
                    (chain[t - 1].Variable, chain[t].Variable) = (before.Variable, now.Variable);
                    (chain[t].Step, chain[t].StepSlack) = (i, row.Slack);
                    Steps++;
                }
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindOtherRows(PeriodProgram period)
    {
        int t = period.Index;
        for (int i = 0; i < period.CouplingRows; i++)
        {
            ref Row row = ref period.Rows[i];
            ReadOnlySpan<RowTerm> terms = period.TermsOf(row);
            if (terms.IsEmpty || terms is [_, { Weight: -1 }] || !_chainOf.TryGetValue(KeyOf(terms[0]), out int number))
            {
                continue;
            }

            Span<ChainLink> chain = this[number];
            if (terms is [{ Weight: 1 } alone] && alone.Period == t)
            {
                if (chain[t].Single == ChainLink.None && row.Slack != Row.None)
                {
                    (chain[t].Variable, chain[t].Single, chain[t].SingleSlack) = (alone.Variable, i, row.Slack);
                }
            }
            else if (_totals[number] is null && IsOneVariable(terms))
            {
                _totals[number] = new ChainTotal(t, i, row.Slack);
                foreach (RowTerm term in terms)
                {
                    chain[term.Period].Variable = term.Variable;
                    chain[term.Period].InTotal += term.Weight;
                }
            }
        }
    }

    private bool IsOneVariable(ReadOnlySpan<RowTerm> terms)
    {
        foreach (RowTerm term in terms)
        {
            if (KeyOf(term) != KeyOf(terms[0]))
            {
                return false;
            }
        }

        return true;
    }

    private int ChainFor(Key key)
    {
        if (!_chainOf.TryGetValue(key, out int chain))
        {
            _chainOf[key] = chain = Count;
            _totals.Add(null);
            _links.Resize(Count * Periods)[^Periods..].Fill(ChainLink.Gap);
        }

        return chain;
    }
}
