namespace Predispatch.Auditing;

/// <summary>A constraint that a schedule breaks.</summary>
/// <param name="Kind">Such as Max, RampUp, Balance or FlowLimit.</param>
/// <param name="Period">Counted from 1; null for the whole horizon.</param>
/// <param name="Limit">The bound that <paramref name="Value"/> is past.</param>
internal sealed record Violation(string Kind, string Element, int? Period, double Value, double Limit, string Unit)
{
    public double Amount => Math.Abs(Value - Limit);

    /// <summary>A sentence without its full stop.</summary>
    public override string ToString() => Period is null ? Fact : $"{Fact} in period {Period}";

    private string Fact => Kind switch
    {
        "Balance" => $"Supply is {Figure(Amount)} {(Value > 0 ? "above" : "short of")} the load of {Element}",
        "Kirchhoff" => $"The flows found for {Element} break Kirchhoff's laws",
        "OutOfService" => $"{Element} is given {Figure(Value)} while out of service",
        "Min" => Past("makes", "minimum"),
        "Max" => Past("makes", "maximum"),
        "EdgeLimit" => Past("makes", "start-up or shut-down limit"),
        "RampUp" => $"{Element} rises by {Figure(Math.Abs(Value))}, {Figure(Amount)} more than its ramp allows",
        "RampDown" => $"{Element} falls by {Figure(Math.Abs(Value))}, {Figure(Amount)} more than its ramp allows",
        "EnergyTarget" => Past("makes", "target"),
        "FlowLimit" or "Contingency" => $"{Element} carries {Figure(Math.Abs(Value))}, {Figure(Amount)} past its limit",
        "Reserve" => Past("has", "requirement"),
        "StorageEnergy" or "Volume" => Past("holds", "limit"),
        "FinalEnergy" or "FinalVolume" => Past("ends with", "final level"),
        "MinOutflow" => Past("releases", "minimum outflow"),
        "Spill" => Past("spills", "limit"),
        "Unserved" => $"{Figure(Value)} are left unserved at {Element}, where {Figure(Limit)} may be",
        _ => Past("is at", "limit"),
    };

    private string Figure(double value) => $"{Wording.Number(Math.Round(value, 7) + 0.0)} {Unit}";

    private string Past(string verb, string bound) =>
        $"{Element} {verb} {Figure(Value)}, {Figure(Amount)} {(Value > Limit ? "above" : "below")} its {bound}";
}

/// <summary>Collects what is out of bounds.</summary>
/// <param name="tolerance">MW.</param>
internal sealed class Breaches(double tolerance)
{
    public List<Violation> Violations { get; } = [];

    /// <inheritdoc cref="Audit.NearMisses"/>
    public List<Violation> NearMisses { get; } = [];

    public double Tolerance => tolerance;

    /// <summary>MWh.</summary>
    public double EnergyTolerance => Tolerances.EnergyPerPower * tolerance;

    public void Add(Breaches other)
    {
        Violations.AddRange(other.Violations);
        NearMisses.AddRange(other.NearMisses);
    }

    /// <summary>In MW, in the period with index <paramref name="t"/>.</summary>
    public void Power(string kind, object element, int t, double value, double min, double max) =>
        Check(kind, element, t, value, (min, max), "MW", tolerance);

    public void Energy(string kind, object element, int? t, double value, double min, double max) =>
        Check(kind, element, t, value, (min, max), "MWh", EnergyTolerance);

    public void Check(
        string kind, object element, int? t, double value, (double Min, double Max) range, string unit, double allowed)
    {
        // Written so that a value that is not a number fails.
        bool IsWithin(double slack) => value >= range.Min - slack && value <= range.Max + slack;
        if (!IsWithin(Tolerances.NoticeableShare * allowed))
        {
            double limit = value < range.Min ? range.Min : range.Max;
            var miss = new Violation(kind, $"{element}", t + 1, value, limit, unit);
            (IsWithin(allowed) ? NearMisses : Violations).Add(miss);
        }
    }
}
