using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>Up to eight periods with one topology and the same resistances, which go through the network together, a lane each.</summary>
internal sealed record PeriodGroup(Topology Topology, double[] Loss, int[] Periods);

/// <summary>The network of a whole day: each distinct topology factored once, before any iteration.</summary>
internal sealed class Grid
{
    private readonly Dictionary<Topology, OutageFactors> _outages = [];

    /// <param name="earlier">Grids whose factorisations serve again where the network is the same.</param>
    /// <exception cref="SingularLoopException">Kirchhoff's laws have no single solution in some period.</exception>
    public Grid(Day day, Team team, params Grid[] earlier)
    {
        Day = day;
        earlier = Array.FindAll(earlier, old => old.Graph.Buses == day.Case.Buses.Length && old.Graph.From.SequenceEqual(day.BranchFrom) && old.Graph.To.SequenceEqual(day.BranchTo));
        Graph = earlier.Length > 0 ? earlier[0].Graph : new Incidence(day.Case.Buses.Length, day.BranchFrom, day.BranchTo);
        Figures = new BranchFigures(day);
        Topologies = Factor(team, [.. earlier.SelectMany(old => old.Topologies).Distinct()]);
        Groups = [.. Enumerable.Range(0, day.Periods)
            .GroupBy(t => (Topology: Topologies[t], Loss: Figures.Loss[t]))
            .SelectMany(alike => alike.Chunk(Lane.Count).Select(periods => new PeriodGroup(alike.Key.Topology, alike.Key.Loss, periods)))
            .OrderBy(group => group.Periods[0])];
        for (int t = 0; t < day.Periods; t++)
        {
            if (Topologies[t].ShortedShift(Figures.Shift[t]) is { } chord)
            {
                throw new SingularLoopException(chord) { Periods = [t] };
            }
        }

        if (day.Case.Contingencies is not null)
        {
            FindOutageFactors(team, earlier);
        }
    }

    public Day Day { get; }

    public Incidence Graph { get; }

    public BranchFigures Figures { get; }

    /// <summary>By period.</summary>
    public Topology[] Topologies { get; }

    public PeriodGroup[] Groups { get; }

    /// <summary>Null if the case has no contingencies.</summary>
    public OutageFactors? Outages(int t) => _outages.GetValueOrDefault(Topologies[t]);

    /// <summary>The angle at each live bus, in radians times the MVA base, from the flows on the tree.</summary>
    public void FindAngles(int t, double[] flow, double[] angle)
    {
        double[] reactance = Topologies[t].Reactance, shift = Figures.Shift[t];
        foreach (SpanningTree.Link link in Topologies[t].Tree.Links)
        {
            angle[link.Bus] = link.Parent < 0 ? 0 : angle[link.Parent] + (link.Sign * ((reactance[link.Branch] * flow[link.Branch]) + shift[link.Branch]));
        }
    }

    public int[] BusesOf(int t, int island) => [.. Enumerable.Range(0, Graph.Buses).Where(bus => Topologies[t].Tree.Island[bus] == island)];

    /// <summary>An island as a sentence names it: "the grid", "bus 500", or "buses 400 and 500".</summary>
    public string IslandName(int t, int island)
    {
        int[] buses = BusesOf(t, island);
        return 2 * buses.Length > Graph.Buses ? "the grid" : $"{(buses.Length == 1 ? "bus" : "buses")} {Wording.List(buses.Select(bus => Day.Case.Buses[bus].ToString()), 5)}";
    }

    private Topology[] Factor(Team team, Topology[] known)
    {
        var reactances = new Dictionary<(ServiceState, double[]), double[]>();
        var distinct = new HashSet<double[]>(SameNumbers.Comparer);
        var states = new List<(double[] Reactance, bool[] Buses, List<int> Periods)>();
        for (int t = 0; t < Day.Periods; t++)
        {
            ServiceState service = Day.Service[t];
            if (!reactances.TryGetValue((service, Figures.Reactance[t]), out double[]? reactance))
            {
                double[] switched = Switched(Figures.Reactance[t], service.Branches);
                distinct.Add(switched);
                distinct.TryGetValue(switched, out reactance);
                reactances[(service, Figures.Reactance[t])] = reactance!;
            }

            int found = states.FindLastIndex(state => state.Reactance == reactance && state.Buses.AsSpan().SequenceEqual(service.Buses));
            if (found < 0)
            {
                states.Add((reactance!, service.Buses, []));
            }

            states[found < 0 ? ^1 : found].Periods.Add(t);
        }

        var byPeriod = new Topology[Day.Periods];
        team.Run(states.Count, i =>
        {
            (double[] reactance, bool[] buses, List<int> periods) = states[i];
            try
            {
                Topology topology = Array.Find(known, old => SameNumbers.Comparer.Equals(old.Reactance, reactance) && old.LiveBuses.AsSpan().SequenceEqual(buses))
                    ?? new Topology(Graph, buses, reactance);
                periods.ForEach(t => byPeriod[t] = topology);
            }
            catch (SingularLoopException singular)
            {
                throw new SingularLoopException(singular.Branch) { Periods = [.. periods] };
            }
        });
        return byPeriod;
    }

    private static double[] Switched(double[] reactance, bool[] closed)
    {
        double[] switched = [.. reactance];
        for (int branch = 0; branch < closed.Length; branch++)
        {
            switched[branch] = closed[branch] ? switched[branch] : double.PositiveInfinity;
        }

        return switched;
    }

    private void FindOutageFactors(Team team, Grid[] earlier)
    {
        Case source = Day.Case;
        int[] lost = source.Contingencies!.All
            ? [.. Enumerable.Range(0, source.Branches.Length)]
            : [.. source.Contingencies.Branches.Select(source.Index.Branch).Where(match => !match.IsLink).Select(match => match.Index).Distinct().Order()];
        double[] ratings = [.. source.Branches.Select(branch => Math.Max(Math.Abs(branch.MinFlow.Highest), Math.Abs(branch.MaxFlow.Lowest)))];
        Topology[] topologies = [.. Topologies.Distinct()];
        var factors = new OutageFactors[topologies.Length];
        team.Run(topologies.Length, i => factors[i] = earlier.Select(old => old._outages.GetValueOrDefault(topologies[i])).FirstOrDefault(old => old?.Serves(lost, ratings) == true)
            ?? new OutageFactors(topologies[i], lost, ratings, team));
        foreach ((Topology topology, OutageFactors found) in topologies.Zip(factors))
        {
            _outages[topology] = found;
        }
    }
}
