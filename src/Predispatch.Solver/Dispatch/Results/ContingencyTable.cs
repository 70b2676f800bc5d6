using Predispatch.Days;
using Predispatch.Families;
using Predispatch.InteriorPoint;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>The contingencies that bind, and those that are not enforced because they split an island.</summary>
internal static class ContingencyTable
{
    public static IEnumerable<ContingencyRow> Rows(Solution solution)
    {
        Day day = solution.Day;
        foreach ((int t, PeriodState period) in solution.Point.Periods.Index())
        {
            IEnumerable<RowState> limits = period.Rows.Where(row => row.Key.Is(FlowLimits.Contingency));
            foreach (RowState row in limits.OrderByDescending(row => Math.Abs(row.Dual)))
            {
                (_, int branch, int lost) = row.Key;
                double flow = period.FlowsOf(row).ToArray().Sum(term => term.Value * solution.Flow[t][term.Index]);
                double room = LimitOf(day, t, branch, flow).Room;
                if (room < Tolerances.Touching)
                {
                    double price = ShadowPrice(row.Dual, room);
                    yield return After(day, t, lost, branch, flow, "Binding") with { ShadowPrice = price };
                }
            }

            foreach (int lost in solution.Grid.LodfOf(t)?.Splitting ?? [])
            {
                yield return Splitting(day, t, lost);
            }
        }
    }

    public static ContingencyRow Splitting(Day day, int t, int lost) => Loss(day, t, lost, "SplitsIsland");

    /// <summary>The row for the flow on one branch after another is lost.</summary>
    public static ContingencyRow After(Day day, int t, int lost, int branch, double flow, string status)
    {
        double? limit = LimitOf(day, t, branch, flow).Limit;
        return Loss(day, t, lost, status) with
        {
            Branch = day.Case.Branches[branch].Name,
            FlowMW = Tidy(flow),
            LimitMW = limit,
            Loading = FlowTable.Loading(flow, limit),
        };
    }

    private static (double? Limit, double Room) LimitOf(Day day, int t, int branch, double flow) =>
        FlowTable.Limit(flow, day.Figures.MinAfterLoss[t][branch], day.Figures.MaxAfterLoss[t][branch]);

    private static ContingencyRow Loss(Day day, int t, int lost, string status) => new()
    {
        Case = day.Case.Name,
        Period = t + 1,
        Start = day.Case.Horizon.StartOf(t),
        Contingency = day.Case.Branches[lost].Name,
        Status = status,
    };
}
