using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Newton;

namespace Predispatch.InteriorPoint;

/// <summary>The method's current point and direction, and each thing the method does to them, spread over the periods and threads.</summary>
internal sealed class Iterate
{
    private readonly DayProgram _program;
    private readonly Team _team;
    private readonly PhaseClock _clock;
    private readonly NetworkScratch[] _scratch;
    private readonly Watchlist _watchlist;
    private readonly RampWatch _ramps;
    private readonly NewtonSystem _newton;
    private readonly Measures[] _network;
    private readonly Measures[] _measures;
    private readonly Stride[] _strides;
    private readonly double[] _complementarity;
    private readonly Team.Job _passNetwork, _admitFlows, _admitDeficits, _measure, _aim, _expand, _advance, _recentre;

    // The arguments of the jobs, which are planned once so that running them allocates nothing.
    private double _mu, _share;
    private Aim _target;
    private (double Primal, double Dual) _step;

    public Iterate(DayProgram program, Team team, Arena arena, PhaseClock clock)
    {
        (_program, _team, _clock) = (program, team, clock);
        PeriodProgram[] periods = program.Periods;
        _scratch = [.. Enumerable.Range(0, team.Size).Select(_ => new NetworkScratch(program.Grid.Graph, arena))];
        (_watchlist, _ramps) = (new Watchlist(program), new RampWatch(program));
        _newton = new NewtonSystem(program, _scratch, team, arena);
        var passes = new NetworkPass[program.Grid.Groups.Length];
        team.Run(passes.Length, i => passes[i] = new NetworkPass(program, program.Grid.Groups[i], _watchlist, arena));
        (_network, _measures, _strides) = (new Measures[periods.Length], new Measures[periods.Length], new Stride[periods.Length]);
        _complementarity = new double[periods.Length];

        _passNetwork = team.Plan(passes.Length, (i, member) => Pass(passes[i], program.Grid.Groups[i], member));
        _admitFlows = EachPeriod(period => _watchlist.AdmitFlows(period, _mu));
        _admitDeficits = EachPeriod(period => _watchlist.AdmitDeficits(period, _mu));
        _measure = EachPeriod(period => _measures[period.Index] = Barrier.Measure(program, period, _network[period.Index] with { Watched = period.NetworkRows.Count }));
        _aim = EachPeriod(period => Barrier.TakeAim(period, _target));
        _expand = EachPeriod(period => Barrier.Expand(period, out _strides[period.Index]));
        _recentre = EachPeriod(period => Barrier.Recentre(period, _mu, program.Scale));
        _advance = EachPeriod(period => _complementarity[period.Index] = Barrier.Advance(period, _step.Primal, _step.Dual, _share));
    }

    /// <summary>MW by which the last direction missed the rows.</summary>
    public double Miss => _newton.Miss;

    /// <summary>Whether the last look found buses that should be allowed to shed.</summary>
    public bool WantsDeficits => _watchlist.WantsDeficits;

    /// <summary>Places every piece afresh. Early iterations would meet most ramps, so all have rows from the start.</summary>
    public void Start(double mu)
    {
        Ramps.AdmitAll(_program);
        EachPeriod(period => StartingPoint.PlaceQuantities(_program, period, mu)).Run();
        _passNetwork.Run();
        _watchlist.Forget();
        EachPeriod(period => StartingPoint.PlaceRows(_program, period, mu)).Run();
        _measure.Run();
        EachPeriod(period => StartingPoint.PayGradients(_program, period)).Run();
        _clock.Charge(Phase.Formulation);
    }

    /// <summary>Starts from an earlier point of the same grid, moved off its bounds. Horizons are matched at their ends, as the rest of a day needs.</summary>
    /// <returns>The barrier parameter that it is centred for.</returns>
    public double StartFrom(Snapshot earlier)
    {
        double mu = Math.Max(earlier.Measures.Mu, 1e-12 * StartingPoint.FirstMu(_program));
        int offset = earlier.Periods.Length - _program.Periods.Length;
        PeriodState Earlier(PeriodProgram period) => earlier.Periods[Math.Max(0, period.Index + offset)];
        _program.EachPeriodApart(period => WarmStart.AdmitRamps(_program, period, Earlier(period)));
        _team.Plan(_program.Periods.Length, (t, member) => WarmStart.Admit(_program, _program.Periods[t], Earlier(_program.Periods[t]), _scratch[member])).Run();
        EachPeriod(period => StartingPoint.PlaceQuantities(_program, period, mu)).Run();
        EachPeriod(period => StartingPoint.PlaceRows(_program, period, mu)).Run();
        EachPeriod(period => WarmStart.Restore(period, Earlier(period), mu)).Run();
        _clock.Charge(Phase.Formulation);

        // The more the change has hurt the old point, the further it must back away from its bounds.
        PassNetwork();
        Measures hurt = Measure();
        double damage = Math.Abs(hurt.BoundOffset) + (10 * hurt.Violation * _program.Scale.Price);
        mu = Math.Max(mu, Math.Min(damage / Math.Max(1, hurt.Bounds), StartingPoint.FirstMu(_program)));
        Recentre(mu);
        EachPeriod(period => StartingPoint.PayGradients(_program, period)).Run();
        _clock.Charge(Phase.Formulation);
        return mu;
    }

    /// <summary>Puts the point through the whole network, and notes what the program should take in.</summary>
    public void PassNetwork()
    {
        _watchlist.Forget();
        _passNetwork.Run();
        _clock.Charge(Phase.Flows);
    }

    public void AdmitLimits(double mu)
    {
        _mu = mu;
        _admitFlows.Run();
        _watchlist.Learn();
        _ramps.Admit(mu);
    }

    public void AdmitDeficits(double mu)
    {
        _mu = mu;
        _admitDeficits.Run();
    }

    /// <summary>Once after each <see cref="PassNetwork"/>.</summary>
    public Measures Measure()
    {
        _measure.Run();
        _clock.Charge(Phase.Flows);
        return Measures.Sum(_measures);
    }

    public void Factor() => _newton.Factor(_clock);

    /// <summary>The Newton direction towards an aim.</summary>
    public Stride FindDirection(Aim aim, double accuracy = double.PositiveInfinity)
    {
        _target = aim;
        _aim.Run();
        _newton.Solve(accuracy);
        _expand.Run();
        return Stride.Sum(_strides);
    }

    /// <param name="share">The most of itself that a distance or dual may lose.</param>
    /// <returns>The complementarity that results.</returns>
    public double Advance((double Primal, double Dual) step, double share)
    {
        (_step, _share) = (step, share);
        _advance.Run();
        _clock.Charge(Phase.Steps);
        return _complementarity.Sum();
    }

    public void Recentre(double mu)
    {
        _mu = mu;
        _recentre.Run();
    }

    private void Pass(NetworkPass pass, PeriodGroup group, int member)
    {
        pass.Run(_scratch[member], _network, backwards: !_newton.KnowsForces);
        foreach (int t in group.Periods)
        {
            _ramps.Look(_program.Periods[t]);
            if (_newton.KnowsForces)
            {
                _newton.FindForces(t);
            }
        }
    }

    private Team.Job EachPeriod(Action<PeriodProgram> work) => _team.Plan(_program.Periods.Length, (t, _) => work(_program.Periods[t]));
}
