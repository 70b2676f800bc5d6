using Predispatch.Days;
using Predispatch.Formulation;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Each unit's output, and what holds it there.</summary>
internal sealed class DispatchTable
{
    // Per MWh; a dual below this is the method's distance from the optimum, not a price.
    private const double Priced = 1e-4;

    private readonly Solution _solution;
    private readonly Day _day;
    private readonly ILookup<int, int> _reservesOf;
    private readonly ILookup<int, int> _limitsOf;
    private readonly HashSet<int> _onRiver;
    private readonly List<string> _holds = [];

    private DispatchTable(Solution solution)
    {
        (_solution, _day) = (solution, solution.Day);
        _reservesOf = _day.Case.Reserves.SelectMany((reserve, i) => _day.UnitsOf(reserve.Generators).Select(unit => (unit, i))).ToLookup(pair => pair.unit, pair => pair.i);
        _limitsOf = _day.Case.Limits.SelectMany((limit, i) => new WeightedSum(_day, limit).Units.Select(term => (term.Index, i))).ToLookup(pair => pair.Index, pair => pair.i);
        _onRiver = [.. _day.River.Units.SelectMany(units => units)];
    }

    public static IEnumerable<DispatchRow> Rows(Solution solution) => new DispatchTable(solution).Rows();

    private IEnumerable<DispatchRow> Rows()
    {
        Schedule schedule = _solution.Schedule;
        for (int t = 0; t < _day.Periods; t++)
        {
            object start = _day.Case.Horizon.StartOf(t);
            for (int unit = 0; unit < _day.Case.Generators.Length; unit++)
            {
                Generator generator = _day.Case.Generators[unit];
                yield return new DispatchRow
                {
                    Case = _day.Case.Name,
                    Period = t + 1,
                    Start = start,
                    Generator = generator.Name,
                    Bus = generator.Bus,
                    Kind = generator.Kind,
                    InService = _day.Service[t].Units[unit],
                    PowerMW = Tidy(schedule.Power[t][unit]),
                    ChangeMW = Tidy(schedule.Change(t, unit)),
                    Cost = Tidy(schedule.Cost(t, unit)),
                    Price = Tidy((double?)_solution.Prices.Total[t][_day.UnitBus[unit]]),
                    Binding = Binding(t, unit),
                    RampPrice = Tidy(RampPrice(t, unit)),
                };
            }
        }
    }

    /// <summary>MW left under the step's limits, up and down.</summary>
    private (double Up, double Down) RampRoom(int t, int unit) => t < _day.Periods && _day.Ramps(t, unit) && _solution.Schedule.Change(t, unit) is { } change
        ? ((_day.Case.Generators[unit].RampUp[t] * _day.Hours) - change, (_day.Case.Generators[unit].RampDown[t] * _day.Hours) + change)
        : (double.PositiveInfinity, double.PositiveInfinity);

    private double RampPrice(int t, int unit)
    {
        (double up, double down) = RampRoom(t, unit);
        double price = _solution.ShadowPrice(_solution.Dual(t, Part.Ramp, unit), Math.Min(up, down)) * _day.Hours;

        // A faster ramp also lets a unit with headroom to spare offer more reserve.
        foreach (int i in _reservesOf[unit])
        {
            Reserve reserve = _day.Case.Reserves[i];
            double dual = _solution.Dual(t, Part.Reserve, i), spare = Headroom(t, unit) - _day.DeliverableReserve(t, unit, reserve);
            if (dual > Priced && spare > -Touching && _day.Service[t].Units[unit])
            {
                price += Math.Max(0, dual + _solution.Dual(t, Part.Headroom, unit, i)) * _day.Hours * _day.ReserveHours(reserve);
            }
        }

        return price;
    }

    private double Headroom(int t, int unit) => _day.UnitRange(t, unit).Max - _solution.Schedule.Power[t][unit];

    private string Binding(int t, int unit)
    {
        (double min, double max) = _day.UnitRange(t, unit);
        if (!_day.Service[t].Units[unit] || max - min < Touching)
        {
            return _day.Service[t].Units[unit] ? "Fixed" : "Out";
        }

        Generator generator = _day.Case.Generators[unit];
        double power = _solution.Schedule.Power[t][unit];
        _holds.Clear();
        Hold("Min", power - min);
        Hold("Max", max - power);
        Hold("RampUp", RampRoom(t, unit).Up);
        Hold("RampDown", RampRoom(t, unit).Down);
        if (_holds.Count == 0)
        {
            Hold("NextRampUp", RampRoom(t + 1, unit).Up);
            Hold("NextRampDown", RampRoom(t + 1, unit).Down);
        }

        bool returns = t == 0 ? generator.StartsUp : !_day.Service[t - 1].Units[unit];
        Hold(returns && generator.StartupLimit == _day.EdgeLimit(t, unit) ? "Startup" : "Shutdown", _day.EdgeLimit(t, unit) - power);
        foreach (int i in _reservesOf[unit].Where(i => _solution.Dual(t, Part.Reserve, i) > Priced))
        {
            Hold("Reserve", Headroom(t, unit) - _day.DeliverableReserve(t, unit, _day.Case.Reserves[i]));
        }

        if (_limitsOf[unit].Any(i => Math.Abs(_solution.Dual(t, Part.SumLimit, i)) > Priced))
        {
            _holds.Add("Limit");
        }

        return _holds.Count > 0 ? string.Join(", ", _holds) : generator.EnergyTarget is not null ? "Target" : _onRiver.Contains(unit) ? "Water" : "";
    }

    private void Hold(string name, double room)
    {
        if (room < Touching && !_holds.Contains(name))
        {
            _holds.Add(name);
        }
    }
}
