using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>The least and the most MW by which an island's injections can exceed its load.</summary>
internal struct IslandRange
{
    public double Least;
    public double Most;
    public bool Moves;

    /// <summary>An island where nothing can move and nothing is lacking needs no balance.</summary>
    public readonly bool NeedsBalance => Moves || Math.Abs(Most) > Tolerances.Constant;

    /// <summary>By island, from what a period has so far.</summary>
    [MethodImpl(Lane.Hot)]
    public static IslandRange[] Of(NetworkProgram program, PeriodProgram period)
    {
        Topology topology = program.Networks.Topologies[period.Index];
        int[] islandOf = topology.Tree.Island;
        var islands = new IslandRange[topology.Islands];
        for (int bus = 0; bus < period.Load.Length; bus++)
        {
            if (period.Load[bus] != 0)
            {
                islands[islandOf[bus]].Add(-period.Load[bus], -period.Load[bus]);
            }
        }

        period.FixedInjections.ForEach(injection => Spread(injection, 1, 1));
        foreach (ref Variable variable in period.Variables)
        {
            foreach (ref Piece piece in variable.Injects ? period.PiecesOf(variable) : [])
            {
                Spread(variable.Injection, piece.Lower, piece.Upper);
            }
        }

        return islands;

        void Spread(Injection injection, double min, double max)
        {
            Entry room = default;
            foreach ((int bus, double share) in program.Sites.Buses(injection.Site, ref room))
            {
                islands[islandOf[bus]].Add(share * injection.Gain * min, share * injection.Gain * max);
            }
        }
    }

    private void Add(double one, double other)
    {
        Least += Math.Min(one, other);
        Most += Math.Max(one, other);
        Moves |= one != other;
    }
}
