using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>A spell on, as an arc of the graph.</summary>
/// <param name="End">The first period off.</param>
/// <param name="OffFrom">The end of the spell before it, or <see cref="SpellGraph.Never"/>.</param>
internal readonly record struct Arc(Entrance Entrance, bool HandsOver, int First, int End, int OffFrom);

/// <summary>
/// A unit's best day as a shortest path, whose arcs are spells on and off. A spell is valued without its ramps, and so
/// too low, until it is given an exact run.
/// </summary>
internal sealed class SpellGraph(PeriodValues values, SpellEnds ends, int periods)
{
    public const int Never = -1;

    private const int Entrances = 3;

    // By the first period off: the least value up to there, and the spell that gives it.
    private readonly double[] _value = new double[periods + 1];
    private readonly Arc[] _arc = new Arc[periods + 1];

    // By period: the first from it on in which the unit cannot be on.
    private readonly int[] _limit = new int[periods + 1];
    private readonly RampedRun?[] _runs = new RampedRun?[Entrances * periods];
    private readonly double[] _firstValue = new double[Entrances * periods];
    private readonly List<RampedRun> _spare = [];
    private bool[] _isForcedOn = [];
    private int _used;

    // Of the spells without a run that reach the same limit, the least value less that of the periods before.
    private (int Limit, int RunFrom, double Value) _leader;

    /// <summary>The best path's spells, the last one first.</summary>
    public List<Arc> Path { get; } = [];

    /// <summary>The periods that have been stepped through with ramps.</summary>
    public long Steps { get; private set; }

    [MethodImpl(Lane.Hot)]
    public void Set(bool[] isBarred, bool[] isForcedOn)
    {
        (_isForcedOn, _used, _limit[periods]) = (isForcedOn, 0, periods);
        Array.Clear(_runs);
        Array.Fill(_firstValue, double.NaN);
        for (int t = periods - 1; t >= 0; t--)
        {
            _limit[t] = isBarred[t] ? t : _limit[t + 1];
        }
    }

    public RampedRun? RunOf(Arc arc) => _runs[PlaceOf(arc.Entrance, arc.First)];

    /// <summary>Gives all spells that begin as one does their exact values.</summary>
    /// <returns>False if they had them.</returns>
    public bool Refine(Arc arc)
    {
        Opening opening = ends.Open(arc.Entrance, arc.First);
        if (RunOf(arc) is not null || opening.RunFrom >= _limit[arc.First])
        {
            return false;
        }

        if (_used == _spare.Count)
        {
            _spare.Add(new RampedRun(periods));
        }

        RampedRun run = _runs[PlaceOf(arc.Entrance, arc.First)] = _spare[_used++];
        run.Find(values, opening.RunFrom, _limit[arc.First], opening.Before, opening.Cap, ends.LastCap);
        Steps += _limit[arc.First] - opening.RunFrom;
        return true;
    }

    /// <returns>The path's value; infinity if the rules allow no day at all.</returns>
    [MethodImpl(Lane.Hot)]
    public double FindPath()
    {
        CommittedUnit unit = values.Unit;
        Array.Fill(_value, double.PositiveInfinity);
        _leader = (Never, 0, 0);
        if (unit.Rules.WasOn)
        {
            Leave(ends.Open(Entrance.Initial, 0), 0, Never);
        }

        // Since when it may have been off, when it was last out, and the best of the stops that have gone cold.
        (int mayRest, int lastOut, int cold) = (0, Never, Never);
        for (int t = 0; t < periods; t++)
        {
            int cooled = t - unit.ColdAfter;
            if (cooled >= mayRest && (cold == Never || _value[cooled] < _value[cold]))
            {
                cold = cooled;
            }

            if (_limit[t] > t)
            {
                StartIn(t, mayRest, unit.MustRun[t] ? lastOut : Never, cold);
            }

            lastOut = unit.IsAvailable[t] ? lastOut : t;
            (mayRest, cold) = _isForcedOn[t] ? (t + 1, Never) : (mayRest, cold);
        }

        (double least, int end) = (mayRest == 0 && !unit.Rules.WasOn ? 0 : double.PositiveInfinity, Never);
        for (int t = mayRest; t <= periods; t++)
        {
            (least, end) = _value[t] < least ? (_value[t], t) : (least, end);
        }

        for (Path.Clear(); end != Never; end = _arc[end].OffFrom)
        {
            Path.Add(_arc[end]);
        }

        return least;
    }

    private static int PlaceOf(Entrance entrance, int first) => (Entrances * first) + (int)entrance;

