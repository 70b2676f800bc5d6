using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Takes branches, buses or units out of service for some periods, or puts them in.</summary>
/// <remarks>
/// <para>
/// A maneuver covers every period that the time from -Start to -End touches, or the listed periods. Later maneuvers
/// win. An open bus takes its branches, units and load with it.
/// </para>
/// <para>
/// An outage list has the columns Branch, Bus or Generator, with Start and End or Period, and perhaps Circuit and
/// Action; -Column maps other headers. Rows of other days, and those that are cancelled, hidden or struck out, are left
/// out and counted in a warning.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Add-Maneuver -Branch 1-3 -Start 03:00 -End 08:00 |
///     Invoke-Predispatch
/// </code>
/// <para>Plans the day with line 1-3 out for five hours.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// 'Linha;Início;Fim', 'L1-3;3:00;8:00', 'L2-4;22:00;24:00' | Set-Content outages.csv
/// (Add-Maneuver -Case $case -Path outages.csv).Maneuvers
/// </code>
/// <para>Adds a whole outage list, as Excel saves it in Brazil.</para>
/// </example>
/// <example>
/// <code>
/// 'Equipamento;Saída;Religamento;Status', 'L1-5;10/03/2026 22:00;11/03/2026 02:00;Aprovada',
///     'Gas;12/03/2026 08:00;12/03/2026 12:00;Aprovada' | Set-Content week.csv
/// Import-PredispatchCase ./examples/hydrothermal.yaml | Add-Maneuver -Path week.csv -Column @{ Start = 'Saída' }
/// </code>
/// <para>Takes the case's own day from a week's list that has a header of its own.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "Maneuver")]
[OutputType(typeof(Case))]
public sealed class AddManeuverCommand : ManeuverCmdlet
{
    /// <summary>How long from -Start, instead of -End: hours, a time such as 02:30, or text such as '90 min'.</summary>
    [Parameter]
    [Alias("Hours")]
    public object? Duration { get; set; }

    /// <summary>Open, which is the default, or Close.</summary>
    [Parameter]
    public ManeuverAction Action { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ManeuverTable.Add(source, rows);
}
