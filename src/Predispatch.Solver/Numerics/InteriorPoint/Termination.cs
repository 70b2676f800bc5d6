using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>What a run of the method is after.</summary>
/// <param name="Gap">The largest relative gap that counts as converged.</param>
internal sealed record Goal(double Gap, IterationLog Log)
{
    /// <summary>An objective past which the program is of no interest.</summary>
    public double? Cutoff { get; init; }

    /// <summary>Whether to stop as soon as the program looks infeasible.</summary>
    public bool MayBeInfeasible { get; init; }

    /// <summary>Whether a run that gives up still hands over its last point.</summary>
    public bool WantsLastPoint { get; init; }
}

internal enum Ending
{
    /// <summary>The point is within the gap and meets its rows. Others say whether that makes a result.</summary>
    Converged,

    /// <summary>It converged on an artificial bound, so it says nothing of the program without that bound.</summary>
    OnArtificialBound,

    /// <summary>The lower bound passed the cutoff.</summary>
    CutOff,

    /// <summary>It stalled, looked infeasible or ran out of iterations.</summary>
    GaveUp,
}

/// <param name="Point">The best one, if the run converged.</param>
internal sealed record Outcome(Ending Ending, Snapshot? Point = null)
{
    /// <summary>Whether the run folded chains or factored in bus angles.</summary>
    public bool IsApproximate { get; init; }
}

/// <summary>Says when a run of the method is over, and keeps its best point.</summary>
internal sealed class Termination(Point point, SolverSettings settings, Goal goal)
{
    private readonly Scale _scale = point.Program.Scale;
    private double _bestGap = double.PositiveInfinity;
    private double _lastHalving = double.PositiveInfinity;
    private double _nearest = double.PositiveInfinity;
    private double _lastViolation = double.PositiveInfinity;
    private int _lastSize;

    // Counts of iterations.
    private int _polishing, _stalledNearby, _withoutProgress, _runningAway;

    public Outcome Outcome { get; private set; } = new(Ending.GaveUp);

    private bool HasConverged => double.IsFinite(_bestGap);

    /// <summary>A floor under the barrier: a closed gap would block the steps that meet a late row.</summary>
    public double LeastMu(Residuals now)
    {
        double gap = HasConverged ? settings.PolishedGap * goal.Gap : goal.Gap;

        // A piece far from the middle of a wide range, such as a full lake, opens the gap by many times mu.
        bool isHeldOpen = now.Violation <= Tolerances.Feasible && now.BoxGap > now.Complementarity;
        double share = settings.ComplementarityFloor * (isHeldOpen ? now.Complementarity / now.BoxGap : 1);
        return share * gap * now.Size / Math.Max(1, now.Bounds);
    }

    /// <param name="miss">MW by which the last direction missed the rows.</param>
    public bool IsMet(Residuals now, double miss)
    {
        goal.Log.Add(now);
        bool isConverged = now.Violation <= Tolerances.Feasible && now.Gap <= settings.GapShare * goal.Gap;
        if (isConverged ? now.Gap < _bestGap : !HasConverged && HasStalledNearby(now))
        {
            _bestGap = now.Gap;
            Outcome = IsOnArtificialBound(now)
                ? new Outcome(Ending.OnArtificialBound)
                : new Outcome(Ending.Converged, Snapshot.Of(point, now));
        }

        bool cannotGoOn = !double.IsFinite(now.Gap + now.Violation) || goal.Log.IsFull;
        if (HasConverged)
        {
            return cannotGoOn || !IsWorthPolishing(now);
        }

        if (now.LowerBound > goal.Cutoff && !IsOnArtificialBound(now))
        {
            Outcome = new Outcome(Ending.CutOff);
            return true;
        }

        bool givesUp = cannotGoOn || (goal.MayBeInfeasible && RunsAway(now, miss)) || StandsStill(now);
        if (givesUp && goal.WantsLastPoint)
        {
            Snapshot last = Snapshot.Of(point, now) with { IsOnArtificialBound = IsOnArtificialBound(now) };
            Outcome = Outcome with { Point = last };
        }

        return givesUp;
    }

    /// <summary>A gap within tolerance can leave a flat optimum visibly off. A few more steps settle it.</summary>
    private bool IsWorthPolishing(Residuals now) =>
        now.Bounds <= settings.PolishedBounds
        && _bestGap > settings.PolishedGap * goal.Gap
        && ++_polishing <= settings.MostPolishing;

    /// <summary>
    /// Figures that disagree in their last digits leave rows missed by a hair for ever. The wider that hair, the less
    /// it may be worth.
    /// </summary>
    private bool HasStalledNearby(Residuals now)
    {
        double gap = settings.GapShare * goal.Gap;
        bool isCheapEnough = -now.BoundExcess <= gap * now.Size;
        bool isFine = now.Violation <= Tolerances.Stalled && now.Gap <= settings.StalledGaps * goal.Gap;
        bool isStuck = now.Violation > _lastViolation / 2;
        bool isHarmless = isStuck && now.Violation <= Tolerances.RoundingShare * Tolerances.Power && now.Gap <= gap;
        _lastViolation = now.Violation;
        _stalledNearby = isCheapEnough && (isFine || isHarmless) ? _stalledNearby + 1 : 0;
        return _stalledNearby > settings.MostPolishing;
    }

    /// <summary>With no feasible point the bound grows without end, or passes the objective.</summary>
    private bool RunsAway(Residuals now, double miss)
    {
        double dearestPoint = Math.Abs(now.Objective) + ((_scale.Price + _scale.Penalty) * _scale.Power * now.Bounds);
        bool rowsStayUnmet = miss > Math.Max(Tolerances.Stalled, settings.UnmetShare * now.Primal);
        bool runsAway = now.BoundExcess > dearestPoint || (now.BoundExcess > now.Complementarity && rowsStayUnmet);
        _runningAway = runsAway ? _runningAway + 1 : 0;
        return _runningAway >= settings.RunawayIterations;
    }

    private bool StandsStill(Residuals now)
    {
        double unmet = now.Complementarity + (now.Violation * _scale.Price);
        double distance = unmet + Math.Abs(now.BoundExcess);
        int size = now.NetworkRows + now.Bounds;
        _nearest = Math.Min(_nearest, distance + (goal.Gap * now.Size));

        // The box gap is left out here: with far artificial bounds it is huge until the duals are feasible.
        if (unmet + Math.Abs(now.RowWorth) > settings.LostGrowth * _nearest)
        {
            return true;
        }

        if (distance < _lastHalving / 2 || size > _lastSize)
        {
            (_lastHalving, _lastSize, _withoutProgress) = (distance, size, 0);
            return false;
        }

        return ++_withoutProgress > settings.Patience;
    }

    /// <summary>Whether a piece is near an artificial bound, and pressed on it by more than the barrier.</summary>
    [MethodImpl(Lane.Hot)]
    private bool IsOnArtificialBound(Residuals now)
    {
        foreach (PeriodProgram period in point.Program.Periods)
        {
            Span<Piece> pieces = period.Pieces;
            Span<PiecePoint> points = point.Pieces[period.Index];
            for (int j = 0; j < pieces.Length; j++)
            {
                ref PiecePoint at = ref points[j];
                (Artificial side, double distance) = at.G > 0 ? (Artificial.Lower, at.Sl) : (Artificial.Upper, at.Su);
                bool isNear = (pieces[j].Artificial & side) != 0 && distance < settings.NearBox * pieces[j].Width;
                if (isNear && Math.Abs(at.G) * pieces[j].Width > now.Complementarity)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
