using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>Limits on sums of flows and injections, which get their rows as the iteration comes near them.</summary>
internal sealed class LazySums(NetworkProgram program, SolverSettings settings) : ILazyRows
{
    private readonly List<Waiting>[] _waiting = [.. program.Periods.Select(_ => new List<Waiting>())];

    /// <returns>False if the row cannot wait.</returns>
    public bool TryDefer(PeriodProgram period, Constraint row, Entry[] flows, (Handle Of, double Weight)[] terms)
    {
        bool Injects(Handle of) => of.IsFixed || (of.Period == period.Index && period.Variables[of.Index].Injects);
        (double min, double max) = (period.Revision?.Revise(row) ?? row).Free;
        bool waits = max - min > Tolerances.Touching && Array.TrueForAll(terms, term => Injects(term.Of));
        if (waits)
        {
            _waiting[period.Index].Add(new Waiting(row, flows, terms));
        }

        return waits;
    }

    [MethodImpl(Lane.Hot)]
    public void Separate(PeriodGroup group, ByPeriod<double> q, NetworkWorkspace workspace)
    {
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            foreach (Waiting sum in _waiting[group.Periods[lane]])
            {
                sum.Activity = 0;
                foreach (Entry flow in sum.Flows)
                {
                    sum.Activity += flow.Value * Lane.At(workspace.Flow, flow.Index, lane);
                }

                foreach ((Handle of, double weight) in sum.Terms)
                {
                    sum.Activity += of.IsFixed ? 0 : weight * q[of.Period][of.Index];
                }
            }
        }
    }

    public double Violation(int t) => _waiting[t].Where(sum => !sum.HasRow).Select(sum => sum.Excess).Append(0).Max();

    public void Admit(PeriodProgram period, ReadOnlySpan<double> activity, RowCost cost)
    {
        foreach (Waiting sum in _waiting[period.Index])
        {
            if (!sum.HasRow && sum.Excess > -settings.NearLimit * Math.Abs(sum.NearerBound))
            {
                Add(period, sum);
            }
        }
    }

    public void EndRound() => Array.ForEach(_waiting, sums => sums.RemoveAll(sum => sum.HasRow));

    public void Restore(PeriodProgram period, Key key, NetworkWorkspace workspace)
    {
        if (key.Is(SumLimits.Sum) && _waiting[period.Index].Find(sum => sum.Row.Key == key) is { HasRow: false } found)
        {
            Add(period, found);
        }
    }

    private static void Add(PeriodProgram period, Waiting sum)
    {
        period.AddNetworkRow(sum.Row with { FirstActivity = sum.Activity }, Row.None, sum.Flows, sum.Terms);
        sum.HasRow = true;
    }

    private sealed record Waiting(Constraint Row, Entry[] Flows, (Handle Of, double Weight)[] Terms)
    {
        private readonly double _fixed = new TermSum(Terms).Fixed;

        /// <summary>At the last point, without the terms that cannot move.</summary>
        public double Activity { get; set; } = double.NaN;

        public bool HasRow { get; set; }

        /// <summary>MW past the limit; negative within it.</summary>
        public double Excess => Math.Max(Value - Row.Free.Max, Row.Free.Min - Value);

        public double NearerBound => Value - Row.Free.Max > Row.Free.Min - Value ? Row.Free.Max : Row.Free.Min;

        private double Value => Activity + _fixed;
    }
}
