using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Results;

/// <summary>The price at every bus, by period, from the duals of the network rows and the marginal losses.</summary>
internal sealed class BusPrices
{
    public BusPrices(Grid grid, Snapshot point, double[][] flow, double lossWeight)
    {
        (Total, Loss) = (new double[flow.Length][], new double[flow.Length][]);
        using var arena = new Arena();
        var scratch = new NetworkScratch(grid.Graph, arena);
        foreach (PeriodGroup group in grid.Groups)
        {
            double[][] marginal = [.. group.Periods.Select(t => MarginalLosses(flow[t], group.Loss, lossWeight))];
            double[][] loss = Values(group, scratch, marginal, null), total = Values(group, scratch, marginal, point);
            foreach ((int lane, int t) in group.Periods.Index())
            {
                (Loss[t], Total[t]) = (loss[lane], total[lane]);
                Finish(grid, t, point.Periods[t]);
            }
        }
    }

    /// <summary>NaN where no more load could be served.</summary>
    public double[][] Total { get; }

    /// <summary>The marginal cost of losses, from the island's root.</summary>
    public double[][] Loss { get; }

    private static double[] MarginalLosses(double[] flow, double[] loss, double lossWeight)
    {
        double[] marginal = new double[flow.Length];
        for (int branch = 0; branch < flow.Length; branch++)
        {
            marginal[branch] = -2 * lossWeight * loss[branch] * flow[branch];
        }

        return marginal;
    }

    private static double[][] Values(PeriodGroup group, NetworkScratch scratch, double[][] marginal, Snapshot? point)
    {
        NetworkScratch.Interleave(marginal, scratch.Weight);
        scratch.Buses.Clear();
        foreach ((int lane, int t) in group.Periods.Index())
        {
            foreach (RowState row in point?.Periods[t].Rows ?? [])
            {
                NetworkRow.AddDual(row.Key, row.Flows, row.Dual, scratch, lane);
            }
        }

        scratch.FindValues(group.Topology);
        return NetworkScratch.Separate(scratch.Buses, group.Periods.Length);
    }

    private void Finish(Grid grid, int t, PeriodState period)
    {
        int[] islands = grid.Topologies[t].Tree.Island;
        HashSet<int> priced = [.. period.Rows.Where(row => row.Key.Part == Part.Balance).Select(row => islands[row.Key.Element])];
        for (int bus = 0; bus < islands.Length; bus++)
        {
            // More load could always be shed, so no price exceeds the deficit cost.
            double cap = grid.Day.Loads(t)[bus] >= 0 ? grid.Day.Case.DeficitCost ?? double.PositiveInfinity : double.PositiveInfinity;
            Total[t][bus] = priced.Contains(islands[bus]) ? Math.Min(Total[t][bus], cap) : double.NaN;
        }
    }
}
