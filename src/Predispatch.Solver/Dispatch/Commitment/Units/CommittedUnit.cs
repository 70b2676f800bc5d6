using Predispatch.Days;
using Predispatch.Decomposition;
using Predispatch.Families;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>What a search has settled about a unit in a period.</summary>
internal enum Fixing : byte
{
    Free,
    On,
    Off,
}

/// <summary>The figures of a unit that rows may hold. Each has a place for every period; offers come last.</summary>
internal enum Figure
{
    Power,
    On,

    /// <summary>A start that is no takeover. Only a unit with handovers has this and the next two.</summary>
    PlainStart,
    TakeOver,
    HandOver,
}

/// <summary>A reserve that a unit offers to.</summary>
/// <param name="Most">By period, what its ramp allows, unless it shares that ramp with the output.</param>
internal sealed record Offer(int Reserve, Reserves.Side Side, bool SharesRamp, double[] Most);

/// <summary>One unit whose on and off are to be decided, spelled out by period.</summary>
internal sealed class CommittedUnit
{
    private readonly double[] _surcharge;

    /// <param name="costWeight">Zero where only relief costs.</param>
    /// <param name="surcharge">By period, what a MW costs beyond the unit's own curve.</param>
    public CommittedUnit(Day day, int index, IEnumerable<int> reserves, double costWeight, double[] surcharge)
    {
        _surcharge = surcharge;
        (Index, Generator, Rules, Periods) = (index, day.Case.Generators[index], day.Rules[index]!, day.Periods);
        T[] ByPeriod<T>(Func<int, T> of) => [.. Enumerable.Range(0, Periods).Select(of)];
        IsAvailable = ByPeriod(t => day.IsAvailable(t, index));
        MustRun = ByPeriod(t => IsAvailable[t] && Generator.MustRun[t] != 0);
        (Min, Max) = (ByPeriod(t => day.RunningRange(t, index).Min), ByPeriod(t => day.RunningRange(t, index).Max));
        Size = Max.Max();
        double widest = Math.Max(Size, Math.Abs(Generator.Initial ?? 0)) * 2;
        Up = ByPeriod(t => Math.Min(widest, Generator.RampUp[t] * day.HoursOf(t)));
        Down = ByPeriod(t => Math.Min(widest, Generator.RampDown[t] * day.HoursOf(t)));
        (CostWeight, Hours, HasHandovers) = (costWeight, day.Hours, day.HandoverPartners(index).Length > 0);
        Cost = new ConvexCurve[Periods];
        for (int t = 0; t < Periods; t++)
        {
            Cost[t] = t > 0 && HasCostOf(t, t - 1) ? Cost[t - 1] : CostCurve(t);
        }

        StartCostAfter = ByPeriod(periodsOff => costWeight * Rules.StartCost(periodsOff, 0));
        FirstStartCost = ByPeriod(t => costWeight * Rules.StartCost(t, null));
        ColdAfter = Math.Max(Rules.MinDown, Array.IndexOf(StartCostAfter, StartCostAfter[^1]));
        Offers = [.. reserves.SelectMany(reserve => OffersTo(day, reserve))];
        FirstOffer = (int)(HasHandovers ? Figure.HandOver : Figure.On) + 1;
    }

    /// <summary>Among the case's generators.</summary>
    public int Index { get; }

    public Generator Generator { get; }

    public CommitmentRules Rules { get; }

    public int Periods { get; }

    public bool[] IsAvailable { get; }

    public bool[] MustRun { get; }

    /// <summary>MW while it runs.</summary>
    public double[] Min { get; }

    public double[] Max { get; }

    /// <summary>The highest of them.</summary>
    public double Size { get; }

    /// <summary>MW on the step into each period; always finite.</summary>
    public double[] Up { get; }

    public double[] Down { get; }

    /// <summary>Of each whole period, from its minimum to its maximum.</summary>
    public ConvexCurve[] Cost { get; }

    /// <summary>By the number of periods off.</summary>
    public double[] StartCostAfter { get; }

    /// <summary>By period, if it has been off since before the horizon.</summary>
    public double[] FirstStartCost { get; }

    /// <summary>The periods off after which more of them change nothing.</summary>
    public int ColdAfter { get; }

    public double StopCost => CostWeight * Generator.StopCost;

    /// <summary>At its dearest output, with a cold start and a stop in every period.</summary>
    public double HighestCost => Max.Select((max, t) => Math.Abs(CostAt(t, max)) + Math.Abs(CostAt(t, 0))).Sum()
        + (Periods * (FirstStartCost[^1] + StartCostAfter[^1] + StopCost));

    public bool HasHandovers { get; }

    public Offer[] Offers { get; }

    /// <summary>How many figures a plan has.</summary>
    public int Figures => (FirstOffer + Offers.Length) * Periods;

    private int FirstOffer { get; }

    private double CostWeight { get; }

    private double Hours { get; }

    public int PlaceOf(Figure figure, int t) => ((int)figure * Periods) + t;

    public int PlaceOfOffer(int offer, int t) => ((FirstOffer + offer) * Periods) + t;

    /// <summary>1 or 0 by period.</summary>
    public ReadOnlySpan<double> OnIn(Column plan) => plan.Figures.AsSpan(Periods, Periods);

    /// <summary>Of a whole period, at any output.</summary>
    public double CostAt(int t, double power) =>
        (CostWeight * Hours * Generator.Cost.At(t, power)) + (_surcharge[t] * power);

    private bool HasCostOf(int t, int other)
    {
        UnitCost cost = Generator.Cost;
        return Min[t] == Min[other] && Max[t] == Max[other] && cost.Constant[t] == cost.Constant[other]
            && cost.Linear[t] == cost.Linear[other] && cost.Quadratic[t] == cost.Quadratic[other]
            && _surcharge[t] == _surcharge[other];
    }

    private ConvexCurve CostCurve(int t)
    {
        (UnitCost cost, double weight, var curve) = (Generator.Cost, CostWeight * Hours, new ConvexCurve());
        curve.SetToPoint(Min[t], CostAt(t, Min[t]));
        if (cost.Points.IsEmpty)
        {
            double curvature = 2 * weight * cost.Quadratic[t];
            double slope = (weight * cost.Linear[t]) + (curvature * Min[t]) + _surcharge[t];
            curve.Append(Max[t] - Min[t], slope, curvature);
            return curve;
        }

        foreach (Piece segment in Units.Segments(cost, Min[t], Max[t], weight))
        {
            curve.Append(segment.Width, segment.Cost + _surcharge[t]);
        }

        return curve;
    }

    private IEnumerable<Offer> OffersTo(Day day, int i)
    {
        Reserve reserve = day.Case.Reserves[i];
        foreach (Reserves.Side side in new[] { Reserves.Upward, Reserves.Downward })
        {
            Series ramp = side.IsUp ? Generator.RampUp : Generator.RampDown;
            double Most(int t) => Math.Min(Max[t], ramp[t] * day.ReserveHours(t, reserve));
            if (side.RequiredOf(reserve).Highest > 0)
            {
                bool sharesRamp = side.IsUp && reserve.SharesRamp;
                yield return new Offer(i, side, sharesRamp, sharesRamp ? Max : [.. Max.Select((_, t) => Most(t))]);
            }
        }
    }
}
