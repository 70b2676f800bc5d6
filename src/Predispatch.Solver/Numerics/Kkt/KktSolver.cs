using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Solves the Newton system. Where eliminating every row is cheap, networks first or units first, that gives the step.
/// Otherwise most of the chains' rows are folded, and conjugate gradients make up for them. Either way the step is then
/// refined against the rows.
/// </summary>
internal sealed class KktSolver : IKktSolver
{
    private readonly KktSystem _system;
    private readonly SolverSettings _settings;
    private readonly PhaseClock _clock;
    private readonly Elimination _elimination;
    private readonly FoldedSystem? _folded;
    private readonly WorkerPool.Job _copyTheta, _pose, _accumulate, _findResiduals, _throughNetwork;
    private UnitsFirst? _unitsFirst;
    private bool _isFactored, _hasSwept;

    public KktSolver(
        KktSystem system, SolverSettings settings, NetworkWorkspace[] networks, PhaseClock clock, Arena arena)
    {
        (_system, _settings, _clock) = (system, settings, clock);
        _elimination = new Elimination(system.Program, settings, networks, clock, arena);
        _folded = FoldedSystem.IfWorthWhile(system, _elimination, settings, arena);
        double sweepCost = SweepCost.Of(system.Program, _folded?.StepsPerPeriod ?? 0, settings);
        _unitsFirst = UnitsFirst.IfWorthWhile(_elimination, sweepCost, settings, arena);
        _copyTheta = EachPeriod(t => _elimination.Theta.Set(t, system.Theta[t]));
        _pose = EachPeriod(Pose);
        _accumulate = EachPeriod(Accumulate);
        _findResiduals = EachPeriod(FindResiduals);
        PeriodGroup[] groups = system.Program.Networks.Groups;
        _throughNetwork = system.Program.Workers.Plan(groups.Length, (i, worker) =>
            NetworkProduct.Subtract(system.Program, groups[i], system.Dq, _elimination.R, networks[worker]));

        WorkerPool.Job EachPeriod(Action<int> work) =>
            system.Program.Workers.Plan(system.Program.Periods.Length, (t, _) => work(t));
    }

    public double Miss { get; private set; }

    public bool TakesUnitsFirst => _unitsFirst is not null;

    public bool Folds => _folded is not null && !TakesUnitsFirst;

    public bool IsSparse => _elimination.Networks.AreSparse;

    public RowCost RowCost => TakesUnitsFirst ? RowCost.Dear : IsSparse ? RowCost.Cheap : RowCost.Usual;

    public void Factor()
    {
        _copyTheta.Run();
        (_unitsFirst, _isFactored) = (_unitsFirst?.TryArrange() == true ? _unitsFirst : null, true);
        if (_unitsFirst is not null)
        {
            _unitsFirst.Factor(_clock);
            return;
        }

        _folded?.Fold();
        _clock.Charge(Phase.Chains);
        int passes = Folds ? _settings.Passes.Folded : _settings.Passes.Direct;
        _elimination.Factor(usesChanged: Folds || !_hasSwept, passes);
        _hasSwept = true;
    }

    public void Solve(Accuracy accuracy)
    {
        FoldedSystem? folded = Folds ? _folded : null;
        if (folded is null)
        {
            _pose.Run();
            AddDirectStep();
        }
        else
        {
            folded.Solve(accuracy.Energy);
        }

        if (double.IsFinite(accuracy.Rows))
        {
            Refine(accuracy.Rows);
        }

        folded?.Finish(accuracy.Energy);
    }

    public bool TryRegularisingMore() => _elimination.Regularisation.TryRaise();

    public bool HasNetworkMatrix(int t) => _isFactored && _elimination.Periods[t].Block is LosslessBlock;

    public void AddNetworkPrices(int t, ReadOnlySpan<double> y, Span<double> price) =>
        _elimination.Periods[t].AddNetworkPrices(y, price);

    /// <summary>Iterative refinement, until the step meets the rows or stops improving.</summary>
    private void Refine(double allowed)
    {
        double before = double.PositiveInfinity;
        for (int round = 0; round < _settings.MostRefinements; round++, before = Miss)
        {
            Miss = FindResiduals();
            if (Miss <= allowed || Miss > before / 2)
            {
                return;
            }

            AddDirectStep();
        }
    }

    private void AddDirectStep()
    {
        if (_unitsFirst is null)
        {
            _elimination.Solve();
        }
        else
        {
            _unitsFirst.Solve();
        }

        _accumulate.Run();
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
        Span<double> step = _elimination.Price[t];
        Vectors.Multiply(step, step, _elimination.Theta[t]);
        Vectors.AddScaled(_system.Dq[t], 1, step);
        Vectors.AddScaled(_system.Dy[t], 1, _elimination.Dy[t]);
    }

    /// <summary>Poses <c>r - A dq</c> as the next right-hand side.</summary>
    /// <returns>Its largest entry.</returns>
    private double FindResiduals()
    {
        _findResiduals.Run();
        if (IsSparse)
        {
            _throughNetwork.Run();
        }

        double largest = 0;
        for (int t = 0; t < _system.Program.Periods.Length; t++)
        {
            largest = Math.Max(largest, Vectors.Largest(_elimination.R[t]));
        }

        return largest;
    }

    [MethodImpl(Lane.Hot)]
    private void FindResiduals(int t)
    {
        PeriodProgram period = _system.Program.Periods[t];
        Span<double> residual = _elimination.R.Set(t, _system.R[t]), dq = _system.Dq[t];
        Span<Row> rows = period.Rows;
        Span<RowUse> uses = _elimination.Uses[t];
        _elimination.P.Fill(t, dq.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            if (i < uses.Length && uses[i] == RowUse.Folded)
            {
                residual[i] = 0;
                continue;
            }

            residual[i] += rows[i].Slack == Row.None ? 0 : dq[rows[i].Slack];
            residual[i] -= i < uses.Length ? period.SumOfTerms(rows[i], _system.Dq) : 0;
        }

        if (!IsSparse)
        {
            _elimination.Periods[t].SubtractNetworkProduct(dq, residual[uses.Length..]);
        }
    }
}
