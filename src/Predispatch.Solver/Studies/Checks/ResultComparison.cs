using Predispatch.Checks;
using static Predispatch.Results.Solution;

namespace Predispatch;

/// <summary>
/// How one result differs from another. Every change is <see cref="Case"/> less <see cref="Reference"/>.
/// </summary>
public sealed record ResultComparison
{
    /// <param name="threshold">MW that a unit must move in some period to be listed.</param>
    internal ResultComparison(Result reference, Result other, double threshold)
    {
        var shared = SharedHours.Of(reference, other);
        (Stretch before, Stretch after) = shared;
        (Reference, Case) = (reference.Case.Name, other.Case.Name);
        Periods = new PeriodList(after.Periods.Select(t => t + 1)).On(other.Case.Horizon);
        (ReferenceObjective, Objective) = (shared.ReferenceObjective, after.Objective);
        GenerationCostChange = after.GenerationCost - before.GenerationCost;
        LossChangeMWh = Tidy(after.LossMWh - before.LossMWh);
        UnservedChangeMWh = Tidy(after.UnservedMWh - before.UnservedMWh);
        IEnumerable<UnitMove> moves = Differences.Units(before, after, threshold);
        var changes = Differences.Limits(before, after).OrderBy(change => change.Change, StringComparer.Ordinal);
        Units = [.. moves.OrderByDescending(move => move.MovedMWh)];
        Limits = [.. changes.ThenByDescending(change => change.ShadowPrice)];
        Commitment = [.. CommitmentDifference.Between(before, after).OrderByDescending(unit => unit.Periods.Count)];
    }

    public string Reference { get; }

    public string Case { get; }

    /// <summary>Those of <see cref="Case"/> that the two share. Every figure is over these alone.</summary>
    public PeriodList Periods { get; }

    public double ReferenceObjective { get; }

    public double Objective { get; }

    public double ObjectiveChange => Objective - ReferenceObjective;

    public double GenerationCostChange { get; }

    public double LossChangeMWh { get; }

    public double UnservedChangeMWh { get; }

    /// <summary>The units that moved, furthest first.</summary>
    public ImmutableArray<UnitMove> Units { get; }

    /// <summary>The limits that began to bind and then those that ceased to, dearest first.</summary>
    public ImmutableArray<BindingChange> Limits { get; }

    /// <summary>The committed units that run at other times, those that differ for longest first.</summary>
    public ImmutableArray<CommitmentDifference> Commitment { get; }

    public int StartsChange => Commitment.Sum(unit => unit.StartsChange);

    public int StopsChange => Commitment.Sum(unit => unit.StopsChange);

    public double HoursOnChange => Commitment.Sum(unit => unit.HoursOnChange);

    /// <summary>Of starts and stops, before the cost weight.</summary>
    public double SwitchingCostChange => Commitment.Sum(unit => unit.SwitchingCostChange);

    public override string ToString()
    {
        string direction = ObjectiveChange < 0 ? "less" : "more";
        return $"{Case} costs {Wording.Number(Math.Abs(ObjectiveChange))} {direction} than {Reference}";
    }
}

/// <summary>
/// How one unit's output differs between two results. A unit that one of them lacks makes nothing there.
/// </summary>
public sealed record UnitMove
{
    internal UnitMove()
    {
    }

    public string Case { get; internal init; } = "";

    public string Generator { get; internal init; } = "";

    /// <summary>The sum of the differences whatever their sign, so that output shifted in time counts.</summary>
    public double MovedMWh { get; internal init; }

    public double EnergyChangeMWh { get; internal init; }

    public double LargestChangeMW { get; internal init; }

    /// <summary>Of the largest change.</summary>
    public int Period { get; internal init; }

    public double CostChange { get; internal init; }

    /// <summary>All in which it moved.</summary>
    public PeriodList Periods { get; internal init; } = [];

    public override string ToString()
    {
        string largest = $"{(LargestChangeMW > 0 ? "+" : "")}{Wording.Number(LargestChangeMW)} MW";
        return $"{Generator} moved {Wording.Number(MovedMWh)} MWh, most {Periods.Horizon.During([Period])} ({largest})";
    }
}

/// <summary>A limit that binds in one of two results, in periods in which it does not in the other.</summary>
public sealed record BindingChange
{
    internal BindingChange()
    {
    }

    public string Case { get; internal init; } = "";

    /// <summary>Began or Ceased.</summary>
    public string Change { get; internal init; } = "";

    public string Kind { get; internal init; } = "";

    public string Element { get; internal init; } = "";

    public PeriodList Periods { get; internal init; } = [];

    /// <summary>The highest in those periods where it binds; empty for a limit that has none.</summary>
    public double? ShadowPrice { get; internal init; }

    public override string ToString() =>
        $"{Kind} of {Element} {Change.ToLowerInvariant()} to bind {Periods.During}";
}
