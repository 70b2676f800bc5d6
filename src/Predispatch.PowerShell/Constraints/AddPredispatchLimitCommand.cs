using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Bounds a weighted sum of flows and outputs.</summary>
/// <remarks>
/// <para>
/// The sum stays between -Min and -Max in every period. A branch named backwards changes sign, and a bus stands for the
/// output of all its units.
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

    /// <summary>MW at least, by period.</summary>
    [Parameter]
    [Alias("Minimum", "MinMW")]
    [Number]
    public double[]? Min { get; set; }

    /// <summary>MW at most, by period.</summary>
    [Parameter]
    [Alias("Maximum", "MaxMW")]
    [Number]
    public double[]? Max { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ConstraintTable.AddLimits(source, rows);
}
