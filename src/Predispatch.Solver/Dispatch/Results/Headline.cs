namespace Predispatch.Results;

/// <summary>The load and price of a whole day.</summary>
internal static class Headline
{
    public static double LoadMWh(this Solution solution) =>
        Solution.Tidy(Periods(solution).Sum(t => solution.Day.HoursOf(t) * solution.Day.Loads(t).Sum()));

    public static double PeakMW(this Solution solution) =>
        Solution.Tidy(Periods(solution).Max(t => solution.Day.Loads(t).Sum()));

    /// <summary>Weighted by load, over one period or all; null without any load.</summary>
    public static double? MeanPrice(this Solution solution, int? period = null)
    {
        (double sum, double weight) = (0, 0);
        foreach (int t in period is { } only ? [only] : Periods(solution))
        {
            IEnumerable<(double Price, double Load)> buses = solution.Prices.Total[t].Zip(solution.Day.Loads(t));
            foreach ((double price, double load) in buses.Where(bus => double.IsFinite(bus.Price) && bus.Load > 0))
            {
                (sum, weight) = (sum + (price * load), weight + load);
            }
        }

        return weight > 0 ? Solution.Tidy(sum / weight) : null;
    }

    private static IEnumerable<int> Periods(Solution solution) => Enumerable.Range(0, solution.Day.Periods);
}
