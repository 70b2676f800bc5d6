using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>What a unit's periods on cost at some prices, less what they earn, each by itself.</summary>
internal sealed class PeriodValues(int periods)
{
    private readonly ConvexCurve[] _curves = [.. Enumerable.Range(0, periods).Select(_ => new ConvexCurve())];
    private readonly ConvexCurve _capped = new();

    public CommittedUnit Unit { get; private set; } = null!;

    /// <summary>By figure.</summary>
    public double[] Prices { get; private set; } = [];

    /// <summary>By period, the best output and its value.</summary>
    public (double At, double Value)[] Best { get; } = new (double, double)[periods];

    /// <summary>By period, the sum of the best values before it.</summary>
    public double[] Before { get; } = new double[periods + 1];

    /// <param name="isBarred">By period, whether it cannot be on.</param>
    [MethodImpl(Lane.Hot)]
    public void Set(CommittedUnit unit, double[] prices, bool[] isBarred)
    {
        (Unit, Prices) = (unit, prices);
        for (int t = 0; t < periods; t++)
        {
            Best[t] = isBarred[t] ? default : Write(_curves[t], t, unit.Max[t]).Least();
            Before[t + 1] = Before[t] + Best[t].Value;
        }
    }

    /// <summary>By output, under a cap. It serves until the next call.</summary>
    /// <returns>Null if the cap is below the minimum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ConvexCurve? Curve(int t, double cap) =>
        cap >= Unit.Max[t] ? _curves[t] : cap < Unit.Min[t] - Tolerances.Segment ? null : Write(_capped, t, cap);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double At, double Value) BestUnder(int t, double cap) =>
        cap >= Unit.Max[t] ? Best[t] : Curve(t, cap)?.Least() ?? (0, double.PositiveInfinity);

    /// <summary>Of some periods of a trajectory, from period t on.</summary>
    [MethodImpl(Lane.Hot)]
    public double OfSteps(int t, ReadOnlySpan<double> steps)
    {
        double sum = 0;
        foreach (double step in steps)
        {
            double power = Math.Min(step, Unit.Max[t]);
            sum += Unit.CostAt(t, power) - (Price(Figure.Power, t) * power) - Price(Figure.On, t++);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(Figure figure, int t) => Prices[Unit.PlaceOf(figure, t)];

    /// <summary>Of a MW of room that the ramp from the period before can reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SharedPrice(int t)
    {
        double sum = 0;
        for (int i = 0; i < Unit.Offers.Length; i++)
        {
            sum += Unit.Offers[i].SharesRamp ? OfferPrice(i, t) : 0;
        }

        return sum;
    }

    /// <summary>No unit need offer at a loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OfferPrice(int offer, int t) => double.MaxNative(0, Prices[Unit.PlaceOfOffer(offer, t)]);

    /// <summary>An offer that shares the ramp counts here as all the room under the ceiling.</summary>
    [MethodImpl(Lane.Hot)]
    private ConvexCurve Write(ConvexCurve curve, int t, double ceiling)
    {
        double shared = SharedPrice(t), constant = -Price(Figure.On, t) - (shared * ceiling);
        Offer[] offers = Unit.Offers;
        for (int i = 0; i < offers.Length; i++)
        {
            constant -= offers[i].SharesRamp ? 0 : OfferPrice(i, t) * offers[i].Most[t];
        }

        curve.SetTo(Unit.Cost[t], ceiling, constant, shared - Price(Figure.Power, t));
        for (int i = 0; i < offers.Length; i++)
        {
            if (!offers[i].SharesRamp && OfferPrice(i, t) is > 0 and var price)
            {
                (bool isUp, double most) = (offers[i].Side.IsUp, offers[i].Most[t]);
                curve.AddBend(isUp ? ceiling - most : Unit.Min[t] + most, isUp ? 0 : -price, isUp ? price : 0);
            }
        }

        return curve;
    }
}
