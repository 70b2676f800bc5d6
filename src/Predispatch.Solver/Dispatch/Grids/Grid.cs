using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Grids;

/// <summary>The network of a whole day: each distinct topology factored once, before any iteration.</summary>
internal sealed class Grid
{
    private readonly Dictionary<Topology, Lodf> _lodfs = [];

    /// <param name="earlier">Grids whose factorisations serve again where the network is the same.</param>
    /// <exception cref="SingularLoopException">Kirchhoff's laws have no single solution in some period.</exception>
    public Grid(Day day, WorkerPool workers, params Grid[] earlier)
    {
        Day = day;
        earlier = Array.FindAll(earlier, HasSameGraph);
        Graph = earlier.FirstOrDefault()?.Graph ?? new Incidence(day.Case.Buses.Length, day.BranchFrom, day.BranchTo);
        Topologies = Factor(workers, [.. earlier.SelectMany(old => old.Topologies).Distinct()]);
        Networks = new PeriodNetworks(Topologies, Figures.Shift, Figures.Loss);
        for (int t = 0; t < day.Periods; t++)
        {
            if (Topologies[t].ShortedShift(Figures.Shift[t]) is { } chord)
            {
                throw new SingularLoopException(chord) { Periods = [t] };
            }
        }

        if (day.Case.Contingencies is not null)
        {
            FindLodfs(workers, earlier);
        }
    }

    public Day Day { get; }

    public Incidence Graph { get; }

    public BranchFigures Figures => Day.Figures;

    /// <summary>By period.</summary>
    public Topology[] Topologies { get; }

    public PeriodNetworks Networks { get; }

    /// <summary>Null if the case has no contingencies.</summary>
    public Lodf? LodfOf(int t) => _lodfs.GetValueOrDefault(Topologies[t]);

    public int IslandOf(int t, int bus) => Topologies[t].Tree.Island[bus];

    /// <summary>The buses on the same island as one.</summary>
    public int[] IslandAround(int t, int bus) =>
        [.. Enumerable.Range(0, Graph.Buses).Where(other => IslandOf(t, other) == IslandOf(t, bus))];

    /// <summary>A schedule's flows, by period and branch. What an island lacks is made up at its root.</summary>
    public double[][] Flows(Schedule schedule, WorkerPool workers)
    {
        double[][] flows = new double[Day.Periods][];
        using var arena = new Arena();
        (NetworkWorkspace Workspace, NativeBuffer Shifts)[] rooms =
            [.. Enumerable.Range(0, workers.Size).Select(_ => (new NetworkWorkspace(Graph, arena), arena.NewBuffer()))];
        workers.Plan(Networks.Groups.Length, (i, worker) =>
        {
            (PeriodGroup group, NetworkWorkspace workspace) = (Networks.Groups[i], rooms[worker].Workspace);
            NetworkWorkspace.Interleave([.. group.Periods.Select(schedule.Injections)], workspace.Buses);
            workspace.FindFlows(group.Topology, Networks.Shifts(group, rooms[worker].Shifts));
            double[][] own = NetworkWorkspace.Separate(workspace.Flow, group.Periods.Length);
            foreach ((int t, double[] flow) in group.Periods.Zip(own))
            {
                flows[t] = flow;
            }
        }).Run();
        return flows;
    }

    /// <summary>The angle at each live bus, in radians times the MVA base, from the flows on the tree.</summary>
    public double[] Angles(int t, double[] flow)
    {
        double[] reactance = Topologies[t].Reactance, shift = Figures.Shift[t], angle = new double[Graph.Buses];
        foreach ((int bus, int parent, int branch, int sign) in Topologies[t].Tree.Links)
        {
            angle[bus] = parent < 0 ? 0 : angle[parent] + (sign * ((reactance[branch] * flow[branch]) + shift[branch]));
        }

        return angle;
    }

    private bool HasSameGraph(Grid other) => other.Graph.Buses == Day.Case.Buses.Length
        && other.Graph.From.SequenceEqual(Day.BranchFrom)
        && other.Graph.To.SequenceEqual(Day.BranchTo);

    private Topology[] Factor(WorkerPool workers, Topology[] known)
    {
        var reactances = new Dictionary<(bool[], double[]), double[]>();
        var distinct = new HashSet<double[]>(SameNumbers.Comparer);
        var states = new List<(double[] Reactance, bool[] Buses, List<int> Periods)>();
        for (int t = 0; t < Day.Periods; t++)
        {
            ServiceState service = Day.Service[t];
            if (!reactances.TryGetValue((service.Branches, Figures.Reactance[t]), out double[]? reactance))
            {
                double[] switched = Switched(Figures.Reactance[t], service.Branches);
                distinct.Add(switched);
                distinct.TryGetValue(switched, out reactance);
                reactances[(service.Branches, Figures.Reactance[t])] = reactance!;
            }

            int found = states.FindLastIndex(state => state.Reactance == reactance && Same(state.Buses, service.Buses));
            if (found < 0)
            {
                states.Add((reactance!, service.Buses, []));
            }

            states[found < 0 ? ^1 : found].Periods.Add(t);
        }

        var byPeriod = new Topology[Day.Periods];
        workers.Run(states.Count, i =>
        {
            (double[] reactance, bool[] buses, List<int> periods) = states[i];
            try
            {
                bool Serves(Topology old) => Same(old.Reactance, reactance) && Same(old.LiveBuses, buses);
                Topology topology = Array.Find(known, Serves) ?? new Topology(Graph, buses, reactance);
                periods.ForEach(t => byPeriod[t] = topology);
            }
            catch (SingularLoopException singular)
            {
                throw new SingularLoopException(singular.Branch) { Periods = [.. periods] };
            }
        });
        return byPeriod;
    }

    private static bool Same(bool[] one, bool[] other) => one.AsSpan().SequenceEqual(other);

    private static bool Same(double[] one, double[] other) => SameNumbers.Comparer.Equals(one, other);

    private static double[] Switched(double[] reactance, bool[] closed)
    {
        double[] switched = [.. reactance];
        for (int branch = 0; branch < closed.Length; branch++)
        {
            switched[branch] = closed[branch] ? switched[branch] : double.PositiveInfinity;
        }

        return switched;
    }

    private void FindLodfs(WorkerPool workers, Grid[] earlier)
    {
        static double Rating(Branch line) =>
            line.EmergencyLimit?.Lowest ?? Math.Max(Math.Abs(line.MinFlow.Highest), Math.Abs(line.MaxFlow.Lowest));
        int[] lost = Day.Contingencies;
        double[] ratings = [.. Day.Case.Branches.Select(Rating)];
        Topology[] topologies = [.. Topologies.Distinct()];
        var lodfs = new Lodf[topologies.Length];
        workers.Run(topologies.Length, i =>
        {
            IEnumerable<Lodf?> known = earlier.Select(old => old._lodfs.GetValueOrDefault(topologies[i]));
            lodfs[i] = known.FirstOrDefault(old => old?.Serves(lost, ratings) == true)
                ?? new Lodf(topologies[i], lost, ratings, workers);
        });
        foreach ((Topology topology, Lodf lodf) in topologies.Zip(lodfs))
        {
            _lodfs[topology] = lodf;
        }
    }
}
