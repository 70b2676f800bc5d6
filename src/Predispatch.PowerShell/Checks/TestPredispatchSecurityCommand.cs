using System.Management.Automation;
using Predispatch.Checks;

namespace Predispatch.PowerShell;

/// <summary>Lists the overloads that the loss of any one branch would cause.</summary>
/// <remarks>
/// <para>
/// Works on any result, whether or not its case had contingencies, on each period's own topology and with no
/// redispatch. Emits a row for each lost branch, overloaded branch and period, the worst of each period first, and
/// nothing for a secure day.
/// </para>
/// <para>
/// A loss that would split an island has no flows to check. A warning counts those, and -IncludeSplitting lists them.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/hydrothermal.yaml | Invoke-Predispatch -AsResult | Test-PredispatchSecurity
/// </code>
/// <para>Tries the loss of every branch in every hour.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/hydrothermal.yaml | Invoke-Predispatch -AsResult |
///     Test-PredispatchSecurity -Branch L2-3* -RatingFactor 1.3 -Quiet
/// </code>
/// <para>Tells whether either circuit can be lost with at most 30 % of overload.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "PredispatchSecurity")]
[OutputType(typeof(ContingencyRow), typeof(bool))]
public sealed class TestPredispatchSecurityCommand : PredispatchCmdlet
{
    /// <summary>The result to check, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Expects(typeof(Result))]
    public Result Result { get; set; } = null!;

    /// <summary>
    /// The AC branches that may be lost, by name or wildcard. By default the case's own contingencies or, if it has
    /// none, every branch.
    /// </summary>
    [Parameter]
    [Alias("Branches", "Line")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Branch { get; set; }

    /// <summary>Times the ratings after a loss. By default the case's own factor, or 1.</summary>
    [Parameter]
    [Number]
    public double? RatingFactor { get; set; }

    /// <summary>MW of overload that do not count; 0.001 by default.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, 1e6)]
    public double Tolerance { get; set; } = 1e-3;

    /// <summary>Also counts the losses that would split an island, as rows with the status SplitsIsland.</summary>
    [Parameter]
    public SwitchParameter IncludeSplitting { get; set; }

    /// <summary>Emits True if there would be no rows, and otherwise False.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    protected override void BeginProcessing()
    {
        if (DataCheck.DoubtOf(RatingFactor) is { } doubt)
        {
            WriteWarning(doubt);
        }
    }

    protected override void ProcessRecord()
    {
        bool secure = false;
        Attempt(Result, () =>
        {
            IEnumerable<ContingencyRow> rows = Security.Rows(Result, Branch, RatingFactor, Tolerance, Cancellation);
            if (Quiet)
            {
                secure = !rows.Any(Counts);
            }
            else
            {
                Write(rows);
            }
        });
        if (Quiet)
        {
            WriteObject(secure);
        }
    }

    private bool Counts(ContingencyRow row) => IncludeSplitting || row.Branch is not null;

    private void Write(IEnumerable<ContingencyRow> rows)
    {
        var splitting = new HashSet<string>();
        foreach (ContingencyRow row in rows)
        {
            if (Counts(row))
            {
                WriteObject(row);
            }
            else
            {
                splitting.Add(row.Contingency);
            }
        }

        if (splitting.Count > 0)
        {
            WriteWarning(
                $"{Result.Case.Name}: The loss of {Wording.List(splitting, 4)} would split an island, and is not "
                + "checked. -IncludeSplitting lists when.");
        }
    }
}
