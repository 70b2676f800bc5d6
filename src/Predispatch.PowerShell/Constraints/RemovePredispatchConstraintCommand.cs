using System.Management.Automation;
using Predispatch.Editing;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Removes limits, reserves, storage, reservoirs, transfers or contingencies.</summary>
/// <remarks>
/// <para>
/// Name them, give their kind, or pipe them in from the case. A contingency goes by the name of its branch. A
/// reservoir goes only together with the limits, transfers and reservoirs that name it.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-PredispatchReserve Spinning -Up 10 |
///     Remove-PredispatchConstraint Spinning
/// </code>
/// <para>Removes one constraint by name.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-PredispatchContingency -All |
///     Remove-PredispatchConstraint -Kind Contingency
/// </code>
/// <para>Removes all of one kind.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "PredispatchConstraint")]
[OutputType(typeof(Case))]
public sealed class RemovePredispatchConstraintCommand : EditCmdlet
{
    /// <summary>The constraints, by name or wildcard. By default, all of the kind.</summary>
    [Parameter(Position = 0)]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Name { get; set; }

    /// <summary>Limit, Reserve, Storage, Reservoir, Transfer or Contingency.</summary>
    [Parameter]
    [Alias("Type")]
    public ConstraintKind Kind { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ConstraintTable.Remove(source, rows);
}
