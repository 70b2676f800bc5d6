using System.Globalization;

namespace Predispatch;

/// <summary>A corner of a piecewise-linear cost curve.</summary>
public readonly record struct CostPoint(double PowerMW, double Cost);

/// <summary>
/// A unit's cost per hour: a polynomial or, where <see cref="Points"/> has any, a convex piecewise-linear curve.
/// </summary>
public sealed record UnitCost
{
    internal UnitCost()
    {
    }

    public Series Constant { get; internal init; }

    public Series Linear { get; internal init; }

    public Series Quadratic { get; internal init; }

    /// <summary>By rising output. The end segments extend to the unit's limits.</summary>
    public ImmutableArray<CostPoint> Points { get; internal init; } = [];

    public override string ToString() => Points.IsEmpty
        ? string.Create(CultureInfo.CurrentCulture, $"{Constant} + {Linear} p + {Quadratic} p^2")
        : string.Join(' ', Points.Select(Text));

    private static string Text(CostPoint point) =>
        string.Create(CultureInfo.CurrentCulture, $"{point.PowerMW}:{point.Cost}");

    /// <summary>The cost per hour of making <paramref name="power"/> MW in period <paramref name="t"/>.</summary>
    internal double At(int t, double power)
    {
        if (Points.IsEmpty)
        {
            return Constant[t] + (power * (Linear[t] + (power * Quadratic[t])));
        }

        // The highest segment line is the curve, and stays convex where a slope falls by rounding.
        double cost = double.NegativeInfinity;
        for (int segment = 0; segment < Points.Length - 1; segment++)
        {
            cost = Math.Max(cost, Points[segment].Cost + (Slope(segment) * (power - Points[segment].PowerMW)));
        }

        return cost;
    }

    internal double Slope(int segment) =>
        (Points[segment + 1].Cost - Points[segment].Cost) / (Points[segment + 1].PowerMW - Points[segment].PowerMW);
}
