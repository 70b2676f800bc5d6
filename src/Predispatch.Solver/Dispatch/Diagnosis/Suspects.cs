using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Diagnosis;

/// <summary>The schedule that the least relief allows, with its flows and duals.</summary>
internal sealed record Evidence(Schedule Schedule, double[][] Flow, Snapshot Point);

/// <summary>Finds the maneuvers behind a cause: they cut an island off, or undoing them would relieve it.</summary>
internal sealed class Suspects(Grid grid, Evidence? evidence)
{
    private const int MostNamed = 3;

    private readonly Day _day = grid.Day;
    private readonly Case _case = grid.Day.Case;
    private readonly Dictionary<(Topology, int, int), double> _between = [];
    private readonly Dictionary<int, Maneuver[]> _inForce = [];
    private readonly double _ample = grid.Day.Loads(0).Sum(Math.Abs);
    private BusPrices? _prices;

    /// <summary>The maneuvers that open a branch or bus on an island's edge, or a unit within it.</summary>
    public Maneuver[] Around(IEnumerable<(int Period, int Island)> islands)
    {
        bool Touches(Maneuver maneuver, int t, int island)
        {
            bool IsInside(int bus) => grid.IslandOf(t, bus) == island;
            var undoing = new Undoing(grid, maneuver, t, _ample);
            return undoing.Ways.Any(way => IsInside(way.From) != IsInside(way.To))
                || undoing.Sources.Any(source => IsInside(source.Bus));
        }

        IEnumerable<Maneuver> At(int t, int island) => InForce(t).Where(each => Touches(each, t, island));
        return [.. islands.SelectMany(at => At(at.Period, at.Island)).Distinct()];
    }

    /// <summary>The maneuvers that take a unit out.</summary>
    public Maneuver[] Of(int unit)
    {
        bool Names(Maneuver maneuver) => maneuver.Kind switch
        {
            ElementKind.Generator => _case.Index.Generator(maneuver.Element) == unit,
            ElementKind.Bus => maneuver.BusNumber == _case.Generators[unit].Bus,
            _ => false,
        };
        return [.. _case.Maneuvers.Where(maneuver => maneuver.Action == ManeuverAction.Open && Names(maneuver))];
    }

    /// <summary>The maneuvers whose undoing, to first order, would give a good part of a row's relief.</summary>
    public Maneuver[] Behind(Shortfall worst)
    {
        if (evidence is null || _case.Maneuvers.IsEmpty)
        {
            return [];
        }

        using var arena = new Arena();
        var workspace = new NetworkWorkspace(grid.Graph, arena);
        var gains = new Dictionary<Maneuver, double>();
        bool wholeDay = RowKind.Of(worst.Row).Coupling is TimeCoupling.Horizon or TimeCoupling.AtEnd;
        IEnumerable<int> periods = wholeDay ? Enumerable.Range(0, _day.Periods) : [worst.Period];
        foreach (int t in periods.Where(t => InForce(t).Length > 0))
        {
            double[] worth = Worth(worst, t, workspace), angle = grid.Angles(t, evidence.Flow[t]);
            foreach (Maneuver maneuver in InForce(t))
            {
                double gain = Gain(new Undoing(grid, maneuver, t, _ample), t, worth, angle, workspace);
                gains[maneuver] = gains.GetValueOrDefault(maneuver) + gain;
            }
        }

        double bar = SolverSettings.Default.SuspectShare * Math.Max(worst.Size, gains.Values.DefaultIfEmpty().Max());
        return [.. gains.Keys.Where(each => gains[each] > bar).OrderByDescending(each => gains[each]).Take(MostNamed)];
    }

    /// <summary>The maneuvers of a period that leave their element otherwise than the case has it.</summary>
    private Maneuver[] InForce(int t) => _inForce.GetValueOrDefault(t) ?? (_inForce[t] =
    [
        .. _case.Maneuvers.Where(maneuver => maneuver.Periods.Contains(t + 1))
            .Reverse().DistinctBy(maneuver => (maneuver.Kind, maneuver.Element)).Reverse()
            .Where(maneuver => (maneuver.Action == ManeuverAction.Open) == _day.IsNormallyInService(maneuver)),
    ]);

    /// <summary>By bus, the MW of relief that one more MW injected there would give.</summary>
    private double[] Worth(Shortfall worst, int t, NetworkWorkspace workspace)
    {
        PeriodState period = evidence!.Point.Periods[t];
        ReadOnlySpan<Entry> flows = period.FlowsOf(period.Rows.FirstOrDefault(row => row.Key == worst.Row));
        if (flows.IsEmpty)
        {
            _prices ??= new BusPrices(grid, evidence.Point, evidence.Flow, 0);
            double weight = RowKind.Of(worst.Row).ReliefWeight / _day.HoursOf(t);
            return [.. _prices.Total[t].Select(price => double.IsNaN(price) ? 0 : price / weight)];
        }

        workspace.Buses.Clear();
        workspace.Weight.Clear();
        workspace.AddDual(Row.None, flows, -Math.Sign(worst.Amount), 0);
        workspace.FindValues(grid.Topologies[t]);
        double[] worth = NetworkWorkspace.Separate(workspace.Buses, 1)[0];

        // What one unit adds, the others give up.
        double[] power = [.. evidence.Schedule.Power[t].Select(Math.Abs)];
        double givenUp = power.Select((output, unit) => output * worth[_day.UnitBus[unit]]).Sum();
        double others = givenUp / Math.Max(Tolerances.Equal, power.Sum());
        return [.. worth.Select(value => value - others)];
    }

    private double Gain(Undoing undoing, int t, double[] worth, double[] angle, NetworkWorkspace workspace)
    {
        int[] island = grid.Topologies[t].Tree.Island;
        double gain = undoing.Sources.Sum(unit => Math.Max(unit.Min * worth[unit.Bus], unit.Max * worth[unit.Bus]));
        foreach (Way way in undoing.Ways.Where(way => island[way.From] >= 0 && island[way.To] >= 0))
        {
            double difference = worth[way.To] - worth[way.From];
            if (Math.Abs(difference) > Tolerances.AtBound)
            {
                bool isChosen = double.IsNaN(way.Reactance) || island[way.From] != island[way.To];
                double flow = isChosen
                    ? Math.Sign(difference) * way.Rating
                    : (angle[way.From] - angle[way.To] - way.Shift) / (way.Reactance + Thevenin(way, t, workspace));
                gain = double.IsFinite(flow) ? Math.Max(gain, flow * difference) : gain;
            }
        }

        return gain;
    }

    /// <summary>The reactance of the network between a way's ends.</summary>
    private double Thevenin(Way way, int t, NetworkWorkspace workspace)
    {
        Topology topology = grid.Topologies[t];
        if (!_between.TryGetValue((topology, way.From, way.To), out double reactance))
        {
            workspace.Buses.Clear();
            Lane.At(workspace.Buses, way.From, 0) += 1;
            Lane.At(workspace.Buses, way.To, 0) -= 1;
            workspace.FindFlows(topology);
            foreach ((int branch, double flow) in NetworkWorkspace.Separate(workspace.Flow, 1)[0].Index())
            {
                reactance += flow == 0 ? 0 : topology.Reactance[branch] * flow * flow;
            }
        }

        return _between[(topology, way.From, way.To)] = reactance;
    }
}
