using Predispatch.Results;

namespace Predispatch;

/// <summary>How a solve ended.</summary>
public enum SolveStatus
{
    /// <summary>Every constraint was checked afresh on the whole network, and the gap is within tolerance.</summary>
    Optimal,
    Infeasible,
    IterationLimit,
    TimeLimit,
    NumericalFailure,

    /// <summary>An audited schedule, but its commitment is not proven to be within the gap asked for.</summary>
    Feasible,

    /// <summary>The search for a commitment ended with no schedule, and no proof that there is none.</summary>
    NoSchedule,
}

/// <summary>
/// The outcome of a solve. Without a schedule, its figures and tables are empty. Tables are built when first read.
/// </summary>
public sealed class Result
{
    private ImmutableArray<DispatchRow>? _dispatch;
    private ImmutableArray<FlowRow>? _flows;
    private ImmutableArray<PriceRow>? _prices;
    private ImmutableArray<TargetRow>? _targets;
    private ImmutableArray<PeriodRow>? _periods;
    private ImmutableArray<LimitRow>? _limits;
    private ImmutableArray<ReserveRow>? _reserves;
    private ImmutableArray<StorageRow>? _storage;
    private ImmutableArray<ReservoirRow>? _reservoirs;
    private ImmutableArray<ContingencyRow>? _contingencies;
    private ImmutableArray<TransferRow>? _transfers;
    private ImmutableArray<ViolationRow>? _violations;
    private ImmutableArray<CommitmentRow>? _commitment;
    private ImmutableArray<MakeWholeRow>? _makeWhole;
    private ImmutableArray<PlantRow>? _plants;
    private ImmutableArray<SubsystemRow>? _subsystems;

    internal Result(Case source, SolveStatus status)
    {
        Case = source;
        Status = status;
    }

    /// <summary>The case that was solved. It reads as its name.</summary>
    public Case Case { get; }

    public SolveStatus Status { get; }

    /// <summary>Whether it is optimal or feasible, and so has figures and tables.</summary>
    public bool HasSchedule => Solution is not null;

    public double? Objective { get; internal init; }

    /// <summary>No schedule can cost less.</summary>
    public double? LowerBound { get; internal init; }

    public double? Gap { get; internal init; }

    /// <summary>With starts and stops, times the cost weight, and the costs below, it makes the objective.</summary>
    public double? GenerationCost { get; internal init; }

    /// <summary>Before the cost weight.</summary>
    public double? StartCost => Solution?.Audit.StartCost;

    /// <summary>Before the cost weight.</summary>
    public double? StopCost => Solution?.Audit.StopCost;

    /// <summary>The losses at the loss weight.</summary>
    public double? LossCost => Case.LossWeight * LossMWh;

    /// <summary>The load that is shed, at the deficit cost.</summary>
    public double? UnservedCost => (Case.DeficitCost ?? 0) * Solution?.ShedMWh;

    /// <summary>The value of the water at the start, less that at the end.</summary>
    public double? WaterCost => Solution?.Audit.WaterCost;

    public double? StorageCost => Solution?.Audit.StorageCost;

    public double? LinkCost => Solution?.Audit.LinkCost;

    /// <summary>Of the soft limits that are broken.</summary>
    public double? PenaltyCost => Solution?.Audit.PenaltyCost;

    public double? LossMWh { get; internal init; }

    /// <summary>The day's load, served or not.</summary>
    public double? LoadMWh => Solution?.LoadMWh();

    public double? PeakMW => Solution?.PeakMW();

    /// <summary>Per MWh, over all buses and periods, weighted by load.</summary>
    public double? MeanPrice => Solution?.MeanPrice();

    public int Iterations => Convergence.IsEmpty ? 0 : Convergence[^1].Iteration;

    /// <summary>All work from the imported case to the audited solution.</summary>
    public TimeSpan SolveTime { get; internal set; }

    /// <summary>Why there is no schedule, most useful first.</summary>
    public ItemList<Cause> Causes { get; internal init; } = [];

    /// <summary>What deserves a look, such as interrupted load, or why a schedule was rejected.</summary>
    public ItemList<string> Warnings { get; internal init; } = [];

    public ImmutableArray<IterationRow> Convergence { get; internal set; } = [];

    public ImmutableArray<DispatchRow> Dispatch => _dispatch ??= Build(DispatchTable.Rows);

    public ImmutableArray<FlowRow> Flows => _flows ??= Build(FlowTable.Rows);

    public ImmutableArray<PriceRow> Prices => _prices ??= Build(PriceTable.Rows);

    public ImmutableArray<TargetRow> Targets => _targets ??= Build(SummaryTables.Targets);

    public ImmutableArray<PeriodRow> Periods => _periods ??= Build(SummaryTables.Periods);

    public ImmutableArray<LimitRow> Limits => _limits ??= Build(ConstraintTables.LimitRows);

    public ImmutableArray<ReserveRow> Reserves => _reserves ??= Build(ConstraintTables.ReserveRows);

    public ImmutableArray<StorageRow> Storage => _storage ??= Build(ConstraintTables.StorageRows);

    public ImmutableArray<ReservoirRow> Reservoirs => _reservoirs ??= Build(WaterTables.ReservoirRows);

    /// <summary>The contingencies that bind, and those that are not enforced because they split an island.</summary>
    public ImmutableArray<ContingencyRow> Contingencies => _contingencies ??= Build(ContingencyTable.Rows);

    public ImmutableArray<TransferRow> Transfers => _transfers ??= Build(WaterTables.TransferRows);

    /// <summary>Every soft limit that is broken, by period; those of a mean or a total come last.</summary>
    public ImmutableArray<ViolationRow> Violations => _violations ??= Build(SummaryTables.Violations);

    /// <summary>Each spell in which a committed unit is on, unit by unit.</summary>
    public ImmutableArray<CommitmentRow> Commitment => _commitment ??= Build(CommitmentTables.Spells);

    /// <summary>What each committed unit costs and earns, at the prices of the dispatch with on and off held.</summary>
    public ImmutableArray<MakeWholeRow> MakeWhole => _makeWhole ??= Build(CommitmentTables.MakeWhole);

    /// <summary>Output summed by plant; empty where no unit names its plant.</summary>
    public ImmutableArray<PlantRow> Plants => _plants ??= Build(PlantTables.Plants);

    /// <summary>Each subsystem's price and balance; empty where the case names no subsystem.</summary>
    public ImmutableArray<SubsystemRow> Subsystems => _subsystems ??= Build(PlantTables.Subsystems);

    /// <summary>The solve stopped early because <see cref="LowerBound"/> passed the cutoff that it was given.</summary>
    internal bool IsCutOff { get; init; }

    internal Solution? Solution { get; init; }

    /// <summary>Where the time went, by phase.</summary>
    internal ImmutableArray<(string Phase, TimeSpan Time)> Phases { get; set; } = [];

    public override string ToString() => $"{Case.Name}: {Status}";

    private ImmutableArray<T> Build<T>(Func<Solution, IEnumerable<T>> rows) =>
        Solution is null ? [] : [.. rows(Solution)];
}
