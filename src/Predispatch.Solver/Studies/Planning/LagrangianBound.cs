using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>What some outages add to each period at least, with a point to start from in each.</summary>
/// <param name="Gap">By how much the rises may be too high, all together.</param>
internal sealed record PeriodBounds(double[] Rise, double Gap, PeriodState[] States, Grid Grid);

/// <summary>
/// A solved day with the rows that link its periods replaced by their prices. That relaxation falls apart by period, so one
/// solve with an element out all day bounds every window: the day's lower bound, plus the rise in each period of the window.
/// </summary>
internal sealed class Decoupling
{
    private readonly Solution _base;
    private readonly DayProgram _program;
    private readonly Decisions _decisions;

    // By period: what the linking rows pay for each quantity, and its value in the solved day.
    private readonly Dictionary<Key, (double Force, double Value)>[] _priced;

    public Decoupling(Solution solution)
    {
        _base = solution;
        using var team = new Team(1);
        (_program, _decisions) = Formulator.Write(solution.Grid, Stance.Strict, team);
        Ramps.AdmitAll(_program);
        _priced = [.. _program.Periods.Select(Prices)];
    }

    private Day Day => _base.Day;

    /// <summary>
    /// The most by which prices of ramp rows overstate a bound, since a unit leaves and returns to service without ramping.
    /// Infinite where a switched unit's fixed output is hidden in the constants of a row.
    /// </summary>
    public double Allowance(Outage outage, Reach reach)
    {
        double allowance = 0;
        foreach (int unit in reach.Units)
        {
            Handle[] output = [.. _decisions.Output.Select(period => period[unit])];
            if (output.Any(power => power.IsFixed && power.Min != 0) && (output.Any(power => !power.IsFixed) || Day.River.Units.Any(plant => plant.Contains(unit))))
            {
                return double.PositiveInfinity;
            }

            double step = Math.Max(Math.Abs(Day.Case.Generators[unit].Initial ?? 0), output.Max(power => Math.Max(-power.Min, power.Max)));
            allowance += step * Day.Hours * new[] { outage.Start, outage.End }.Where(t => t < Day.Periods).Sum(t => Math.Abs(_base.Dual(t, Part.Ramp, unit)));
        }

        return allowance;
    }

    /// <returns>Null if the method did not converge.</returns>
    public PeriodBounds? Solve(Case switched, SolveOptions options, CancellationToken cancellation)
    {
        using var team = new Team(options.ThreadCount, options.TimeLimit, cancellation);
        try
        {
            var grid = new Grid(new Day(switched), team, _base.Grid);
            (DayProgram program, Decisions decisions) = Formulator.Write(grid, new ElasticStance(), team);
            using DayProgram relaxation = program;
            Array.ForEach(program.Periods, Unlink);
            var workshop = new Workshop(options, team);
            if (workshop.Run(program, options.Tolerance / 16, workshop.Log) is not { } point)
            {
                return null;
            }

            var audit = new Audit(Solution.ScheduleOf(grid.Day, decisions, point), grid, team, double.PositiveInfinity);
            return new PeriodBounds(
                [.. point.Periods.Select((state, t) => Value(audit, state, t) + Relief(state) - Value(_base.Audit, _base.Point.Periods[t], t))],
                Day.Hours * Math.Abs(point.Measures.BoundOffset),
                [.. point.Periods.Select(Relink)],
                grid);

            double Relief(PeriodState state) => Day.Hours * ElasticStance.Price(program) * state.Quantities.Sum(quantity => Links(quantity.Key) ? 0 : Math.Abs(quantity.Relief));
        }
        catch (Exception fault) when (fault is OutOfTimeException or SingularLoopException)
        {
            return null;
        }
    }

    /// <summary>The least that a period can rise by, whichever of some elements are out: one price for the whole grid, and no network.</summary>
    public double Floor(int t, Reach reach)
    {
        PeriodProgram period = _program.Periods[t];
        Case source = Day.Case;
        double[] loads = Day.Loads(t);
        double price = _base.Prices.Total[t].Where(double.IsFinite).DefaultIfEmpty().Average();
        double Paid(Injection injection) => injection.Site < 0 ? 0 : price * injection.Gain * _program.BusesOf(injection.Site).Sum(part => part.Value);

        double least = period.FixedCost - period.FixedInjections.Sum(Paid) + loads.Sum(load => load * (load > 0 ? Math.Min(price, source.DeficitCost ?? price) : price));
        foreach (ref Quantity quantity in period.Quantities)
        {
            double force = Paid(quantity.Injection) + Force(t, quantity.Key);
            foreach (ref Piece piece in IsSlack(quantity.Key) || quantity.Key.Part == Part.Unserved ? [] : period.PiecesOf(quantity))
            {
                double slope = piece.Cost - force;
                double x = piece.Curvature > 0 ? Math.Clamp(-slope / piece.Curvature, piece.Lower, piece.Upper) : slope > 0 ? piece.Lower : piece.Upper;
                least += x * (slope + (piece.Curvature * x / 2));
            }
        }

        // An element that is out adds nothing, which is a gain where it would have added something.
        Schedule plan = _base.Schedule;
        least -= reach.Units.Sum(unit => Math.Max(0, (source.CostWeight * plan.Cost(t, unit) / Day.Hours) - ((price + Force(t, new Key(Part.Output, unit))) * plan.Power[t][unit])))
            + reach.Links.Sum(link => Math.Max(0, price * plan.LinkLoss(t, link)))
            + reach.Buses.Sum(bus => Math.Max(0, price * loads[bus]));
        return (Day.Hours * least) - Value(_base.Audit, _base.Point.Periods[t], t);
    }

