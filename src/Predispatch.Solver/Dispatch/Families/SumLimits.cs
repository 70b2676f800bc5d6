using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary><c>min &lt;= weighted flows + weighted outputs &lt;= max</c> in every period.</summary>
internal sealed class SumLimits(DayProgram program, Units units, DcLinks links) : Family(program)
{
    public static RowKind Sum { get; } = new("SumLimit", Owner.In(source => source.Limits), Dimension.Power)
    {
        Role = RowRole.Transmission,
        Coupling = TimeCoupling.None,
        ReliefWeight = 3,
        Cause = miss => miss.Says(
            CauseKind.SumLimit,
            $"the sum '{miss.Owner}' must go {miss.Amount} "
                + $"{miss.Pick("over its maximum", "under its minimum")} in {miss.When}"),
    };

    public override void Write()
    {
        WeightedSum[] sums = [.. Case.Limits.Select(limit => new WeightedSum(Day, limit))];
        Program.Core.EachPeriod(period =>
        {
            foreach ((int i, WeightedSum sum) in sums.Index())
            {
                Add(period, i, sum);
            }
        });
    }

    private void Add(PeriodProgram period, int i, WeightedSum sum)
    {
        (int t, SumLimit limit) = (period.Index, Case.Limits[i]);
        if (double.IsInfinity(limit.Min[t]) && double.IsInfinity(limit.Max[t]))
        {
            return;
        }

        var closed = sum.Branches.Where(term => Grid.Topologies[t].Conducts(term.Index));
        Network.Entry[] flows = [.. closed.Select(term => new Network.Entry(term.Index, term.Weight))];
        (Handle, double)[] terms =
        [
            .. sum.Units.Select(term => (units.Power[t][term.Index], term.Weight)),
            .. sum.Links.Select(term => (links.Sent[t][term.Index], term.Weight)),
        ];
        Constraint row = Program.Constraint(Sum, Sum.For(i), t, limit.Min[t], limit.Max[t]);
        period.AddNetworkRow(row, Row.None, flows, terms);
    }
}
