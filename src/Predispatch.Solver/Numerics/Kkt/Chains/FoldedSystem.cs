using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>The way to solve a day with many chains, whose rows would make every front large.</summary>
internal sealed class FoldedSystem
{
    private readonly KktSystem _system;
    private readonly Elimination _elimination;
    private readonly SolverSettings _settings;
    private readonly Folding _folding;
    private readonly ConjugateGradients _gradients;
    private readonly double _delta;
    private readonly WorkerPool.Job _factorChains, _choose, _fold, _stepSlacks;

    // By period, the square of the error in the folded slacks' steps.
    private readonly double[] _errors;
    private int _mostSteps;
    private bool _isStrained;

    private FoldedSystem(
        ChainLayout layout, KktSystem system, Elimination elimination, SolverSettings settings, Arena arena)
    {
        (_system, _elimination, _settings, _mostSteps) = (system, elimination, settings, settings.MostSteps);
        NetworkProgram program = system.Program;
        StepsPerPeriod = (double)layout.Steps / layout.Periods;
        Regularisation regularisation = elimination.Regularisation;
        (_delta, _errors) = (regularisation.Delta(0), new double[layout.Periods]);
        var chains = new ChainSolver(layout, system, regularisation, arena);
        _folding = new Folding(chains, elimination, settings, program.Scale, arena);
        chains.Reserve();
        _gradients = new ConjugateGradients(system, elimination, chains, settings, arena);
        _factorChains = layout.PlanEach(program.Workers, chain =>
        {
            chains.Factor(chain);
            _folding.Score(chain);
        });
        _choose = program.Workers.Plan(layout.Periods, (t, _) => _folding.Choose(t, _mostSteps));
        _fold = layout.PlanEach(program.Workers, _folding.Fold);
        _stepSlacks = program.Workers.Plan(layout.Periods, (t, _) => StepFoldedSlacks(program.Periods[t]));
    }

    /// <summary>How many it may fold.</summary>
    public double StepsPerPeriod { get; }

    /// <returns>Null where eliminating every row costs less.</returns>
    public static FoldedSystem? IfWorthWhile(
        KktSystem system, Elimination elimination, SolverSettings settings, Arena arena)
    {
        bool Pays(int steps, int totals) => settings.Folding == Choice.ByCost
            ? FoldingCost.Saving(system.Program, steps, totals, settings) > 0
            : settings.Folding == Choice.Always && steps > 0;

        // Finding the chains takes time too, so it waits until folding every row would pay.
        PeriodProgram[] periods = system.Program.Periods;
        ChainLayout? layout = Pays(periods.Sum(period => period.CouplingRows), periods[^1].CouplingRows)
            ? new ChainLayout(system.Program, arena)
            : null;
        return layout is not null && Pays(layout.Steps, layout.Totals)
            ? new FoldedSystem(layout, system, elimination, settings, arena)
            : null;
    }

    /// <summary>Factors the chains, and simplifies the elimination's copy of the system.</summary>
    public void Fold()
    {
        _mostSteps *= _isStrained && _folding.IsRationed ? 2 : 1;
        _factorChains.Run();
        _choose.Run();
        _fold.Run();
    }

    public void Solve(double energy) => _gradients.Solve(energy);

    /// <summary>Steps the folded rows' slacks, which shows how well the folding has served.</summary>
    /// <param name="energy">The square of the error that was allowed.</param>
    public void Finish(double energy)
    {
        _stepSlacks.Run();
        (int iterations, double error) = _settings.Strain;
        _isStrained = _gradients.Iterations >= iterations || _errors.Sum() > error * energy;
    }

    /// <summary>Each takes the step that meets its row, but for the share that regularisation takes.</summary>
    [MethodImpl(Lane.Hot)]
    private void StepFoldedSlacks(PeriodProgram period)
    {
        int t = period.Index;
        Span<RowUse> uses = _elimination.Uses[t];
        Span<double> dq = _system.Dq[t], p = _system.P[t], r = _system.R[t], theta = _system.Theta[t];
        Span<double> byDuals = _gradients.ChainSteps[t];
        Span<Row> rows = period.Rows;
        double error = 0;
        for (int i = 0; i < uses.Length; i++)
        {
            if (uses[i] == RowUse.Folded)
            {
                int slack = rows[i].Slack;
                double lacking = period.SumOfTerms(rows[i], _system.Dq) - r[i] - p[slack];
                dq[slack] = p[slack] + (lacking * theta[slack] / (theta[slack] + _delta));
                error += (dq[slack] - byDuals[slack]) * (dq[slack] - byDuals[slack]) / theta[slack];
            }
        }

        _errors[t] = error;
    }
}
