using Predispatch.Days;
using Predispatch.Families;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>The flow on each AC branch, and then each DC link, against its limit.</summary>
internal static class FlowTable
{
    public static IEnumerable<FlowRow> Rows(Solution solution)
    {
        Day day = solution.Day;
        ILookup<int, (int Limit, double Weight)> limitsOf = day.Case.Limits
            .Select(limit => new WeightedSum(day, limit))
            .SelectMany((sum, i) => sum.Links.Select(term => (term.Index, In: (i, term.Weight))))
            .ToLookup(term => term.Index, term => term.In);
        for (int t = 0; t < day.Periods; t++)
        {
            var blank = new FlowRow { Case = day.Case.Name, Period = t + 1, Start = day.Case.Horizon.StartOf(t) };
            for (int i = 0; i < day.Case.Branches.Length; i++)
            {
                Branch branch = day.Case.Branches[i];
                double flow = solution.Flow[t][i];
                (double? limit, double room) = Limit(flow, day.Figures.MinFlow[t][i], day.Figures.MaxFlow[t][i]);
                yield return blank with
                {
                    Branch = branch.Name,
                    From = branch.From,
                    To = branch.To,
                    InService = day.Service[t].Branches[i],
                    FlowMW = Tidy(flow),
                    LimitMW = limit,
                    Loading = Loading(flow, limit),
                    LossMW = Tidy(day.Figures.Loss[t][i] * flow * flow),
                    ShadowPrice = room > Spare ? 0 : ShadowPrice(solution.Dual(t, FlowLimits.Flow, i), room),
                };
            }

            foreach ((int i, DcLink link) in day.Case.Links.Index())
            {
                double flow = solution.Schedule.LinkFlow[t][i], counterflow = solution.Schedule.Counterflow[t][i];
                double DualOf(int sum) => solution.Dual(t, SumLimits.RowOfTerms(day.Case.Limits[sum]), sum);
                double worth = Worth(solution, t, i, limitsOf[i].Sum(term => term.Weight * DualOf(term.Limit)));
                (double? limit, double room) = Limit(flow, link.MinFlow[t], link.MaxFlow[t]);
                yield return blank with
                {
                    Branch = link.Name,
                    From = link.From,
                    To = link.To,
                    InService = day.Service[t].Links[i],
                    FlowMW = Tidy(flow),
                    LimitMW = limit,
                    Loading = Loading(flow, limit),
                    LossMW = Tidy(solution.Schedule.LinkLoss(t, i)),
                    ShadowPrice = day.Service[t].Links[i] && double.IsFinite(worth) ? ShadowPrice(worth, room) : 0,
                    CounterflowMW = counterflow > Tolerances.Constant ? Tidy(counterflow) : 0,
                };
            }
        }
    }

    /// <summary>The size of the limit in the direction of flow, and the MW left to the nearer bound.</summary>
    public static (double? Limit, double Room) Limit(double flow, double min, double max) =>
        (Tidy((double?)Math.Abs(flow < -Tolerances.Touching ? min : max)), Math.Min(max - flow, flow - min));

    public static double? Loading(double flow, double? limit) => limit == 0 ? 1 : Tidy(Math.Abs(flow) / limit);

    /// <summary>What it would save to send one MW more past the bound that a link is on, or 0 if nothing.</summary>
    /// <param name="inSums">What limits on sums pay for one MW more flow.</param>
    private static double Worth(Solution solution, int t, int i, double inSums)
    {
        (Day day, DcLink link, double[] price) = (solution.Day, solution.Case.Links[i], solution.Prices.Total[t]);
        double Margin(int from, int to) => ((1 - link.LossFactor) * price[to]) - price[from] - link.Cost;
        double forward = (day.HoursOf(t) * Margin(day.LinkFrom[i], day.LinkTo[i])) + inSums;
        double backward = (day.HoursOf(t) * Margin(day.LinkTo[i], day.LinkFrom[i])) - inSums;
        double flow = solution.Schedule.LinkFlow[t][i];
        return flow > Tolerances.Touching ? forward
            : flow < -Tolerances.Touching ? backward
            : Math.Max(0, Math.Max(forward, backward));
    }
}
