using Predispatch.Auditing;
using Predispatch.Checks;

namespace Predispatch;

/// <summary>What a schedule costs, and every constraint that it breaks.</summary>
public sealed record ScheduleCheck
{
    internal ScheduleCheck(Audit audit, ImmutableArray<string> inferred, GivenCommitment commitment)
    {
        Case source = audit.Schedule.Day.Case;
        Inferred = commitment.IsInferred ? inferred.Add(nameof(DispatchRow.Committed)) : inferred;
        (Case, StartCost, StopCost) = (source.Name, audit.StartCost, audit.StopCost);
        (Objective, GenerationCost, LossMWh) = (audit.Objective, audit.GenerationCost, audit.LossMWh);
        UnservedMWh = Results.Solution.Tidy(audit.UnservedMWh);
        Violation[] broken = [.. commitment.Departures(), .. audit.BrokenCommitment, .. audit.Violations];
        IEnumerable<Violation> inOrder = broken.OrderBy(violation => violation.Period ?? int.MaxValue);
        Violations = [.. inOrder.Select(violation => new ViolationRow(source, violation))];
        SoftViolations = [.. audit.SoftViolations.Select(violation => new ViolationRow(source, violation))];
        PenaltyCost = audit.PenaltyCost;
    }

    public string Case { get; }

    public bool IsFeasible => Violations.IsEmpty;

    public double Objective { get; }

    public double GenerationCost { get; }

    public double LossMWh { get; }

    public double UnservedMWh { get; }

    /// <summary>
    /// The decisions that were not given, and were chosen to suit the outputs best: LinkFlow, Storage, Spill,
    /// Unserved, Transfer or Committed.
    /// </summary>
    public ItemList<string> Inferred { get; }

    /// <summary>By period; those of the whole horizon come last.</summary>
    public ImmutableArray<ViolationRow> Violations { get; }

    /// <summary>The soft limits that it breaks. They cost, but leave it feasible.</summary>
    public ImmutableArray<ViolationRow> SoftViolations { get; }

    public double PenaltyCost { get; }

    /// <summary>Before the cost weight.</summary>
    public double StartCost { get; }

    /// <summary>Before the cost weight.</summary>
    public double StopCost { get; }

    public override string ToString()
    {
        IEnumerable<string> broken = Violations.Select(violation => violation.Message.TrimEnd('.'));
        return $"{Case}: {(IsFeasible ? "feasible" : Wording.List(broken, 3))}";
    }
}
