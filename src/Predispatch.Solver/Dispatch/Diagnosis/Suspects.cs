using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Diagnosis;

/// <summary>The schedule that the least relief allows, with its flows and duals.</summary>
internal sealed record Evidence(Schedule Schedule, double[][] Flow, Snapshot Point);

/// <summary>Finds the maneuvers behind a cause: those that cut an island off, or whose undoing would give a good part of the relief.</summary>
internal sealed class Suspects(Grid grid, Evidence? evidence)
{
    private const double GoodPart = 0.2;
    private const int MostNamed = 3;

    private readonly Day _day = grid.Day;
    private readonly Dictionary<(Topology, int, int), double> _between = [];
    private readonly Dictionary<int, Maneuver[]> _inForce = [];
    private readonly double _ample = grid.Day.Loads(0).Sum(Math.Abs);
    private BusPrices? _prices;

    /// <summary>The maneuvers that open a branch or bus on an island's edge, or a unit within it.</summary>
    public Maneuver[] Around(IEnumerable<(int Period, int Island)> islands) => [.. islands.SelectMany(place => InForce(place.Period).Where(maneuver =>
    {
        int[] island = grid.Topologies[place.Period].Tree.Island;
        Change change = ChangeOf(maneuver, place.Period);
        return change.Paths.Any(path => island[path.From] == place.Island != (island[path.To] == place.Island))
            || change.Sources.Any(source => island[source.Bus] == place.Island);
    })).Distinct()];

    /// <summary>The maneuvers that take a unit out.</summary>
    public Maneuver[] Of(int unit) => [.. _day.Case.Maneuvers.Where(maneuver => maneuver.Action == ManeuverAction.Open && maneuver.Kind switch
    {
        ElementKind.Generator => _day.Case.Index.Generator(maneuver.Element) == unit,
        ElementKind.Bus => maneuver.BusNumber == _day.Case.Generators[unit].Bus,
        _ => false,
    })];

    /// <summary>The maneuvers whose undoing, to first order, would relieve a row.</summary>
    public Maneuver[] Behind(Shortfall worst)
    {
        if (evidence is null || _day.Case.Maneuvers.IsEmpty)
        {
            return [];
        }

        using var arena = new Arena();
        var scratch = new NetworkScratch(grid.Graph, arena);
        var gains = new Dictionary<Maneuver, double>();
        bool wholeDay = worst.Row.Part is Part.Target or Part.FinalEnergy or Part.FinalVolume;
        foreach (int t in wholeDay ? Enumerable.Range(0, _day.Periods).Where(period => InForce(period).Length > 0) : [worst.Period])
        {
            double[] worth = Worth(worst, t, scratch), angle = new double[worth.Length];
            grid.FindAngles(t, evidence.Flow[t], angle);
            foreach (Maneuver maneuver in InForce(t))
            {
                gains[maneuver] = gains.GetValueOrDefault(maneuver) + Gain(ChangeOf(maneuver, t), t, worth, angle, scratch);
            }
        }

        double bar = GoodPart * Math.Max(Math.Abs(worst.Amount), gains.Values.DefaultIfEmpty().Max());
        return [.. gains.Where(gain => gain.Value > bar).OrderByDescending(gain => gain.Value).Take(MostNamed).Select(gain => gain.Key)];
    }

    /// <summary>The maneuvers of a period that leave their element otherwise than the case has it.</summary>
    private Maneuver[] InForce(int t) => _inForce.GetValueOrDefault(t) ?? (_inForce[t] = [.. FindInForce(t)]);

    private IEnumerable<Maneuver> FindInForce(int t) => _day.Case.Maneuvers.Where(maneuver => maneuver.Periods.Contains(t + 1)).Reverse()
        .DistinctBy(maneuver => (maneuver.Kind, maneuver.Element)).Reverse()
        .Where(maneuver => maneuver.Action == ManeuverAction.Open == maneuver.Kind switch
        {
            ElementKind.Bus => _day.Case.Buses[_day.Case.Index.Bus(maneuver.BusNumber)].InService,
            ElementKind.Generator => _day.Case.Generators[_day.Case.Index.Generator(maneuver.Element)].InService,
            _ => _day.Case.Index.Branch(maneuver.Element) is var match && (match.IsLink ? _day.Case.Links[match.Index].InService : _day.Case.Branches[match.Index].InService),
        });

