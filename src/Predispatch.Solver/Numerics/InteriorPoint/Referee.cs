using Predispatch.Formulation;
using Predispatch.Kernels;

namespace Predispatch.InteriorPoint;

/// <summary>The iterations of one solve, over all its runs of the method.</summary>
internal sealed class IterationLog(SolveOptions options, Team team)
{
    public List<IterationRow> Rows { get; } = [];

    public bool IsFull => Rows.Count > options.MaxIterations;

    public bool IsCutOff => Rows.Count > 0 && Rows[^1].LowerBound > options.Cutoff;

    public void Add(Measures now, double hours)
    {
        (double objective, double bound) = (now.Objective * hours, now.LowerBound * hours);
        Rows.Add(new IterationRow
        {
            Iteration = Rows.Count,
            Objective = objective,
            LowerBound = bound,
            Gap = (objective - bound) / Math.Max(1, Math.Abs(objective)),
            ViolationMW = now.Violation,
            WatchedLimits = now.Watched,
            Elapsed = team.Elapsed,
        });
        options.OnIteration?.Invoke(Rows[^1]);
    }
}

/// <summary>Says when a run of the method is over, and keeps its best point.</summary>
/// <param name="mayBeImpossible">Whether to stop as soon as the day looks impossible.</param>
internal sealed class Referee(DayProgram program, double tolerance, IterationLog log, bool mayBeImpossible)
{
    // MW; far inside what the audit allows, since misses of storage and water balances add up.
    private const double Feasible = 2e-6;

    // A gap within tolerance can leave a flat optimum visibly off. Where iterations cost next to nothing, a few more settle it.
    private const int CheapBounds = 12_000;
    private const double Polish = 1e-5;
    private const int MostPolishing = 6;

    // Iterations without progress. The last try has nothing to fall back on.
    private readonly int _patience = program.Stance == Stance.Tolerant ? 60 : 30;

    private double _bestGap = double.PositiveInfinity;
    private double _mark = double.PositiveInfinity;
    private int _polishing;
    private int _close;
    private int _idle;
    private int _watched;
    private int _runaway;

    /// <summary>The best point within tolerance, if there was one.</summary>
    public Snapshot? Best { get; private set; }

    /// <summary>A floor under the barrier: pressing on the gap while rows are still missed would only spoil the steps that meet them.</summary>
    public double LeastComplementarity(Measures now) => (Best is null ? 0.2 : 0.2 * Polish) * tolerance * Math.Max(1 / program.Day.Hours, Math.Abs(now.Objective));

    /// <param name="miss">MW by which the last direction missed the rows.</param>
    public bool IsOver(Measures now, double miss)
    {
        log.Add(now, program.Day.Hours);
        double gap = Math.Abs(log.Rows[^1].Gap);

        // Figures that disagree in their last digits leave rows missed by a hair for ever. Such a point keeps the promise too.
        _close = now.Violation <= 10 * Feasible && log.Rows[^1].Gap <= 0.9 * tolerance && gap <= 100 * tolerance ? _close + 1 : 0;
        bool better = (now.Violation <= Feasible && gap <= 0.9 * tolerance && gap < _bestGap) || (Best is null && _close > MostPolishing);
        if (better)
        {
            (Best, _bestGap) = (Snapshot.Of(program, now), gap);
            FreeDuals.Settle(program, Best);
        }

        if (Best is not null)
        {
            bool goOn = now.Bounds <= CheapBounds && _bestGap > Polish * tolerance && ++_polishing <= MostPolishing && double.IsFinite(gap) && !log.IsFull;
            return !goOn;
        }

        return (mayBeImpossible && RunsAway(now, miss)) || !double.IsFinite(gap + now.Violation) || StandsStill(now) || log.IsFull || log.IsCutOff;
    }

    /// <summary>Where no schedule exists, the lower bound grows without end, or passes the objective while no direction can meet the rows.</summary>
    private bool RunsAway(Measures now, double miss)
    {
        double dearest = Math.Abs(now.Objective) + ((program.Scale.Price + (program.DeficitCost ?? 0)) * program.Scale.Power * now.Bounds);
        _runaway = now.BoundOffset > dearest || (now.BoundOffset > now.Complementarity && miss > Math.Max(10 * Feasible, now.Residual / 3)) ? _runaway + 1 : 0;
        return _runaway >= 3;
    }

    private bool StandsStill(Measures now)
    {
        double distance = now.Complementarity + Math.Abs(now.BoundOffset) + (now.Violation * program.Scale.Price);
        bool moved = distance < _mark / 2 || now.Watched + now.Bounds > _watched;
        (_mark, _idle, _watched) = moved ? (distance, 0, now.Watched + now.Bounds) : (_mark, _idle + 1, _watched);
        return _idle > _patience;
    }
}
