using System.Management.Automation;
using Predispatch.Editing;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Sets units' limits, costs and availability, or adds units.</summary>
/// <remarks>
/// <para>
/// What is not given stays as it is. A name that the case lacks, with -Bus and -Max, adds a unit; if that bus has units
/// already, say so with -Add.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Set-PredispatchGenerator G8 -Kind thermal -Max 90 -Linear 2 -Quadratic 0.01
/// </code>
/// <para>Changes one unit.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Set-PredispatchGenerator Solar -Bus 30 -Kind renewable -Max 20 -Availability 0 |
///     Set-PredispatchGenerator Solar -Availability 0.8 -Start 09:00 -End 16:00
/// </code>
/// <para>Adds a solar plant that produces by day.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Set-PredispatchGenerator G13 -Commit -Min 10 -MinUpHours 4 -InitialHours -6 -StartCost (2, 20), (8, 50)
/// </code>
/// <para>Lets the solver decide when a unit runs.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchGenerator")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchGeneratorCommand : UnitEditCmdlet
{
    /// <summary>The bus of the unit. Without a name, or with a wildcard, it picks what is at that bus.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Bus { get; set; }

    /// <summary>
    /// A label for reports and selection, such as hydro, thermal or renewable. Térmica, UHE, Eólica and their like
    /// count as those.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Kind { get; set; }

    /// <summary>MW at least, by period; negative for a unit that can consume.</summary>
    [Parameter]
    [Alias("Minimum", "MinMW", "Pmin")]
    [Number]
    public double[]? Min { get; set; }

    /// <summary>MW at most, by period.</summary>
    [Parameter]
    [Alias("Maximum", "MaxMW", "Pmax", "Capacity")]
    [Number]
    public double[]? Max { get; set; }

    /// <summary>The share of the maximum that is available, from 0 to 1, by period.</summary>
    [Parameter]
    [Number]
    public double[]? Availability { get; set; }

    /// <summary>The availability in MW, by period.</summary>
    [Parameter]
    [Number]
    public double[]? AvailableMW { get; set; }

    /// <summary>
    /// The whole cost anew: a price per MWh, by period, or terms as in @{ linear = 2; quadratic = 0.01 }.
    /// </summary>
    [Parameter]
    [Alias("CVU")]
    public object? Cost { get; set; }

    /// <summary>The cost per hour in service, by period.</summary>
    [Parameter]
    [Alias("ConstantCost", "CostConstant")]
    [Number]
    public double[]? Constant { get; set; }

    /// <summary>The cost per MWh, by period.</summary>
    [Parameter]
    [Alias("LinearCost", "CostLinear")]
    [Number]
    public double[]? Linear { get; set; }

    /// <summary>The cost per hour and MW squared, by period.</summary>
    [Parameter]
    [Alias("QuadraticCost", "CostQuadratic")]
    [Number]
    public double[]? Quadratic { get; set; }

    /// <summary>
    /// A convex piecewise-linear cost, as pairs of MW and cost per hour: (0, 0), (50, 1000), (90, 2200) or '0:0 50:1000
    /// 90:2200'.
    /// </summary>
    [Parameter]
    [Alias("CostPoints")]
    public object? Points { get; set; }

    /// <summary>MW per hour, up and down, by period.</summary>
    [Parameter]
    [Alias("RampLimit")]
    [Number]
    public double[]? Ramp { get; set; }

    /// <summary>MW per hour upwards, by period.</summary>
    [Parameter]
    [Number]
    public double[]? RampUp { get; set; }

    /// <summary>MW per hour downwards, by period.</summary>
    [Parameter]
    [Number]
    public double[]? RampDown { get; set; }

    /// <summary>The unit was out just before period 1, so its start-up limit caps that period.</summary>
    [Parameter]
    public SwitchParameter StartsUp { get; set; }

    /// <summary>MWh over the whole horizon.</summary>
    [Parameter]
    [Alias("Target", "TargetMWh")]
    [Number]
    public double EnergyTarget { get; set; }

    /// <summary>MW per m³/s that it turbines, where that is not its reservoir's.</summary>
    [Parameter]
    [Number]
    public double Productivity { get; set; }

    /// <summary>The state before any maneuver.</summary>
    [Parameter]
    public bool InService { get; set; }

    /// <summary>The solver decides when it runs. Off, it makes nothing and costs nothing.</summary>
    [Parameter]
    public SwitchParameter Commit { get; set; }

    /// <summary>Holds a committed unit on or off, by period. -Clear Committed frees it.</summary>
    [Parameter]
    public bool[]? Committed { get; set; }

    /// <summary>The shortest spell on, trajectories included.</summary>
    [Parameter]
    [Number]
    public double MinUpHours { get; set; }

    /// <summary>The shortest spell off.</summary>
    [Parameter]
    [Number]
    public double MinDownHours { get; set; }

    /// <summary>How long it has been on before period 1; negative, how long off.</summary>
    [Parameter]
    [Number]
    public double InitialHours { get; set; }

    /// <summary>The cost of a start, or pairs of hours off and cost from hot to cold: (2, 800), (8, 1400).</summary>
    [Parameter]
    public object? StartCost { get; set; }

    /// <summary>The cost of a stop.</summary>
    [Parameter]
    [Number]
    public double StopCost { get; set; }

    /// <summary>Keeps a committed unit on, by period, unless a maneuver has it out.</summary>
    [Parameter]
    public bool[]? MustRun { get; set; }

    /// <summary>Of the committed units in a group, at most one runs at a time.</summary>
    [Parameter]
    public string? Group { get; set; }

    /// <summary>It needs no trajectory or limit to take over from, or hand over to, such a unit of its group.</summary>
    [Parameter]
    public SwitchParameter Handover { get; set; }

    /// <summary>Its output after a start, as pairs of hours and MW up to its minimum: (0.5, 40), (1, 90).</summary>
    [Parameter]
    public object? StartTrajectory { get; set; }

    /// <summary>Its output before a stop, as pairs of hours and MW from its minimum down to 0.</summary>
    [Parameter]
    public object? StopTrajectory { get; set; }

    /// <summary>The figures to remove, such as Initial or EnergyTarget.</summary>
    [Parameter]
    public UnitSettings Clear { get; set; }

    /// <summary>Adds units that the case lacks, even at buses that have some.</summary>
    [Parameter]
    public SwitchParameter Add { get; set; }

    /// <summary>
    /// The parameter that the cells stand for in a table with a column for each element or period. By default,
    /// Availability.
    /// </summary>
    [Parameter]
    public string? As { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => UnitTable.SetUnits(source, rows);
}
