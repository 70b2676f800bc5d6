using System.Globalization;

namespace Predispatch.Formats.Mps;

/// <summary>N-1 security: a row for each period, lost branch and rated branch that the loss could overload.</summary>
internal static class SecurityRows
{
    /// <summary>
    /// The most periods times contingencies times rated branches; the file then takes about a gigabyte.
    /// </summary>
    public const long MostPairs = 5_000_000;

    // Smaller factors are rounding, and solvers drop them.
    private const double LeastFactor = 1e-9;

    public static void CheckSize(Case source)
    {
        long lost = Lost(source).Length, rated = Rated(source).Length;
        long pairs = lost * rated * source.Horizon.Periods;
        if (pairs > MostPairs)
        {
            throw new PredispatchException("InputTooLarge", string.Create(
                CultureInfo.InvariantCulture,
                $"Case '{source.Name}' needs up to {pairs:N0} security rows "
                + $"({lost:N0} contingencies x {rated:N0} rated branches x {source.Horizon.Periods} periods), and an "
                + $"exported model holds {MostPairs:N0}. List fewer contingencies or shorten the horizon."));
        }
    }

    public static void Add(BusAngleModel model, CancellationToken cancellation)
    {
        int[] contingencies = Lost(model.Case), rated = Rated(model.Case);
        var byNetwork = Enumerable.Range(0, model.Day.Periods).GroupBy(t => model.Networks[t]);
        foreach (IGrouping<AngleNetwork, int> periods in byNetwork)
        {
            AngleNetwork network = periods.Key;

            // All losses that leave a branch's flow alone ask the same of it, so one row serves them.
            var unmoved = new HashSet<int>();
            foreach (int lost in contingencies.Where(network.Conducts))
            {
                cancellation.ThrowIfCancellationRequested();
                if (network.OutageFactors(lost) is not { } factors)
                {
                    continue;
                }

                foreach (int branch in rated.Where(branch => branch != lost && network.Conducts(branch)))
                {
                    bool moves = Math.Abs(factors[branch]) > LeastFactor;
                    if (moves || unmoved.Add(branch))
                    {
                        AddPair(model, periods, lost, branch, moves ? factors[branch] : 0);
                    }
                }
            }
        }
    }

    private static void AddPair(BusAngleModel model, IEnumerable<int> periods, int lost, int branch, double factor)
    {
        foreach (int t in periods)
        {
            var name = new Label("after", model.BranchNames[lost], t + 1, model.BranchNames[branch]);
            (double min, double max) = model.Day.RangeAfterLoss(t, branch);
            model.Program.Term(model.Flow[t][branch], 1).Term(model.Flow[t][lost], factor).Row(name, min, max);
        }
    }

    private static int[] Lost(Case source) => source.Contingencies switch
    {
        null => [],
        { All: true } => [.. Enumerable.Range(0, source.Branches.Length)],
        { Branches: var names } => [.. names.Select(source.Index.Branch).Select(match => match.Index).Distinct()],
    };

    private static int[] Rated(Case source) =>
        [.. source.Branches.Index().Where(branch => IsRated(branch.Item)).Select(branch => branch.Index)];

    private static bool IsRated(Branch branch) => branch.EmergencyLimit is { } emergency
        ? double.IsFinite(emergency.Lowest)
        : double.IsFinite(branch.MinFlow.Highest) || double.IsFinite(branch.MaxFlow.Lowest);
}
