using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>The way to solve a day with many chains, whose rows would make every front large.</summary>
internal sealed class FoldedSystem
{
    private readonly KktSystem _system;
    private readonly Elimination _elimination;
    private readonly ConjugateGradients _gradients;
    private readonly WorkerPool.Job _factorChains, _choose, _fold, _stepSlacks;

    private FoldedSystem(
        ChainLayout layout, KktSystem system, Elimination elimination, SolverSettings settings, Arena arena)
    {
        (_system, _elimination) = (system, elimination);
        NetworkProgram program = system.Program;
        var chains = new ChainSolver(layout, system, new Regularisation(program.Scale, settings), arena);
        var folding = new Folding(chains, elimination, settings, program.Scale, arena);
        chains.Reserve();
        _gradients = new ConjugateGradients(system, elimination, chains, settings, arena);
        _factorChains = layout.PlanEach(program.Workers, chain =>
        {
            chains.Factor(chain);
            folding.Score(chain);
        });
        _choose = program.Workers.Plan(layout.Periods, (t, _) => folding.Choose(t, settings.MostSteps));
        _fold = layout.PlanEach(program.Workers, folding.Fold);
        _stepSlacks = program.Workers.Plan(layout.Periods, (t, _) => StepFoldedSlacks(program.Periods[t]));
    }

    /// <returns>Null where eliminating every row costs less.</returns>
    public static FoldedSystem? IfWorthWhile(
        KktSystem system, Elimination elimination, SolverSettings settings, Arena arena)
    {
        var layout = new ChainLayout(system.Program, arena);
        bool folds = settings.Folding == Choice.ByCost
            ? FoldingCost.Saving(system.Program, layout, settings) > 0
            : settings.Folding == Choice.Always && layout.Count > 0;
        return folds ? new FoldedSystem(layout, system, elimination, settings, arena) : null;
    }

    /// <summary>Factors the chains, and simplifies the elimination's copy of the system.</summary>
    public void Fold()
    {
        _factorChains.Run();
        _choose.Run();
        _fold.Run();
    }

    public void Solve(double energy) => _gradients.Solve(energy);

    /// <summary>A folded row's slack takes whatever step meets the row.</summary>
    public void StepFoldedSlacks() => _stepSlacks.Run();

    [MethodImpl(Lane.Hot)]
    private void StepFoldedSlacks(PeriodProgram period)
    {
        Span<RowUse> uses = _elimination.Uses[period.Index];
        Span<double> dq = _system.Dq[period.Index], r = _system.R[period.Index];
        Span<Row> rows = period.Rows;
        for (int i = 0; i < uses.Length; i++)
        {
            if (uses[i] == RowUse.Folded)
            {
                dq[rows[i].Slack] = period.SumOfTerms(rows[i], _system.Dq) - r[i];
            }
        }
    }
}
