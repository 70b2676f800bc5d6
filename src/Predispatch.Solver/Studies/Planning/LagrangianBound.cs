using Predispatch.Attempts;
using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>What some outages add to each period at least, with a point to start from in each.</summary>
/// <param name="Gap">By how much the rises may be too high, all together.</param>
internal sealed record PeriodBounds(double[] Rise, double Gap, PeriodState[] States, Grid Grid);

/// <summary>
/// A solved day with the rows that tie its periods replaced by their prices. That relaxation falls apart by period, so
/// one solve with an element out all day bounds every window: the day's lower bound, plus the rise in each period of
/// the window.
/// </summary>
internal sealed class LagrangianBound
{
    // The gaps of several relaxations add up in one bound, so each is closed this much further.
    private const double GapDivisor = 16;

    private readonly Solution _base;
    private readonly ScheduleCost _baseCost;
    private readonly Handle[][] _output;
    private readonly SinglePrice[] _singlePrice;

    // By period: what the tying rows pay for each variable, and its value in the solved day.
    private readonly Dictionary<Key, (double Price, double Value)>[] _paid;

    public LagrangianBound(Solution solution)
    {
        _base = solution;
        using var workers = new WorkerPool(1);
        Schedule own = solution.ScheduleOfPoint;
        double[][] flows = own == solution.Schedule ? solution.Flow : solution.Grid.Flows(own, workers);
        _baseCost = new ScheduleCost(own, flows);
        var context = new SolveContext(workers);
        using DayProgram program = context.Write(solution.Grid, Relaxation.None, SolverSettings.Default);
        _output = program.Families.OfType<Units>().Single().Power;
        _paid = [.. program.Periods.Select(period => FindPayments(program, period))];
        SinglePrice SinglePriceOf(PeriodProgram period) => new(program, period, key => Paid(period.Index, key));
        _singlePrice = [.. program.Periods.Select(SinglePriceOf)];
    }

    private Day Day => _base.Day;

    /// <summary>
    /// The most by which prices of ramp rows overstate a bound, since a unit leaves and returns to service without
    /// ramping. Infinite where a switched unit's fixed output is hidden in the constants of a row.
    /// </summary>
    public double Allowance(Outage outage, SwitchedElements switched)
    {
        double allowance = switched.ChangesTyingRows ? double.PositiveInfinity : 0;
        foreach (int unit in switched.Units)
        {
            Handle[] output = [.. _output.Select(period => period[unit])];
            bool isInRows = output.Any(power => !power.IsFixed) || Day.River.Units.Any(plant => plant.Contains(unit));
            if (isInRows && output.Any(power => power.IsFixed && power.Min != 0))
            {
                return double.PositiveInfinity;
            }

            double largest = output.Max(power => Math.Max(-power.Min, power.Max));
            double step = Math.Max(Math.Abs(Day.Case.Generators[unit].Initial ?? 0), largest);
            IEnumerable<int> edges = new[] { outage.Start, outage.End }.Where(t => t < Day.Periods);
            allowance += step * edges.Sum(t => Math.Abs(_base.Dual(t, Ramps.Ramp, unit)));
        }

        return allowance;
    }

    /// <returns>Null if the method did not converge.</returns>
    public PeriodBounds? Solve(Case switched, SolveOptions options, CancellationToken cancellation)
    {
        using var workers = new WorkerPool(options.ThreadCount, options.TimeLimit, cancellation);
        try
        {
            var grid = new Grid(new Day(switched), workers, _base.Grid);
            var relaxation = new Untied(_paid);
            var goal = new Goal(options.Tolerance / GapDivisor, new IterationLog(workers, options.MaxIterations));
            Attempt attempt = new SolveContext(workers).Run(grid, relaxation, SolverSettings.Plain, goal);
            if (attempt.Found is not var (point, schedule))
            {
                return null;
            }

            var cost = new ScheduleCost(schedule, grid.Flows(schedule, workers));
            double Relief(PeriodState state) => relaxation.Price * state.Variables.Sum(each => Math.Abs(each.Relief));
            double Rise(PeriodState state, int t) => Lagrangian(cost, state, t) + Relief(state) - OwnLagrangian(t);
            double gap = point.Residuals.Gap * point.Residuals.Size;
            return new PeriodBounds([.. point.Periods.Select(Rise)], gap, [.. point.Periods.Select(Retie)], grid);
        }
        catch (Exception fault) when (fault is OutOfTimeException or SingularLoopException)
        {
            return null;
        }
    }

