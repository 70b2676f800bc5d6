using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Takes maneuvers back, whole or for some periods.</summary>
/// <remarks>
/// <para>
/// Removes the maneuvers on the named elements, or those piped in from a case's Maneuvers. With periods or times, only that part of each goes. Naming an
/// element that has no such maneuver is an error.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 | Remove-Maneuver -Branch 1-3 -Start 06:00</code>
/// <para>Brings the line back two hours early.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 1-3 -Bus 26 -Period 4..6
/// $case.Maneuvers | Where-Object Kind -eq Bus | Remove-Maneuver -Case $case
/// </code>
/// <para>Removes the bus maneuvers and keeps the rest.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "Maneuver")]
[OutputType(typeof(Case))]
public sealed class RemoveManeuverCommand : TimedEditCmdlet
{
    /// <summary>The branches or DC links: L1-3, or 1-3 or 3-1 where only one circuit joins the buses.</summary>
    [Parameter(Position = 0)]
    [Alias("Line", "Link", "Branches")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Branch { get; set; }

    /// <summary>The buses, by number or name.</summary>
    [Parameter]
    [Alias("Buses")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Bus { get; set; }

    /// <summary>The units, by name or wildcard.</summary>
    [Parameter]
    [Alias("Unit", "Generators")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>Only the maneuvers that open, or only those that close.</summary>
    [Parameter]
    public ManeuverAction Action { get; set; }

    /// <summary>Every maneuver.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ManeuverTable.Remove(source, rows);
}
