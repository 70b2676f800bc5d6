using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>
/// The exact value of running from one period to each later one, within the ramps. It carries forward the least value
/// as a function of the output.
/// </summary>
internal sealed class RampedRun(int periods)
{
    private readonly Ending[] _free = new Ending[periods], _capped = new Ending[periods];
    private readonly ConvexCurve _reached = new();
    private ConvexCurve _soFar = new(), _next = new();
    private PeriodValues _values = null!;
    private int _first;
    private bool _ramps;

    /// <param name="end">The first period that it cannot reach.</param>
    /// <param name="before">The output that the first period ramps from, if it does.</param>
    /// <param name="lastCap">By period, the cap if it is the last.</param>
    [MethodImpl(Lane.Hot)]
    public void Find(PeriodValues values, int first, int end, double? before, double firstCap, double[] lastCap)
    {
        (_values, _first, _ramps) = (values, first, before is not null);
        _soFar.SetToPoint(before ?? 0, 0);
        for (int t = first; t < end; t++, _ramps = true)
        {
            double cap = Math.Min(values.Unit.Max[t], t == first ? firstCap : double.PositiveInfinity);
            Ending? capped = lastCap[t] < cap ? Step(t, lastCap[t]) : null;
            _free[t] = Step(t, cap);
            _capped[t] = capped ?? _free[t];
            (_soFar, _next) = (_next, _soFar);
            if (double.IsPositiveInfinity(_free[t].Value))
            {
                Array.Fill(_free, _free[t], t, end - t);
                Array.Fill(_capped, _free[t], t, end - t);
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueTo(int last, bool isCapped) => (isCapped ? _capped : _free)[last].Value;

    /// <summary>Walks back from the last period.</summary>
    [MethodImpl(Lane.Hot)]
    public void ReadBack(int last, bool isCapped, Span<double> power)
    {
        CommittedUnit unit = _values.Unit;
        Ending step = (isCapped ? _capped : _free)[last];
        power[last] = step.Power;
        for (int t = last; t > _first; step = _free[--t])
        {
            power[t - 1] = Math.Clamp(step.BestBefore, power[t] - unit.Up[t], power[t] + unit.Down[t]);
        }
    }

    /// <summary>Leaves the function one period on in <see cref="_next"/>.</summary>
    [MethodImpl(Lane.Hot)]
    private Ending Step(int t, double ceiling)
    {
        (CommittedUnit unit, double bestBefore) = (_values.Unit, 0);
        if (_values.Curve(t, ceiling) is not { } period)
        {
            return new Ending(double.PositiveInfinity, 0, 0);
        }

        if (!_ramps)
        {
            _next.SetTo(period, ceiling);
        }
        else
        {
            // From a low output the ceiling is out of reach, and the offer falls short by as much.
            _reached.SetTo(_soFar, double.PositiveInfinity);
            if (_values.SharedPrice(t) is > 0 and var price && ceiling - unit.Up[t] > _reached.From)
            {
                _reached.AddBend(ceiling - unit.Up[t], -price, 0);
            }

            bestBefore = _reached.Spread(unit.Down[t], unit.Up[t]);
            if (!_next.SetToSum(_reached, period))
            {
                return new Ending(double.PositiveInfinity, 0, 0);
            }
        }

        (double power, double value) = _next.Least();
        return new Ending(value, power, bestBefore);
    }

    /// <param name="BestBefore">The output that the period before would have, were there no ramp into this one.</param>
    private readonly record struct Ending(double Value, double Power, double BestBefore);
}
