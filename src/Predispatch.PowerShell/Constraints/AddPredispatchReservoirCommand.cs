using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Adds a reservoir that feeds some units, alone or in a cascade.</summary>
/// <remarks>
/// <para>
/// The units turbine their output divided by the productivity. Spilling is free, and all that flows out reaches the
/// reservoir downstream after the travel time.
/// </para>
/// <para>
/// A table may list a river in any order. When typing, add the lower reservoir first, or be warned that it is still
/// missing.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget G1, G2 -Clear |
///     Add-PredispatchReservoir Lower -Generator G2 -Productivity 0.5 -Inflow 20 -InitialVolume 50 -MaxVolume 80 |
///     Add-PredispatchReservoir Upper -Generator G1 -Productivity 0.9 -Inflow 60 -InitialVolume 500 `
///         -Downstream Lower -TravelHours 3 -PriorOutflow 60
/// </code>
/// <para>Puts two plants on one river.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget G1 -Clear |
///     Add-PredispatchReservoir Lake -Generator G1 -Productivity 0.9 -InitialVolume 500 -WaterValue 800 `
///         -MaxOutflow 70 -MaxSpill 0
/// </code>
/// <para>Lets the plant use as much water as is worth 800 per hm3, up to 70 m3/s.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchReservoir")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchReservoirCommand : SeriesEditCmdlet
{
    /// <summary>The name that results and other reservoirs know it by.</summary>
    [Parameter(Position = 0)]
    public string? Name { get; set; }

    /// <summary>The units that it feeds, by name or wildcard.</summary>
    [Parameter]
    [Alias("Generators", "Unit")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>MW for each m3/s turbined.</summary>
    [Parameter]
    [Number]
    public double Productivity { get; set; }

    /// <summary>Its own inflow in m3/s, by period.</summary>
    [Parameter]
    [Number]
    public double[]? Inflow { get; set; }

    /// <summary>m3/s at least, turbined and spilled together, by period.</summary>
    [Parameter]
    [Number]
    public double[]? MinOutflow { get; set; }

    /// <summary>m3/s at most, turbined and spilled together, by period. Transfers do not count.</summary>
    [Parameter]
    [Number]
    public double[]? MaxOutflow { get; set; }

    /// <summary>m3/s spilled at most, by period.</summary>
    [Parameter]
    [Number]
    public double[]? MaxSpill { get; set; }

    /// <summary>hm3 at least, by period.</summary>
    [Parameter]
    [Number]
    public double[]? MinVolume { get; set; }

    /// <summary>hm3 at most, by period. By default, no limit.</summary>
    [Parameter]
    [Number]
    public double[]? MaxVolume { get; set; }

    /// <summary>hm3 before period 1.</summary>
    [Parameter]
    [Number]
    public double InitialVolume { get; set; }

    /// <summary>hm3 at least at the end. By default, the initial volume, or the minimum if water has a value.</summary>
    [Parameter]
    [Number]
    public double FinalVolume { get; set; }

    /// <summary>
    /// The value of each hm3 that is here at the end, or on its way here. The objective is charged for what the day
    /// uses up. It may be negative.
    /// </summary>
    [Parameter]
    [Number]
    public double WaterValue { get; set; }

    /// <summary>The reservoir that receives its outflow.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Downstream { get; set; }

    /// <summary>The hours that water takes to get there.</summary>
    [Parameter]
    [Number]
    public double TravelHours { get; set; }

    /// <summary>m3/s that arrive downstream during the first travel hours, by period.</summary>
    [Parameter]
    [Number]
    public double[]? PriorOutflow { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ReservoirTable.Add(source, rows);
}
