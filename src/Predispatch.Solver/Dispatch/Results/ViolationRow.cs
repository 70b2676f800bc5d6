using Predispatch.Auditing;

namespace Predispatch;

/// <summary>One constraint that a schedule breaks, in one period or over the horizon.</summary>
public sealed record ViolationRow
{
    internal ViolationRow(Case source, Violation violation)
    {
        (Case, Period) = (source.Name, violation.Period);
        (Kind, Element, Unit) = (violation.Kind, violation.Element, violation.Unit);
        Value = Results.Solution.Tidy(violation.Value);
        Limit = Results.Solution.Tidy(violation.Limit);
        Amount = Results.Solution.Tidy(violation.Amount);
        Cost = Results.Solution.Tidy(violation.Cost);
        Message = $"{violation.On(source.Horizon)}.";
        Start = Period is { } period ? source.Horizon.StartOf(period - 1) : null;
    }

    public string Case { get; }

    /// <summary>Empty for a constraint on the whole horizon.</summary>
    public int? Period { get; }

    public object? Start { get; }

    public string Kind { get; }

    public string Element { get; }

    public double Value { get; }

    /// <summary>The bound that <see cref="Value"/> is past.</summary>
    public double Limit { get; }

    public double Amount { get; }

    public string Unit { get; }

    public string Message { get; }

    /// <summary>What a soft limit adds to the objective for it; 0 for a hard one.</summary>
    public double Cost { get; }

    public override string ToString() => Message;
}
