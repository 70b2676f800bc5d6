using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>
/// Finds a unit's best day at some prices, exactly. Ramps are lazy: only the spells that the best path takes are
/// valued with them, until that path stands. One serves one thread, for one unit after another.
/// </summary>
internal sealed class UnitPricer
{
    private readonly PeriodValues _values;
    private readonly SpellEnds _ends;
    private readonly SpellGraph _graph;
    private readonly bool[] _isBarred, _isForcedOn;
    private double[] _figures = [];
    private double _cost;

    public UnitPricer(int periods)
    {
        _values = new PeriodValues(periods);
        _ends = new SpellEnds(_values, periods);
        _graph = new SpellGraph(_values, _ends, periods);
        (_isBarred, _isForcedOn) = (new bool[periods], new bool[periods]);
    }

    /// <summary>The periods that it has gone through, in all its calls.</summary>
    public long Steps => _graph.Steps + (Passes * _isBarred.Length);

    /// <summary>The last plan's cost less its earnings.</summary>
    public double PlanValue { get; private set; }

    private long Passes { get; set; }

    private CommittedUnit Unit => _values.Unit;

    /// <summary>The day that was last found.</summary>
    public Column Plan() => new(_cost, _figures[..Unit.Figures]);

    /// <param name="fixings">By period, if any are settled.</param>
    /// <param name="prices">By figure.</param>
    /// <param name="tolerance">How far the plan may be from the best.</param>
    /// <returns>No day's cost less its earnings is lower; infinity if there is none.</returns>
    [MethodImpl(Lane.Hot)]
    public double Price(CommittedUnit unit, Fixing[]? fixings, double[] prices, double tolerance)
    {
        for (int t = 0; t < unit.Periods; t++)
        {
            _isBarred[t] = !unit.IsAvailable[t] || fixings?[t] == Fixing.Off;
            _isForcedOn[t] = unit.MustRun[t] || fixings?[t] == Fixing.On;
        }

        _figures = _figures.Length < unit.Figures ? new double[unit.Figures] : _figures;
        _values.Set(unit, prices, _isBarred);
        _ends.Set(_isBarred);
        _graph.Set(_isBarred, _isForcedOn);
        while (true)
        {
            Passes++;
            double least = _graph.FindPath();
            if (double.IsPositiveInfinity(least))
            {
                return least;
            }

            bool meetsRamps = WritePlan();
            PlanValue = _cost - Vectors.Dot(_figures.AsSpan(0, unit.Figures), prices);
            if ((meetsRamps && PlanValue <= least + tolerance) || !RefinePath())
            {
                return least;
            }
        }
    }

    private bool RefinePath()
    {
        bool isRefined = false;
        foreach (Arc arc in _graph.Path)
        {
            isRefined |= _graph.Refine(arc);
        }

        return isRefined;
    }

    /// <returns>Whether it keeps within the ramps.</returns>
    [MethodImpl(Lane.Hot)]
    private bool WritePlan()
    {
        Array.Clear(_figures, 0, Unit.Figures);
        (_cost, bool meetsRamps) = (0, true);
        foreach (Arc arc in _graph.Path)
        {
            Opening opening = _ends.Open(arc.Entrance, arc.First);
            Closing closing = (arc.HandsOver ? _ends.HandOvers : _ends.Stops)[arc.End];
            WriteSwitches(arc);
            int runFrom = Math.Min(opening.RunFrom, arc.End), runTo = Math.Max(runFrom, closing.Last + 1);
            WriteSteps(arc.First, opening.Steps.AsSpan(0, runFrom - arc.First));
            WriteSteps(runTo, Unit.Rules.StopSteps.AsSpan(0, arc.End - runTo));
            meetsRamps &= runTo == runFrom || WriteRun(opening, closing, _graph.RunOf(arc));
        }

        return meetsRamps;
    }

    private void WriteSwitches(Arc arc)
    {
        _figures.AsSpan(Unit.PlaceOf(Figure.On, arc.First), arc.End - arc.First).Fill(1);
        _cost += arc.End < Unit.Periods ? Unit.StopCost : 0;
        if (arc.HandsOver)
        {
            _figures[Unit.PlaceOf(Figure.HandOver, arc.End)] = 1;
        }

        if (arc.Entrance != Entrance.Initial)
        {
            bool isFirst = arc.OffFrom == SpellGraph.Never;
            _cost += isFirst ? Unit.FirstStartCost[arc.First] : Unit.StartCostAfter[arc.First - arc.OffFrom];
            if (Unit.HasHandovers)
            {
                Figure start = arc.Entrance == Entrance.Start ? Figure.PlainStart : Figure.TakeOver;
                _figures[Unit.PlaceOf(start, arc.First)] = 1;
            }
        }
    }

    private void WriteSteps(int t, ReadOnlySpan<double> steps)
    {
        foreach (double step in steps)
        {
            _figures[t] = Math.Min(step, Unit.Max[t]);
            _cost += Unit.CostAt(t, _figures[t++]);
        }
    }

    [MethodImpl(Lane.Hot)]
    private bool WriteRun(in Opening opening, in Closing closing, RampedRun? exact)
    {
        (CommittedUnit unit, double[] power, bool meetsRamps) = (Unit, _figures, true);
        exact?.ReadBack(closing.Last, closing.IsCapped, power);
        double? before = opening.Before;
        for (int t = opening.RunFrom; t <= closing.Last; before = power[t++])
        {
            double ceiling = t == opening.RunFrom ? Math.Min(unit.Max[t], opening.Cap) : unit.Max[t];
            ceiling = t == closing.Last && closing.IsCapped ? Math.Min(ceiling, _ends.LastCap[t]) : ceiling;
            power[t] = exact is null ? _values.BestUnder(t, ceiling).At : power[t];
            _cost += unit.Cost[t].At(power[t]);
            double reach = (before + unit.Up[t]) ?? ceiling, floor = (before - unit.Down[t]) ?? power[t];
            meetsRamps &= power[t] <= reach + Tolerances.Segment && power[t] >= floor - Tolerances.Segment;
            for (int i = 0; i < unit.Offers.Length; i++)
            {
                Offer offer = unit.Offers[i];
                double top = offer.SharesRamp ? Math.Min(ceiling, reach) : ceiling;
                double room = offer.Side.IsUp ? top - power[t] : power[t] - unit.Min[t];
                _figures[unit.PlaceOfOffer(i, t)] = Math.Min(room, offer.Most[t]);
            }
        }

        return meetsRamps;
    }
}