    private static bool IsSlack(Key key) => key.Part >= Part.Balance;

    /// <summary>Whether a row ties periods together, or depends on what is in service in another period.</summary>
    private static bool Links(Key key) => key.Part > Part.SumLimit && key.Part is not (Part.Headroom or Part.Reserve or Part.MinOutflow or Part.FinalEnergy or Part.FinalVolume);

    private double Force(int t, Key key) => _priced[t].GetValueOrDefault(key).Force;

    private Dictionary<Key, (double, double)> Prices(PeriodProgram period)
    {
        double Dual(Row row) => _base.Dual(row.Period, row.Key.Part, row.Key.Element, row.Key.Other);
        Dictionary<Key, double> forces = period.LinkRows.Where(row => Links(row.Key)).ToDictionary(row => row.Key, row => -Dual(row));
        foreach (Port port in period.Ports.Where(port => Links(port.Row.Key)))
        {
            Key key = period.Quantities[port.Quantity].Key;
            forces[key] = forces.GetValueOrDefault(key) + (port.Weight * Dual(port.Row));
        }

        Dictionary<Key, (double, double)> priced = _base.Point.Periods[period.Index].Quantities.Where(quantity => forces.ContainsKey(quantity.Key))
            .ToDictionary(quantity => quantity.Key, quantity => (forces[quantity.Key], quantity.Value));

        // A unit that is out would count towards its target if it came back.
        foreach (int unit in Enumerable.Range(0, Day.UnitBus.Length).Where(unit => !Day.Service[period.Index].Units[unit]))
        {
            priced[new Key(Part.Output, unit)] = (_base.Dual(Day.Periods - 1, Part.Target, unit), 0);
        }

        return priced;
    }

    private void Unlink(PeriodProgram period)
    {
        period.Ramps.Clear();
        period.LinkRows.RemoveAll(row => Links(row.Key));
        period.Rows.RemoveAll(row => Links(row.Key));
        period.Ports.RemoveAll(port => Links(port.Row.Key));
        foreach (ref Quantity quantity in period.Quantities)
        {
            (double force, double value) = _priced[period.Index].GetValueOrDefault(quantity.Key);
            foreach (ref Piece piece in period.PiecesOf(quantity))
            {
                piece = new Piece(piece.Lower, piece.Upper, piece.Cost - force, piece.Curvature);
            }

            // The objective stays as large as the day's, so that the relative tolerance means the same.
            period.FixedCost += force * value;
            quantity.IsLinked = false;
        }

        period.Ports.ForEach(port => period.Quantities[port.Quantity].IsLinked = true);
    }

    /// <summary>A period's objective, less what the linking rows pay.</summary>
    private double Value(Audit audit, PeriodState state, int t) => (Day.Case.CostWeight * audit.PeriodCost[t]) + (Day.Hours * (
        (Day.Case.LossWeight * audit.LossMW[t])
        + ((Day.Case.DeficitCost ?? 0) * audit.Schedule.Unserved[t].Sum())
        - state.Quantities.Sum(quantity => IsSlack(quantity.Key) ? 0 : Force(t, quantity.Key) * quantity.Value)));

    /// <summary>A period of the relaxation as a start for the real day: its slacks lose their relief, and the linking rows come back.</summary>
    private PeriodState Relink(PeriodState own, int t)
    {
        PeriodState day = _base.Point.Periods[t];
        return new PeriodState(
            [
                .. own.Quantities.Where(quantity => !Links(quantity.Key)).Select(quantity => IsSlack(quantity.Key) ? quantity with { Count = 1 } : quantity),
                .. day.Quantities.Where(quantity => Links(quantity.Key)).Select(quantity => quantity with { First = quantity.First + own.Pieces.Length }),
            ],
            [.. own.Pieces, .. day.Pieces],
            [.. own.Rows, .. day.Rows.Where(row => Links(row.Key))]);
    }

    /// <summary>Rows may be missed at a high price, so that a period in which the outage is impossible gets a high bound and spoils no other.</summary>
    private sealed class ElasticStance : Stance
    {
        public static double Price(DayProgram program) => Math.Max(100 * program.Scale.Price, 2 * (program.DeficitCost ?? 0));

        public override (double Price, double Amount)? Relief(Row row, DayProgram program) =>
            Links(row.Key) || row.Key.Part == Part.Headroom ? null : (Price(program), Sizes.MostOutput(program.Periods[row.Period]));
    }
}
