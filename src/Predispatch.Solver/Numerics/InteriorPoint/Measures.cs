namespace Predispatch.InteriorPoint;

/// <summary>How good a point is, for one period or summed over all. Costs are per hour.</summary>
internal record struct Measures
{
    public double Objective;

    /// <summary>What the duals prove about the optimum, less the objective.</summary>
    public double BoundOffset;

    /// <summary>The part of that which comes from missing the rows, at their duals' prices.</summary>
    public double Debt;

    /// <summary>The sum of distance times dual over all bounds, and their number.</summary>
    public double Complementarity;
    public int Bounds;

    /// <summary>MW: the most by which a row of the program is missed.</summary>
    public double Residual;

    /// <summary>MW: the most by which a flow that is not yet watched is past its limit.</summary>
    public double Unwatched;
    public int Watched;

    public readonly double LowerBound => Objective + BoundOffset;

    public readonly double Violation => Math.Max(Residual, Unwatched);

    /// <summary>The barrier parameter.</summary>
    public readonly double Mu => Bounds == 0 ? 0 : Complementarity / Bounds;

    /// <summary>In period order, so that the sums do not depend on the threads.</summary>
    public static Measures Sum(Measures[] periods)
    {
        Measures sum = default;
        foreach (Measures period in periods)
        {
            sum.Objective += period.Objective;
            sum.BoundOffset += period.BoundOffset;
            sum.Debt += period.Debt;
            sum.Complementarity += period.Complementarity;
            sum.Bounds += period.Bounds;
            sum.Residual = Math.Max(sum.Residual, period.Residual);
            sum.Unwatched = Math.Max(sum.Unwatched, period.Unwatched);
            sum.Watched += period.Watched;
        }

        return sum;
    }
}
