using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>One thread's room for passes through the network, eight lanes wide.</summary>
internal sealed class NetworkWorkspace(Incidence graph, Arena arena)
{
    private readonly NativeBuffer _buses = arena.NewBuffer();
    private readonly NativeBuffer _flow = arena.NewBuffer();
    private readonly NativeBuffer _weight = arena.NewBuffer();
    private readonly NativeBuffer _loops = arena.NewBuffer();

    /// <summary>Injections going in, and values coming out.</summary>
    public Span<Lanes> Buses => _buses.AsLanes(graph.Buses);

    public Span<Lanes> Flow => _flow.AsLanes(graph.Branches);

    public Span<Lanes> Weight => _weight.AsLanes(graph.Branches);

    /// <summary>From <see cref="Buses"/> to <see cref="Flow"/>. Each root is left with its island's surplus.</summary>
    public void FindFlows(Topology topology, ReadOnlySpan<Lanes> shift = default) =>
        topology.Flows(Buses, shift, Flow, _loops.AsLanes(topology.LoopCount));

    /// <summary>From <see cref="Weight"/> to <see cref="Buses"/>, on top of what each root holds.</summary>
    public void FindValues(Topology topology) =>
        topology.FlowsTransposed(Weight, Buses, _loops.AsLanes(topology.LoopCount));

    /// <summary>Leaves in <see cref="Buses"/> the PTDF of up to eight branches: flow per MW injected.</summary>
    public void FindPtdf(Topology topology, ReadOnlySpan<int> branches)
    {
        Buses.Clear();
        Weight.Clear();
        for (int lane = 0; lane < branches.Length; lane++)
        {
            Lane.At(Weight, branches[lane], lane) = 1;
        }

        FindValues(topology);
    }

    /// <summary>Leaves in <see cref="Flow"/> those of sending some MW across each of up to eight branches.</summary>
    public void FindTransfers(Topology topology, ReadOnlySpan<int> branches, double power = 1)
    {
        Buses.Clear();
        for (int lane = 0; lane < branches.Length; lane++)
        {
            Lane.At(Buses, graph.From[branches[lane]], lane) += power;
            Lane.At(Buses, graph.To[branches[lane]], lane) -= power;
        }

        FindFlows(topology);
    }

    /// <summary>Puts a row's dual where <see cref="FindValues"/> turns it into prices.</summary>
    /// <param name="root">Of the island that the row balances, or -1.</param>
    [MethodImpl(Lane.Hot)]
    public void AddDual(int root, ReadOnlySpan<Entry> flows, double dual, int lane)
    {
        if (root >= 0)
        {
            Lane.At(Buses, root, lane) += dual;
        }

        foreach (Entry flow in flows)
        {
            Lane.At(Weight, flow.Index, lane) += flow.Value * dual;
        }
    }

    /// <summary>One for each thread.</summary>
    public static NetworkWorkspace[] ForEach(WorkerPool workers, Incidence graph, Arena arena) =>
        [.. Enumerable.Range(0, workers.Size).Select(_ => new NetworkWorkspace(graph, arena))];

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
}
