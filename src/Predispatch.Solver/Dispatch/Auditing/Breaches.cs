namespace Predispatch.Auditing;

/// <summary>Collects what is out of bounds.</summary>
/// <param name="tolerance">MW.</param>
internal sealed class Breaches(double tolerance)
{
    public List<Violation> Violations { get; } = [];

    /// <inheritdoc cref="Audit.NearMisses"/>
    public List<Violation> NearMisses { get; } = [];

    /// <inheritdoc cref="Audit.SoftViolations"/>
    public List<Violation> SoftViolations { get; } = [];

    public double PenaltyCost { get; private set; }

    /// <summary>The penalties on misses so small that they may be the method's own.</summary>
    public double PenaltyRounding { get; private set; }

    public double Tolerance => tolerance;

    /// <summary>MWh.</summary>
    public double EnergyTolerance => Tolerances.EnergyPerPower * tolerance;

    public void Add(Breaches other)
    {
        Violations.AddRange(other.Violations);
        NearMisses.AddRange(other.NearMisses);
        SoftViolations.AddRange(other.SoftViolations);
        PenaltyCost += other.PenaltyCost;
        PenaltyRounding += other.PenaltyRounding;
    }

    /// <summary>In MW, in the period with index <paramref name="t"/>.</summary>
    public void Power(string kind, object element, int t, double value, double min, double max) =>
        Check(kind, element, t, value, (min, max), "MW", tolerance);

    public void Energy(string kind, object element, int? t, double value, double min, double max) =>
        Check(kind, element, t, value, (min, max), "MWh", EnergyTolerance);

    /// <param name="price">Of one unit beyond the range, if that is soft.</param>
    public void Check(
        string kind,
        object element,
        int? t,
        double value,
        (double Min, double Max) range,
        string unit,
        double allowed,
        double? price = null)
    {
        // Written so that a value that is not a number fails.
        bool IsWithin(double slack) => value >= range.Min - slack && value <= range.Max + slack;
        bool isSoft = price is not null && !double.IsNaN(value);
        if (IsWithin(isSoft ? 0 : Tolerances.NoticeableShare * allowed))
        {
            return;
        }

        var miss = new Violation(kind, $"{element}", t + 1, value, value < range.Min ? range.Min : range.Max, unit);
        if (isSoft)
        {
            Charge(miss, price!.Value, allowed);
        }
        else
        {
            (IsWithin(allowed) ? NearMisses : Violations).Add(miss);
        }
    }

    /// <summary>A limit that binds is met only as well as any row, and a high penalty must not magnify that.</summary>
    private void Charge(Violation miss, double price, double allowed)
    {
        double rounding = Tolerances.NoticeableShare * allowed;
        PenaltyRounding += price * Math.Min(miss.Amount, rounding);
        PenaltyCost += miss.Amount > rounding ? price * miss.Amount : 0;
        if (miss.Amount > allowed)
        {
            SoftViolations.Add(miss with { Cost = price * miss.Amount });
        }
    }
}
