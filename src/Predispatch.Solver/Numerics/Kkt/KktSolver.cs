using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>Solves the Newton system by elimination, and refines the step against the unregularised rows.</summary>
internal sealed class KktSolver : IKktSolver
{
    private readonly KktSystem _system;
    private readonly SolverSettings _settings;
    private readonly Elimination _elimination;
    private readonly double[] _misses;
    private readonly WorkerPool.Job _copyTheta, _pose, _accumulate, _findResiduals;
    private bool _isFactored;

    public KktSolver(KktSystem system, SolverSettings settings, NetworkWorkspace[] networks, PhaseClock clock, Arena arena)
    {
        (_system, _settings) = (system, settings);
        _elimination = new Elimination(system.Program, settings, networks, clock, arena);
        _misses = new double[system.Program.Periods.Length];
        _copyTheta = EachPeriod(t => _elimination.Theta.Set(t, system.Theta[t]));
        _pose = EachPeriod(Pose);
        _accumulate = EachPeriod(Accumulate);
        _findResiduals = EachPeriod(t => _misses[t] = FindResiduals(t));

        WorkerPool.Job EachPeriod(Action<int> work) => system.Program.Workers.Plan(_misses.Length, (t, _) => work(t));
    }

    public double Miss { get; private set; }

    public void Factor()
    {
        _copyTheta.Run();
        _elimination.Factor(usesChanged: !_isFactored);
        _isFactored = true;
    }

    public void Solve(Accuracy accuracy)
    {
        _pose.Run();
        _elimination.Solve();
        _accumulate.Run();
        if (double.IsFinite(accuracy.Rows))
        {
            Refine(accuracy.Rows);
        }
    }

    public bool HasNetworkMatrix(int t) => _isFactored && _elimination.Periods[t].Block is LosslessBlock;

    public void AddNetworkPrices(int t, ReadOnlySpan<double> y, Span<double> price) =>
        _elimination.Periods[t].AddNetworkPrices(y, price);

    /// <summary>Iterative refinement, until the step meets the rows or stops improving.</summary>
    private void Refine(double allowed)
    {
        double before = double.PositiveInfinity;
        for (int round = 0; round < _settings.MostRefinements; round++, before = Miss)
        {
            _findResiduals.Run();
            Miss = _misses.Max();
            if (Miss <= allowed || Miss > before / 2)
            {
                return;
            }

            _elimination.Solve();
            _accumulate.Run();
        }
    }

    private void Pose(int t)
    {
        _elimination.P.Set(t, _system.P[t]);
        _elimination.R.Set(t, _system.R[t]);
        _system.Dq.Set(t, _system.P[t]);
        _system.Dy[t].Clear();
    }

    [MethodImpl(Lane.Hot)]
    private void Accumulate(int t)
    {
        Span<double> dq = _system.Dq[t], theta = _elimination.Theta[t], price = _elimination.Price[t];
        for (int i = 0; i < dq.Length; i++)
        {
            dq[i] += theta[i] * price[i];
        }

        Products.AddScaled(_system.Dy[t], 1, _elimination.Dy[t]);
    }

    /// <summary>Poses <c>r - A dq</c> as the next right-hand side.</summary>
    /// <returns>Its largest entry.</returns>
    [MethodImpl(Lane.Hot)]
    private double FindResiduals(int t)
    {
        PeriodProgram period = _system.Program.Periods[t];
        Span<double> residual = _elimination.R.Set(t, _system.R[t]), dq = _system.Dq[t];
        Span<Row> rows = period.Rows;
        _elimination.P.Fill(t, dq.Length);
        _elimination.Periods[t].SubtractNetworkProduct(dq, residual[period.CouplingRows..]);
        double miss = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            residual[i] += rows[i].Slack == Row.None ? 0 : dq[rows[i].Slack];
            residual[i] -= i < period.CouplingRows ? period.SumOfTerms(rows[i], _system.Dq) : 0;
            miss = Math.Max(miss, Math.Abs(residual[i]));
        }

        return miss;
    }
}
