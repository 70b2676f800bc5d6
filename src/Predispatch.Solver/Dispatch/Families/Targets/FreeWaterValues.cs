using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// Where every unit has a target, prices and water values can all move by one constant. Islands and targets that trade
/// with one another share it, unless something without a target fixes it.
/// </summary>
internal sealed class FreeWaterValues
{
    // The members of the sets: this one, then the units, then each period's islands.
    private const int Fixed = 0;

    private readonly DayProgram _program;
    private readonly Snapshot _point;
    private readonly int[] _firstIsland, _parents;

    public FreeWaterValues(DayProgram program, Snapshot point)
    {
        (_program, _point, _firstIsland) = (program, point, new int[program.Periods.Length + 1]);
        _firstIsland[0] = 1 + program.Day.UnitBus.Length;
        for (int t = 0; t < program.Periods.Length; t++)
        {
            _firstIsland[t + 1] = _firstIsland[t] + program.Grid.Topologies[t].Islands;
        }

        _parents = [.. Enumerable.Range(0, _firstIsland[^1])];
        Array.ForEach(program.Periods, JoinTraders);
    }

    /// <summary>Chooses each constant so that its water values average zero.</summary>
    public void Centre()
    {
        Dictionary<int, double> shifts = _point.Periods[^1].Rows.Where(row => row.Key.Is(EnergyTargets.Target))
            .GroupBy(row => SetOfUnit(row.Key.Element))
            .Where(set => set.Key != Fixed)
            .ToDictionary(set => set.Key, set => set.Average(row => row.Dual));
        for (int t = 0; t < _point.Periods.Length && shifts.Count > 0; t++)
        {
            foreach (ref RowState row in _point.Periods[t].Rows.AsSpan())
            {
                if (row.Key.Is(EnergyTargets.Target))
                {
                    row = row with { Dual = row.Dual - shifts.GetValueOrDefault(SetOfUnit(row.Key.Element)) };
                }
                else if (row.Root != Row.None)
                {
                    double shift = shifts.GetValueOrDefault(SetOfIsland(t, row.Root));
                    row = row with { Dual = row.Dual + (_program.Day.LengthOf(t) * shift) };
                }
            }
        }
    }

    private void JoinTraders(PeriodProgram period)
    {
        (int t, Day day) = (period.Index, _program.Day);
        foreach ((int i, VariableState state) in _point.Periods[t].Variables.Index())
        {
            Network.Entry room = default;
            ref Variable variable = ref period.Variables[i];
            bool isPenalised = period.Pieces[variable.FirstPiece].IsPenalised;
            bool isAtRest = isPenalised && Math.Abs(state.Value) <= Tolerances.AtBound;
            if (!variable.Injects || isAtRest)
            {
                continue;
            }

            ReadOnlySpan<Network.Entry> buses = _program.Core.Sites.Buses(variable.Injection.Site, ref room);
            int element = variable.Key.Element;
            bool hasTarget = variable.Key.Is(Units.Output) && day.Case.Generators[element].EnergyTarget is not null;
            bool onlyCarries = buses.Length == 2 && buses[0].Value == -buses[1].Value;
            int other = hasTarget ? SetOfUnit(element) : onlyCarries ? SetOfIsland(t, buses[1].Index) : Fixed;
            int own = SetOfIsland(t, buses[0].Index);
            _parents[Math.Max(own, other)] = Math.Min(own, other);
        }
    }

    private int SetOfUnit(int unit) => Find(1 + unit);

    private int SetOfIsland(int t, int bus) => Find(_firstIsland[t] + _program.Grid.IslandOf(t, bus));

    private int Find(int member)
    {
        while (_parents[member] != member)
        {
            member = _parents[member] = _parents[_parents[member]];
        }

        return member;
    }
}
