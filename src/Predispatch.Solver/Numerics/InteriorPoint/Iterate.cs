using Predispatch.Kernels;
using Predispatch.Kkt;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>The method's point and direction, and each thing that it does to them, spread over the threads.</summary>
internal sealed class Iterate
{
    private readonly NetworkProgram _program;
    private readonly SolverSettings _settings;
    private readonly PhaseClock _clock;
    private readonly NetworkWorkspace[] _workspaces;
    private readonly Barrier _barrier;
    private readonly Placement _placement;
    private readonly NetworkPass _network;

    // By period.
    private readonly Residuals[] _residuals;
    private readonly Direction[] _directions;
    private readonly double[] _complementarity;

    // Jobs are planned once, so that running them allocates nothing. These fields are their arguments.
    private readonly WorkerPool.Job _admitRows, _admitColumns, _measure, _findRightHandSide, _recover, _advance;
    private int _evaluations;
    private double _mu, _fraction;
    private CentringTarget _target;
    private StepLengths _alpha;

    // No piece that joins later can cost less than nothing.
    private double? _leastCost;

    public Iterate(NetworkProgram program, SolverSettings settings, PhaseClock clock, Arena arena)
    {
        (_program, _settings, _clock) = (program, settings, clock);
        _workspaces = NetworkWorkspace.ForEach(program.Workers, program.Networks.Graph, arena);
        (Point, System) = (new Point(program, arena), new KktSystem(program, arena));
        Kkt = new KktSolver(System, settings, _workspaces, clock, arena);
        (_barrier, _placement) = (new Barrier(Point, System, settings, arena), new Placement(Point, settings));
        _network = new NetworkPass(Point, Kkt, _workspaces, arena);

        int periods = program.Periods.Length;
        (_residuals, _directions) = (new Residuals[periods], new Direction[periods]);
        _complementarity = new double[periods];
        _admitRows = EachPeriod(AdmitRows);
        _admitColumns = EachPeriod(AdmitColumns);
        _measure = EachPeriod(Measure);
        _findRightHandSide = EachPeriod(period => _barrier.FindRightHandSide(period, _target));
        _recover = EachPeriod(period => _barrier.Recover(period, out _directions[period.Index]));
        _advance = EachPeriod(period => _complementarity[period.Index] = _barrier.Advance(period, _alpha, _fraction));

        WorkerPool.Job EachPeriod(Action<PeriodProgram> work) =>
            program.Workers.Plan(periods, (t, _) => work(program.Periods[t]));
    }

    public Point Point { get; }

    public KktSystem System { get; }

    public IKktSolver Kkt { get; }

    public double FirstMu => _placement.FirstMu;

    /// <returns>The barrier parameter that the point is centred for.</returns>
    public double StartCold()
    {
        _program.EachPeriod(period => _placement.PlaceVariables(period, FirstMu));
        _network.Run();
        _program.EachPeriod(period => _placement.PlaceSlacks(period, FirstMu));
        _measure.Run();
        _program.EachPeriod(_placement.PayGradients);
        _clock.Charge(Phase.Formulation);
        return FirstMu;
    }

    /// <summary>Starts from an earlier point of the same grid, moved off its bounds.</summary>
    /// <returns>The barrier parameter that the point is centred for.</returns>
    public double StartFrom(Snapshot earlier)
    {
        double mu = Math.Max(earlier.Residuals.Mu, _settings.LeastWarmMu * FirstMu);
        var warm = new WarmStart(Point, earlier);
        _program.Workers.Plan(_program.Periods.Length, (t, worker) => warm.RestoreLazy(t, _workspaces[worker])).Run();
        _program.EachPeriod(period => _placement.PlaceVariables(period, mu));
        _program.EachPeriod(period => _placement.PlaceSlacks(period, mu));
        _program.EachPeriod(period => warm.Restore(period, mu));

        // The more the change has hurt the old point, the further it must back away from its bounds.
        _network.Run();
        _measure.Run();
        Residuals hurt = Residuals.Sum(_residuals);
        double violationWorth = _settings.WarmViolationPrice * _program.Scale.Price * hurt.Violation;
        double damage = (Math.Abs(hurt.BoundExcess) + violationWorth) / Math.Max(1, hurt.Bounds);
        mu = Math.Max(mu, Math.Min(damage, FirstMu));
        Recentre(mu);
        _program.EachPeriod(_placement.PayGradients);
        _clock.Charge(Phase.Formulation);
        return mu;
    }

    /// <summary>Puts the point through the whole network, takes in what has come to matter, and measures it.</summary>
    /// <param name="mu">What new variables are centred for.</param>
    public Residuals Evaluate(double mu)
    {
        _mu = mu;
        _network.Run();
        if (_network.WantsColumns)
        {
            _admitColumns.Run();
            _network.Run();
        }

        // The first points pass many limits that the optimum is nowhere near.
        if (Kkt.RowCost != RowCost.Dear || ++_evaluations > _settings.RoughIterations)
        {
            _admitRows.Run();
            _program.LazyRows.ForEach(lazy => lazy.EndRound());
        }

        _measure.Run();
        _clock.Charge(Phase.Flows);
        return WithBetterBound(Residuals.Sum(_residuals));
    }

    /// <summary>The Newton direction towards a target, by the last factorisation.</summary>
    public Direction FindDirection(CentringTarget target, Accuracy accuracy)
    {
        _target = target;
        _findRightHandSide.Run();
        _clock.Charge(Phase.Steps);
        Kkt.Solve(accuracy);
        _clock.Charge(Phase.Solves);
        _recover.Run();
        return Direction.Sum(_directions);
    }

    /// <param name="fraction">The most of itself that a distance or dual may lose.</param>
    /// <returns>The complementarity that results.</returns>
    public double Advance(StepLengths alpha, double fraction)
    {
        (_alpha, _fraction) = (alpha, fraction);
        _advance.Run();
        _clock.Charge(Phase.Steps);
        return _complementarity.Sum();
    }

    public void Recentre(double mu) => _program.EachPeriod(period => _placement.Recentre(period, mu));

    /// <summary>Where no row costs anything, the duals end as noise, and zero in their place proves more.</summary>
    private Residuals WithBetterBound(Residuals now)
    {
        double small = _settings.ZeroDualsGap * now.Size;
        if (now.Complementarity > small || now.RowWorth > now.BoxGap)
        {
            return now;
        }

        _leastCost ??= _program.Periods.Sum(period => period.LeastCost());
        double boxGap = Math.Max(0, now.Objective - _leastCost.Value);
        return now.Objective - boxGap > now.LikeBound ? now with { BoxGap = boxGap, RowWorth = 0 } : now;
    }

    private void AdmitRows(PeriodProgram period)
    {
        _placement.MoveSlacksToActivities(period);
        foreach (ILazyRows lazy in _program.LazyRows)
        {
            lazy.Admit(period, Point.Activity[period.Index], Kkt.RowCost);
            _placement.PlaceNewcomers(period, _mu);
        }
    }

    private void AdmitColumns(PeriodProgram period)
    {
        foreach (ILazyColumns lazy in _program.LazyColumns)
        {
            lazy.Admit(period);
        }

        _placement.PlaceNewcomers(period, _mu);
    }

    private void Measure(PeriodProgram period)
    {
        Residuals sum = _network.Residuals[period.Index];
        _barrier.FindRowResiduals(period, ref sum);
        _barrier.WeighPieces(period, ref sum);
        _residuals[period.Index] = sum;
    }
}
