using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>Takes the losses out of a program's objective, and bounds them below by tangents, as lazy rows.</summary>
internal sealed class LossTangents : ILazyRows
{
    private static readonly Kind Loss = new(nameof(Loss)), Tangent = new("LossTangent");

    private readonly Handle[] _lost;

    // By period: the tangent at the last flows, their losses, what those were put at, and how many rows there are.
    private readonly (Entry[] Slopes, double Loss, double Stated)[] _found;
    private readonly int[] _count;

    public LossTangents(NetworkProgram program)
    {
        (_found, _count) = (new (Entry[], double, double)[program.Periods.Length], new int[program.Periods.Length]);
        _lost = [.. program.Periods.Select(period =>
        {
            double most = 1 + (program.Networks.Loss[period.Index].Sum() * period.FlowBox * period.FlowBox);
            Piece lost = Piece.Boxed(0, double.PositiveInfinity, 0, most);
            (lost, period.LossPrice) = (lost with { Cost = period.LossPrice }, 0);
            return period.AddVariable(Loss.For(0), Injection.None, lost);
        })];
    }

    /// <summary>MW by which a period's losses may be understated.</summary>
    public double Tolerance { get; set; }

    public void Separate(PeriodGroup group, ByPeriod<double> q, NetworkWorkspace workspace)
    {
        foreach ((int lane, int t) in group.Periods.Index())
        {
            (List<Entry> slopes, double loss) = ([], 0);
            for (int branch = 0; branch < group.Loss.Length; branch++)
            {
                double flow = Lane.At(workspace.Flow, branch, lane), factor = group.Loss[branch];
                if (factor * flow != 0)
                {
                    slopes.Add(new Entry(branch, 2 * factor * flow));
                    loss += factor * flow * flow;
                }
            }

            _found[t] = ([.. slopes], loss, q[t][_lost[t].Index]);
        }
    }

    public double Violation(int t) => Math.Max(0, _found[t].Loss - _found[t].Stated - Tolerance);

    public void Admit(PeriodProgram period, ReadOnlySpan<double> activity, RowCost cost)
    {
        int t = period.Index;
        if (Violation(t) > 0)
        {
            var row = new Constraint(Tangent.For(_count[t]++), double.NegativeInfinity, _found[t].Loss);
            period.AddNetworkRow(row, Row.None, _found[t].Slopes, [(_lost[t], -1)]);
        }
    }

    public void EndRound()
    {
    }

    /// <summary>A tangent is known only by its flows, which no key holds.</summary>
    public void Restore(PeriodProgram period, Key key, NetworkWorkspace workspace)
    {
    }
}
