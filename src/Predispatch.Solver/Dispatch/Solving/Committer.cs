using Predispatch.Attempts;
using Predispatch.Auditing;
using Predispatch.Commitment;
using Predispatch.Days;
using Predispatch.Diagnosis;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Solving;

/// <summary>Solves a day with undecided units: the search decides them, and dispatches hold what it decides.</summary>
internal sealed class Committer
{
    private readonly Case _case;
    private readonly SolveOptions _options;
    private readonly WorkerPool _workers;
    private readonly CancellationToken _cancellation;
    private Grid _grid = null!;
    private Result? _best;
    private double _bound = double.NegativeInfinity;
    private bool _isOutOfTime;

    private Committer(Case source, SolveOptions options, WorkerPool workers, CancellationToken cancellation) =>
        (_case, _options, _workers, _cancellation) = (source, options, workers, cancellation);

    public static Result Solve(Case source, SolveOptions options, CancellationToken cancellation)
    {
        Validation.Check(source);
        CaseLimits.CheckUndecided(source);
        int elements = Math.Max(source.Buses.Length, source.Generators.Length);
        bool isSmall = (long)elements * source.Horizon.Periods < options.Search.WorthThreads;
        using var workers = new WorkerPool(isSmall ? 1 : options.ThreadCount, options.TimeLimit, cancellation);
        Result result = new Committer(source, options, workers, cancellation).SolveOrStop();
        result.SolveTime = workers.Elapsed;
        return result;
    }

    /// <summary>The units of a group are decided together, so a held one joins the search, with fixings.</summary>
    private static Case WithGroupsFree(Case source)
    {
        HashSet<string?> open = new(
            source.Generators.Where(unit => unit is { IsUndecided: true, Group: not null }).Select(unit => unit.Group),
            StringComparer.OrdinalIgnoreCase);
        Generator Freed(Generator unit) => open.Contains(unit.Group) ? unit with { Committed = null } : unit;
        return source with { Generators = [.. source.Generators.Select(Freed)] };
    }

    private Result SolveOrStop()
    {
        try
        {
            _grid = new Grid(new Day(WithGroupsFree(_case)), _workers, _options.Factored);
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
        var quest = new Quest(_options.CommitmentGap, schedule => Keep(Dispatch(Held(schedule), findsCauses: false)));
        Search search = Run(Relaxation.None, quest);
        _bound = search.Bound;
        if (_best is not null)
        {
            return Certify(_best);
        }

        Cause[] conflicts = [.. search.Root.Units.Index()
            .Where(unit => double.IsPositiveInfinity(search.Root.UnitValues[unit.Index]))
            .Select(unit => RuleConflicts.OfUnit(_grid.Day, unit.Item.Index, search.Root.Fixings[unit.Index]))];
        return conflicts.Length > 0 ? Infeasible(conflicts)
            : _isOutOfTime ? Unfinished()
            : Explain(search.HasRuledOutAll);
    }

    /// <summary>
    /// Searches for the commitment that needs least relief. If that is none, it is a schedule after all; and a bound
    /// above zero proves that there is none.
    /// </summary>
    /// <param name="isProven">Whether that is known already.</param>
    private Result Explain(bool isProven)
    {
        Case? nearest = null;
        double? Take(Node schedule)
        {
            nearest = Held(schedule);
            return schedule.Estimate;
        }

        Search search = Run(new FeasibilityRelaxation(), new Quest(_options.Search.ReliefGap, Take));
        if (nearest is null)
        {
            return Unfinished();
        }

        Result held = Dispatch(nearest, _options.FindCauses);
        if (Keep(held) is not null)
        {
            return Certify(held);
        }

        var day = new Day(nearest);
        IEnumerable<Violation> broken = CommitmentCertificate.OfDecided(_case, CommitmentAudit.Check(day));
        Cause[] causes = [.. RuleConflicts.OfGroups(day, broken), .. held.Causes];
        bool isExplained = causes.Length > 0 || !_options.FindCauses;
        return (isProven || search.Bound > Tolerances.Power) && isExplained
            ? Infeasible(causes)
            : Unfinished(causes);
    }

    private Search Run(Relaxation relaxation, Quest quest)
    {
        using var arena = new Arena();

        // The master leaves out idle rows by itself, and must know which variables they name.
        SolverSettings eager = _options.Settings with { FewSums = int.MaxValue };
        using DayProgram program = new SolveContext(_workers).Write(_grid, relaxation, eager);
        var day = new PricedDay(program, _options.Search);
        quest = quest with { TimeLimit = _options.TimeLimit, OnProgress = _options.OnSearch };
        var search = new Search(day, quest, arena);
        foreach ((int i, CommittedUnit unit) in day.Units.Index())
        {
            if (_case.Generators[unit.Index].Committed is { } held)
            {
                Fixing In(bool isAvailable, int t) => isAvailable && held[t] != 0 ? Fixing.On : Fixing.Off;
                search.Root.Fix(i, [.. unit.IsAvailable.Select(In)]);
            }
        }

        search.Run();
        _isOutOfTime |= search.IsOutOfTime;
        return search;
    }

    private Case Held(Node schedule)
    {
        ImmutableArray<Generator>.Builder units = _case.Generators.ToBuilder();
        foreach ((CommittedUnit unit, Fixing[]? fixings) in schedule.Units.Zip(schedule.Fixings))
        {
            Series on = Series.Compact(fixings!.Select(fixing => fixing == Fixing.On ? 1.0 : 0));
            units[unit.Index] = unit.Generator with { Committed = on };
        }

        return _case with { Generators = units.ToImmutable() };
    }

    private Result Dispatch(Case held, bool findsCauses)
    {
        SolveOptions options = _options with
        {
            TimeLimit = _options.TimeLimit - _workers.Elapsed,
            Factored = [_grid],
            FindCauses = findsCauses,
            Cutoff = null,
        };
        Result result = Dispatcher.Solve(held, options, _cancellation);
        _isOutOfTime |= result.Status == SolveStatus.TimeLimit;
        return result;
    }

    /// <returns>Its cost, if it is a schedule that keeps every rule which the search had a say in.</returns>
    private double? Keep(Result held)
    {
        if (held.Solution is not { } solution || !CommitmentCertificate.KeepsRules(_case, solution))
        {
            return null;
        }

        _best = _best?.Objective <= held.Objective ? _best : held;
        return held.Objective;
    }

    private Result Certify(Result held) => CommitmentCertificate.Certify(_case, held, _bound, _options.CommitmentGap);

    /// <param name="hints">What the commitment that came nearest lacks. Another may lack nothing.</param>
    private Result Unfinished(params Cause[] hints) =>
        new(_case, _isOutOfTime ? SolveStatus.TimeLimit : SolveStatus.NoSchedule)
        {
            Warnings = [.. hints.Select(hint => $"The best commitment found is not enough. {hint.Message}")],
        };

    private Result Infeasible(Cause[] causes) => new(_case, SolveStatus.Infeasible) { Causes = [.. causes] };
}
