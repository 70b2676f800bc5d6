using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>Plans the day: the cheapest output of every unit in every period.</summary>
/// <remarks>
/// <para>
/// Emits one flat row for each unit and period, period by period, ready for Export-Csv. Units that are off or out of
/// service keep their rows, with 0 MW.
/// </para>
/// <para>
/// Where units are committed, it also decides when they run, and proves the cost to be within -CommitmentGap of the
/// least. A schedule with a wider gap, as at a time limit, is Feasible: it has all its rows, and a warning.
/// </para>
/// <para>
/// A case that does not solve writes one error that says why, and no rows; the pipeline goes on to the next case.
/// The error's identifier is the status, and its TargetObject is the result, with its Causes.
/// </para>
/// <para>
/// With -AsResult, emits one result instead, whatever the status. It also holds flows, prices and water values.
/// -Verbose shows the iterations.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 |
///     Set-RampLimit -Generator G8 -Limit 2 |
///     Invoke-Predispatch |
///     Export-Csv dispatch.csv
/// </code>
/// <para>Plans a day with a line out and a slow unit, and saves the schedule.</para>
/// </example>
/// <example>
/// <code>
/// $result = Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch -AsResult
/// $result.Flows | Sort-Object Loading -Descending | Select-Object -First 5
/// </code>
/// <para>Lists the five heaviest loadings of the day.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// $base = $case | Invoke-Predispatch -AsResult
/// $case | Set-RampLimit -Generator G8 -Limit 1 | Invoke-Predispatch -WarmStart $base -TimeLimit 30 -AsResult
/// </code>
/// <para>Solves a variant from an earlier result, and gives up after 30 seconds.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Predispatch")]
[OutputType(typeof(DispatchRow), typeof(Result))]
public sealed class InvokePredispatchCommand : SolvingCmdlet
{
    /// <summary>The case to solve.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Expects(typeof(Case))]
    public Case Case { get; set; } = null!;

    /// <summary>
    /// Emits one result with all its tables, in place of dispatch rows. A failed one has empty tables and writes a
    /// warning.
    /// </summary>
    [Parameter]
    public SwitchParameter AsResult { get; set; }

    /// <summary>
    /// An earlier result on the same grid, whose work is reused where it fits. The optimum is the same.
    /// </summary>
    [Parameter]
    public Result? WarmStart { get; set; }

    protected override void ProcessRecord() => Attempt(Case, () =>
    {
        Result result = Solve(Case, WarmStart);
        foreach (string warning in Checks.DataCheck.Slips(result).Concat(result.Warnings))
        {
            WriteWarning($"{Case.Name}: {warning}");
        }

        if (AsResult)
        {
            if (!result.HasSchedule)
            {
                WriteWarning(Failure(result).Exception.Message);
            }

            WriteObject(result);
        }
        else if (result.HasSchedule)
        {
            WriteObject(result.Dispatch, enumerateCollection: true);
        }
        else
        {
            WriteError(Failure(result));
        }
    });
}
