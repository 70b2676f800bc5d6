using Predispatch.Days;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Each bus's price and its parts, from the island's load-weighted mean and no reference bus.</summary>
internal static class PriceTable
{
    public static IEnumerable<PriceRow> Rows(Solution solution)
    {
        Day day = solution.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            object start = day.Case.Horizon.StartOf(t);
            int[] islands = solution.Grid.Topologies[t].Tree.Island;
            double[] total = solution.Prices.Total[t], loss = solution.Prices.Loss[t];
            double[] energy = Means(solution, t, total), meanLoss = Means(solution, t, loss);
            for (int bus = 0; bus < total.Length; bus++)
            {
                double? price = Tidy((double?)total[bus]);
                double? energyPart = price is null ? null : Tidy(energy[islands[bus]]);
                double? lossPart = price is null ? null : Tidy(loss[bus] - meanLoss[islands[bus]]);
                yield return new PriceRow
                {
                    Case = day.Case.Name,
                    Period = t + 1,
                    Start = start,
                    Bus = day.Case.Buses[bus].Number,
                    LoadMW = Tidy(day.Loads(t)[bus]),
                    UnservedMW = Tidy(solution.Schedule.Unserved[t][bus]),
                    Price = price,
                    Energy = energyPart,
                    Congestion = Tidy(price - energyPart - lossPart),
                    Loss = lossPart,
                };
            }
        }
    }

    private static double[] Means(Solution solution, int t, double[] figure)
    {
        Network.Topology topology = solution.Grid.Topologies[t];
        double[] sums = new double[topology.Islands], weights = new double[topology.Islands];
        foreach (Network.SpanningTree.Link link in topology.Tree.Links)
        {
            // The small term makes it a plain mean on an island without load.
            double weight = Math.Max(0, solution.Day.Loads(t)[link.Bus]) + 1e-15;
            sums[topology.Tree.Island[link.Bus]] += weight * figure[link.Bus];
            weights[topology.Tree.Island[link.Bus]] += weight;
        }

        return [.. sums.Zip(weights, (sum, weight) => sum / weight)];
    }
}
