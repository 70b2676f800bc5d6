namespace Predispatch.InteriorPoint;

/// <summary>How good a point is, for one period or summed over all.</summary>
internal record struct Residuals
{
    public double Objective;

    /// <summary>How far the Lagrangian can fall from this point, within the boxes. It is never negative.</summary>
    public double BoxGap;

    /// <summary><c>y'r</c>: what missing the rows saves, at their duals' prices.</summary>
    public double RowWorth;

    /// <summary>The sum of distance times dual over all bounds, and their number.</summary>
    public double Complementarity;
    public int Bounds;

    /// <summary>MW: the most by which a row of the program is missed.</summary>
    public double Primal;

    /// <summary>MW: the same for the lazy rows that are not in it.</summary>
    public double Lazy;
    public int NetworkRows;

    /// <summary>The lower bound less the objective.</summary>
    public readonly double BoundExcess => RowWorth - BoxGap;

    /// <summary>The least of the Lagrangian over the boxes: no point that meets the rows costs less.</summary>
    public readonly double LowerBound => Objective + BoundExcess;

    /// <summary>A bound that holds for the rows as stated, and for the rows as this point meets them.</summary>
    public readonly double LikeBound => Objective - BoxGap + Math.Min(0, RowWorth);

    /// <summary>What gaps are relative to.</summary>
    public readonly double Size => Math.Max(1, Math.Abs(Objective));

    /// <summary>The larger of the relative distances from the objective to the two bounds.</summary>
    public readonly double Gap => Math.Max(Objective - LikeBound, BoundExcess) / Size;

    public readonly double Violation => Math.Max(Primal, Lazy);

    /// <summary>The barrier parameter.</summary>
    public readonly double Mu => Complementarity / Math.Max(1, Bounds);

    /// <summary>In period order, so that the sums do not depend on the threads.</summary>
    public static Residuals Sum(Residuals[] periods)
    {
        Residuals sum = default;
        foreach (Residuals period in periods)
        {
            sum.Objective += period.Objective;
            sum.BoxGap += period.BoxGap;
            sum.RowWorth += period.RowWorth;
            sum.Complementarity += period.Complementarity;
            sum.Bounds += period.Bounds;
            sum.Primal = Math.Max(sum.Primal, period.Primal);
            sum.Lazy = Math.Max(sum.Lazy, period.Lazy);
            sum.NetworkRows += period.NetworkRows;
        }

        return sum;
    }
}
