using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Attempts;

/// <summary>
/// One period of the schedules that tie with an optimum. What is on a bound there stays exactly where it is, rows and
/// variables alike, so the optimum lies well inside what is left.
/// </summary>
internal sealed record OptimalFace : IRevision
{
    private readonly Dictionary<Key, double> _values = [];
    private readonly Dictionary<Key, (Piece Range, double Weight, bool StandsIn)> _free = [];
    private readonly Dictionary<Key, double> _heldRows = [];

    /// <summary>Frees what injects nothing, what is in a tie, and what could stand in where energy is free.</summary>
    public OptimalFace(Optimum optimum, PeriodProgram period, Waste[] waste)
    {
        (int t, PeriodState point) = (period.Index, optimum.Point.Periods[period.Index]);
        Dictionary<int, Waste> byVariable = waste.ToDictionary(each => each.Of.Index);
        bool isEnergyFree = waste.Any(each => each.Tie == Tie.FreeEnergy);
        foreach ((int i, VariableState state) in point.Variables.Index().Where(variable => !variable.Item.IsSlack))
        {
            _values[state.Key] = state.Value;
            Waste own = byVariable.GetValueOrDefault(i);
            bool standsIn = period.Variables[i].Injects && own.Tie != Tie.Circular;
            if ((isEnergyFree || !standsIn) && optimum.FreedomOf(t, i) is { } range)
            {
                _free[state.Key] = (range, own.Weight, standsIn);
                MovesInjections |= period.Variables[i].Injects;
            }
        }

        foreach ((int i, RowState row) in point.Rows.Index())
        {
            if (period.Rows[i].Slack is var slack && (slack == Row.None || optimum.FreedomOf(t, slack) is null))
            {
                _heldRows[row.Key] = row.Value;
            }
        }
    }

    public bool MovesInjections { get; }

    /// <summary>Whether units and stores stay as they are, even where energy is free.</summary>
    public bool HoldsUnits { get; init; }

    public IEnumerable<Key> HeldRows => _heldRows.Keys;

    /// <summary>At the optimum.</summary>
    public double? ValueOf(Key variable) => _values.TryGetValue(variable, out double value) ? value : null;

    public Piece[]? PiecesOf(Key variable) => !_values.TryGetValue(variable, out double value) ? null
        : _free.TryGetValue(variable, out var free) && !(HoldsUnits && free.StandsIn) ? Weighed(free.Range, free.Weight)
        : [new Piece(value, value)];

    /// <summary>A soft limit stays broken as far as it is, and one that is met stays met.</summary>
    public Constraint Revise(Constraint row)
    {
        (double min, double max) = _heldRows.TryGetValue(row.Key, out double value) ? (value, value) : row.Free;
        return row with { Min = min, Max = max, Soft = null, FirstDual = 0 };
    }

    /// <summary>Pieces that cost the weight times the size of their sum.</summary>
    private static Piece[] Weighed(Piece range, double weight) =>
        weight > 0 && Math.Min(-range.Lower, range.Upper) > Tolerances.Segment
            ? [new Piece(range.Lower, 0, -weight), new Piece(0, range.Upper, weight)]
            : [new Piece(range.Lower, range.Upper, range.Lower + range.Upper > 0 ? weight : -weight)];
}
