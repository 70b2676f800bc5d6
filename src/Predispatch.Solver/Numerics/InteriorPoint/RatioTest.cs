using System.Runtime.CompilerServices;

namespace Predispatch.InteriorPoint;

/// <summary>The shares alpha of a direction that the primal and the dual variables take.</summary>
internal readonly record struct StepLengths(double Primal, double Dual)
{
    public double Shorter => Math.Min(Primal, Dual);
}

/// <summary>How far a Newton direction can be followed, and what that does to the complementarity.</summary>
internal struct Direction
{
    public RatioTest Primal;
    public RatioTest Dual;

    /// <summary>The change in complementarity per primal step, per dual step, and per both.</summary>
    public double ByPrimal, ByDual, ByBoth;

    public static Direction Sum(Direction[] periods)
    {
        Direction sum = default;
        foreach (ref Direction period in periods.AsSpan())
        {
            sum.Primal.Add(period.Primal);
            sum.Dual.Add(period.Dual);
            sum.ByPrimal += period.ByPrimal;
            sum.ByDual += period.ByDual;
            sum.ByBoth += period.ByBoth;
        }

        return sum;
    }

    public readonly double ComplementarityChange(StepLengths alpha) =>
        (alpha.Primal * ByPrimal) + (alpha.Dual * ByDual) + (alpha.Primal * alpha.Dual * ByBoth);
}

/// <summary>Where along a direction the distances, or the duals, would reach zero.</summary>
internal struct RatioTest
{
    private const int Stretches = 32;

    // A loss just over one falls in the last stretch, whatever the rounding.
    private const double WholeLoss = 1.001;

    // The largest share of itself that any loses in a full step.
    private double _worstLoss;

    // By stretch of the step, the speeds of those that reach zero within it.
    private Speeds _speeds;

    /// <param name="loss">The share of itself that a figure loses in a full step.</param>
    /// <param name="speed">The amount that it loses.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(double loss, double speed)
    {
        _worstLoss = double.MaxNative(_worstLoss, loss);
        if (loss > WholeLoss)
        {
            _speeds[(int)(Stretches / loss)] += speed;
        }
    }

    public void Add(in RatioTest other)
    {
        _worstLoss = Math.Max(_worstLoss, other._worstLoss);
        for (int i = 0; i < Stretches && other._worstLoss > 1; i++)
        {
            _speeds[i] += other._speeds[i];
        }
    }

    /// <summary>A fraction of the longest step in which all together pass zero by at most the overshoot.</summary>
    public readonly double Step(double fraction, double overshoot)
    {
        int stretch = 0;
        for (double speed = 0, passed = 0; overshoot > 0 && stretch < Stretches; speed += _speeds[stretch++])
        {
            passed += (speed + (_speeds[stretch] / 2)) / Stretches;
            if (passed > overshoot)
            {
                break;
            }
        }

        return Math.Max(Math.Min(1, fraction / _worstLoss), fraction * stretch / Stretches);
    }

    [InlineArray(Stretches)]
    private struct Speeds
    {
        private double _first;
    }
}
