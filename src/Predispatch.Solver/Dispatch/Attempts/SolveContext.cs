using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;

namespace Predispatch.Attempts;

/// <summary>How one run of the method on a day ended.</summary>
/// <param name="Found">The point with its schedule, if the run gave one.</param>
internal sealed record Attempt(Ending Ending, (Snapshot Point, Schedule Schedule)? Found)
{
    /// <summary>If that schedule is optimal, but another of the same cost may waste less.</summary>
    public TieBreak? Ties { get; init; }

    /// <summary>With each row moved to where the point has it. The bound then holds for the stated day too.</summary>
    /// <returns>Null unless the point all but meets its rows, and gains by what it misses.</returns>
    public Attempt? AsOfTheDayItMeets()
    {
        if (Found is not ({ Residuals: { Violation: <= Tolerances.Stalled, RowWorth: >= 0 } last } point, var schedule)
            || point.IsOnArtificialBound)
        {
            return null;
        }

        Snapshot moved = point with { Residuals = last with { RowWorth = 0 }, IsOfMovedRows = true };
        return this with { Ending = Ending.Converged, Found = (moved, schedule) };
    }
}

/// <summary>What the attempts of one solve share: the threads, the clock, and the artificial bounds.</summary>
internal sealed class SolveContext(WorkerPool workers)
{
    private int _boxGrowths;

    public WorkerPool Workers { get; } = workers;

    public PhaseClock Clock { get; } = new();

    /// <summary>Whether an optimum is searched for ties.</summary>
    public bool FindsTies { get; init; }

    /// <summary>Whether any run folded chains or factored in bus angles.</summary>
    public bool HasApproximated { get; private set; }

    public DayProgram Write(Grid grid, Relaxation relaxation, SolverSettings settings)
    {
        var program = new DayProgram(grid, relaxation, settings, Math.Pow(settings.BoxGrowth, _boxGrowths), Workers);
        try
        {
            return Formulator.Write(program);
        }
        catch
        {
            program.Dispose();
            throw;
        }
    }

    public Attempt Run(Grid grid, Relaxation relaxation, SolverSettings settings, Goal goal, Snapshot? start = null)
    {
        using DayProgram program = Write(grid, relaxation, settings);
        return Run(program, goal, start);
    }

    /// <summary>If an artificial bound binds, it starts again with all of them further off.</summary>
    public Attempt Run(DayProgram program, Goal goal, Snapshot? start = null)
    {
        Outcome outcome = PredictorCorrector.Solve(program.Core, program.Settings, goal, Clock, start);
        (Ending ending, Snapshot? point) = outcome;
        HasApproximated |= outcome.IsApproximate;
        if (ending == Ending.OnArtificialBound && _boxGrowths < program.Settings.MostBoxGrowths && !goal.Log.IsFull)
        {
            _boxGrowths++;
            return Run(program.Grid, program.Relaxation, program.Settings, goal, start);
        }

        if (point is null)
        {
            return new Attempt(ending, null);
        }

        var schedule = new Schedule(program.Day);
        foreach (Family family in program.Families)
        {
            // Duals that price relief are part of a proof, and stay as they are.
            if (program.Relaxation.CountsCosts)
            {
                family.SettleDuals(point);
            }

            family.ReadBack(point, schedule);
        }

        bool isOptimum = FindsTies && ending == Ending.Converged && program.Relaxation.CountsCosts;
        TieBreak? ties = isOptimum ? TieBreak.Of(new Optimum(program, point), schedule) : null;
        Snapshot marked = point with { IsOfMovedRows = program.Relaxation.Moves.Count > 0 };
        return new Attempt(ending, (marked, schedule)) { Ties = ties };
    }
}
