using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Adds a battery or a pumping plant.</summary>
/// <remarks>
/// <para>It charges and discharges at its bus, and ends the day with at least its final energy.</para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchStorage Battery -Bus 21 -Power 10 -Energy 40 -Initial 20 -ChargeEfficiency 0.95
/// </code>
/// <para>Adds a four-hour battery, half full.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml |
///     Add-PredispatchStorage Battery -Bus 21 -Power 10 -Energy 40 -Cost 0.5 -StandingLoss 0.002
/// </code>
/// <para>Charges for its wear, and lets it lose 0.2 % of its energy an hour.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchStorage")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchStorageCommand : SeriesEditCmdlet
{
    /// <summary>The name that results show. By default Storage, then Storage2 and so on.</summary>
    [Parameter(Position = 0)]
    public string? Name { get; set; }

    /// <summary>Its bus, by number or name.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Bus { get; set; }

    /// <summary>MW at most, charging or discharging, by period.</summary>
    [Parameter]
    [Alias("PowerMW")]
    [Number]
    public double[]? Power { get; set; }

    /// <summary>MWh at most, by period.</summary>
    [Parameter]
    [Alias("EnergyMWh", "Capacity")]
    [Number]
    public double[]? Energy { get; set; }

    /// <summary>MWh before period 1. By default, none.</summary>
    [Parameter]
    [Number]
    public double Initial { get; set; }

    /// <summary>MWh at least at the end. By default, the initial energy.</summary>
    [Parameter]
    [Number]
    public double Final { get; set; }

    /// <summary>The share of what it draws that is stored, up to 1.</summary>
    [Parameter]
    [Number]
    public double ChargeEfficiency { get; set; }

    /// <summary>The share of what leaves the store that is delivered, up to 1.</summary>
    [Parameter]
    [Number]
    public double DischargeEfficiency { get; set; }

    /// <summary>The cost of each MWh that it discharges.</summary>
    [Parameter]
    [Number]
    public double Cost { get; set; }

    /// <summary>The share of its energy that it loses in an hour, such as 0.002.</summary>
    [Parameter]
    [Number]
    public double StandingLoss { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => StoreTable.Add(source, rows);
}
