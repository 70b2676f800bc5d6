using System.Management.Automation;
using Predispatch.Formats.Mps;

namespace Predispatch.PowerShell;

/// <summary>Writes a case as an MPS file, so that any other solver can check the result.</summary>
/// <remarks>
/// <para>
/// The file holds the usual sparse program, with outputs, flows and bus angles for every period and every constraint of
/// the case. Its optimum is the case's Objective. Quadratic costs and priced losses go in a QUADOBJ section. Power is
/// in MW. Units that the solver commits get binary columns, in a tight mixed-integer model.
/// </para>
/// <para>
/// N-1 security takes a row for each period, contingency and rated branch; a case with more than 5,000,000 of those is
/// refused. The file is written whole or not at all.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Export-PredispatchModel day.mps</code>
/// <para>Writes a file that HiGHS, for one, solves with "highs day.mps".</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchModel", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchModelCommand : CaseExportCmdlet
{
    private protected override string Operation => $"Write the model of case '{Case}'";

    private protected override Action Writer(string path) => () => MpsFile.Write(Case, path, Cancellation);
}
