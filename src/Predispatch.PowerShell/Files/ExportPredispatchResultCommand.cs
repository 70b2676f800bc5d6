using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Saves the tables of a result as one Excel workbook or as CSV files.</summary>
/// <remarks>
/// <para>
/// A path that ends in .xlsx gets a sheet for each table, and a folder gets a CSV file for each. A path that ends in .csv gets the one table
/// asked for, or is the stem of several files: day-Dispatch.csv, day-Flows.csv. Several results go into the same tables, told apart by Case.
/// </para>
/// <para>
/// A result without a schedule gives its Summary and Causes beside empty tables, and a warning.
/// No name becomes a formula, and no file is replaced until all are written.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult | Export-PredispatchResult day.xlsx -Wide</code>
/// <para>Saves a workbook with a column for each hour.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult | Export-PredispatchResult tables -Table Dispatch, Prices -Culture pt-BR</code>
/// <para>Saves two CSV files that Excel in Brazil opens by a double click.</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchResult", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchResultCommand : PredispatchCmdlet
{
    private readonly List<Result> _results = [];

    /// <summary>The results, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [Expects(typeof(Result))]
    public Result[] Result { get; set; } = [];

    /// <summary>An .xlsx file, a .csv file or a folder, taken exactly as typed. A folder is created if need be.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The tables to save. By default, all that the result has.</summary>
    [Parameter]
    [ValidateSet("Summary", "Dispatch", "Flows", "Prices", "Targets", "Periods", "Limits", "Reserves", "Storage", "Reservoirs", "Contingencies", "Causes", "Convergence")]
    public string[] Table { get; set; } = [];

    /// <summary>Gives each period a column, instead of a row. Dispatch then shows PowerMW, Flows FlowMW and Prices Price.</summary>
    [Parameter]
    [Alias("ByPeriod")]
    public SwitchParameter Wide { get; set; }

    /// <summary>What to show with a column for each period instead, such as Loading, or * for everything. It implies -Wide.</summary>
    [Parameter]
    [Alias("Property")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Quantity { get; set; }

    /// <summary>The culture of CSV files: pt-BR gives semicolons and decimal commas. By default, commas and decimal points.</summary>
    [Parameter]
    [ValidateNotNull]
    [KnownCulture]
    public CultureInfo Culture { get; set; } = CultureInfo.InvariantCulture;

    /// <summary>Emits the files that were written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void ProcessRecord() => _results.AddRange(Result);

    protected override void EndProcessing() => Attempt(Path, () =>
    {
        if (_results.Count == 0)
        {
            throw new PredispatchException("InvalidExport", $"No result arrived, so {Path} was not written. Pipe in the output of Invoke-Predispatch -AsResult.");
        }

        string path = FullPath(Path);
        (string[] files, Action write) = new ResultExport(_results, path, Table, Quantity ?? (Wide ? [] : null), Culture).Prepare(Cancellation);
        foreach (Result failed in _results.Where(result => result.Status != SolveStatus.Optimal))
        {
            WriteWarning($"{failed}. It has no schedule to save; see Summary and Causes.");
        }

        if (ShouldProcess(path, $"Save {Wording.List(files.Select(file => System.IO.Path.GetFileName(file)), 13)}"))
        {
            write();
            if (PassThru)
            {
                WriteFiles(files);
            }
        }
    });
}
