using System.Runtime.CompilerServices;

namespace Predispatch.InteriorPoint;

/// <summary>How far a direction can be followed, and what that does to the complementarity.</summary>
internal struct Stride
{
    public Obstacles Primal;
    public Obstacles Dual;

    /// <summary>The change in complementarity per primal step, per dual step, and per both.</summary>
    public double ByPrimal;
    public double ByDual;
    public double ByBoth;

    public static Stride Sum(Stride[] periods)
    {
        Stride sum = default;
        foreach (ref Stride period in periods.AsSpan())
        {
            sum.Primal.Add(period.Primal);
            sum.Dual.Add(period.Dual);
            sum.ByPrimal += period.ByPrimal;
            sum.ByDual += period.ByDual;
            sum.ByBoth += period.ByBoth;
        }

        return sum;
    }

    public readonly double Change((double Primal, double Dual) step) => (step.Primal * ByPrimal) + (step.Dual * ByDual) + (step.Primal * step.Dual * ByBoth);
}

/// <summary>Where along a direction the distances, or the duals, would reach zero.</summary>
internal struct Obstacles
{
    private const int Stretches = 32;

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
        if (loss > 1.001)
        {
            _speeds[(int)(Stretches / loss)] += speed;
        }
    }

    public void Add(in Obstacles other)
    {
        _worstLoss = Math.Max(_worstLoss, other._worstLoss);
        for (int i = 0; i < Stretches && other._worstLoss > 1; i++)
        {
            _speeds[i] += other._speeds[i];
        }
    }

    /// <summary>A share of the longest step in which all together pass zero by no more than <paramref name="overshoot"/>; at most the full step.</summary>
    public readonly double Step(double share, double overshoot)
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

        return Math.Max(Math.Min(1, share / _worstLoss), share * stretch / Stretches);
    }

    [InlineArray(Stretches)]
    private struct Speeds
    {
        private double _first;
    }
}
