using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// Where a unit is within a spell, as sums of its starts and stops. It is running while it is on and on no trajectory.
/// </summary>
internal sealed class Stages
{
    private readonly CommitmentRules _rules;
    private readonly Expression[] _takeover, _handover, _running;

    /// <param name="partners">The units that it may take over from, or hand over to.</param>
    public Stages(OnOff unit, OnOff[] partners)
    {
        (Unit, _rules) = (unit, unit.Rules);
        IEnumerable<int> periods = Enumerable.Range(0, unit.Periods);
        _takeover = [.. periods.Select(t => Both("takeover", t, unit.Start(t), partners.Select(p => p.Stop(t))))];
        _handover = [.. periods.Select(t => Both("handover", t, unit.Stop(t), partners.Select(p => p.Start(t))))];
        _running = [.. periods.Select(t => unit.On(t) - Expression.Sum(Trajectories(t).Select(step => step.When)))];
        bool wasRunning = _rules.InitialStage == Stage.Running;
        for (int t = 0; t < unit.Periods; t++)
        {
            // A spell runs for a period at least, and the initial one may have done so already.
            unit.Program.AtMost(unit.Of("runs", t), Arrives(t) + TakesOver(t), Running(t));
            if (wasRunning && t <= _rules.StopSteps.Length && (t < _rules.StopSteps.Length || !MayStopAtOnce))
            {
                unit.Program.AtMost(unit.Of("initialstop", t), PlainStop(t), 0);
            }
        }
    }

    public OnOff Unit { get; }

    /// <summary>The periods that it runs for at least, if it stops of its own accord.</summary>
    public int ShortestRun => Unit.Unit.IsUndecided && _rules.InitialStage != Stage.Starting
        ? Math.Max(1, _rules.MinUp - _rules.StartSteps.Length - _rules.StopSteps.Length)
        : 1;

    private bool MayStopAtOnce =>
        !(Unit.Unit.Initial > _rules.StopCap(Unit.Model.Day.RunningRange(0, Unit.Index).Min) + Tolerances.Power);

    public Expression Running(int t) => _running[t];

    /// <summary>It begins to run after a start that is no takeover.</summary>
    public Expression Arrives(int t)
    {
        bool endsInitialStart = _rules.InitialStage == Stage.Starting && t == _rules.InitialSteps.Length;
        return PlainStart(t - _rules.StartSteps.Length, t) + (endsInitialStart && Unit.IsUnbroken(0, t) ? 1 : 0);
    }

    /// <summary>It runs for the last time before a stop of its own accord that is no handover.</summary>
    public Expression Departs(int t) =>
        t + _rules.StopSteps.Length + 1 is var stop && Unit.IsUnbroken(t, stop) ? PlainStop(stop) : 0;

    public Expression TakesOver(int t) => _takeover[t];

    /// <summary>In its last period on.</summary>
    public Expression HandsOver(int t) => t + 1 < Unit.Periods ? _handover[t + 1] : 0;

    /// <summary>The steps that it may be at in a period, each with what is 1 if it is.</summary>
    public IEnumerable<(Expression When, double PowerMW)> Trajectories(int t)
    {
        (double[] rising, double[] falling) = (_rules.StartSteps, _rules.StopSteps);
        if (t < _rules.InitialSteps.Length && Unit.IsUnbroken(0, t))
        {
            yield return (1, _rules.InitialSteps[t]);
        }

        for (int step = 0; step < rising.Length && step <= t; step++)
        {
            yield return (PlainStart(t - step, t), rising[step]);
        }

        for (int left = 1; left <= falling.Length && Unit.IsUnbroken(t, t + left); left++)
        {
            yield return (PlainStop(t + left), falling[^left]);
        }
    }

    /// <summary>A start that is no takeover, and that no outage has cut short by a later period.</summary>
    private Expression PlainStart(int t, int until) => Unit.IsUnbroken(t, until) ? Unit.Start(t) - _takeover[t] : 0;

    private Expression PlainStop(int t)
    {
        bool endsInitialStop = _rules.InitialStage == Stage.Stopping && t == _rules.InitialSteps.Length;
        return !Unit.IsAvailable(t) || (endsInitialStop && Unit.IsUnbroken(0, t)) ? 0 : Unit.Stop(t) - _handover[t];
    }

    /// <summary>1 just when its own event and any of the others' happen together.</summary>
    private Expression Both(string family, int t, Expression own, IEnumerable<Expression> ofPartners)
    {
        Expression[] others = [.. ofPartners.Where(other => !other.IsZero)];
        if (own.IsZero || others.Length == 0)
        {
            return 0;
        }

        Expression both = Unit.Program.Binary(Unit.Of(family, t));
        Unit.Program.AtMost(Unit.Of($"{family}own", t), both, own);
        Unit.Program.AtMost(Unit.Of($"{family}other", t), both, Expression.Sum(others));
        foreach ((int k, Expression other) in others.Index())
        {
            Unit.Program.AtMost(Unit.Of($"{family}both", t, $"{k + 1}"), own + other - 1, both);
        }

        return both;
    }
}
