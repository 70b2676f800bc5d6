using Predispatch.Formulation;

namespace Predispatch.InteriorPoint;

/// <summary>The primal-dual interior-point method, with Mehrotra's predictor and corrector.</summary>
internal sealed class Method(DayProgram program, Iterate point, Referee referee)
{
    private const double Jammed = 0.1;

    // Neither step is stretched beyond this many times the other, which it would only strand.
    private const double PrimalLead = 3;
    private const double DualLead = 1.5;

    private const int MostSetbacks = 10;

    private Temper _temper = Temper.For(program);
    private int _setbacks;
    private int _jammed;

    /// <param name="mu">The barrier parameter that the starting point is centred for.</param>
    public void Run(double mu)
    {
        while (true)
        {
            Measures now = Survey(mu);
            if (referee.IsOver(now, point.Miss))
            {
                return;
            }

            point.Factor();

            // Predictor: how far could complementarity fall, heading straight for the optimum?
            Stride predictor = point.FindDirection(default);
            (double Primal, double Dual) reach = Lengths(predictor, 1, now);
            double left = Math.Clamp(1 + (predictor.Change(reach) / now.Complementarity), 1e-4, 1);

            // Corrector: centre the more, and trust the predictor's second-order term the less, the shorter it fell.
            double floor = Math.Min(now.Complementarity, referee.LeastComplementarity(now));
            double target = Math.Max(Math.Max(left * left, 1e-4) * now.Complementarity, floor) / Math.Max(1, now.Bounds);
            double trust = Math.Min(1, _temper.Trust * Math.Min(reach.Primal, reach.Dual));
            Stride corrector = point.FindDirection(new Aim(target, trust, _temper.MostCorrection), Accuracy(now));

            double share = Math.Max(_temper.Share, 1 - left);
            (double Primal, double Dual) step = Lengths(corrector, share, now);
            mu = point.Advance(step, share) / Math.Max(1, now.Bounds);
            mu = Unjam(now, step.Primal, mu);
            MindSetbacks(now, Math.Min(step.Primal, step.Dual));
        }
    }

    /// <summary>The steps to the nearest bounds, stretched past those that matter little.</summary>
    private (double Primal, double Dual) Lengths(in Stride stride, double share, Measures now)
    {
        double worth = _temper.Overshoot * now.Complementarity;
        double boldPrimal = stride.Primal.Step(share, worth / program.Scale.Price), boldDual = stride.Dual.Step(share, worth / program.Scale.Power);
        double primal = Math.Max(stride.Primal.Step(share, 0), Math.Min(boldPrimal, PrimalLead * boldDual));
        double dual = Math.Max(stride.Dual.Step(share, 0), Math.Min(boldDual, DualLead * primal));
        return _temper.EqualSteps ? (Math.Min(primal, dual), Math.Min(primal, dual)) : (primal, dual);
    }

    /// <summary>Tiny steps, or a bound beyond the objective, hint at a day at its very edge. Long steps would hide that for ever.</summary>
    private void MindSetbacks(Measures now, double step)
    {
        if ((step < Jammed || now.BoundOffset > now.Complementarity) && ++_setbacks == MostSetbacks)
        {
            _temper = Temper.Careful with { EqualSteps = _temper.EqualSteps };
        }
    }

    /// <summary>Steps stay tiny when the rows need duals far larger than the barrier allows for. Backing away from the bounds frees them.</summary>
    /// <returns>The barrier parameter from here on.</returns>
    private double Unjam(Measures now, double step, double mu)
    {
        _jammed = step < Jammed ? _jammed + 1 : 0;
        if (_jammed < 2)
        {
            return mu;
        }

        double least = Math.Min(Math.Max(StartingPoint.FirstMu(program) / 100, mu / 3), 10 * mu);
        (_jammed, mu) = (0, Math.Min(Math.Max(10 * now.Debt / now.Bounds, least), 100 * mu));
        point.Recentre(mu);
        return mu;
    }

    /// <summary>Checks the whole network, takes in the limits and deficits that have come to matter, and measures the point.</summary>
    private Measures Survey(double mu)
    {
        point.PassNetwork();
        if (point.WantsDeficits)
        {
            point.AdmitDeficits(mu);
            point.PassNetwork();
        }

        point.AdmitLimits(mu);
        return point.Measure();
    }

    /// <summary>MW by which a step may miss the rows: well under what they are missed by now, and finer as the end nears.</summary>
    private double Accuracy(Measures now) => Math.Max(Math.Max(1e-7, 1e-3 * now.Residual), 1e-2 * Math.Min(now.Residual, 1e-3 + (now.Mu / program.Scale.Price)));
}
