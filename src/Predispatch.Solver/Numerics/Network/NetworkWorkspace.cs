using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Network;

/// <summary>One thread's room for passes through the network, eight lanes wide.</summary>
internal sealed class NetworkScratch(Incidence graph, Arena arena)
{
    private readonly Buffer _buses = arena.NewBuffer();
    private readonly Buffer _flow = arena.NewBuffer();
    private readonly Buffer _weight = arena.NewBuffer();
    private readonly Buffer _loops = arena.NewBuffer();

    /// <summary>Injections going in, and values coming out.</summary>
    public Span<Lanes> Buses => _buses.AsLanes(graph.Buses);

    public Span<Lanes> Flow => _flow.AsLanes(graph.Branches);

    public Span<Lanes> Weight => _weight.AsLanes(graph.Branches);

    /// <summary>From <see cref="Buses"/> to <see cref="Flow"/>. Each root's entry becomes its island's surplus.</summary>
    public void FindFlows(Topology topology, ReadOnlySpan<Lanes> shift = default) => topology.Flows(Buses, shift, Flow, _loops.AsLanes(topology.LoopCount));

    /// <summary>From <see cref="Weight"/> to <see cref="Buses"/>, on top of what each root holds.</summary>
    public void FindValues(Topology topology) => topology.Sensitivities(Weight, Buses, _loops.AsLanes(topology.LoopCount));

    /// <summary>Leaves in <see cref="Buses"/> the flow on each of up to eight branches per MW injected.</summary>
    public void FindShares(Topology topology, ReadOnlySpan<int> branches)
    {
        Buses.Clear();
        Weight.Clear();
        for (int lane = 0; lane < branches.Length; lane++)
        {
            Lane.At(Weight, branches[lane], lane) = 1;
        }

        FindValues(topology);
    }

    /// <summary>The flows of a group's periods, from their injections.</summary>
    public double[][] Flows(PeriodGroup group, double[][] injections, BranchFigures figures)
    {
        Interleave(injections, Buses);
        FindFlows(group.Topology, Shifts(group, figures));
        return Separate(Flow, injections.Length);
    }

    /// <summary>Puts each array in a lane, and zeros in the other lanes.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Interleave(double[][] arrays, Span<Lanes> lanes)
    {
        for (int i = 0; i < lanes.Length; i++)
        {
            lanes[i] = default;
            for (int lane = 0; lane < arrays.Length; lane++)
            {
                Lane.At(lanes, i, lane) = arrays[lane][i];
            }
        }
    }

    /// <summary>The first lanes, each as an array.</summary>
    [MethodImpl(Lane.Hot)]
    public static double[][] Separate(Span<Lanes> lanes, int count)
    {
        double[][] arrays = new double[count][];
        for (int lane = 0; lane < count; lane++)
        {
            double[] array = arrays[lane] = GC.AllocateUninitializedArray<double>(lanes.Length);
            for (int i = 0; i < array.Length; i++)
            {
                array[i] = Lane.At(lanes, i, lane);
            }
        }

        return arrays;
    }

    /// <summary>A group's phase shifts in lanes; empty if it has none.</summary>
    public static Lanes[] Shifts(PeriodGroup group, BranchFigures figures)
    {
        Lanes[] shifts = [];
        foreach ((int lane, int t) in group.Periods.Index())
        {
            double[] shift = figures.Shift[t];
            for (int branch = 0, ahead; (ahead = shift.AsSpan(branch).IndexOfAnyExcept(0.0)) >= 0; branch++)
            {
                branch += ahead;
                shifts = shifts.Length == 0 ? new Lanes[shift.Length] : shifts;
                Lane.At(shifts, branch, lane) = shift[branch];
            }
        }

        return shifts;
    }
}
