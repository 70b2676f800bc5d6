using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>How a day fared with some outages: what is kept of its result.</summary>
/// <param name="Score">Null unless the day solved. Its cost is measured from the day without the outages.</param>
/// <param name="Worst">By outage, the heaviest loading while it lasts.</param>
internal sealed record Trial(
    Outage[] Outages, SolveStatus Status, bool IsCutOff, int Iterations, double? Objective, Score? Score,
    (double Loading, string Branch)?[] Worst, string? Cause)
{
    /// <summary>The solve ended with neither a schedule nor a proof.</summary>
    public bool IsUndecided => !IsCutOff && Status is not (SolveStatus.Optimal or SolveStatus.Infeasible);
}

/// <summary>A day solved as it stands, against which outages are bounded and tried, by any thread.</summary>
internal sealed class OutageStudy
{
    private readonly SolveOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly LagrangianBound? _lagrangian;

    public OutageStudy(Case source, SolveOptions options, CancellationToken cancellation = default)
    {
        (_options, _cancellation) = (options, cancellation);
        Base = Dispatcher.Solve(source, options, cancellation);
        Day = Base.Solution?.Day ?? new Day(source);
        _lagrangian = Base.Solution is { } solution ? new LagrangianBound(solution) : null;
    }

    public Result Base { get; }

    public Day Day { get; }

    public int Threads => _options.ThreadCount;

    /// <summary>Costs closer than this cannot be told apart, since each is known only within the tolerance.</summary>
    public double Tie => 2 * _options.Tolerance * Math.Max(1, Math.Abs(Base.Objective ?? 0));

    /// <summary>What a bound starts from, before the rises of its periods are added.</summary>
    public double BaseGap => (Base.Objective - Base.LowerBound) ?? 0;

    /// <returns>Null if there are none, as when the day itself has no schedule.</returns>
    public PeriodBounds? Bounds(IEnumerable<Request> requests, int threads)
    {
        Case switched = Outage.Apply(Day.Case, requests.Select(request => request.Span));
        return _lagrangian?.Solve(switched, _options with { ThreadCount = threads }, _cancellation);
    }

    public WindowBound? BoundFrom(Outage window, Result result) =>
        WindowBound.Create(Day, window, result, _options with { ThreadCount = 1 }, _cancellation);

    public double Allowance(Outage outage) =>
        _lagrangian?.Allowance(outage, new SwitchedElements(Day, [outage.Request])) ?? double.PositiveInfinity;

    public double Floor(int t, IEnumerable<Request> requests) =>
        _lagrangian?.Floor(t, new SwitchedElements(Day, requests)) ?? double.NegativeInfinity;

    public double InterruptedMWh(Outage outage) => outage.Periods.Sum(t => InterruptedMWh(t, OpenBuses([outage], t)));

    /// <summary>
    /// Load that is cut off saves fuel, which must not count as a gain. It is charged at the deficit cost.
    /// Without one it is charged at its bus's price, and ranks before any cost.
    /// </summary>
    public Score Interruption(int t, int[] buses) => Score.Sum(buses.Select(bus =>
    {
        double energy = InterruptedMWh(t, [bus]), price = Base.Solution?.Prices.Total[t][bus] ?? 0;
        return Day.Case.DeficitCost is { } cost
            ? new Score(0, cost * energy)
            : new Score((long)Math.Round(1e6 * energy), price > 0 ? price * energy : 0);
    }));

    public Score Interruption(Outage[] outages)
    {
        IEnumerable<int> periods = outages.SelectMany(outage => outage.Periods).Distinct();
        return Score.Sum(periods.Select(t => Interruption(t, OpenBuses(outages, t))));
    }

    /// <param name="boundsAt">By period, the relaxation that has the same elements out, if there is one.</param>
    /// <param name="toBeat">The solve stops once it is sure to score worse.</param>
    public (Trial Trial, Result Result) Try(
        Outage[] outages, Func<int, PeriodBounds?> boundsAt, Score? toBeat, int threads)
    {
        Score interruption = Interruption(outages);
        double origin = (Base.Objective ?? 0) - interruption.Cost;
        SolveOptions options = _options with
        {
            ThreadCount = threads,
            StartFrom = Splice(boundsAt),
            Cutoff = toBeat?.Unpriced == interruption.Unpriced ? origin + toBeat?.Cost : null,
        };
        Result result = Dispatcher.Solve(Outage.Apply(Day.Case, outages), options, _cancellation);

        // A difference within the two gaps is not known to be one.
        double? rise = result.Objective - origin, gaps = BaseGap + (result.Objective - result.LowerBound);
        double? extra = Math.Abs(rise ?? 0) <= gaps ? 0 : rise;
        var trial = new Trial(
            outages,
            result.Status,
            result.IsCutOff,
            result.Iterations,
            result.Objective,
            extra is { } cost ? interruption with { Cost = cost } : null,
            [.. outages.Select(outage => result.Solution is { } solution ? WorstLoading(solution, outage) : null)],
            result.Causes.IsEmpty ? BrokenRule(result) : string.Join(' ', result.Causes.Take(3)));
        return (trial, result);
    }

    private static (double, string)? WorstLoading(Solution solution, Outage outage)
    {
        (double Loading, string Branch)? worst = null;
        BranchFigures figures = solution.Grid.Figures;
        foreach (int t in outage.Periods)
        {
            for (int branch = 0; branch < solution.Flow[t].Length; branch++)
            {
                double flow = solution.Flow[t][branch];
                double? limit = FlowTable.Limit(flow, figures.MinFlow[t][branch], figures.MaxFlow[t][branch]).Limit;
                double? loading = FlowTable.Loading(flow, limit);

                // A rating that costs nothing to exceed would always be the worst, and says nothing of the outage.
                bool isEnforced = solution.Case.Branches[branch].OverloadCost != 0;
                if (isEnforced && solution.Day.Service[t].Branches[branch] && loading > (worst?.Loading ?? -1))
                {
                    worst = (loading.Value, solution.Case.Branches[branch].Name);
                }
            }
        }

        return worst;
    }

    /// <summary>A held unit returns as its outage ends, even within its minimum time off.</summary>
    private string? BrokenRule(Result result) =>
        result.Solution?.Audit.BrokenCommitment.Except(Base.Solution?.Audit.BrokenCommitment ?? []).FirstOrDefault()
            is { } rule ? $"With on and off held, {rule}." : null;

    private double InterruptedMWh(int t, int[] buses) => buses.Sum(bus => Day.Hours * Math.Max(0, Day.Load(t, bus)));

    private int[] OpenBuses(Outage[] outages, int t)
    {
        IEnumerable<Request> under = outages.Where(outage => outage.Covers(t)).Select(outage => outage.Request);
        bool opensAny = outages.Any(outage => outage.Request.Names(ElementKind.Bus) is not null);
        return opensAny ? new SwitchedElements(Day, under).Buses : [];
    }

    private WarmPoint? Splice(Func<int, PeriodBounds?> boundsAt)
    {
        if (Base.Solution is not { } solution)
        {
            return null;
        }

        PeriodBounds?[] parts = [.. Enumerable.Range(0, Day.Periods).Select(boundsAt)];
        PeriodState[] states = [.. parts.Select((part, t) => part?.States[t] ?? solution.Point.Periods[t])];
        IEnumerable<Grid> grids = parts.OfType<PeriodBounds>().Select(part => part.Grid).Distinct();
        return new WarmPoint(solution.Point with { Periods = states }, [solution.Grid, .. grids]);
    }
}
