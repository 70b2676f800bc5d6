using Predispatch.Formulation;
using Predispatch.Newton;

namespace Predispatch.InteriorPoint;

/// <summary>The primal-dual interior-point method, with Mehrotra's predictor and corrector.</summary>
internal sealed class Method(Program program, Iterate point)
{
    private static readonly bool Trace = Knob.Get("TRACE", 0) > 0;
    private static readonly double Late = Knob.Get("LATE", 0.01), Correctors = Knob.Get("GONDZIO", 0), Equal = Knob.Get("EQUAL", 1), So = Knob.Get("SO", 0), Share = Knob.Get("SHARE", 0.99), Pow = Knob.Get("POW", 3);
    private readonly bool _curved = Equal > 0 && (program.LossWeight > 0 || program.Periods.Any(period => period.Pieces.ToArray().Any(piece => piece.Curvature > 0)));

    public void Run(double mu, Referee referee)
    {
        while (true)
        {
            Measures now = Survey(mu);
            if (referee.IsOver(now))
            {
                return;
            }

            point.Factor();

            Stride predictor = point.FindDirection(mu: 0);
            var affine = predictor.Lengths(1, _curved);
            double shrink = Math.Clamp(1 + (predictor.Change(affine) / now.Complementarity), 0, 1);
            double target = now.Mu * Math.Max(1e-4, Math.Pow(shrink, Pow));

            double accuracy = Math.Max(1e-8, 1e-2 * Math.Min(now.Residual, 1e-3 + now.Mu / program.Scale.Price));
            double secondOrder = So == 0 ? 1 : Math.Min(1, So * Math.Min(affine.Primal, affine.Dual));
            Stride corrector = point.FindDirection(target, secondOrder, accuracy);
            double share = Math.Max(Share, 1 - Math.Max(shrink, 1e-4));
            var step = corrector.Lengths(share, _curved);
            var first = step;
            for (int k = 0; k < Correctors && Math.Min(step.Primal, step.Dual) < 0.8; k++)
            {
                corrector = point.ImproveDirection(target, (Math.Min(1, 1.5 * step.Primal + 0.2), Math.Min(1, 1.5 * step.Dual + 0.2)), accuracy);
                var longer = corrector.Lengths(share, _curved);
                bool better = longer.Primal + longer.Dual > 1.05 * (step.Primal + step.Dual);
                step = longer;
                if (!better) break;
            }

            if (Trace) Console.WriteLine($"   obj {now.Objective:E9} off {now.BoundOffset:E1} mu {now.Mu:E1} res {now.Residual:E1} unw {now.Unwatched:E1} rows {now.Watched} n {now.Bounds / 2} aff {affine.Primal:F2} {affine.Dual:F2} cor {first.Primal:F2} {first.Dual:F2} step {step.Primal:F3} {step.Dual:F3} miss {point.Newton.LastMiss:E0} x{point.Newton.LastPasses}");
            point.Advance(step);
            mu = (now.Complementarity + corrector.Change(step)) / Math.Max(1, now.Bounds);
        }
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

        double excess = point.AdmitFlows(mu);
        double needed = Late * Math.Min(excess, program.Scale.Power) * program.Scale.Price;
        if (needed > 10 * mu)
        {
            if (Trace) Console.WriteLine($"   recentre {needed:E1} excess {excess:E1}");
            point.Recentre(needed);
            point.PassNetwork();
        }

        return point.Measure();
    }
}
