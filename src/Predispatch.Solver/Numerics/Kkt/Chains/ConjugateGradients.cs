using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Solves the Newton system when chains are folded. The chains answer prices f exactly, by G; the elimination takes
/// them to answer by G~. Conjugate gradients on the other rows' duals make up the difference. Their residual is kept
/// as a step u of the variables, which the rows have yet to answer, so an iteration is one pass of the elimination
/// and one of the chains. The last pass is added to the step, which therefore meets every row whenever it stops.
/// </summary>
internal sealed class ConjugateGradients
{
    private readonly KktSystem _system;
    private readonly Elimination _elimination;
    private readonly int _mostIterations;

    // By variable: the prices so far, and the elimination's last answer G~ f.
    private readonly ByPeriod<double> _price, _answer;

    // The search direction: its prices and duals, the u that they answer plus G~ f, and G f.
    private readonly ByPeriod<double> _dPrice, _dDual, _dRest, _dStep;
    private readonly double[] _dots;
    private readonly WorkerPool.Job _begin, _freeSteps, _pose, _read, _turn, _applyChains, _curve, _move;
    private readonly WorkerPool.Job _finish, _chainDuals;
    private double _alpha, _beta;
    private bool _isFirstPass;

    public ConjugateGradients(
        KktSystem system, Elimination elimination, ChainSolver chains, SolverSettings settings, Arena arena)
    {
        (_system, _elimination, _mostIterations) = (system, elimination, settings.MostCgIterations);
        _dots = new double[system.Program.Periods.Length];
        (_price, _answer, _dPrice, _dDual, _dRest, _dStep) = (New(), New(), New(), New(), New(), New());
        WorkerPool workers = system.Program.Workers;
        (_begin, _pose, _read, _turn) = (EachPeriod(Begin), EachPeriod(Pose), EachPeriod(Read), EachPeriod(Turn));
        (_curve, _move, _finish) = (EachPeriod(Curve), EachPeriod(Move), EachPeriod(Finish));
        _freeSteps = chains.Layout.PlanEach(workers, chain => chains.Solve(chain, null, true, system.Dq, null));
        _applyChains = chains.Layout.PlanEach(workers, chain => chains.Solve(chain, _dPrice, false, _dStep, null));
        _chainDuals = chains.Layout.PlanEach(workers, chain => chains.Solve(chain, _price, true, _dStep, system.Dy));

        ByPeriod<double> New() => new(_dots.Length, arena);
        WorkerPool.Job EachPeriod(Action<int> work) => workers.Plan(_dots.Length, (t, _) => work(t));
    }

    /// <summary>Of the last solve.</summary>
    public int Iterations { get; private set; }

    /// <summary>By variable of a chain, the step that the last prices alone would give it.</summary>
    public ByPeriod<double> ChainSteps => _dStep;

    private ByPeriod<double> U => _elimination.P;

    /// <param name="energy">The square of the error that is allowed.</param>
    public void Solve(double energy)
    {
        // The first pass answers the chains' free steps and the rows' residuals, and is taken whole.
        _begin.Run();
        _freeSteps.Run();
        _pose.Run();
        _isFirstPass = true;
        Precondition();
        Search(beta: 0);
        Step(alpha: 1);
        _isFirstPass = false;

        double error = Precondition(), before = double.PositiveInfinity;
        for (Iterations = 0; error > energy && Iterations < _mostIterations; Iterations++)
        {
            double curvature = Search(beta: error / before);
            if (!(curvature > 0))
            {
                break;
            }

            Step(alpha: error / curvature);
            (before, error) = (error, Precondition());
        }

        _finish.Run();
        _chainDuals.Run();
    }

    /// <returns>The residual's square, in the preconditioner's norm.</returns>
    private double Precondition()
    {
        _elimination.Solve();
        _read.Run();
        return _dots.Sum();
    }

    /// <summary>Turns the direction towards the last answer.</summary>
    /// <returns>The true system's curvature along it.</returns>
    private double Search(double beta)
    {
        _beta = beta;
        _turn.Run();
        _applyChains.Run();
        _curve.Run();
        return _dots.Sum();
    }

    private void Step(double alpha)
    {
        _alpha = alpha;
        _move.Run();
    }

    private void Begin(int t)
    {
        int variables = _system.P[t].Length;
        _system.Dq.Set(t, _system.P[t]);
        _system.Dy[t].Clear();
        _price.Fill(t, variables);
        _answer.Resize(t, variables);
        _dPrice.Resize(t, variables);
        _dRest.Resize(t, variables);
        _dStep.Resize(t, variables);
        _dDual.Resize(t, _system.R[t].Length);
    }

    [MethodImpl(Lane.Hot)]
    private void Pose(int t)
    {
        U.Set(t, _system.Dq[t]);
        Span<double> r = _elimination.R.Set(t, _system.R[t]);
        Span<RowUse> uses = _elimination.Uses[t];
        for (int i = 0; i < uses.Length; i++)
        {
            r[i] = uses[i] == RowUse.Whole ? r[i] : 0;
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Read(int t)
    {
        Vectors.Multiply(_answer[t], _elimination.Theta[t], _elimination.Price[t]);
        _elimination.SubtractMetRows(t);
        _dots[t] = -Vectors.Dot(U[t], _elimination.Price[t]);
        if (_isFirstPass)
        {
            U[t].Clear();
            _elimination.R[t].Clear();
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Turn(int t)
    {
        Vectors.ScaleAndAdd(_dPrice[t], _beta, _elimination.Price[t]);
        Vectors.ScaleAndAdd(_dDual[t], _beta, _elimination.Dy[t]);
        Vectors.ScaleAndAdd(_dRest[t], _beta, _answer[t]);
        Vectors.AddScaled(_dRest[t], 1, U[t]);

        // Outside the chains G is theta.
        Vectors.Multiply(_dStep[t], _system.Theta[t], _dPrice[t]);
    }

    private void Curve(int t) => _dots[t] = Vectors.Dot(_dPrice[t], _dStep[t]) - Vectors.Dot(_dPrice[t], _dRest[t]);

    [MethodImpl(Lane.Hot)]
    private void Move(int t)
    {
        Vectors.AddScaled(_price[t], _alpha, _dPrice[t]);
        Vectors.AddScaled(_system.Dy[t], _alpha, _dDual[t]);
        Vectors.AddScaled(_system.Dq[t], _alpha, _dStep[t]);
        Vectors.AddScaled(U[t], _alpha, _dStep[t]);
        Vectors.AddScaled(U[t], -_alpha, _dRest[t]);
    }

    private void Finish(int t)
    {
        Vectors.AddScaled(_price[t], 1, _elimination.Price[t]);
        Vectors.AddScaled(_system.Dy[t], 1, _elimination.Dy[t]);
        Vectors.AddScaled(_system.Dq[t], 1, _answer[t]);
    }
}