    /// <summary>By bus, the MW of relief that one more MW injected there would give.</summary>
    private double[] Worth(Shortfall worst, int t, NetworkScratch scratch)
    {
        Entry[] flows = evidence!.Point.Periods[t].Rows.FirstOrDefault(row => row.Key == worst.Row).Flows ?? [];
        if (flows.Length == 0)
        {
            _prices ??= new BusPrices(grid, evidence.Point, evidence.Flow, 0);
            return [.. _prices.Total[t].Select(price => double.IsNaN(price) ? 0 : price / ReliefStance.Price(worst.Row.Part))];
        }

        scratch.Buses.Clear();
        scratch.Weight.Clear();
        NetworkRow.AddDual(worst.Row, flows, -Math.Sign(worst.Amount), scratch, 0);
        scratch.FindValues(grid.Topologies[t]);
        double[] worth = NetworkScratch.Separate(scratch.Buses, 1)[0], power = [.. evidence.Schedule.Power[t].Select(Math.Abs)];

        // What one unit adds, the others give up.
        double others = power.Select((output, unit) => output * worth[_day.UnitBus[unit]]).Sum() / Math.Max(1e-9, power.Sum());
        return [.. worth.Select(value => value - others)];
    }

    private double Gain(Change change, int t, double[] worth, double[] angle, NetworkScratch scratch)
    {
        int[] island = grid.Topologies[t].Tree.Island;
        double gain = change.Sources.Sum(source => Math.Max(source.Min * worth[source.Bus], source.Max * worth[source.Bus]));
        foreach (Path path in change.Paths.Where(path => island[path.From] >= 0 && island[path.To] >= 0))
        {
            double difference = worth[path.To] - worth[path.From];
            if (Math.Abs(difference) > 1e-6)
            {
                bool chosen = double.IsNaN(path.Reactance) || island[path.From] != island[path.To];
                double flow = chosen ? Math.Sign(difference) * path.Rating : (angle[path.From] - angle[path.To] - path.Shift) / (path.Reactance + Thevenin(path, t, scratch));
                gain = double.IsFinite(flow) ? Math.Max(gain, flow * difference) : gain;
            }
        }

        return gain;
    }

    /// <summary>The reactance of the network between a path's ends.</summary>
    private double Thevenin(Path path, int t, NetworkScratch scratch)
    {
        Topology topology = grid.Topologies[t];
        if (!_between.TryGetValue((topology, path.From, path.To), out double reactance))
        {
            scratch.Buses.Clear();
            Lane.At(scratch.Buses, path.From, 0) += 1;
            Lane.At(scratch.Buses, path.To, 0) -= 1;
            scratch.FindFlows(topology);
            foreach ((int branch, double flow) in NetworkScratch.Separate(scratch.Flow, 1)[0].Index())
            {
                reactance += flow == 0 ? 0 : topology.Reactance[branch] * flow * flow;
            }
        }

        return _between[(topology, path.From, path.To)] = reactance;
    }

    private Change ChangeOf(Maneuver maneuver, int t)
    {
        CaseIndex index = _day.Case.Index;
        double sign = maneuver.Action == ManeuverAction.Open ? 1 : -1;
        if (maneuver.Kind == ElementKind.Generator)
        {
            int unit = index.Generator(maneuver.Element);
            return new Change([], [Source(unit, _day.UnitBus[unit])]);
        }

        if (maneuver.Kind == ElementKind.Branch)
        {
            (_, int i, bool isLink, _) = index.Branch(maneuver.Element);
            return new Change(
                [isLink ? new Path(_day.LinkFrom[i], _day.LinkTo[i], double.NaN, 0, _day.Case.Links[i].MaxFlow[t]) : new Path(_day.BranchFrom[i], _day.BranchTo[i], sign * _day.Reactance(t, i), _day.Shift(t, i) * _day.Case.BaseMVA, Rating(i))],
                []);
        }

        // A bus is taken as the ways through it, with its units at its first neighbour.
        int bus = index.Bus(maneuver.BusNumber);
        int[] branches = [.. grid.Graph.At(bus).ToArray().Where(branch => _day.Case.Branches[branch].InService).Take(8)];
        return new Change(
            [.. branches.SelectMany((one, i) => branches.Skip(i + 1).Select(other => new Path(
                grid.Graph.Across(one, bus), grid.Graph.Across(other, bus), sign * (_day.Reactance(t, one) + _day.Reactance(t, other)), 0, Math.Min(Rating(one), Rating(other)))))],
            [.. Enumerable.Range(0, _day.UnitBus.Length).Where(unit => _day.UnitBus[unit] == bus && branches.Length > 0).Select(unit => Source(unit, grid.Graph.Across(branches[0], bus)))]);

        double Rating(int branch) => Math.Min(_ample, _day.Case.Branches[branch].MaxFlow[t]);

        (int, double, double) Source(int unit, int at) => (at, sign * _day.Case.Generators[unit].Min[t], sign * Math.Min(_ample, _day.Case.Generators[unit].Max[t]));
    }

    /// <summary>A way between two buses that undoing a maneuver adds. A negative reactance takes one away, and NaN is a DC link.</summary>
    private readonly record struct Path(int From, int To, double Reactance, double Shift, double Rating);

    /// <summary>What undoing a maneuver would bring back.</summary>
    private sealed record Change(Path[] Paths, (int Bus, double Min, double Max)[] Sources);
}
