using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary>Each island's injections sum to its load. An island where nothing can move and nothing is lacking needs no row.</summary>
internal static class Balances
{
    public static void Add(DayProgram program) => program.EachPeriod(period =>
    {
        SpanningTree tree = program.Grid.Topologies[period.Index].Tree;
        IslandRange[] islands = period.Islands = Ranges(program, period);
        Deficits.OfferAtFirst(program, period, islands);
        for (int island = 0; island < islands.Length; island++)
        {
            if (islands[island].Moves || Math.Abs(islands[island].Most) > DayProgram.Rounding)
            {
                program.AddNetworkRow(period.Index, new Key(Part.Balance, tree.Roots[island]), 0, 0, []);
            }
        }
    });

    /// <summary>By island, how far its injections can exceed its load.</summary>
    public static IslandRange[] Ranges(DayProgram program, PeriodProgram period)
    {
        Topology topology = program.Grid.Topologies[period.Index];
        int[] islandOf = topology.Tree.Island;
        var islands = new IslandRange[topology.Islands];
        double[] loads = program.Day.Loads(period.Index);
        for (int bus = 0; bus < loads.Length; bus++)
        {
            if (loads[bus] != 0)
            {
                islands[islandOf[bus]].Add(-loads[bus], -loads[bus]);
            }
        }

        period.FixedInjections.ForEach(injection => Spread(injection, 1, 1));
        foreach (ref Quantity quantity in period.Quantities)
        {
            foreach (ref Piece piece in quantity.Injects ? period.PiecesOf(quantity) : [])
            {
                Spread(quantity.Injection, piece.Lower, piece.Upper);
            }
        }

        return islands;

        void Spread(Injection injection, double min, double max)
        {
            if (injection.Site < islandOf.Length)
            {
                islands[islandOf[injection.Site]].Add(injection.Gain * min, injection.Gain * max);
                return;
            }

            foreach (Entry part in program.BusesOf(injection.Site))
            {
                islands[islandOf[part.Index]].Add(part.Value * injection.Gain * min, part.Value * injection.Gain * max);
            }
        }
    }
}

/// <summary>The least and the most MW by which an island's injections can exceed its load.</summary>
internal struct IslandRange
{
    public double Least;
    public double Most;
    public bool Moves;

    public void Add(double one, double other)
    {
        Least += Math.Min(one, other);
        Most += Math.Max(one, other);
        Moves |= one != other;
    }
}
