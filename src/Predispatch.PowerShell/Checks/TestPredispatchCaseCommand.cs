using System.Management.Automation;
using Predispatch.Checks;

namespace Predispatch.PowerShell;

/// <summary>Looks a case over without solving it.</summary>
/// <remarks>
/// <para>
/// Emits findings, the gravest first. An Error means that the day cannot solve: stranded load, too little capacity, a
/// target out of reach. A Warning means that it may solve, but not as meant: an island, interrupted load, figures that
/// look like kW or ohms, missing costs. Information tells of data that was ignored.
/// </para>
/// <para>A case without errors can still be infeasible, through limits that only a solve brings together.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 25-26 -Period 4 | Test-PredispatchCase
/// </code>
/// <para>Finds that the maneuver leaves bus 26 without supply.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Test-PredispatchCase -Severity Warning -Quiet</code>
/// <para>Gives True if there is neither an error nor a warning.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "PredispatchCase")]
[OutputType(typeof(Finding), typeof(bool))]
public sealed class TestPredispatchCaseCommand : PredispatchCmdlet
{
    /// <summary>The case to look over.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Expects(typeof(Case))]
    public Case Case { get; set; } = null!;

    /// <summary>
    /// The least severity that counts. By default all findings are listed, and -Quiet minds only errors.
    /// </summary>
    [Parameter]
    public Severity? Severity { get; set; }

    /// <summary>Emits True if there is no finding that counts, and otherwise False.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    protected override void ProcessRecord() => Attempt(Case, () =>
    {
        Severity least = Severity ?? (Quiet ? Predispatch.Severity.Error : Predispatch.Severity.Information);
        Finding[] findings = [.. CaseCheck.Run(Case, Cancellation).Where(finding => finding.Severity >= least)];
        WriteObject(Quiet ? findings.Length == 0 : findings, enumerateCollection: true);
    });
}
