using Predispatch.Days;
using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary><c>min &lt;= weighted flows + weighted outputs &lt;= max</c> in every period.</summary>
internal static class SumLimits
{
    public static void Add(DayProgram program, Handle[][] output, Handle[][] linkFlow)
    {
        foreach ((int i, SumLimit limit) in program.Day.Case.Limits.Index())
        {
            var sum = new WeightedSum(program.Day, limit);
            for (int t = 0; t < output.Length; t++)
            {
                if (double.IsFinite(limit.Min[t]) || double.IsFinite(limit.Max[t]))
                {
                    Entry[] flows = [.. sum.Branches.Where(term => program.Grid.Topologies[t].Conducts(term.Index)).Select(term => new Entry(term.Index, term.Weight))];
                    (Handle, double)[] terms = [.. sum.Units.Select(term => (output[t][term.Index], term.Weight)), .. sum.Links.Select(term => (linkFlow[t][term.Index], term.Weight))];
                    program.AddNetworkRow(t, new Key(Part.SumLimit, i), limit.Min[t], limit.Max[t], flows, terms);
                }
            }
        }
    }
}
