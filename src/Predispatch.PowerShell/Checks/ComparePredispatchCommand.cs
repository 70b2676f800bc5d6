using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>Tells how results differ: in cost, in the units that moved, and in the limits that bind.</summary>
/// <remarks>
/// <para>
/// Emits one comparison for each result against the reference. Its Units say which moved and by how much. Its Limits
/// say which began or ceased to bind: unit ranges, ramps, flows, sums, reserves, stores, reservoirs and contingencies.
/// </para>
/// <para>
/// Both must have solved, with the same number and length of periods, unless one is a replan: that is compared with its
/// plan over the hours that they share. Elements are matched by name.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/hydrothermal.yaml
/// $case, ($case | Add-Maneuver -Branch L2-3_2 -Start 13:00 -End 20:00) | Invoke-Predispatch -AsResult |
///     Compare-Predispatch
/// </code>
/// <para>Shows what an outage costs, and why.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// $free = $case | Invoke-Predispatch -AsResult
/// $slow = $case | Set-RampLimit -Generator G8 -Limit 1 | Invoke-Predispatch -AsResult
/// (Compare-Predispatch $free $slow).Units
/// </code>
/// <para>Lists the units that make up for a slow one.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "Predispatch")]
[OutputType(typeof(ResultComparison))]
public sealed class ComparePredispatchCommand : PredispatchCmdlet
{
    private bool _compared;

    /// <summary>The result to measure from. By default, the first that is piped in.</summary>
    [Parameter(Position = 0)]
    [Alias("ReferenceObject")]
    [ValidateNotNull]
    public Result? Reference { get; set; }

    /// <summary>The results to compare with it.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("DifferenceObject", "Result")]
    [Expects(typeof(Result))]
    public Result[] Difference { get; set; } = [];

    /// <summary>MW that a unit must move in some period to be listed; 0.01 by default.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, double.MaxValue)]
    public double Threshold { get; set; } = 0.01;

    protected override void ProcessRecord()
    {
        StopIfMisplaced(Difference);
        foreach (Result result in Difference)
        {
            if (Reference is null)
            {
                Reference = result;
                continue;
            }

            _compared = true;
            Attempt(result, () => WriteObject(new ResultComparison(Reference, result, Threshold)));
        }
    }

    protected override void EndProcessing()
    {
        if (!_compared)
        {
            const string Lack = "A comparison takes two results. Pipe in both, or give -Reference.";
            Attempt(Reference, () => throw new PredispatchException("MissingValue", Lack));
        }
    }
}
