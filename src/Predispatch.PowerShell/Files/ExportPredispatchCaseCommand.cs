using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats;
using Predispatch.Formats.Languages;

namespace Predispatch.PowerShell;

/// <summary>Saves a case as a workbook or a YAML case file, or one of its periods as a MATPOWER file.</summary>
/// <remarks>
/// <para>
/// An .xlsx, .yaml or .yml file holds the whole case with its network in place, whatever the case came from, and
/// imports to an equal case. The workbook is for people to edit: a sheet for each kind of thing, with units in its
/// headers and lists to pick from.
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
/// <code>Import-PredispatchCase ./examples/river.yaml | Export-PredispatchCase rio.xlsx -Culture pt-BR</code>
/// <para>Saves a workbook in Portuguese, to edit in Excel.</para>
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

    /// <summary>The language of a workbook: pt-BR gives Portuguese, and any other English. Both import alike.</summary>
    [Parameter]
    [ValidateNotNull]
    [KnownCulture]
    public CultureInfo Culture { get; set; } = CultureInfo.InvariantCulture;

    private protected override string Operation => $"Save case '{Case}'";

    private protected override Action Writer(string path) =>
        CaseFile.Writer(Case, path, Period, WriteWarning, Language.Speaks(Culture));
}
