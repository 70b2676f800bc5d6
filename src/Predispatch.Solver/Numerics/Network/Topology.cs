namespace Predispatch.Network;

/// <summary>
/// One state of the network, factored. It turns injections into flows, and weights on flows into values at buses,
/// eight at a time. It never changes, so periods, threads and later solves can share it.
/// </summary>
internal sealed class Topology
{
    private readonly LoopSystem _loops;
    private readonly LoopSystem? _shortedLoops;

    /// <param name="reactance">By branch; infinite where a branch is open.</param>
    /// <exception cref="SingularLoopException">Reactances cancel around a loop.</exception>
    public Topology(Incidence graph, bool[] liveBuses, double[] reactance)
    {
        (Graph, LiveBuses, Reactance) = (graph, liveBuses, reactance);
        Tree = new SpanningTree(graph, liveBuses, reactance);
        int[] chords = [.. Enumerable.Range(0, graph.Branches).Where(Tree.IsChord)];
        _loops = Factor([.. chords.Where(chord => reactance[chord] != 0)], reactance);

        // Loops of nothing but zero reactances move no angle, so they are settled afterwards, as if all were equal.
        int[] shorted = [.. chords.Where(chord => reactance[chord] == 0)];
        _shortedLoops = shorted.Length == 0 ? null : Factor(shorted, [.. reactance.Select(_ => 1.0)]);
        LoopCount = chords.Length;
    }

    public Incidence Graph { get; }

    public bool[] LiveBuses { get; }

    public double[] Reactance { get; }

    public SpanningTree Tree { get; }

    /// <summary>How long a work span must be.</summary>
    public int LoopCount { get; }

    public int Islands => Tree.Roots.Count;

    public bool Conducts(int branch) => double.IsFinite(Reactance[branch]);

    /// <summary>Null if the rest has no single flow.</summary>
    public Topology? Without(int branch)
    {
        double[] reactance = [.. Reactance];
        reactance[branch] = double.PositiveInfinity;
        try
        {
            return new Topology(Graph, LiveBuses, reactance);
        }
        catch (SingularLoopException)
        {
            return null;
        }
    }

    /// <summary>The chord of a loop with no reactance but a phase shift, which would drive a boundless flow.</summary>
    public int? ShortedShift(double[] shift) => _shortedLoops?.FirstUnbalanced(shift);

    /// <param name="injection">By bus. It is used up, and each root's entry becomes its island's surplus.</param>
    /// <param name="shift">By branch, the phase shift times the MVA base; empty for none.</param>
    public void Flows(Span<Lanes> injection, ReadOnlySpan<Lanes> shift, Span<Lanes> flow, Span<Lanes> work)
    {
        flow.Clear();
        Tree.Carry(injection, flow);
        _loops.Balance(flow, shift, work);
        _shortedLoops?.Balance(flow, [], work);
    }

    /// <summary>How much a weighted sum of flows rises per MW sent from each bus to its root.</summary>
    /// <param name="weight">By branch; it is used up.</param>
    /// <param name="value">By bus. What a root holds on entry is added throughout its island.</param>
    public void FlowsTransposed(Span<Lanes> weight, Span<Lanes> value, Span<Lanes> work)
    {
        _shortedLoops?.BalanceTransposed(weight, work);
        _loops.BalanceTransposed(weight, work);
        Tree.Descend(weight, value);
    }

    private LoopSystem Factor(int[] chords, double[] reactance)
    {
        using var loops = SparseRows.Build(chords.Length, (loop, entries) => Tree.TraceLoop(chords[loop], entries));
        return new LoopSystem(loops, reactance);
    }
}
