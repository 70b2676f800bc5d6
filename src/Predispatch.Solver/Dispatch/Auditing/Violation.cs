namespace Predispatch.Auditing;

/// <summary>A constraint that a schedule breaks.</summary>
/// <param name="Kind">Such as Max, RampUp, Balance or FlowLimit.</param>
/// <param name="Period">Counted from 1; null for the whole horizon.</param>
/// <param name="Limit">The bound that <paramref name="Value"/> is past.</param>
internal sealed record Violation(string Kind, string Element, int? Period, double Value, double Limit, string Unit)
{
    public double Amount => Math.Abs(Value - Limit);
}

/// <summary>Collects what is out of bounds by more than the tolerance.</summary>
/// <param name="tolerance">MW. Energies are allowed ten times as much, in MWh.</param>
internal sealed class Findings(double tolerance)
{
    public List<Violation> Violations { get; } = [];

    public double Tolerance => tolerance;

    public double EnergyTolerance => 10 * tolerance;

    /// <summary>In MW, in the period with index <paramref name="t"/>.</summary>
    public void Power(string kind, object element, int t, double value, double min, double max) => Check(kind, element, t, value, min, max, "MW", tolerance);

    public void Check(string kind, object element, int? t, double value, double min, double max, string unit, double allowed)
    {
        // Written so that a value that is not a number fails.
        if (!(value >= min - allowed && value <= max + allowed))
        {
            Violations.Add(new Violation(kind, element.ToString()!, t + 1, value, value < min ? min : max, unit));
        }
    }
}
