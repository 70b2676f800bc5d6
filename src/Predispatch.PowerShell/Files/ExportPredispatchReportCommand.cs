using System.Management.Automation;
using Predispatch.Formats;
using Predispatch.Formats.Report;

namespace Predispatch.PowerShell;

/// <summary>Writes a report on one result or several, as one HTML file that opens offline and prints.</summary>
/// <remarks>
/// <para>
/// It leads with what needs attention. Then come the dispatch against load, a table of MW by time, each unit's output
/// and hourly change against its ramp limit, the maneuvers, a diagram of the network, the most loaded branches, prices,
/// targets, operating constraints and convergence. A large grid is grouped and ranked.
/// </para>
/// <para>
/// Several results are overlaid, up to eight; the first that solved fills the charts that have room for only one. A
/// result without a schedule gives a report of its causes.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult |
///     Export-PredispatchReport day.html -Period 19
/// </code>
/// <para>Reports on a day, with the network drawn at the evening peak.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// 1..3 | ForEach-Object { $case | Set-RampLimit -Generator G8 -Limit $_ } |
///     Invoke-Predispatch -AsResult |
///     Export-PredispatchReport ramps.html -Label '1 MW/h', '2 MW/h', '3 MW/h' -Generator G8
/// </code>
/// <para>Overlays three ramp limits on one unit.</para>
/// </example>
[Cmdlet(VerbsData.Export, "PredispatchReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportPredispatchReportCommand : ResultExportCmdlet
{
    /// <summary>The period of the network diagram, counted from 1. By default, the one with the most trouble.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int? Period { get; set; }

    /// <summary>
    /// The units to chart, by name or wildcard. By default all of up to twelve, or else the six that matter most.
    /// </summary>
    [Parameter]
    [Alias("Unit")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Generator { get; set; } = [];

    /// <summary>The heading of the report. By default, the name of the case.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    private protected override (string, string[], Action) Prepare(IReadOnlyList<Result> results, string path)
    {
        var options = new ReportOptions(Title, Label, Period, Generator) { Culture = Culture };
        string html = HtmlReport.Render(results, options, Cancellation);
        return ("Write the report", [path], () => AtomicFile.WriteText(path, writer => writer.Write(html)));
    }
}
