using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Limits how fast units change their output.</summary>
/// <remarks>
/// <para>
/// Ramps are MW per hour, whatever the length of a period. The limit of a period governs the step into it. Period 1 is
/// limited only if the unit has an initial output.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-RampLimit -Generator G8 -Limit 2 | Invoke-Predispatch
/// </code>
/// <para>Holds unit G8 to 2 MW/h, up and down.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-RampLimit -Generator * -Up 20 -Down 30 -Start 17:00 -End 21:00
/// </code>
/// <para>Limits every unit during the evening peak.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "RampLimit")]
[OutputType(typeof(Case))]
public sealed class SetRampLimitCommand : UnitEditCmdlet
{
    /// <summary>MW per hour, up and down, by period.</summary>
    [Parameter(Position = 1)]
    [Alias("Ramp")]
    [Number]
    public double[]? Limit { get; set; }

    /// <summary>MW per hour upwards, by period.</summary>
    [Parameter]
    [Alias("RampUp")]
    [Number]
    public double[]? Up { get; set; }

    /// <summary>MW per hour downwards, by period.</summary>
    [Parameter]
    [Alias("RampDown")]
    [Number]
    public double[]? Down { get; set; }

    /// <summary>Only the units of this kind, such as thermal.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Kind { get; set; }

    /// <summary>Lifts the ramp limits.</summary>
    [Parameter]
    [Alias("Remove", "Unlimited")]
    public SwitchParameter Clear { get; set; }

    /// <summary>
    /// The parameter that the cells stand for in a table with a column for each element or period. By default, Limit.
    /// </summary>
    [Parameter]
    public string? As { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => UnitTable.SetRamps(source, rows);
}
