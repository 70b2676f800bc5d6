using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Grids;

/// <summary>The price per MWh at every bus, by period, from the network rows' duals and the marginal losses.</summary>
internal sealed class BusPrices
{
    private readonly Grid _grid;

    public BusPrices(Grid grid, Snapshot point, double[][] flow, double lossWeight)
    {
        (_grid, Total, Loss) = (grid, new double[flow.Length][], new double[flow.Length][]);
        using var arena = new Arena();
        var workspace = new NetworkWorkspace(grid.Graph, arena);
        foreach (PeriodGroup group in grid.Networks.Groups)
        {
            double[][] marginal = [.. group.Periods.Select(t => MarginalLosses(flow[t], group.Loss, lossWeight))];
            double[][] loss = Values(group, workspace, marginal, null);
            double[][] total = Values(group, workspace, marginal, point);
            foreach ((int lane, int t) in group.Periods.Index())
            {
                (Loss[t], Total[t]) = (loss[lane], total[lane]);
                Finish(t, point.Periods[t]);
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

    private double[][] Values(PeriodGroup group, NetworkWorkspace workspace, double[][] marginal, Snapshot? point)
    {
        NetworkWorkspace.Interleave(marginal, workspace.Weight);
        workspace.Buses.Clear();
        foreach ((int lane, int t) in group.Periods.Index())
        {
            foreach (RowState row in point?.Periods[t].Rows ?? [])
            {
                workspace.AddDual(row.Root, point!.Periods[t].FlowsOf(row), row.Dual / _grid.Day.HoursOf(t), lane);
            }
        }

        workspace.FindValues(group.Topology);
        return NetworkWorkspace.Separate(workspace.Buses, group.Periods.Length);
    }

    private void Finish(int t, PeriodState period)
    {
        int[] islands = _grid.Topologies[t].Tree.Island;
        HashSet<int> priced = [.. period.Rows.Where(row => row.Root != Row.None).Select(row => islands[row.Root])];
        double deficitCost = _grid.Day.Case.DeficitCost ?? double.PositiveInfinity;
        for (int bus = 0; bus < islands.Length; bus++)
        {
            // More load could always be shed, so no price exceeds the deficit cost.
            double price = _grid.Day.Loads(t)[bus] >= 0 ? Math.Min(Total[t][bus], deficitCost) : Total[t][bus];
            Total[t][bus] = priced.Contains(islands[bus]) ? price : double.NaN;
        }
    }
}
