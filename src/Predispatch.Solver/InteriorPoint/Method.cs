using Predispatch.Formulation;

namespace Predispatch.InteriorPoint;

/// <summary>The primal-dual interior-point method, with Mehrotra's predictor and corrector.</summary>
internal sealed class Method(DayProgram program, Iterate point, Referee referee)
{
    // A step goes this share of the way to the nearest bound, and further as the predictor gains ground.
    private const double Boldness = 0.95;

    private const double Jammed = 0.1;

    // Separate primal and dual steps are longer, but with curvature only equal ones surely shrink the dual residual, so a second try takes those.
    private readonly bool _equalSteps = program.IsCurved && program.Stance != Stance.Strict;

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
            Stride predictor = point.FindDirection(mu: 0);
            (double Primal, double Dual) reach = predictor.Lengths(1, _equalSteps);
            double left = Math.Clamp(1 + (predictor.Change(reach) / now.Complementarity), 1e-4, 1);

            // Corrector: centre the more, and trust the predictor's second-order term the less, the shorter it fell.
            double floor = Math.Min(now.Complementarity, referee.LeastComplementarity(now));
            double target = Math.Max(Math.Max(left * left, 1e-4) * now.Complementarity, floor) / Math.Max(1, now.Bounds);
            double trust = Math.Min(1, 1.5 * Math.Min(reach.Primal, reach.Dual));
            Stride corrector = point.FindDirection(target, trust, Accuracy(now));

            (double Primal, double Dual) step = corrector.Lengths(Math.Max(Boldness, 1 - left), _equalSteps);
            point.Advance(step);
            mu = (now.Complementarity + corrector.Change(step)) / Math.Max(1, now.Bounds);
            mu = Unjam(now, step.Primal, mu);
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
        (_jammed, mu) = (0, Math.Min(Math.Max(now.Debt / now.Bounds, least), 100 * mu));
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

        point.AdmitFlows(mu);
        return point.Measure();
    }

    /// <summary>MW by which a step may miss the rows: well under what they are missed by now, and finer as the end nears.</summary>
    private double Accuracy(Measures now) => Math.Max(1e-7, 1e-2 * Math.Min(now.Residual, 1e-3 + (now.Mu / program.Scale.Price)));
}
