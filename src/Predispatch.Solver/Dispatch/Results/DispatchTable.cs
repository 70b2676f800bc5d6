using Predispatch.Days;
using Predispatch.Families;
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
        _reservesOf = ByUnit(_day.Case.Reserves.Select(reserve => _day.UnitsOf(reserve.Generators).AsEnumerable()));
        IEnumerable<int> UnitsIn(SumLimit limit) => new WeightedSum(_day, limit).Units.Select(term => term.Index);
        _limitsOf = ByUnit(_day.Case.Limits.Select(UnitsIn));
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
                    InService = _day.IsAvailable(t, unit),
                    PowerMW = Tidy(schedule.Power[t][unit]),
                    ChangeMW = Tidy(schedule.Change(t, unit)),
                    Cost = Tidy(schedule.Cost(t, unit)),
                    Price = Tidy((double?)_solution.Prices.Total[t][_day.UnitBus[unit]]),
                    Binding = Binding(t, unit),
                    RampPrice = Tidy(RampPrice(t, unit)),
                    Committed = _day.Service[t].Units[unit],
                    StartCost = schedule.SwitchingCost(t, unit).Start,
                    StopCost = schedule.SwitchingCost(t, unit).Stop,
                };
            }
        }
    }

    /// <summary>From the units of each constraint to the constraints of each unit.</summary>
    private static ILookup<int, int> ByUnit(IEnumerable<IEnumerable<int>> unitsOf) =>
        unitsOf.SelectMany((units, i) => units.Select(unit => (unit, i))).ToLookup(pair => pair.unit, pair => pair.i);

    /// <summary>MW left under the step's limits, up and down.</summary>
    private (double Up, double Down) RampRoom(int t, int unit)
    {
        if (t == _day.Periods || !_day.Ramps(t, unit) || _solution.Schedule.Change(t, unit) is not { } change)
        {
            return (double.PositiveInfinity, double.PositiveInfinity);
        }

        Generator generator = _day.Case.Generators[unit];
        return ((generator.RampUp[t] * _day.HoursOf(t)) - change, (generator.RampDown[t] * _day.HoursOf(t)) + change);
    }

    private double RampPrice(int t, int unit)
    {
        (double up, double down) = RampRoom(t, unit);
        double price = ShadowPrice(_solution.DualPerUnit(t, Ramps.Ramp, unit), Math.Min(up, down));

        // A faster ramp also lets a unit with room to spare offer more reserve.
        foreach ((int i, Reserves.Side side) in PricedReserves(t, unit))
        {
            Reserve reserve = _day.Case.Reserves[i];
            if (side.IsUp && reserve.SharesRamp)
            {
                price += Math.Abs(_solution.Dual(t, Reserves.SharedRamp, unit, i)) * _day.HoursOf(t);
            }
            else if (_day.Service[t].Units[unit])
            {
                // Where room and ramp hold an offer together, only a row for the room can say which has the price.
                double ofRoom = _solution.Dual(t, side.Room, unit, i);
                bool isHeldByRamp = SpareRoom(t, unit, i, side) > (ofRoom == 0 ? 1 : -1) * Tolerances.Touching;
                double worth = isHeldByRamp ? _solution.Dual(t, side.Requirement, i) + ofRoom : 0;
                price += Math.Max(0, worth) * _day.ReserveHours(t, reserve);
            }
        }

        return price;
    }

    private IEnumerable<(int Reserve, Reserves.Side Side)> PricedReserves(int t, int unit) =>
        !_reservesOf.Contains(unit) ? [] : _reservesOf[unit]
            .SelectMany(i => new[] { (Reserve: i, Side: Reserves.Upward), (Reserve: i, Side: Reserves.Downward) })
            .Where(offer => IsPriced(t, offer.Side.Requirement, offer.Reserve));

    private bool IsPriced(int t, Programs.Kind kind, int element) =>
        Math.Abs(_solution.Dual(t, kind, element)) > Priced * _day.HoursOf(t);

    /// <summary>MW of room beyond what the unit can deliver to a reserve in time.</summary>
    private double SpareRoom(int t, int unit, int i, Reserves.Side side)
    {
        (double byRange, double byRamp) = _solution.Schedule.OfferLimits(t, unit, _day.Case.Reserves[i], side.IsUp);
        return byRange - byRamp;
    }

    private string Binding(int t, int unit)
    {
        (double min, double max) = _day.UnitRange(t, unit);
        if (!_day.Service[t].Units[unit])
        {
            return _day.IsAvailable(t, unit) ? "Off" : "Out";
        }

        if (max - min < Tolerances.Touching)
        {
            return _day.Held[unit] is { } held && !double.IsNaN(held.Output[t]) ? "Trajectory" : "Fixed";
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

        double edgeLimit = _day.EdgeLimit(t, unit);
        bool isStarting = _day.Returns(t, unit) && generator.StartupLimit == edgeLimit;
        Hold(isStarting ? "Startup" : "Shutdown", edgeLimit - power);
        foreach ((int i, Reserves.Side side) in PricedReserves(t, unit))
        {
            // Under a shared ramp, more output takes from the offer whichever limit holds it.
            Hold("Reserve", side.IsUp && _day.Case.Reserves[i].SharesRamp ? 0 : SpareRoom(t, unit, i, side));
        }

        if (_limitsOf[unit].Any(i => IsPriced(t, SumLimits.RowOfTerms(_day.Case.Limits[i]), i)))
        {
            _holds.Add("Limit");
        }

        string otherwise = generator.EnergyTarget is not null ? "Target" : _onRiver.Contains(unit) ? "Water" : "";
        return _holds.Count > 0 ? string.Join(", ", _holds) : otherwise;
    }

    private void Hold(string name, double room)
    {
        if (room < Tolerances.Touching && !_holds.Contains(name))
        {
            _holds.Add(name);
        }
    }
}
