using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Diagnosis;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch;

/// <summary>The way in: from a case to its result.</summary>
internal sealed class Dispatcher
{
    // Below this many buses times periods, starting a thread costs more than it saves.
    private const int WorthThreads = 1500;

    private readonly Case _case;
    private readonly SolveOptions _options;
    private readonly Workshop _workshop;

    private Dispatcher(Case source, SolveOptions options, Team team) => (_case, _options, _workshop) = (source, options, new Workshop(options, team));

    /// <exception cref="PredispatchException">The case is not valid.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Result Solve(Case source, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        int threads = (long)source.Buses.Length * source.Horizon.Periods < WorthThreads ? 1 : Math.Min(options.ThreadCount, Math.Max(2, source.Horizon.Periods));
        using var team = new Team(threads, options.TimeLimit, cancellation);
        var dispatcher = new Dispatcher(source, options, team);
        try
        {
            return dispatcher.Solve();
        }
        catch (OutOfTimeException)
        {
            return dispatcher.Failure(SolveStatus.TimeLimit);
        }
        catch (SingularLoopException singular)
        {
            return dispatcher.Failure(SolveStatus.Infeasible, [Sentences.Singular(source, singular)]);
        }
    }

    private Result Solve()
    {
        Validation.Check(_case);
        WarmPoint? warm = _options.StartFrom ?? (_options.WarmStart?.Solution is { } earlier ? new WarmPoint(earlier.Point, [earlier.Grid]) : null);
        var grid = new Grid(new Day(_case), _workshop.Team, [.. warm?.Grids ?? [], .. _options.Factored]);
        _workshop.Clock.Charge(Phase.Topologies);

        (DayProgram program, Decisions decisions) = Formulator.Write(grid, Stance.Strict, _workshop.Team);
        using DayProgram first = program;
        var plain = new PlainChecks(program);
        if (plain.Causes.Count == 0)
        {
            Snapshot? start = warm is not null && warm.Grids[0].Graph == grid.Graph ? warm.Point : null;
            if (Attempt(program, decisions, mayBeImpossible: true, start) is { } result)
            {
                return result;
            }
        }
        else if (!_options.FindCauses)
        {
            return Failure(SolveStatus.Infeasible, [.. plain.Causes]);
        }

        // Either no schedule exists or the method lost its way, and the least relief that would give one tells which.
        Relief? relief = _workshop.Log.IsFull ? null : Relief.Find(grid, plain, _workshop);
        if (plain.Causes.Count == 0 && relief?.IsBeyondRounding != true && TryAgain(grid, relief?.IsProven == true) is { } late)
        {
            return late;
        }

        return plain.Causes.Count > 0 || relief?.IsProven == true
            ? Failure(SolveStatus.Infeasible, relief?.Explain() ?? [.. plain.Causes])
            : Failure(_workshop.Log.IsFull ? SolveStatus.IterationLimit : SolveStatus.NumericalFailure);
    }

    /// <summary>Missing a row by a hair can save a visible sum where prices are huge, so the day as stated goes first.</summary>
    /// <param name="needsRelief">Whether the day as stated is known to be impossible, if only just.</param>
    private Result? TryAgain(Grid grid, bool needsRelief)
    {
        foreach (Stance stance in needsRelief ? [Stance.Tolerant] : new[] { Stance.Careful, Stance.Tolerant })
        {
            (DayProgram program, Decisions decisions) = Formulator.Write(grid, stance, _workshop.Team);
            if (!_workshop.Log.IsFull && Attempt(program, decisions, mayBeImpossible: needsRelief, null) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <returns>A result if the method converged and the audit agrees, or if the cutoff was passed.</returns>
    private Result? Attempt(DayProgram program, Decisions decisions, bool mayBeImpossible, Snapshot? start)
    {
        if (_workshop.Run(program, _options.Tolerance, _workshop.Log, mayBeImpossible, start) is not { } point)
        {
            return _workshop.Log.IsCutOff ? Failure(SolveStatus.IterationLimit) : null;
        }

        var audit = new Audit(Solution.ScheduleOf(program.Day, decisions, point), program.Grid, _workshop.Team);
        double bound = Math.Min(point.Measures.LowerBound * program.Day.Hours, audit.Objective);
        double gap = (audit.Objective - bound) / Math.Max(1, Math.Abs(audit.Objective));
        if (!audit.Violations.IsEmpty || !(gap <= _options.Tolerance))
        {
            return null;
        }

        var solution = new Solution(audit, point);
        ImmutableArray<string> warnings = [.. Warnings.Of(solution)];
        _workshop.Clock.Charge(Phase.Audit);
        return new Result(_case, SolveStatus.Optimal)
        {
            Objective = audit.Objective,
            LowerBound = bound,
            Gap = gap,
            GenerationCost = audit.GenerationCost,
            LossMWh = audit.LossMWh,
            Solution = solution,
            Warnings = warnings,
            Convergence = [.. _workshop.Log.Rows],
            Phases = _workshop.Clock.Totals,
            SolveTime = _workshop.Team.Elapsed,
        };
    }

    private Result Failure(SolveStatus status, ImmutableArray<Cause>? causes = null)
    {
        _workshop.Clock.Charge(Phase.Causes);
        return new Result(_case, status)
        {
            Causes = causes ?? [],
            IsCutOff = _workshop.Log.IsCutOff,
            LowerBound = _workshop.Log.IsCutOff ? _workshop.Log.Rows[^1].LowerBound : null,
            Convergence = [.. _workshop.Log.Rows],
            Phases = _workshop.Clock.Totals,
            SolveTime = _workshop.Team.Elapsed,
        };
    }
}
