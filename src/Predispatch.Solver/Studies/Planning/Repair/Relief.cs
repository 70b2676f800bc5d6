using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Programs;

namespace Predispatch.Planning;

/// <summary>What one cause does to the figures of its element.</summary>
internal sealed class Relief
{
    private readonly Key _row;

    // Signed, by period: positive past an upper bound. A row of the whole horizon has its one figure in all its own.
    private readonly double[] _exact, _ample;

    public Relief(Cause cause, int periods)
    {
        (_row, _exact) = (cause.Row, new double[periods]);
        foreach ((int i, int period) in cause.Periods.Index())
        {
            _exact[period - 1] = cause.Amounts[Math.Min(i, cause.Amounts.Length - 1)];
        }

        _ample = Array.ConvertAll(_exact, amount => Math.Sign(amount) * Wording.Up(Math.Abs(amount)));
        Most = _ample.MaxBy(Math.Abs);
    }

    private double Most { get; }

    private bool IsOver => Most > 0;

    public Generator Unit(Generator unit) =>
        _row.Is(EnergyTargets.Target) ? unit with { EnergyTarget = unit.EnergyTarget + _exact[^1] }
        : _row.Is(Ramps.Ramp) ? unit with { RampUp = Ceiling(unit.RampUp), RampDown = Descent(unit.RampDown) }
        : unit with { StartupLimit = unit.StartupLimit + Most, ShutdownLimit = unit.ShutdownLimit + Most };

    public SumLimit Limit(SumLimit limit) => _row.Is(SumLimits.Ramp)
        ? limit with { RampUp = Ceiling(limit.RampUp), RampDown = Descent(limit.RampDown) }
        : limit with { Min = Floor(limit.Min), Max = Ceiling(limit.Max) };

    public Reserve Reserve(Reserve reserve) => _row.Is(Reserves.Upward.Requirement)
        ? reserve with { Up = NotNegative(Floor(reserve.Up)) }
        : reserve with { Down = NotNegative(Floor(reserve.Down)) };

    public Storage Store(Storage store) => _row.Is(Stores.FinalEnergy)
        ? store with { Final = Math.Max(0, (store.Final ?? store.Initial) + Most) }
        : store with { Energy = store.Energy + _ample.Sum(Math.Abs) };

    public Reservoir Lake(Reservoir lake) =>
        _row.Is(Reservoirs.MinOutflow) ? lake with { MinOutflow = NotNegative(Floor(lake.MinOutflow)) }
        : _row.Is(Reservoirs.MaxOutflow) ? lake with { MaxOutflow = Ceiling(lake.MaxOutflow) }
        : _row.Is(Reservoirs.MaxSpill) ? lake with { MaxSpill = Ceiling(lake.MaxSpill) }
        : _row.Is(Reservoirs.FinalVolume) ? lake with { FinalVolume = Math.Max(0, lake.LeastFinalVolume + Most) }
        : lake with { Inflow = Each(t => lake.Inflow[t] + _exact[t]) };

    public Transfer Transfer(Transfer way) =>
        way with { Min = way.Bus is null ? Floor(way.Min) : NotNegative(Floor(way.Min)), Max = Ceiling(way.Max) };

    /// <param name="stated">The day whose limits the amounts are measured from.</param>
    public Branch Branch(Branch line, Day stated)
    {
        if (_row.Is(FlowLimits.Contingency))
        {
            double factor = stated.Case.Contingencies!.RatingFactor;
            double Held(int t) => line.EmergencyLimit?[t] ?? (factor * Math.Max(-line.MinFlow[t], line.MaxFlow[t]));
            return line with { EmergencyLimit = Each(t => Held(t) + Math.Abs(_ample[t])) };
        }

        foreach (int t in Enumerable.Range(0, _ample.Length).Where(t => _ample[t] != 0))
        {
            (double min, double max) = stated.HardFlowRange(t, _row.Element);
            line = Carrying(line, t, (IsOver ? max : min) + _ample[t], stated);
        }

        return line;
    }

    private static Series NotNegative(Series series) => series.Select(value => Math.Max(0, value));

    /// <summary>Widens whichever of the rating and the angle limits stands in a flow's way.</summary>
    private Branch Carrying(Branch line, int period, double flow, Day stated)
    {
        double reactance = stated.Reactance(period, _row.Element);
        double angle = double.RadiansToDegrees(
            (flow * reactance / stated.Case.BaseMVA) + stated.Shift(period, _row.Element));
        line = reactance == 0 ? line
            : IsOver == reactance > 0 ? line with { MaxAngle = Math.Max(line.MaxAngle, angle) }
            : line with { MinAngle = Math.Min(line.MinAngle, angle) };
        (double min, double max) = (line.MinFlow[period], line.MaxFlow[period]);
        bool isRating = min == -max;
        (min, max) = IsOver ? (min, Math.Max(max, flow)) : (Math.Min(min, flow), max);
        (min, max) = isRating ? (Math.Min(min, -max), Math.Max(max, -min)) : (min, max);
        return line.OverloadCost is not null ? line : line with
        {
            MinFlow = Each(t => t == period ? min : line.MinFlow[t]),
            MaxFlow = Each(t => t == period ? max : line.MaxFlow[t]),
        };
    }

    private Series Each(Func<int, double> figure) => Series.Compact(Enumerable.Range(0, _ample.Length).Select(figure));

    private Series Ceiling(Series bound) => IsOver ? Each(t => bound[t] + _ample[t]) : bound;

    private Series Floor(Series bound) => IsOver ? bound : Each(t => bound[t] + _ample[t]);

    // A downward ramp is a floor with its sign turned.
    private Series Descent(Series ramp) => Floor(ramp * -1) * -1;
}
