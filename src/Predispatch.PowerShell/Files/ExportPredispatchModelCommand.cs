using System.Management.Automation;
using Predispatch.Formats.Mps;

namespace Predispatch.PowerShell;

/// <summary>Writes a case as an MPS file, so that any other solver can check the result.</summary>
/// <remarks>
/// <para>
/// The file holds the usual sparse program, with outputs, flows and bus angles for every period and every constraint of the case.
/// Its optimum is the case's Objective. Quadratic costs and priced losses go in a QUADOBJ section. Power is in MW.
/// </para>
/// <para>
/// N-1 security takes a row for each period, contingency and rated branch; a case with more than 5,000,000 of those is refused.
/// The file is written whole or not at all.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Export-PredispatchModel day.mps</code>
/// <para>Writes a file that HiGHS, for one, solves with "highs day.mps".</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchModel", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchModelCommand : PredispatchCmdlet
{
    private Case? _first;

    /// <summary>The case to write.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Case Case { get; set; } = null!;

    /// <summary>The file to write. Most solvers want its name to end in .mps.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string Path { get; set; } = "";

    /// <summary>The file to write, taken exactly as typed.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string LiteralPath { get; set; } = "";

    /// <summary>Emits the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void ProcessRecord() => Attempt(Case, () =>
    {
        string path = FullPath(ParameterSetName == nameof(Path) ? Path : LiteralPath);
        if (_first is not null)
        {
            throw new PredispatchException("InvalidExport", $"{path} takes one case, '{_first}', so '{Case}' was not written. Export each case to its own file.");
        }

        _first = Case;
        if (!ShouldProcess(path, $"Write the model of case '{Case}'"))
        {
            return;
        }

        MpsFile.Write(Case, path, Cancellation);
        if (PassThru)
        {
            WriteFiles(path);
        }
    });
}
