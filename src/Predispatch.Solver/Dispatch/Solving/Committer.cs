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
internal sealed partial class Committer
{
    private readonly Case _case;
    private readonly SolveOptions _options;
    private readonly WorkerPool _workers;
    private readonly CancellationToken _cancellation;
    private Grid _grid = null!;
    private HeldDispatches _held = null!;
    private double _bound = double.NegativeInfinity;
    private (Node? Schedule, double Bound)? _nearest;
    private Cause[] _conflicts = [];
    private bool _isOutOfTime;

    private Committer(Case source, SolveOptions options, WorkerPool workers, CancellationToken cancellation) =>
        (_case, _options, _workers, _cancellation) = (source, options, workers, cancellation);

    private SearchSettings Settings => _options.Search;

    private bool IsOutOfTime => _isOutOfTime || _held.IsOutOfTime;

    private bool IsProven => _held.Best?.Objective is { } cost
        && cost - _bound <= _options.CommitmentGap * Search.SizeOf(cost);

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
            _held = new HeldDispatches(_case, _options, _grid, _workers, _cancellation);
            return Solve();
        }
        catch (OutOfTimeException)
        {
            return _held?.Best is null ? new Result(_case, SolveStatus.TimeLimit) : Certify();
        }
        catch (SingularLoopException singular)
        {
            return Infeasible([Sentences.Singular(_case, singular)]);
        }
    }

    private Result Solve()
    {
        Result? relaxed = ConvexDay.RowsOf(_case) > Settings.ManyConvexRows ? DispatchRelaxed() : null;
        Result? last = relaxed?.HasSchedule == true ? TakePrices(relaxed) : null;
        bool isSettled = IsProven || IsOutOfTime || _conflicts.Length > 0;
        var quest = new Quest(_options.CommitmentGap, _held.Confirm)
        {
            TimeLimit = _options.TimeLimit,
            OnProgress = _options.OnSearch,
            Rescue = () => Nearest().Schedule is { Estimate: < Tolerances.Power } schedule ? schedule : null,
        };
        Search? search = isSettled ? null : RunWhole(Relaxation.None, quest);
        _bound = Math.Max(_bound, search?.Bound ?? _bound);
        return _held.Best is not null ? Certify()
            : _conflicts.Length > 0 ? Infeasible(_conflicts)
            : search is null && relaxed?.Status == SolveStatus.Infeasible ? Infeasible([.. relaxed.Causes])
            : IsOutOfTime || search is null ? Unfinished([.. last?.Causes ?? []])
            : Explain(search.HasRuledOutAll);
    }

    /// <summary>The commitment that needs least relief, and the least that any needs.</summary>
    private (Node? Schedule, double Bound) Nearest()
    {
        Node? best = null;
        var quest = new Quest(Settings.ReliefGap, found => (best = found).Estimate);
        _nearest ??= RunWhole(new FeasibilityRelaxation(), quest) is { } search ? (best, search.Bound) : (null, 0);
        return _nearest.Value;
    }

    /// <summary>A bound above zero on the relief proves that there is no schedule.</summary>
    /// <param name="isProven">Whether that is known already.</param>
    private Result Explain(bool isProven)
    {
        if (Nearest() is not ({ } nearest, double leastRelief))
        {
            return Unfinished();
        }

        Result held = _held.Dispatch(_held.Hold(nearest), _options);
        if (_held.Keep(held) is not null)
        {
            return Certify();
        }

        var day = new Day(held.Case);
        IEnumerable<Violation> broken = CommitmentCertificate.OfDecided(_case, CommitmentAudit.Check(day));
        Cause[] causes = [.. RuleConflicts.OfGroups(day, broken), .. held.Causes];
        bool isExplained = causes.Length > 0 || !_options.FindCauses;
        return (isProven || leastRelief > Tolerances.Power) && isExplained ? Infeasible(causes) : Unfinished(causes);
    }

    /// <returns>Null if the master would be too large.</returns>
    private Search? RunWhole(Relaxation relaxation, Quest quest)
    {
        using var arena = new Arena();

        // The master leaves out idle rows by itself, and must know which variables they name.
        SolverSettings eager = _options.Settings with { FewSums = int.MaxValue };
        using DayProgram program = new SolveContext(_workers).Write(_grid, relaxation, eager);
        var day = new PricedDay(program, Settings);
        var search = new Search(day, new ProgramRows(day, arena), quest, arena);
        bool isContent = _held.Best is not null && _options.TimeLimit is null;
        double most = isContent ? Settings.MostMasterWork.WithSchedule : Settings.MostMasterWork.Otherwise;
        return search.WorkOfMaster <= most ? Run(search) : null;
    }

    private Search Run(Search search)
    {
        foreach ((int i, CommittedUnit unit) in search.Root.Units.Index())
        {
            if (_case.Generators[unit.Index].Committed is { } held)
            {
                Fixing In(bool isAvailable, int t) => isAvailable && held[t] != 0 ? Fixing.On : Fixing.Off;
                search.Root.Fix(i, [.. unit.IsAvailable.Select(In)]);
            }
        }

        search.Run();
        _isOutOfTime |= search.IsOutOfTime;
        _conflicts = [.. _conflicts.UnionBy(RuleConflicts.OfUnits(_grid.Day, search.Root), cause => cause.Element)];
        return search;
    }

    private Result Certify() => CommitmentCertificate.Certify(_case, _held.Best!, _bound, _options.CommitmentGap);

    /// <param name="hints">What the commitment that came nearest lacks. Another may lack nothing.</param>
    private Result Unfinished(params Cause[] hints) =>
        new(_case, IsOutOfTime ? SolveStatus.TimeLimit : SolveStatus.NoSchedule)
        {
            Warnings = [.. hints.Select(hint => $"The best commitment found is not enough. {hint.Message}")],
        };

    private Result Infeasible(Cause[] causes) => new(_case, SolveStatus.Infeasible) { Causes = [.. causes] };
}
