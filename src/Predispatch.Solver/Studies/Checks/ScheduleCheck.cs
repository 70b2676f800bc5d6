using Predispatch.Auditing;

namespace Predispatch;

/// <summary>What a schedule costs, and every constraint that it breaks.</summary>
public sealed record ScheduleCheck
{
    internal ScheduleCheck(Audit audit, ImmutableArray<string> inferred)
    {
        Case source = audit.Schedule.Day.Case;
        (Case, Inferred) = (source.Name, inferred);
        (Objective, GenerationCost, LossMWh) = (audit.Objective, audit.GenerationCost, audit.LossMWh);
        UnservedMWh = Results.Solution.Tidy(audit.UnservedMWh);
        Violations = [.. audit.Violations.Select(violation => new ViolationRow(source, violation))];
    }

    public string Case { get; }

    public bool IsFeasible => Violations.IsEmpty;

    public double Objective { get; }

    public double GenerationCost { get; }

    public double LossMWh { get; }

    public double UnservedMWh { get; }

    /// <summary>
    /// The decisions that were not given, and were chosen to suit the outputs best: LinkFlow, Storage, Spill or
    /// Unserved.
    /// </summary>
    public ItemList<string> Inferred { get; }

    /// <summary>By period; those of the whole horizon come last.</summary>
    public ImmutableArray<ViolationRow> Violations { get; }

    public override string ToString()
    {
        IEnumerable<string> broken = Violations.Select(violation => violation.Message.TrimEnd('.'));
        return $"{Case}: {(IsFeasible ? "feasible" : Wording.List(broken, 3))}";
    }
}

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
        Message = $"{violation}.";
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

    public override string ToString() => Message;
}
