using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Sets the limits and impedances of branches and DC links, or adds them.</summary>
/// <remarks>
/// <para>
/// What is not given stays as it is. Flows, angles and shifts are in the direction in which the branch is named, so 3-1
/// is the reverse of L1-3. To take a branch out for a time, use Add-Maneuver.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchBranch -Branch 1-2 -Limit 40 -Start 12:00 -End 16:00
/// </code>
/// <para>Derates a line in the afternoon.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-PredispatchBranch -Add -From 1 -To 3 -Reactance 0.18 -Limit 130
/// </code>
/// <para>Adds a second circuit, L1-3_2.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Set-PredispatchBranch 1-2 -Limit 40 -EmergencyLimit 55 -OverloadCost 200
/// </code>
/// <para>Lets a line pass its rating at 200 per MWh, and carry 55 MW after the loss of another.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchBranch")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchBranchCommand : SeriesEditCmdlet
{
    /// <summary>The branches or DC links: L1-3, or 1-3 or 3-1 where only one circuit joins the buses.</summary>
    [Parameter(Position = 0)]
    [Alias("Name", "Line", "Branches")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Branch { get; set; }

    /// <summary>MW at most in either direction, by period; 0 means no limit.</summary>
    [Parameter(Position = 1)]
    [Alias("Rating", "LimitMW")]
    [Number]
    public double[]? Limit { get; set; }

    /// <summary>MW at least, by period; negative for flow the other way.</summary>
    [Parameter]
    [Number]
    public double[]? MinFlow { get; set; }

    /// <summary>MW at most, by period.</summary>
    [Parameter]
    [Number]
    public double[]? MaxFlow { get; set; }

    /// <summary>
    /// MW at most either way after a contingency, by period, in place of the rating times the rating factor; 0 means no
    /// limit.
    /// </summary>
    [Parameter]
    [Number]
    public double[]? EmergencyLimit { get; set; }

    /// <summary>
    /// The price of each MWh beyond an AC branch's rating, before any contingency and in every period. Infinity makes
    /// the rating hard again.
    /// </summary>
    [Parameter]
    [Number]
    public double OverloadCost { get; set; }

    /// <summary>Per unit, by period.</summary>
    [Parameter]
    [Alias("R")]
    [Number]
    public double[]? Resistance { get; set; }

    /// <summary>Per unit, by period.</summary>
    [Parameter]
    [Alias("X")]
    [Number]
    public double[]? Reactance { get; set; }

    /// <summary>The turns ratio, by period; 0 means 1.</summary>
    [Parameter]
    [Number]
    public double[]? Tap { get; set; }

    /// <summary>The phase shift in degrees, by period.</summary>
    [Parameter]
    [Number]
    public double[]? Shift { get; set; }

    /// <summary>The least angle difference, in degrees.</summary>
    [Parameter]
    [Number]
    public double MinAngle { get; set; }

    /// <summary>The greatest angle difference, in degrees.</summary>
    [Parameter]
    [Number]
    public double MaxAngle { get; set; }

    /// <summary>MW that a DC link loses whatever it sends.</summary>
    [Parameter]
    [Number]
    public double FixedLoss { get; set; }

    /// <summary>The share of its flow that a DC link loses.</summary>
    [Parameter]
    [Number]
    public double LossFactor { get; set; }

    /// <summary>The cost of each MWh that a DC link sends, either way.</summary>
    [Parameter]
    [Number]
    public double Cost { get; set; }

    /// <summary>The state before any maneuver.</summary>
    [Parameter]
    public bool InService { get; set; }

    /// <summary>The first bus of a new branch.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? From { get; set; }

    /// <summary>The second bus of a new branch.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? To { get; set; }

    /// <summary>Adds AC branches, each with From, To and Reactance.</summary>
    [Parameter]
    public SwitchParameter Add { get; set; }

    /// <summary>Adds DC links, each with From, To and MaxFlow.</summary>
    [Parameter]
    [Alias("AddLink")]
    public SwitchParameter Link { get; set; }

    /// <summary>How the whole case reads its branches: Reactance, with taps and shifts, or Admittance.</summary>
    [Parameter]
    [Alias("Model")]
    public BranchModel BranchModel { get; set; }

    /// <summary>
    /// The parameter that the cells stand for in a table with a column for each element or period. By default, Limit.
    /// </summary>
    [Parameter]
    public string? As { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => BranchTable.Set(source, rows);
}
