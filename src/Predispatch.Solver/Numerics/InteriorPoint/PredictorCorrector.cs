using Predispatch.Kernels;
using Predispatch.Kkt;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>The primal-dual interior-point method, with Mehrotra's predictor and corrector.</summary>
internal sealed class PredictorCorrector
{
    private readonly Iterate _iterate;
    private readonly Termination _termination;
    private readonly Scale _scale;
    private readonly bool _equalSteps;
    private SolverSettings _settings;
    private int _setbacks;
    private int _tinySteps;

    private PredictorCorrector(Iterate iterate, Termination termination, SolverSettings settings)
    {
        NetworkProgram program = iterate.Point.Program;
        (_iterate, _termination, _settings, _scale) = (iterate, termination, settings, program.Scale);
        _equalSteps = settings.EqualStepsIfCurved && program.IsCurved;
    }

    /// <param name="earlier">A point of a similar program, to start from.</param>
    public static Outcome Solve(
        NetworkProgram program, SolverSettings settings, Goal goal, PhaseClock clock, Snapshot? earlier = null)
    {
        using var arena = new Arena();
        var iterate = new Iterate(program, settings, clock, arena);
        var termination = new Termination(iterate.Point, settings, goal);
        double mu = earlier is null ? iterate.StartCold() : iterate.StartFrom(earlier);
        new PredictorCorrector(iterate, termination, settings).Run(mu);
        return termination.Outcome with { IsApproximate = iterate.Kkt.Folds || iterate.Kkt.IsSparse };
    }

    private void Run(double mu)
    {
        while (true)
        {
            Residuals now = _iterate.Evaluate(mu);
            if (_termination.IsMet(now, _iterate.Kkt.Miss))
            {
                return;
            }

            _iterate.Kkt.Factor();

            // Predictor: how far could the complementarity fall, heading straight for the optimum?
            Direction affine = _iterate.FindDirection(default, PredictorAccuracy(now));
            StepLengths affineStep = StepAlong(affine, fraction: 1, now);
            double remaining = 1 + (affine.ComplementarityChange(affineStep) / now.Complementarity);
            remaining = Math.Clamp(remaining, _settings.LeastCentring, 1);

            // Corrector: the shorter the predictor fell, centre the more and trust its second-order term the less.
            double sigma = Math.Max(remaining * remaining, _settings.LeastCentring);
            double leastMu = Math.Min(now.Mu, _termination.LeastMu(now));
            double trust = Math.Min(1, _settings.SecondOrderTrust * affineStep.Shorter);
            var target = new CentringTarget(Math.Max(sigma * now.Mu, leastMu), trust, _settings.MostCorrection);
            Direction direction = _iterate.FindDirection(target, CorrectorAccuracy(now));
            if (HasBrokenDown(now) && _iterate.Kkt.TryRegularisingMore())
            {
                continue;
            }

            double fraction = Math.Max(_settings.StepFraction, 1 - remaining);
            StepLengths alpha = StepAlong(direction, fraction, now);
            mu = _iterate.Advance(alpha, fraction) / Math.Max(1, now.Bounds);

            mu = RecoverFromJam(now, alpha, mu);
            CountSetback(now, alpha);
        }
    }

    /// <summary>The ratio test: the steps to the nearest bounds, stretched past those that matter little.</summary>
    private StepLengths StepAlong(in Direction direction, double fraction, Residuals now)
    {
        double worth = _settings.Overshoot * now.Complementarity;
        double longPrimal = direction.Primal.Step(fraction, worth / _scale.Price);
        double longDual = direction.Dual.Step(fraction, worth / _scale.Power);
        double plainPrimal = direction.Primal.Step(fraction, 0), plainDual = direction.Dual.Step(fraction, 0);
        double primal = Math.Max(plainPrimal, Math.Min(longPrimal, _settings.PrimalLead * longDual));
        double dual = Math.Max(plainDual, Math.Min(longDual, _settings.DualLead * primal));
        return _equalSteps ? new(Math.Min(primal, dual), Math.Min(primal, dual)) : new(primal, dual);
    }

    /// <summary>The predictor is never taken, so it need not meet the rows.</summary>
    private Accuracy PredictorAccuracy(Residuals now) =>
        new(double.PositiveInfinity, _settings.EnergyError.Predictor * now.Complementarity);

    /// <summary>A step may miss the rows by far less than the point does, and by less still as the end nears.</summary>
    private Accuracy CorrectorAccuracy(Residuals now)
    {
        double small = Math.Min(now.Primal, _settings.SmallResidual + (now.Mu / _scale.Price));
        double rows = Math.Max(_settings.StepAccuracy.Far * now.Primal, _settings.StepAccuracy.Near * small);
        double energy = _settings.EnergyError.Corrector * now.Complementarity;
        return new Accuracy(Math.Max(Tolerances.Step, rows), energy);
    }

    /// <summary>A step that misses the rows by far more than the point does is rounding, magnified.</summary>
    private bool HasBrokenDown(Residuals now) =>
        !(_iterate.Kkt.Miss <= _settings.Breakdown * (now.Primal + _settings.SmallResidual));

    /// <summary>Steps stay tiny when the rows need far larger duals. Backing away from the bounds frees them.</summary>
    /// <returns>The barrier parameter from here on.</returns>
    private double RecoverFromJam(Residuals now, StepLengths alpha, double mu)
    {
        _tinySteps = alpha.Primal < _settings.TinyStep ? _tinySteps + 1 : 0;
        if (_tinySteps < _settings.JammedSteps)
        {
            return mu;
        }

        double floor = Math.Max(_settings.JamLeastMu.OfFirst * _iterate.FirstMu, _settings.JamLeastMu.OfOwn * mu);
        double forFloor = Math.Min(floor, _settings.JamMostGrowth.ForFloor * mu);
        double forResiduals = _settings.JamResidualWorth * now.RowWorth / now.Bounds;
        (_tinySteps, mu) = (0, Math.Min(Math.Max(forResiduals, forFloor), _settings.JamMostGrowth.ForResiduals * mu));
        _iterate.Recentre(mu);
        return mu;
    }

    /// <summary>Tiny steps, or a bound beyond the objective, hint at a day at its edge. Long steps hide that.</summary>
    private void CountSetback(Residuals now, StepLengths alpha)
    {
        bool isSetback = alpha.Shorter < _settings.TinyStep || now.BoundExcess > now.Complementarity;
        if (isSetback && ++_setbacks == _settings.MostSetbacks)
        {
            _settings = _settings.WithPlainSteps();
        }
    }
}
