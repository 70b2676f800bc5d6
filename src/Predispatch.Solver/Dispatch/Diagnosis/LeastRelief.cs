using Predispatch.Attempts;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Diagnosis;

/// <summary>
/// The least relief that gives a day a schedule. That problem always has a solution, and a lower bound above zero
/// proves the day impossible.
/// </summary>
internal sealed class LeastRelief
{
    private readonly Grid _grid;
    private readonly PlainFindings _plain;
    private readonly Snapshot _point;
    private readonly Schedule _schedule;
    private readonly Shortfall[] _shortfalls;

    private LeastRelief(Grid grid, PlainFindings plain, Snapshot point, Schedule schedule)
    {
        (_grid, _plain, _point, _schedule) = (grid, plain, point, schedule);
        IEnumerable<Shortfall> found = point.Periods.SelectMany((period, t) => period.Variables
            .Where(variable => Math.Abs(variable.Relief) > Tolerances.Narrow)
            .Select(variable => new Shortfall(variable.Key, t, variable.Relief)));
        _shortfalls =
        [
            .. found.Concat(plain.Granted)
                .GroupBy(part => (part.Row, part.Period))
                .Select(parts => parts.First() with { Amount = parts.Sum(part => part.Amount) })
                .Where(shortfall => shortfall.Size > Tolerances.Feasible),
        ];
    }

    /// <summary>Whether the day needs some relief, though perhaps too little to name.</summary>
    public bool IsNeeded => _point.Residuals.LowerBound > 0;

    public bool IsProven => IsNeeded && _shortfalls.Length > 0;

    /// <summary>Whether the proof would stand even if every row were loosened by its tolerance.</summary>
    public bool IsBeyondRounding =>
        IsProven && _point.Residuals.LowerBound > _point.Periods.Sum(period => period.Rows.Sum(WorthOfTolerance));

    /// <returns>Null if the method did not converge.</returns>
    public static LeastRelief? Find(Grid grid, PlainFindings plain, SolveContext context) =>
        Find(grid, plain, context, SolverSettings.Plain) ?? Find(grid, plain, context, SolverSettings.Firm);

    public ImmutableArray<Cause> Explain(SolveContext context)
    {
        var evidence = new Evidence(_schedule, _grid.Flows(_schedule, context.Workers), _point);
        var blockers = new Blockers(_grid.Day.Case, _point, _shortfalls);
        return [.. new Sentences(_grid, _plain, new Suspects(_grid, evidence), blockers).Explain(_shortfalls)];
    }

    private static LeastRelief? Find(Grid grid, PlainFindings plain, SolveContext context, SolverSettings settings)
    {
        var goal = new Goal(Tolerances.Gap, new IterationLog(context.Workers));
        var relaxation = new FeasibilityRelaxation { Moves = plain.Moves };
        Attempt attempt = context.Run(grid, relaxation, settings, goal);
        return attempt.Found is var (point, schedule) ? new LeastRelief(grid, plain, point, schedule) : null;
    }

    private double WorthOfTolerance(RowState row) =>
        Kind.Of(row.Key) is RowKind kind ? Math.Abs(row.Dual) * kind.Dimension.Tolerance(_grid.Day) : 0;
}
