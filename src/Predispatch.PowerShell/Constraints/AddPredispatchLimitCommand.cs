using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Bounds a weighted sum of flows, outputs and water.</summary>
/// <remarks>
/// <para>
/// The sum stays between -Min and -Max in every period. A branch named backwards changes sign, and a bus stands for the
/// output of all its units. -Over bounds its mean or its total instead, -Penalty lets it be broken at a price, and
/// -RampUp and -RampDown bound its change.
/// </para>
/// <para>
/// The sum is in MW if it has a branch, a unit or a bus; else in m3/s if it has turbined or spilled water; else in hm3.
/// Where terms are mixed, their weights must convert them.
/// </para>
/// <para>
/// In a table, rows with the same Name are one limit: a row for each term, with a Weight column, or for each period.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Add-PredispatchLimit Export -Branch 1-2, 1-3 -Max 50</code>
/// <para>Limits what leaves bus 1.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchLimit Corridor -Branch @{ 'L2-6' = 1; 'L4-6' = 1 } -Generator @{ G8 = 0.5 } -Min -80 -Max 80
/// </code>
/// <para>Gives each term its weight.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchLimit Fuel -Generator G8, G11 -Max 150 -Over Total -Period 19..24 -Penalty 500
/// </code>
/// <para>Caps the evening's energy of two units at 150 MWh, and charges 500 for each MWh beyond.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/river.yaml |
///     Add-PredispatchLimit Banks -Turbined Foz -Spilled Foz -RampUp 30 -RampDown 30 -Initial 220 |
///     Add-PredispatchLimit Beach -Volume Cachoeira -Min 19.5 -Start 10:00 -End 17:00
/// </code>
/// <para>Lets the river below a dam change by 30 m3/s an hour, and keeps a lake high by day.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchLimit")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchLimitCommand : SeriesEditCmdlet
{
    /// <summary>The name that results show. By default Limit, then Limit2 and so on.</summary>
    [Parameter(Position = 0)]
    public string? Name { get; set; }

    /// <summary>
    /// The flows: names, each with a weight of 1, or a table of weights such as @{ 'L1-2' = 1; 'L3-4' = -0.5 }.
    /// </summary>
    [Parameter]
    [Alias("Branches", "Line")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Branch { get; set; }

    /// <summary>The outputs of units, as names or a table of weights.</summary>
    [Parameter]
    [Alias("Generators", "Unit")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Generator { get; set; }

    /// <summary>The output of all units at buses, as numbers or a table of weights.</summary>
    [Parameter]
    [Alias("Buses")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Bus { get; set; }

    /// <summary>The m3/s that reservoirs turbine, as names or a table of weights.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Turbined { get; set; }

    /// <summary>The m3/s that reservoirs spill, as names or a table of weights.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Spilled { get; set; }

    /// <summary>The hm3 in reservoirs at the end of the period, as names or a table of weights.</summary>
    [Parameter]
    [Alias("Volumes")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public object[]? Volume { get; set; }

    /// <summary>The sum at least, by period.</summary>
    [Parameter]
    [Alias("Minimum", "MinMW")]
    [Number]
    public double[]? Min { get; set; }

    /// <summary>The sum at most, by period.</summary>
    [Parameter]
    [Alias("Maximum", "MaxMW")]
    [Number]
    public double[]? Max { get; set; }

    /// <summary>
    /// What -Min and -Max bound: the sum in Each period, its Mean over their periods, or its Total over them, which is
    /// hours times value: MWh for a sum in MW.
    /// </summary>
    [Parameter]
    public Aggregation Over { get; set; }

    /// <summary>
    /// The price of one unit beyond -Min or -Max for an hour: per MWh for a sum in MW. By default, they are hard.
    /// Ramps always are.
    /// </summary>
    [Parameter]
    [Number]
    public double Penalty { get; set; }

    /// <summary>The price of one unit of change beyond -RampUp or -RampDown. Without it, they are hard.</summary>
    [Parameter]
    [Number]
    public double RampPenalty { get; set; }

    /// <summary>The most that the sum may rise in an hour, by period.</summary>
    [Parameter]
    [Number]
    public double[]? RampUp { get; set; }

    /// <summary>The most that the sum may fall in an hour, by period.</summary>
    [Parameter]
    [Number]
    public double[]? RampDown { get; set; }

    /// <summary>The sum just before period 1, from which the first ramp counts.</summary>
    [Parameter]
    [Number]
    public double Initial { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => LimitTable.Add(source, rows);
}
