using System.Management.Automation;
using Predispatch.Formats;

namespace Predispatch.PowerShell;

/// <summary>Saves a case as a YAML case file, or one of its periods as a MATPOWER file.</summary>
/// <remarks>
/// <para>
/// A .yaml or .yml file holds the whole case with its network in place, whatever the case came from, and imports to an
/// equal case.
/// </para>
/// <para>
/// A .m file holds one period: its loads, limits, costs and what is in service. What MATPOWER cannot hold, such as
/// ramps and energy targets, is named in a warning.
/// </para>
/// <para>The file is written whole or not at all.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 |
///     Export-PredispatchCase outage.yaml
/// </code>
/// <para>Saves a variant as a file that needs no other.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Export-PredispatchCase peak.m -Period 19</code>
/// <para>Saves the evening peak for MATPOWER.</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchCase", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchCaseCommand : CaseExportCmdlet
{
    /// <summary>The period that a MATPOWER file holds, counted from 1. A case of one period needs none.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int? Period { get; set; }

    private protected override string Operation => $"Save case '{Case}'";

    private protected override Action Writer(string path) => CaseFile.Writer(Case, path, Period, WriteWarning);
}
