using System.Reflection;

namespace Predispatch.Formats.Tables;

/// <summary>One of the tables that a result has.</summary>
/// <param name="Keys">
/// The columns that describe an element, its name first; null if the table cannot have a column for each period.
/// </param>
/// <param name="Main">
/// The quantity that stands for the table when it has a column for each period; null for all of them.
/// </param>
/// <param name="Always">It is written even when it is empty.</param>
internal sealed record ResultTableKind(
    string Name, PropertyInfo[] Columns,
    Func<Result, IEnumerable<object>> Rows, string[]? Keys, string? Main, bool Always)
{
    // A new table is one more line here.
    public static readonly ResultTableKind[] All =
    [
        Of<Summary>("Summary", result => [new Summary(result)], always: true),
        Of("Subsystems", result => result.Subsystems, ["Subsystem"]),
        Of("Plants", result => result.Plants, ["Plant", "Code", "Kind", "Subsystem"], "PowerMW"),
        Of("Dispatch", result => result.Dispatch, ["Generator", "Bus", "Kind"], "PowerMW", always: true),
        Of("Flows", result => result.Flows, ["Branch", "From", "To"], "FlowMW", always: true),
        Of("Prices", result => result.Prices, ["Bus"], "Price", always: true),
        Of("Targets", result => result.Targets, always: true),
        Of("Periods", result => result.Periods, [], always: true),
        Of("Limits", result => result.Limits, ["Limit"]),
        Of("Reserves", result => result.Reserves, ["Reserve"]),
        Of("Storage", result => result.Storage, ["Storage", "Bus"]),
        Of("Reservoirs", result => result.Reservoirs, ["Reservoir"]),
        Of("Contingencies", result => result.Contingencies),
        Of("Transfers", result => result.Transfers, ["Transfer", "From", "To"]),
        Of("Commitment", result => result.Commitment),
        Of("MakeWhole", result => result.MakeWhole),
        Of("Violations", result => result.Violations),
        Of<Cause>("Causes", result => [.. result.Causes]),
        Of("Convergence", result => result.Convergence),
    ];

    /// <summary>The columns that change from period to period.</summary>
    public IEnumerable<PropertyInfo> Quantities =>
        Keys is null ? [] : Columns.Where(column => IsQuantity(column.Name, Keys));

    public PropertyInfo Column(string name) => Columns.First(column => column.Name == name);

    private static bool IsQuantity(string name, string[] keys) =>
        name is not ("Case" or "Period") && !keys.Contains(name) && (name != "Start" || keys is []);

    private static PropertyInfo[] InOrder(Type row) => [.. row.GetProperties().OrderBy(column => column.MetadataToken)];

    private static ResultTableKind Of<T>(
        string name,
        Func<Result, ImmutableArray<T>> rows,
        string[]? keys = null,
        string? main = null,
        bool always = false)
        where T : class =>
        new(name, InOrder(typeof(T)), result => rows(result), keys, main, always);

    private sealed class Summary(Result result)
    {
        public SolveStatus Status => result.Status;

        public double? Objective => result.Objective;

        public double? LowerBound => result.LowerBound;

        public double? Gap => result.Gap;

        public double? GenerationCost => result.GenerationCost;

        public double? LossMWh => result.LossMWh;

        public int Iterations => result.Iterations;

        public double SolveSeconds => result.SolveTime.TotalSeconds;

        public string Horizon => result.Case.Horizon.ToString();

        public string Warnings => string.Join(' ', result.Warnings);

        public double? LossCost => result.LossCost;

        public double? UnservedCost => result.UnservedCost;

        public double? WaterCost => result.WaterCost;

        public double? StorageCost => result.StorageCost;

        public double? LinkCost => result.LinkCost;

        public double? PenaltyCost => result.PenaltyCost;

        public double? StartCost => result.StartCost;

        public double? StopCost => result.StopCost;
    }
}
