using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>Up to eight periods with one topology and the same resistances, a vector lane each.</summary>
/// <param name="Loss">By branch, MW lost per MW² of flow.</param>
internal sealed record PeriodGroup(Topology Topology, double[] Loss, int[] Periods);

/// <summary>The network of each period, factored. Periods with equal data share its arrays.</summary>
/// <param name="shift">By period and branch, radians times the MVA base.</param>
/// <param name="loss">By period and branch, MW lost per MW² of flow.</param>
internal sealed class PeriodNetworks(Topology[] topologies, double[][] shift, double[][] loss)
{
    public Incidence Graph => Topologies[0].Graph;

    public Topology[] Topologies { get; } = topologies;

    public double[][] Loss { get; } = loss;

    public PeriodGroup[] Groups { get; } =
    [
        .. Enumerable.Range(0, topologies.Length)
            .GroupBy(t => (topologies[t], loss[t]))
            .SelectMany(alike => alike.Chunk(Lane.Count))
            .Select(periods => new PeriodGroup(topologies[periods[0]], loss[periods[0]], periods))
            .OrderBy(group => group.Periods[0]),
    ];

    /// <summary>A group's phase shifts in lanes; empty if it has none.</summary>
    public Span<Lanes> Shifts(PeriodGroup group, NativeBuffer room)
    {
        if (!group.Periods.Any(t => shift[t].AsSpan().ContainsAnyExcept(0.0)))
        {
            return [];
        }

        Span<Lanes> shifts = room.AsLanes(Graph.Branches);
        NetworkWorkspace.Interleave([.. group.Periods.Select(t => shift[t])], shifts);
        return shifts;
    }
}