    /// <param name="excuse">A stop in this period or before need not serve its minimum time.</param>
    [MethodImpl(Lane.Hot)]
    private void StartIn(int t, int mayRest, int excuse, int cold)
    {
        CommittedUnit unit = values.Unit;
        (double least, int offFrom) = (double.PositiveInfinity, Never);
        if (mayRest == 0 && !unit.Rules.WasOn && (t >= unit.Rules.Owed || excuse != Never))
        {
            least = unit.FirstStartCost[t];
        }

        int latest = Math.Max(t - unit.Rules.MinDown, excuse), warm = Math.Max(mayRest, t - unit.ColdAfter + 1);
        for (int end = cold == Never ? warm : cold; end <= latest; end = Math.Max(end + 1, warm))
        {
            double value = _value[end] + unit.StartCostAfter[t - end];
            (least, offFrom) = value < least ? (value, end) : (least, offFrom);
        }

        if (least < double.PositiveInfinity)
        {
            double earned = unit.HasHandovers ? values.Price(Figure.PlainStart, t) : 0;
            Leave(ends.Open(Entrance.Start, t), least - earned, offFrom);
            if (unit.HasHandovers)
            {
                Leave(ends.Open(Entrance.TakeOver, t), least - values.Price(Figure.TakeOver, t), offFrom);
            }
        }
    }

    /// <summary>Follows every spell that begins in one way.</summary>
    [MethodImpl(Lane.Hot)]
    private void Leave(in Opening opening, double before, int offFrom)
    {
        int limit = _limit[opening.First], place = PlaceOf(opening.Entrance, opening.First);
        var arc = new Arc(opening.Entrance, false, opening.First, 0, offFrom);
        bool isStopping = opening.Entrance == Entrance.Initial && values.Unit.Rules.InitialStage == Stage.Stopping;
        if (isStopping || opening.RunFrom >= limit || opening.Entrance == Entrance.Initial)
        {
            EndWithoutRun(opening, before, arc, isStopping);
        }

        if (isStopping || opening.RunFrom >= limit)
        {
            return;
        }

        before += opening.Steps.Length == 0 ? 0 : values.OfSteps(opening.First, opening.Steps);
        if (double.IsNaN(_firstValue[place]))
        {
            _firstValue[place] = values.BestUnder(opening.RunFrom, opening.Cap).Value;
        }

        // An earlier start that is no dearer serves every spell but the shortest just as well.
        double lead = before + _firstValue[place] - values.Before[opening.RunFrom + 1];
        bool isBehind = _leader.Limit == limit && _leader.RunFrom <= opening.RunFrom && _leader.Value <= lead;
        if (!isBehind && _runs[place] is null)
        {
            _leader = (limit, opening.RunFrom, lead);
        }

        int furthest = isBehind ? Math.Min(limit, opening.RunFrom + 1 + values.Unit.Rules.StopSteps.Length) : limit;
        EndRuns(opening, before, lead, arc, ends.Stops, furthest);
        if (values.Unit.HasHandovers)
        {
            EndRuns(opening, before, lead, arc with { HandsOver = true }, ends.HandOvers, furthest);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void EndRuns(in Opening opening, double before, double lead, Arc arc, Closing[] closings, int furthest)
    {
        (RampedRun? run, int first, double[] sums) = (RunOf(arc), opening.RunFrom, values.Before);
        bool endsLower = ends.LastCap[first] < opening.Cap;
        for (int end = Math.Min(furthest, Math.Max(first + 1, opening.Earliest)); end <= furthest; end++)
        {
            ref Closing closing = ref closings[end];
            if (closing.Last < first || (end < opening.Earliest && !closing.IsForced))
            {
                continue;
            }

            // A run of one period has the lower of its two caps.
            double value = run is not null ? before + run.ValueTo(closing.Last, closing.IsCapped)
                : closing.Last > first ? lead + sums[closing.Last + 1] + closing.LastValue
                : closing.IsCapped && endsLower ? before + values.Best[first].Value + closing.LastValue
                : lead + sums[first + 1];
            Reach(end, value + closing.Value, arc);
        }
    }

    /// <summary>A trajectory that is cut short or was a stop already, or a stop from the initial output.</summary>
    private void EndWithoutRun(in Opening opening, double before, Arc arc, bool isStopping)
    {
        (CommittedUnit unit, int limit) = (values.Unit, _limit[opening.First]);
        int end = Math.Min(limit, opening.RunFrom);
        bool isRunning = opening.Entrance == Entrance.Initial && unit.Rules.InitialStage == Stage.Running;
        bool mayEnd = ends.Stops[end].IsForced || (isStopping && end == opening.RunFrom);
        before += values.OfSteps(opening.First, opening.Steps.AsSpan(0, end - opening.First));
        if (mayEnd)
        {
            Reach(end, before + (end < periods ? unit.StopCost : 0), arc);
        }

        if (unit.HasHandovers && (mayEnd || (isRunning && opening.Earliest == 0)))
        {
            Reach(end, before + ends.HandOvers[end].Value, arc with { HandsOver = true });
        }

        end = unit.Rules.StopSteps.Length;
        bool isLowEnough = !(opening.Before > unit.Rules.StopCap(unit.Min[0]) + Tolerances.Power);
        if (isRunning && isLowEnough && end <= limit && end >= opening.Earliest && ends.Stops[end].Last == -1)
        {
            Reach(end, before + ends.Stops[end].Value, arc);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int end, double value, Arc arc)
    {
        if (value < _value[end])
        {
            (_value[end], _arc[end]) = (value, arc with { End = end });
        }
    }
}
