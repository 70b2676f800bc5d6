using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Takes maneuvers back, whole or for some periods.</summary>
/// <remarks>
/// <para>
/// Removes the maneuvers on the named elements, or those piped in from a case's Maneuvers. With periods or times, only
/// that part of each goes. Naming an element that has no such maneuver is an error.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 |
///     Remove-Maneuver -Branch 1-3 -Start 06:00
/// </code>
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
public sealed class RemoveManeuverCommand : ManeuverCmdlet
{
    /// <summary>Only the maneuvers that open, or only those that close.</summary>
    [Parameter]
    public ManeuverAction Action { get; set; }

    /// <summary>Every maneuver.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ManeuverTable.Remove(source, rows);
}
