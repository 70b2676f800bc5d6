using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>A day's program as the families write it. Every constraint passes through its relaxation.</summary>
internal sealed class DayProgram : IDisposable
{
    private readonly double[] _uptake;

    /// <param name="boxGrowth">How many times further than usual the artificial bounds lie.</param>
    public DayProgram(Grid grid, Relaxation relaxation, SolverSettings settings, double boxGrowth, WorkerPool workers)
    {
        (Grid, Relaxation, Settings, BoxGrowth) = (grid, relaxation, settings, boxGrowth);
        Core = new NetworkProgram(grid.Networks, Day.Loads, Day.Case.Generators.Length, workers);
        (_uptake, Islands) = (new double[Day.Periods], new IslandRange[Day.Periods][]);
        Core.EachPeriod(period =>
        {
            _uptake[period.Index] = Uptake(period.Index);
            period.FlowBox = boxGrowth * settings.LoopGain * _uptake[period.Index];
            period.LossPrice = Day.Case.LossWeight * CostFactor(period.Index);
            period.Revision = relaxation.RevisionOf(period.Index);
        });
    }

    public Grid Grid { get; }

    public Day Day => Grid.Day;

    public Relaxation Relaxation { get; }

    public SolverSettings Settings { get; }

    public double BoxGrowth { get; }

    /// <summary>The program as the method sees it.</summary>
    public NetworkProgram Core { get; }

    public PeriodProgram[] Periods => Core.Periods;

    /// <summary>In the order in which they write.</summary>
    public Family[] Families { get; set; } = [];

    /// <summary>By period and island, once the balances are written.</summary>
    public IslandRange[][] Islands { get; }

    /// <summary>A penalty that is high beside the day's prices, for a MW over a mean period.</summary>
    public double TypicalPenalty => Math.Max(Settings.PenaltyOverPrice * Core.Scale.Price, Core.Scale.Penalty);

    public void Dispose() => Core.Dispose();

    /// <summary>From a cost per hour to the program's cost in a period.</summary>
    public double CostFactor(int t) => Relaxation.CountsCosts ? Day.HoursOf(t) : 0;

    /// <summary>MW: twice all that the grid could take in, and so more than any unit can make.</summary>
    public double MostOutput(int t) => 2 * BoxGrowth * _uptake[t];

    /// <summary>A constraint as the relaxation has it.</summary>
    /// <param name="price">Of a unit beyond it, which makes it soft.</param>
    public Constraint Constraint(RowKind kind, Key key, int t, double min, double max, double? price = null)
    {
        var unbounded = new Constraint(key, double.NegativeInfinity, double.PositiveInfinity);
        if (price is { } own)
        {
            return Relaxation.Soften(unbounded, new SoftRange(min, max, own), t);
        }

        bool isMoved = Relaxation.Moves.Count > 0;
        (double Min, double Max) move = isMoved ? Relaxation.Moves.GetValueOrDefault((key, t)) : default;
        var hard = new Constraint(key, min + move.Min, max + move.Max);
        return hard.Binds && Relaxation.Relief(kind, key.Element, t, this) is (double weight, double most)
            ? hard with { Relief = new Relief(weight, most) }
            : hard;
    }

    /// <summary>Adds a variable whose limits are its bounds or, where they may be relieved, a row.</summary>
    /// <param name="widest">Its range without them.</param>
    public Handle AddLimited(int t, Key key, Injection injection, Piece widest, Constraint limits)
    {
        double most = limits.Relief?.Most ?? 0;
        Handle variable = Periods[t].AddVariable(key, injection, widest.Within(limits.Min - most, limits.Max + most));
        if (limits.Relief is not null)
        {
            Periods[t].AddCouplingRow(limits, (variable, 1));
        }

        return variable;
    }

    /// <summary>Requires <c>min &lt;= sum of the terms &lt;= max</c>, in a row that belongs to period t.</summary>
    public void AddRow(
        RowKind kind, int element, int t, double min, double max, params ReadOnlySpan<(Handle, double)> terms)
    {
        if (!Relaxation.Omits(kind))
        {
            Periods[t].AddCouplingRow(Constraint(kind, kind.For(element), t, min, max), terms);
        }
    }

    /// <summary>Measures the variables so far, so that the method behaves alike in any currency and grid.</summary>
    public void FindScale()
    {
        double range = 0, cost = 0, count = 0;
        foreach (PeriodProgram period in Periods)
        {
            // A unit with no real limit must not set the scale for the others.
            double share = _uptake[period.Index] / Math.Max(Settings.WidestUnit / 2, period.Variables.Length);
            foreach (ref Piece piece in period.Pieces)
            {
                double width = Math.Min(piece.Width, Settings.WidestUnit * share);
                range += width;
                cost += width * (Math.Abs(piece.Cost) + (piece.Curvature * (Math.Abs(piece.Lower) + width) / 2));
            }

            count += period.Variables.Length;
        }

        double power = count > 0 ? range / count : 1, penalty = HighestPenalty(Day.Case) * CostFactor(0);
        double price = (range > 0 ? cost / range : 0) + (Settings.TypicalLoss * Periods[0].LossPrice);
        price = price > 0 ? price : penalty > 0 ? penalty / Settings.PenaltyOverPrice : Day.Hours;
        double widest = Math.Max(_uptake[0] / 2, Settings.WideRange * power);
        Core.Scale = Relaxation.Rescale(new Scale(power, price) { Penalty = penalty, WidestRange = widest }, this);
    }

    private static double HighestPenalty(Case source)
    {
        IEnumerable<double?> ofSums = source.Limits.SelectMany(limit => new[] { limit.Penalty, limit.RampPenalty });
        IEnumerable<double?> ofReserves = source.Reserves.Select(reserve => reserve.Penalty);
        double? ofRatings = source.Branches.Max(branch => branch.OverloadCost);
        return ofSums.Concat(ofReserves).Append(ofRatings).Append(source.DeficitCost).Max() ?? 0;
    }

    private double Uptake(int t)
    {
        double sum = 1;
        foreach (double load in Day.Loads(t))
        {
            sum += Math.Abs(load);
        }

        for (int unit = 0; unit < Day.Case.Generators.Length; unit++)
        {
            sum += Math.Abs(Day.UnitRange(t, unit).Min);
        }

        double Drawn(DcLink link) => Math.Abs(link.MinFlow[t]) + Math.Abs(link.MaxFlow[t]) + Math.Abs(link.FixedLoss);
        double Pumped(Transfer pump) => pump.Consumption * (double.IsFinite(pump.Max[t]) ? pump.Max[t] : pump.Min[t]);
        sum += Day.Case.Transfers.Sum(Pumped);
        return sum + Day.Case.Storage.Sum(store => store.Power[t]) + Day.Case.Links.Sum(Drawn);
    }
}
