using Predispatch.Attempts;
using Predispatch.Days;
using Predispatch.Diagnosis;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Solving;

namespace Predispatch;

/// <summary>The way in: from a case to its result.</summary>
internal sealed class Dispatcher
{
    private readonly Case _case;
    private readonly SolveOptions _options;
    private readonly SolveContext _context;
    private readonly Goal _goal;

    // The runs on the day as stated that gave no result.
    private readonly List<Attempt> _stalled = [];

    // Why the last schedule was rejected, if one was.
    private ItemList<string> _objections = [];

    private Dispatcher(Case source, SolveOptions options, WorkerPool workers)
    {
        (_case, _options) = (source, options);
        _context = new SolveContext(workers) { FindsTies = options.Settings.MostTieIterations > 0 };
        var log = new IterationLog(workers, options.MaxIterations, options.OnIteration);
        _goal = new Goal(options.Tolerance, log) { Cutoff = options.Cutoff };
    }

    private IterationLog Log => _goal.Log;

    /// <exception cref="PredispatchException">The case is not valid.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Result Solve(Case source, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        if (source.IsUndecided)
        {
            return Committer.Solve(source, options, cancellation);
        }

        int elements = Math.Max(source.Buses.Length, source.Generators.Length);
        bool isSmall = (long)elements * source.Horizon.Periods < options.Settings.WorthThreads;
        int threads = isSmall ? 1 : Math.Min(options.ThreadCount, Math.Max(2, source.Horizon.Periods));
        using var workers = new WorkerPool(threads, options.TimeLimit, cancellation);
        var dispatcher = new Dispatcher(source, options, workers);
        Result result = dispatcher.SolveOrStop();
        dispatcher._context.Clock.Charge(result.Status == SolveStatus.Optimal ? Phase.Audit : Phase.Causes);
        result.Convergence = [.. dispatcher.Log.Rows];
        result.Phases = dispatcher._context.Clock.Totals;
        result.SolveTime = workers.Elapsed;
        return result;
    }

    private Result SolveOrStop()
    {
        try
        {
            return Solve();
        }
        catch (OutOfTimeException)
        {
            return new Result(_case, SolveStatus.TimeLimit);
        }
        catch (SingularLoopException singular)
        {
            return Infeasible([Sentences.Singular(_case, singular)]);
        }
    }

    private Result Solve()
    {
        Validation.Check(_case);
        WarmPoint? warm = _options.StartFrom ?? WarmPoint.Of(_options.WarmStart);
        var grid = new Grid(new Day(_case), _context.Workers, [.. warm?.Grids ?? [], .. _options.Factored]);
        _context.Clock.Charge(Phase.Topologies);

        PlainCauses plain;
        Attempt? first;
        using (DayProgram stated = _context.Write(grid, Relaxation.None, _options.Settings))
        {
            plain = new PlainCauses(stated);
            Snapshot? start = warm?.Grids[0].Graph == grid.Graph ? warm.Point : null;
            Goal goal = _goal with { MayBeInfeasible = true, WantsLastPoint = true };
            first = plain.Causes.IsEmpty ? _context.Run(stated, goal, start) : null;
        }

        if (first is null)
        {
            LeastRelief? further = _options.FindCauses ? LeastRelief.Find(grid, plain.Findings, _context) : null;
            return Infeasible(further?.Explain(_context) ?? plain.Causes);
        }

        Result? result = Conclude(first, grid);
        result ??= HasStoppedShortAtCost(first) ? TryGivingWay(first, grid) : null;
        result ??= MayPayPenalties(first) ? TryAsStated(grid, SolverSettings.Wary) : null;
        return result ?? Recover(first, grid, plain.Findings);
    }

    /// <summary>No schedule exists, or the method lost its way. The least relief that gives one tells which.</summary>
    private Result Recover(Attempt first, Grid grid, PlainFindings plain)
    {
        LeastRelief? relief = Log.IsFull ? null : LeastRelief.Find(grid, plain, _context);
        bool isImpossible = relief?.IsProven == true;
        _stalled.Add(first);

        // A day that has a schedule, though a run could not reach it, is likely to be at its edge.
        bool hasSchedule = relief is { IsNeeded: false };
        Result? late = hasSchedule ? TryAsStated(grid, SolverSettings.Stiff) : null;
        late ??= isImpossible ? null : TryAsStated(grid, SolverSettings.Firm);
        late ??= hasSchedule ? ConcludeStalled(grid) : null;
        if (relief?.IsBeyondRounding != true)
        {
            double proven = first.Found?.Point.Residuals.LowerBound ?? double.NegativeInfinity;
            late ??= TryWithinRounding(grid, isImpossibleAsStated: relief?.IsNeeded == true, proven);
            late ??= HasStoppedShortAtCost(first) ? null : TryGivingWay(first, grid);
        }

        if (!isImpossible)
        {
            late ??= _context.HasApproximated ? TryAsStated(grid, SolverSettings.Direct) : null;
            late ??= hasSchedule ? null : TryAsStated(grid, SolverSettings.Stiff);
            late ??= ConcludeStalled(grid);
        }

        return late
            ?? (isImpossible ? Infeasible(relief!.Explain(_context))
                : Log.IsFull ? new Result(_case, SolveStatus.IterationLimit)
                : new Result(_case, SolveStatus.NumericalFailure) { Warnings = _objections });
    }

    private Result? TryAsStated(Grid grid, SolverSettings settings)
    {
        if (Log.IsFull)
        {
            return null;
        }

        _stalled.Add(_context.Run(grid, Relaxation.None, settings, _goal with { WantsLastPoint = true }));
        return Conclude(_stalled[^1], grid);
    }

    /// <summary>At a day's edge the least miss is worth much, but the point is optimal for the day it meets.</summary>
    private Result? ConcludeStalled(Grid grid) => _stalled
        .Select(attempt => attempt.AsOfTheDayItMeets())
        .OrderByDescending(attempt => attempt?.Found?.Point.Residuals.Objective)
        .Select(attempt => Conclude(attempt, grid))
        .FirstOrDefault(result => result is not null);

    /// <summary>
    /// Whether a run has proven that to meet its last few rows would cost more than the gap allows. Where runs are
    /// dear, that is reason enough to give way before all else.
    /// </summary>
    private bool HasStoppedShortAtCost(Attempt attempt) =>
        attempt.Found?.Point.Residuals is { } last
        && last.Bounds > _options.Settings.PolishedBounds
        && last.BoundExcess > _goal.Gap * last.Size;

    /// <summary>Whether it was a run on a large day whose prices may have had to climb to a penalty.</summary>
    private bool MayPayPenalties(Attempt attempt) =>
        attempt.Found?.Point is { } point
        && point.Residuals.Bounds > _options.Settings.LargeBounds
        && (_case.DeficitCost is not null || _case.Limits.Any(limit => limit.Penalty is not null));

    /// <summary>Solves the day with the rows loosened that a run missed by a hair.</summary>
    private Result? TryGivingWay(Attempt stopped, Grid grid)
    {
        Relaxation? moved = stopped.Found is var (point, _) ? RoundingRelaxation.GiveWay(point, grid.Day) : null;
        return moved is null ? null : Try(grid, moved, _options.Settings.WithFirmPieces(), mayBeInfeasible: true);
    }

    /// <summary>
    /// Finds the rows that must be missed by a hair, and then solves the day with just those loosened, so that no
    /// penalty is in its bound or its prices.
    /// </summary>
    /// <param name="proven">A lower bound for the day as stated.</param>
    private Result? TryWithinRounding(Grid grid, bool isImpossibleAsStated, double proven)
    {
        var elastic = new RoundingRelaxation();
        Goal goal = _goal with { MayBeInfeasible = isImpossibleAsStated };
        Attempt? attempt = Log.IsFull ? null : _context.Run(grid, elastic, SolverSettings.Patient, goal);
        if (attempt?.Found is not var (point, schedule))
        {
            return Conclude(attempt, grid);
        }

        if (elastic.NearestDay(point, grid.Day, exactly: false) is not { } ample)
        {
            bool gainsByMissing = proven - point.Residuals.Objective > _goal.Gap * point.Residuals.Size;
            Snapshot marked = point with { IsOfMovedRows = isImpossibleAsStated || gainsByMissing };
            return Conclude(attempt with { Found = (marked, schedule) }, grid);
        }

        Relaxation exact = elastic.NearestDay(point, grid.Day, exactly: true)!;
        return Try(grid, ample, SolverSettings.Plain, mayBeInfeasible: true)
            ?? Try(grid, exact, SolverSettings.Patient)
            ?? Try(grid, exact, SolverSettings.Firm);
    }

    private Result? Try(Grid grid, Relaxation relaxation, SolverSettings settings, bool mayBeInfeasible = false)
    {
        Goal goal = _goal with { MayBeInfeasible = mayBeInfeasible };
        return Log.IsFull ? null : Conclude(_context.Run(grid, relaxation, settings, goal), grid);
    }

    /// <returns>A result if the attempt's schedule is certified, or if the cutoff was passed.</returns>
    private Result? Conclude(Attempt? attempt, Grid grid)
    {
        if (attempt?.Ending == Ending.CutOff)
        {
            double bound = Log.Rows[^1].LowerBound;
            return new Result(_case, SolveStatus.IterationLimit) { IsCutOff = true, LowerBound = bound };
        }

        if (attempt is not { Ending: Ending.Converged, Found: var (point, schedule) })
        {
            return null;
        }

        Result Certify(Schedule candidate, Schedule? tied = null) =>
            Certificate.Certify(candidate, point, grid, _options.Tolerance, _context.Workers, tied);

        // A schedule with less waste keeps the first one's duals and bound, and must be no less exact.
        Result? plain = null;
        foreach (Schedule thrifty in attempt.Ties?.Solve(grid, _options.Settings, _context.Workers) ?? [])
        {
            _context.Clock.Charge(Phase.Ties);
            Result settled = Certify(thrifty, tied: schedule);
            if (settled.Solution is { } found
                && (!found.IsWithinRounding || (plain ??= Certify(schedule)).Solution?.IsWithinRounding != false))
            {
                return settled;
            }
        }

        plain ??= Certify(schedule);
        _objections = plain.Warnings;
        return plain.Status == SolveStatus.Optimal ? plain : null;
    }

    private Result Infeasible(ImmutableArray<Cause> causes) => new(_case, SolveStatus.Infeasible) { Causes = causes };
}
