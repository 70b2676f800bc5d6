using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>The MWh that a unit can make over the horizon, given its outages, range and ramps.</summary>
internal sealed class ReachableEnergy
{
    private readonly Day _day;
    private readonly int _unit;
    private readonly double[] _low, _high;

    public ReachableEnergy(DayProgram program, int unit)
    {
        (_day, _unit) = (program.Day, unit);
        (_low, _high) = (new double[_day.Periods], new double[_day.Periods]);
        for (int t = 0; t < _low.Length; t++)
        {
            (_low[t], _high[t]) = _day.UnitRange(t, unit);
            _high[t] = Math.Min(_high[t], program.MostOutput(t));
        }

        ByRange = (Energy(_low), Energy(_high));
        FollowRamps();
    }

    /// <summary>Were there no ramps.</summary>
    public (double Least, double Most) ByRange { get; }

    /// <summary>If the ramps and the range contradict one another whatever the target, that is left as it is.</summary>
    public double Nearest(double target) => _low.Zip(_high).All(range => range.First <= range.Second + Tolerances.Equal)
        ? Math.Max(Energy(_low), Math.Min(target, Energy(_high)))
        : target;

    private double Energy(double[] power) => power.Select((own, t) => _day.HoursOf(t) * own).Sum();

    /// <summary>Cuts the ranges down to what the ramps reach, forwards and backwards.</summary>
    private void FollowRamps()
    {
        Generator unit = _day.Case.Generators[_unit];
        double Up(int t) => unit.RampUp[t] * _day.HoursOf(t);
        double Down(int t) => unit.RampDown[t] * _day.HoursOf(t);
        for (int t = 0; t < _low.Length; t++)
        {
            _high[t] = _day.Service[t].Units[_unit] ? Math.Min(_high[t], _day.EdgeLimit(t, _unit)) : 0;
            if (_day.Ramps(t, _unit))
            {
                _low[t] = Math.Max(_low[t], (t == 0 ? unit.Initial!.Value : _low[t - 1]) - Down(t));
                _high[t] = Math.Min(_high[t], (t == 0 ? unit.Initial!.Value : _high[t - 1]) + Up(t));
            }
        }

        for (int t = _low.Length - 1; t > 0; t--)
        {
            if (_day.Ramps(t, _unit))
            {
                _low[t - 1] = Math.Max(_low[t - 1], _low[t] - Up(t));
                _high[t - 1] = Math.Min(_high[t - 1], _high[t] + Down(t));
            }
        }
    }
}
