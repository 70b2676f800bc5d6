using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Sets the weights of cost and losses, and the price of load not served.</summary>
/// <remarks>
/// <para>
/// The solver minimises the cost weight times the cost of generation, plus the loss weight times the MWh lost in lines,
/// plus the deficit cost times the MWh not served.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchObjective -CostWeight 0 -LossWeight 1</code>
/// <para>Minimises losses alone.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchObjective -DeficitCost 8000</code>
/// <para>Lets any bus shed load at a price.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchObjective")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchObjectiveCommand : EditCmdlet
{
    /// <summary>Times the cost of generation; a case starts with 1.</summary>
    [Parameter]
    [Number]
    public double CostWeight { get; set; }

    /// <summary>The price of one MWh of line losses; a case starts with 0.</summary>
    [Parameter]
    [Number]
    public double LossWeight { get; set; }

    /// <summary>The price of one MWh not served.</summary>
    [Parameter]
    [Number]
    public double DeficitCost { get; set; }

    /// <summary>Removes the deficit cost, so that all load must be served.</summary>
    [Parameter]
    public SwitchParameter NoDeficit { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => CaseTable.SetObjective(source, rows);
}
