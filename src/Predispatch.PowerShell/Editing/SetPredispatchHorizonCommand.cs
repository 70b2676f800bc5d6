using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Sets when the day starts, and the number and length of its periods.</summary>
/// <remarks>
/// <para>
/// Maneuvers keep their times and series keep their energy. Where that cannot be, as when a series would have to reach
/// beyond what is known, the command refuses and says why.
/// </para>
/// <para>
/// -Minutes alone keeps the length of the day. A start on a day outside the old horizon moves the case there, at the
/// same clock times. Energy targets are never rescaled.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchHorizon -Minutes 30</code>
/// <para>Plans the same day in 48 half hours.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchHorizon -Start 2026-03-10T00:00-03:00 -Name Tuesday
/// </code>
/// <para>Gives the day a date and a name.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchHorizon")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchHorizonCommand : EditCmdlet
{
    /// <summary>The number of periods.</summary>
    [Parameter(Position = 0)]
    [Alias("PeriodCount")]
    [Number(Whole = true)]
    public int Periods { get; set; }

    /// <summary>The length of a period, in minutes.</summary>
    [Parameter(Position = 1)]
    [Alias("PeriodMinutes", "StepMinutes")]
    [Number]
    public double Minutes { get; set; }

    /// <summary>
    /// The date and time at which period 1 begins. Without an offset it keeps the case's, or takes the computer's.
    /// </summary>
    [Parameter]
    [Alias("Date")]
    public object? Start { get; set; }

    /// <summary>A new name for the case, which its rows show as Case.</summary>
    [Parameter]
    [Alias("CaseName")]
    public string? Name { get; set; }

    /// <summary>
    /// Widens maneuvers to whole periods and drops those outside the horizon, with a warning, instead of refusing.
    /// </summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => CaseTable.SetHorizon(source, rows);
}
