using System.Management.Automation;
using Predispatch.Formats.Languages;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Saves the tables of a result as one Excel workbook or as CSV files.</summary>
/// <remarks>
/// <para>
/// A workbook opens on what the next shift needs: MW by plant and time, the maneuvers, any starts and stops, and what
/// needs attention. Those sheets follow -Culture. Outage windows and comparisons may be piped in too, alone or beside
/// results.
/// </para>
/// <para>
/// A path that ends in .xlsx gets a sheet for each table, and a folder gets a CSV file for each. A path that ends in
/// .csv gets the one table asked for, or is the stem of several files: day-Dispatch.csv, day-Flows.csv. Several results
/// go into the same tables, told apart by Case. Summary has the objective and its parts, and Violations the soft limits
/// that are broken.
/// </para>
/// <para>
/// A result without a schedule gives its Summary and Causes beside empty tables, and a warning.
/// No name becomes a formula, and no file is replaced until all are written.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult |
///     Export-PredispatchResult day.xlsx -Wide
/// </code>
/// <para>Saves a workbook with a column for each hour.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult |
///     Export-PredispatchResult tables -Table Dispatch, Prices -Culture pt-BR
/// </code>
/// <para>Saves two CSV files that Excel in Brazil opens by a double click.</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchResult", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchResultCommand : ResultExportCmdlet
{
    private readonly List<object> _studies = [];

    /// <summary>
    /// The tables to save. By default all that the result has; Schedule, Maneuvers, StartsAndStops and Attention only
    /// in a workbook.
    /// </summary>
    [Parameter]
    [ValidateSet(
        "Schedule", "Maneuvers", "StartsAndStops", "Attention",
        "Summary", "Subsystems", "Plants", "Dispatch", "Flows", "Prices", "Targets", "Periods",
        "Limits", "Reserves", "Storage", "Reservoirs", "Contingencies", "Transfers", "Violations",
        "Commitment", "MakeWhole", "Causes", "Convergence")]
    public string[] Table { get; set; } = [];

    /// <summary>
    /// Gives each period a column, instead of a row. Dispatch then shows PowerMW, Flows FlowMW and Prices Price.
    /// </summary>
    [Parameter]
    [Alias("ByPeriod")]
    public SwitchParameter Wide { get; set; }

    /// <summary>
    /// What to show with a column for each period instead, such as Loading, or * for everything. It implies -Wide.
    /// </summary>
    [Parameter]
    [Alias("Property")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Quantity { get; set; }

    /// <summary>
    /// With -Culture pt-BR, puts the names of all sheets and columns in Portuguese, also those that scripts read.
    /// </summary>
    [Parameter]
    public SwitchParameter Translate { get; set; }

    /// <summary>Outage windows, from Find-ManeuverWindow.</summary>
    [Parameter(ValueFromPipeline = true)]
    public ManeuverWindow[]? Window { get; set; }

    /// <summary>Placed requests, from Find-ManeuverWindow.</summary>
    [Parameter(ValueFromPipeline = true)]
    public ManeuverPlacement[]? Placement { get; set; }

    /// <summary>Comparisons, from Compare-Predispatch.</summary>
    [Parameter(ValueFromPipeline = true)]
    public ResultComparison[]? Comparison { get; set; }

    private protected override bool HasOthers => _studies.Count > 0;

    protected override void ProcessRecord()
    {
        base.ProcessRecord();
        _studies.AddRange([.. Fresh(Window), .. Fresh(Placement), .. Fresh(Comparison)]);
    }

    private protected override (string, string[], Action) Prepare(IReadOnlyList<Result> results, string path)
    {
        if (Translate && !Language.Speaks(Culture))
        {
            throw new PredispatchException("InvalidExport", "-Translate puts names in Portuguese. Add -Culture pt-BR.");
        }

        var export = new ResultExport(results, path, Table, Quantity ?? (Wide ? [] : null), Culture)
        {
            Labels = Label,
            Studies = _studies,
            Translates = Translate,
        };
        (string[] files, Action write) = export.Prepare(Cancellation);
        foreach (Result failed in results.Where(result => !result.HasSchedule))
        {
            WriteWarning($"{failed}. It has no schedule to save; see Summary and Causes.");
        }

        return ($"Save {Wording.List(files.Select(file => System.IO.Path.GetFileName(file)), 15)}", files, write);
    }
}
