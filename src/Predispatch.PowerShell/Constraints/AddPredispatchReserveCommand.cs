using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Requires spinning reserve from a group of units.</summary>
/// <remarks>
/// <para>
/// Upward each unit offers its headroom, and downward its output above its minimum, as far as it can ramp in -Minutes.
/// Give -Up, -Down or both. In a table, rows with the same Name are one reserve.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchReserve Spinning -Generator G8, G13 -Up 10 -Minutes 30
/// </code>
/// <para>Keeps 10 MW ready on two units.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchReserve Regulation -Up 15 -Down 12 -SharesRamp -Penalty 300
/// </code>
/// <para>Asks for reserve both ways, and charges 300 an hour for each MW that is lacking.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchReserve")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchReserveCommand : SeriesEditCmdlet
{
    /// <summary>The name that results show. By default Reserve, then Reserve2 and so on.</summary>
    [Parameter(Position = 0)]
    public string? Name { get; set; }

    /// <summary>The units that offer it, by name or wildcard. By default, all.</summary>
    [Parameter]
    [Alias("Generators", "Unit")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>Only the units of this kind, such as thermal.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Kind { get; set; }

    /// <summary>MW required upward, by period.</summary>
    [Parameter]
    [Alias("MW", "RequiredMW")]
    [Number]
    public double[]? Up { get; set; }

    /// <summary>MW required downward, by period.</summary>
    [Parameter]
    [Alias("DownRequiredMW")]
    [Number]
    public double[]? Down { get; set; }

    /// <summary>The minutes in which it must be delivered. By default, one period.</summary>
    [Parameter]
    [Number]
    public double Minutes { get; set; }

    /// <summary>
    /// Counts upward only what a unit could still reach in the period, given its output in the one before and its
    /// start-up and shut-down limits. -Minutes then concerns -Down alone.
    /// </summary>
    [Parameter]
    public SwitchParameter SharesRamp { get; set; }

    /// <summary>The price of one MW that is lacking for an hour. By default, the reserve must be met.</summary>
    [Parameter]
    [Number]
    public double Penalty { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ConstraintTable.AddReserves(source, rows);
}
