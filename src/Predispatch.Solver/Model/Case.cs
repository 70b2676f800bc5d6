using System.Runtime.CompilerServices;

namespace Predispatch;

/// <summary>How a branch's reactance is read.</summary>
public enum BranchModel
{
    /// <summary><c>x * tap</c>, with the phase shift.</summary>
    Reactance,

    /// <summary><c>(r² + x²) / x</c>, with no tap or shift.</summary>
    Admittance,
}

/// <summary>A grid and the day to plan on it. A case never changes; commands emit changed copies.</summary>
public sealed record Case
{
    // Kept beside the record, since `with` would copy a field into a case that it no longer describes.
    private static readonly ConditionalWeakTable<Case, CaseIndex> Indexes = [];

    internal Case()
    {
    }

    public string Name { get; internal init; } = "case";

    public double BaseMVA { get; internal init; } = 100;

    public BranchModel BranchModel { get; internal init; }

    public Horizon Horizon
    {
        get;
        internal init => (field, Maneuvers) = (value, Maneuvers);
    } = new();

    public double CostWeight { get; internal init; } = 1;

    /// <summary>The price of one MWh of line losses.</summary>
    public double LossWeight { get; internal init; }

    /// <summary>The price of one MWh not served; without it, all load must be served.</summary>
    public double? DeficitCost { get; internal init; }

    public LoadProfile Load { get; internal init; } = new();

    public ImmutableArray<Bus> Buses { get; internal init; } = [];

    public ImmutableArray<Branch> Branches { get; internal init; } = [];

    public ImmutableArray<Generator> Generators { get; internal init; } = [];

    public ImmutableArray<DcLink> Links { get; internal init; } = [];

    /// <summary>In the order given; later entries win.</summary>
    public ImmutableArray<Maneuver> Maneuvers
    {
        get;

        // Whichever is set last, the horizon or the maneuvers, each then knows its clock times.
        internal init => field = [.. value.Select(each => each with { Periods = each.Periods.On(Horizon) })];
    } = [];

    public ImmutableArray<SumLimit> Limits { get; internal init; } = [];

    public ImmutableArray<Reserve> Reserves { get; internal init; } = [];

    public ImmutableArray<Storage> Storage { get; internal init; } = [];

    public ImmutableArray<Reservoir> Reservoirs { get; internal init; } = [];

    public ImmutableArray<Transfer> Transfers { get; internal init; } = [];

    public Contingencies? Contingencies { get; internal init; }

    /// <summary>What the reader of the source files skipped or could not know, a sentence each.</summary>
    public ItemList<string> Notes { get; internal init; } = [];

    /// <summary>Whether any unit's on and off are left to the solver.</summary>
    internal bool IsUndecided => Generators.Any(unit => unit.IsUndecided);

    internal CaseIndex Index => Indexes.GetValue(this, static owner => new CaseIndex(owner));

    public override string ToString() => Name;
}
