using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Programs;

/// <summary>The sizes that the method's settings are relative to.</summary>
/// <param name="Power">A typical unit's range, in MW.</param>
/// <param name="Price">A typical marginal cost.</param>
internal readonly record struct Scale(double Power, double Price)
{
    /// <summary>The highest penalty that the user set.</summary>
    public double Penalty { get; init; }

    /// <summary>MW: a wider range is no real limit.</summary>
    public double WidestRange { get; init; } = double.PositiveInfinity;

    /// <summary>The distance to a bound that is as large as its dual, in this scale, if their product is mu.</summary>
    public double Distance(double mu) => Math.Sqrt(mu * Power / Price);
}

/// <summary>
/// A convex program on a network, in periods: boxed variables, network rows within each period, and sparse coupling
/// rows. Flows are no variables; they follow from the injections. It knows nothing of hours: costs are those of a
/// whole period, so periods may differ in length.
/// </summary>
internal sealed class NetworkProgram : IDisposable
{
    private readonly Arena _arena = new();

    /// <param name="loadOf">By period, the MW drawn at each bus.</param>
    /// <param name="capacity">The variables that a period is likely to get.</param>
    public NetworkProgram(PeriodNetworks networks, Func<int, double[]> loadOf, int capacity, WorkerPool workers)
    {
        (Networks, Workers, Sites) = (networks, workers, new Sites(networks.Graph.Buses));
        Periods = new PeriodProgram[networks.Topologies.Length];
        workers.Run(Periods.Length, t => Periods[t] = new PeriodProgram(t, loadOf(t), capacity, _arena));
    }

    public PeriodNetworks Networks { get; }

    public WorkerPool Workers { get; }

    public Sites Sites { get; }

    public PeriodProgram[] Periods { get; }

    public List<ILazyRows> LazyRows { get; } = [];

    public List<ILazyColumns> LazyColumns { get; } = [];

    public Scale Scale { get; set; } = new(1, 1);

    public bool HasLosses => Array.Exists(Periods, period => period.LossPrice > 0);

    public bool IsCurved => HasLosses || Array.Exists(Periods, period => period.IsCurved);

    public void Dispose() => _arena.Dispose();

    /// <summary>Side by side, for work that changes only its own period.</summary>
    public void EachPeriod(Action<PeriodProgram> work) => Workers.Run(Periods.Length, t => work(Periods[t]));

    /// <summary>Tells the method where to start a variable.</summary>
    public void Guess(Handle handle, double value)
    {
        if (!handle.IsFixed)
        {
            Periods[handle.Period].Variables[handle.Index].Guess = value;
        }
    }

    /// <summary>Adds what a group's variables inject, for some figure of theirs.</summary>
    [MethodImpl(Lane.Hot)]
    public void Inject(PeriodGroup group, ByPeriod<double> byVariable, Span<Lanes> buses)
    {
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            Span<Variable> variables = Periods[group.Periods[lane]].Variables;
            Span<double> q = byVariable[group.Periods[lane]];
            for (int i = 0; i < variables.Length; i++)
            {
                if (variables[i].Injects)
                {
                    Sites.Inject(variables[i].Injection.Site, variables[i].Injection.Gain * q[i], buses, lane);
                }
            }
        }
    }

    /// <summary>Ends the writing of coupling rows, and lists their terms by variable.</summary>
    [MethodImpl(Lane.Hot)]
    public void Seal()
    {
        using var arena = new Arena();
        var next = new ByPeriod<int>(Periods.Length, arena);
        Array.ForEach(Periods, period => next.Fill(period.Index, period.Variables.Length + 1));
        EachTerm((_, _, term) => next[term.Period][term.Variable + 1]++);
        foreach (PeriodProgram period in Periods)
        {
            Span<int> first = next[period.Index];
            for (int variable = 1; variable < first.Length; variable++)
            {
                first[variable] += first[variable - 1];
            }

            period.ColumnTerms.Resize(first[^1]);
            period.Seal();
        }

        EachTerm((t, row, term) =>
        {
            int place = next[term.Period][term.Variable]++;
            Periods[term.Period].ColumnTerms[place] = new ColumnTerm(term.Variable, t, row, term.Weight);
        });
    }

    [MethodImpl(Lane.Hot)]
    private void EachTerm(Action<int, int, RowTerm> visit)
    {
        foreach (PeriodProgram period in Periods)
        {
            for (int row = 0; row < period.CouplingRows; row++)
            {
                foreach (RowTerm term in period.TermsOf(period.Rows[row]))
                {
                    visit(period.Index, row, term);
                }
            }
        }
    }
}
