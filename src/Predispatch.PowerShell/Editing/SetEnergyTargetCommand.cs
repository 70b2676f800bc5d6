using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Fixes the energy that a unit makes over the horizon.</summary>
/// <remarks>
/// <para>
/// The solver places the energy where it is worth most, and reports its water value. Each named unit gets the whole
/// target. A plant's name sets one target for the total of its units.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget -Generator G1 -Target 1100 |
///     Set-EnergyTarget -Generator G2 -Clear
/// </code>
/// <para>Has G1 make 1,100 MWh, and leaves G2 free to make the rest.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget -Generator * -Clear</code>
/// <para>Frees every unit from its target.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "EnergyTarget")]
[OutputType(typeof(Case))]
public sealed class SetEnergyTargetCommand : EditCmdlet
{
    /// <summary>The units, by name or wildcard.</summary>
    [Parameter(Position = 0)]
    [Alias("Name", "Unit", "Generators")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>MWh over the whole horizon.</summary>
    [Parameter(Position = 1)]
    [Alias("EnergyTarget", "TargetMWh", "Energy", "EnergyMWh", "MWh")]
    [Number]
    public double Target { get; set; }

    /// <summary>The target as an average output over the horizon, in MW.</summary>
    [Parameter]
    [Alias("MWmed")]
    [Number]
    public double AverageMW { get; set; }

    /// <summary>Only the units of this kind, such as thermal.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Kind { get; set; }

    /// <summary>Removes the target.</summary>
    [Parameter]
    [Alias("Remove")]
    public SwitchParameter Clear { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => UnitTable.SetTargets(source, rows);
}