    /// <summary>The least that a period can rise by, whichever elements are out: one price, no network.</summary>
    public double Floor(int t, SwitchedElements switched)
    {
        (Schedule plan, double[] loads) = (_baseCost.Schedule, Day.Loads(t));
        double perMWh = _base.Prices.Total[t].Where(double.IsFinite).DefaultIfEmpty().Average();
        double price = Day.HoursOf(t) * perMWh;
        double ofLoad = Day.HoursOf(t) * Math.Min(perMWh, Day.Case.DeficitCost ?? perMWh);
        double least = _singlePrice[t].LeastCost(price) + loads.Sum(load => load * (load > 0 ? ofLoad : price));

        // An element that is out adds nothing, which is a gain where it would have added something.
        double Earned(int unit) => (price + Paid(t, Units.Output.For(unit))) * plan.Power[t][unit];
        double Lost(int unit) => (Day.Case.CostWeight * plan.Cost(t, unit)) + WaterCost(t, unit) - Earned(unit);
        double Sent(int link) => plan.Sent(t, link).Forward + plan.Sent(t, link).Backward;
        double Charged(int link) => Day.HoursOf(t) * Day.Case.Links[link].Cost * Sent(link);
        double gain = switched.Units.Sum(unit => Math.Max(0, Lost(unit)))
            + switched.Links.Sum(link => Math.Max(0, (price * plan.LinkLoss(t, link)) + Charged(link)))
            + switched.Buses.Sum(bus => Math.Max(0, price * loads[bus]));
        return switched.ChangesSpells ? double.NegativeInfinity : least - gain - OwnLagrangian(t);
    }

    private static bool Ties(Key key) => Kind.Of(key) is DayKind { TiesPeriods: true };

    private double Paid(int t, Key key) => _paid[t].GetValueOrDefault(key).Price;

    private double WaterCost(int t, int unit)
    {
        int lake = Array.FindIndex(Day.River.Units, plant => plant.Contains(unit));
        double perMWh = lake < 0 ? 0 : Day.River.CostOfRelease(lake) / Day.River.Productivity(lake, unit);
        return perMWh * Day.HoursOf(t) * _baseCost.Schedule.Power[t][unit];
    }

    private Dictionary<Key, (double, double)> FindPayments(DayProgram program, PeriodProgram period)
    {
        var paid = new Dictionary<Key, (double Price, double Value)>();
        foreach ((int variable, int t, int index, double weight) in period.ColumnTerms.Span)
        {
            (Key key, Key row) = (period.Variables[variable].Key, program.Periods[t].Rows[index].Key);
            if (Ties(row))
            {
                paid[key] = (paid.GetValueOrDefault(key).Price + (weight * _base.Dual(t, row)), 0);
            }
        }

        foreach (VariableState variable in _base.Point.Periods[period.Index].Variables)
        {
            if (paid.TryGetValue(variable.Key, out (double Price, double) own))
            {
                paid[variable.Key] = (own.Price, variable.Value);
            }
        }

        // A unit that is out would count towards its target if it came back.
        bool[] inService = Day.Service[period.Index].Units;
        foreach (int unit in Enumerable.Range(0, inService.Length).Where(unit => !inService[unit]))
        {
            double dual = _base.Dual(Day.Periods - 1, EnergyTargets.Target, unit);
            paid[Units.Output.For(unit)] = (Day.LengthOf(period.Index) * dual, 0);
        }

        return paid;
    }

    /// <summary>A period's objective, less what the tying rows pay. Their own penalties belong to no period.</summary>
    private double Lagrangian(ScheduleCost cost, PeriodState state, int t)
    {
        double penalties = state.Variables.Sum(slack => slack.Penalty == 0 || Ties(slack.Key) ? 0 : slack.Penalty);
        return cost.TotalOf(t) + penalties - state.Variables.Sum(variable => Paid(t, variable.Key) * variable.Value);
    }

    private double OwnLagrangian(int t) => Lagrangian(_baseCost, _base.Point.Periods[t], t);

    /// <summary>A period of the relaxation as a start for the real day: no relief, and the tying rows back.</summary>
    private PeriodState Retie(PeriodState own, int t)
    {
        PeriodState day = _base.Point.Periods[t];
        IEnumerable<VariableState> slacks = day.Variables.Where(variable => variable.IsSlack && Ties(variable.Key));
        VariableState[] variables =
        [
            .. own.Variables.Select(variable => variable with { OwnPieces = Math.Max(1, variable.OwnPieces) }),
            .. slacks.Select(slack => slack with { First = slack.First + own.Pieces.Length }),
        ];
        RowState[] rows = [.. own.Rows, .. day.Rows.Where(row => Ties(row.Key))];
        return new PeriodState(variables, [.. own.Pieces, .. day.Pieces], rows, own.Flows);
    }

    /// <summary>
    /// The day without the tying rows. The others may be missed at a high price, so that a period in which the outage
    /// is impossible gets a high bound and spoils no other.
    /// </summary>
    private sealed class Untied(Dictionary<Key, (double Price, double Value)>[] paid) : Relaxation
    {
        public double Price { get; private set; }

        public override bool Omits(DayKind kind) => kind.TiesPeriods;

        public override Scale Rescale(Scale scale, DayProgram program)
        {
            Price = Math.Max(program.Settings.PenaltyOverPrice * scale.Price, 2 * scale.Penalty);
            return scale;
        }

        public override (double Price, double Most)? Relief(RowKind kind, int element, int t, DayProgram program) =>
            (Price, program.MostOutput(t));

        public override void Finish(DayProgram program) => program.Core.EachPeriod(period =>
        {
            foreach (ref Variable variable in period.Variables)
            {
                (double price, double value) = paid[period.Index].GetValueOrDefault(variable.Key);
                foreach (ref Piece piece in period.PiecesOf(variable))
                {
                    piece = piece with { Cost = piece.Cost - price };
                }

                // The objective stays as large as the day's, so that the relative tolerance means the same.
                period.FixedCost += price * value;
            }
        });
    }
}
