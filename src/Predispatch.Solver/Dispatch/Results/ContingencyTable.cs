using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Network;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>The contingencies that bind, and those that are not enforced because they split an island.</summary>
internal static class ContingencyTable
{
    public static IEnumerable<ContingencyRow> Rows(Solution solution)
    {
        Grid grid = solution.Grid;
        for (int t = 0; t < solution.Day.Periods; t++)
        {
            foreach (RowState row in solution.Point.Periods[t].Rows.Where(row => row.Key.Part == Part.Contingency).OrderByDescending(row => Math.Abs(row.Dual)))
            {
                double flow = row.Flows.Sum(term => term.Value * solution.Flow[t][term.Index]);
                double room = Math.Min(grid.Figures.MaxAfterLoss[t][row.Key.Element] - flow, flow - grid.Figures.MinAfterLoss[t][row.Key.Element]);
                if (room < Touching)
                {
                    yield return After(grid, t, row.Key.Other, row.Key.Element, flow, "Binding") with { ShadowPrice = solution.ShadowPrice(row.Dual, room) };
                }
            }

            foreach (ContingencyRow row in Splitting(grid, t))
            {
                yield return row;
            }
        }
    }

    public static IEnumerable<ContingencyRow> Splitting(Grid grid, int t) => (grid.Outages(t)?.Splitting ?? []).Select(lost => Loss(grid, t, lost, "SplitsIsland"));

    /// <summary>The row for the flow on one branch after another is lost.</summary>
    public static ContingencyRow After(Grid grid, int t, int lost, int branch, double flow, string status)
    {
        double? limit = FlowTable.Limit(flow, grid.Figures.MinAfterLoss[t][branch], grid.Figures.MaxAfterLoss[t][branch]).Limit;
        return Loss(grid, t, lost, status) with { Branch = grid.Day.Case.Branches[branch].Name, FlowMW = Tidy(flow), LimitMW = limit, Loading = FlowTable.Loading(flow, limit) };
    }

    private static ContingencyRow Loss(Grid grid, int t, int lost, string status) => new()
    {
        Case = grid.Day.Case.Name,
        Period = t + 1,
        Start = grid.Day.Case.Horizon.StartOf(t),
        Contingency = grid.Day.Case.Branches[lost].Name,
        Status = status,
    };
}
