using Predispatch.Days;
using Predispatch.Grids;

namespace Predispatch.Diagnosis;

/// <summary>A way between two buses. A negative reactance takes one away, and NaN is a DC link.</summary>
internal readonly record struct Way(int From, int To, double Reactance, double Shift, double Rating);

/// <summary>What undoing a maneuver would bring back in one period.</summary>
internal sealed class Undoing
{
    // A bus is taken as the ways between so many of its branches.
    private const int MostBranches = 8;

    private readonly Day _day;
    private readonly int _t;
    private readonly double _sign;
    private readonly double _ample;

    /// <param name="ample">MW that stand in for no limit.</param>
    public Undoing(Grid grid, Maneuver maneuver, int t, double ample)
    {
        (_day, _t, _ample, _sign) = (grid.Day, t, ample, maneuver.Action == ManeuverAction.Open ? 1 : -1);
        CaseIndex index = _day.Case.Index;
        if (maneuver.Kind == ElementKind.Generator)
        {
            int unit = index.Generator(maneuver.Element);
            AddSource(unit, _day.UnitBus[unit]);
        }
        else if (maneuver.Kind == ElementKind.Bus)
        {
            AddBus(grid, index.Bus(maneuver.BusNumber));
        }
        else if (index.Branch(maneuver.Element) is { Index: int i } match && match.IsLink)
        {
            Ways.Add(new Way(_day.LinkFrom[i], _day.LinkTo[i], double.NaN, 0, _day.Case.Links[i].MaxFlow[t]));
        }
        else
        {
            AddBranch(index.Branch(maneuver.Element).Index);
        }
    }

    public List<Way> Ways { get; } = [];

    public List<(int Bus, double Min, double Max)> Sources { get; } = [];

    private void AddBranch(int i)
    {
        double shift = _day.Figures.Shift[_t][i];
        Ways.Add(new Way(_day.BranchFrom[i], _day.BranchTo[i], _sign * _day.Reactance(_t, i), shift, Rating(i)));
    }

    /// <summary>Its units count at its first neighbour.</summary>
    private void AddBus(Grid grid, int bus)
    {
        IEnumerable<int> inService = grid.Graph.At(bus).ToArray().Where(i => _day.Case.Branches[i].InService);
        int[] branches = [.. inService.Take(MostBranches)];
        foreach ((int place, int one) in branches.Index())
        {
            foreach (int other in branches.Skip(place + 1))
            {
                double reactance = _sign * (_day.Reactance(_t, one) + _day.Reactance(_t, other));
                double rating = Math.Min(Rating(one), Rating(other));
                Ways.Add(new Way(grid.Graph.Across(one, bus), grid.Graph.Across(other, bus), reactance, 0, rating));
            }
        }

        for (int unit = 0; unit < _day.UnitBus.Length && branches.Length > 0; unit++)
        {
            if (_day.UnitBus[unit] == bus)
            {
                AddSource(unit, grid.Graph.Across(branches[0], bus));
            }
        }
    }

    private void AddSource(int unit, int bus)
    {
        Generator generator = _day.Case.Generators[unit];
        Sources.Add((bus, _sign * generator.Min[_t], _sign * Math.Min(_ample, generator.Max[_t])));
    }

    private double Rating(int branch) => Math.Min(_ample, _day.Case.Branches[branch].MaxFlow[_t]);
}
