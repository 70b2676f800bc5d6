namespace Predispatch.Formulation;

/// <summary>
/// Load not served, at any bus up to its demand. Most buses never shed, so on a large grid a bus gets its quantity
/// only once its price reaches the deficit cost.
/// </summary>
internal static class Deficits
{
    /// <summary>Below this load, a bus has nothing to shed.</summary>
    public const double LeastLoad = 1e-8;

    // So few quantities cost less than the iterations it takes to find the right ones.
    private const int Few = 250;

    public static int Offer(DayProgram program, PeriodProgram period, int bus)
    {
        var key = new Key(Part.Unserved, bus);
        period.Admitted.Add(key);
        Handle unserved = program.Add(period.Index, key, new Injection(bus), new Piece(0, program.Day.Loads(period.Index)[bus], program.DeficitCost!.Value));
        program.Guess(unserved, 0);
        return unserved.Index;
    }

    /// <summary>Offers every bus of a small grid, and the largest loads of any island that is plainly short.</summary>
    public static void OfferAtFirst(DayProgram program, PeriodProgram period, IslandRange[] islands)
    {
        if (program.DeficitCost is null)
        {
            return;
        }

        double[] loads = program.Day.Loads(period.Index);
        int[] islandOf = program.Grid.Topologies[period.Index].Tree.Island;
        int[] buses = [.. Enumerable.Range(0, loads.Length).Where(bus => loads[bus] > LeastLoad)];
        double[] wanted = [.. islands.Select(island => buses.Length <= Few || !island.Moves ? double.PositiveInfinity : -2 * island.Most)];
        foreach (int bus in buses.Where(bus => wanted[islandOf[bus]] > 0).OrderByDescending(bus => loads[bus]))
        {
            if (wanted[islandOf[bus]] > 0)
            {
                Offer(program, period, bus);
                wanted[islandOf[bus]] -= loads[bus];
                islands[islandOf[bus]].Add(0, loads[bus]);
            }
        }
    }
}
