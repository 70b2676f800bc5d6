using System.Collections;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Sets the load of the system, of areas or of buses through the day.</summary>
/// <remarks>
/// <para>
/// Factors multiply each bus's load in the network; an area's replace the general ones, and a bus's own series replaces
/// both. MW for the system or for areas are a total, which their buses share as they did before.
/// </para>
/// <para>
/// A table may have a row for each time, area or bus, or a column for each. It may hold several days, at any step: the
/// energy is kept.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget * -Clear | Set-PredispatchLoad -Scale 0.95
/// </code>
/// <para>Lowers the whole load by 5 %, and frees the units from targets that added up to the old load.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget * -Clear |
///     Set-PredispatchLoad -Bus 21 -MW 25 -Start 18:00 -End 21:00
/// </code>
/// <para>Sets one bus during the evening.</para>
/// </example>
/// <example>
/// <code>
/// 'Hora;Carga', '00:00;210,5', '06:00;250', '12:00;270', '18:00;280' | Set-Content load.csv
/// Import-PredispatchCase ./examples/ieee30.yaml | Set-EnergyTarget * -Clear | Set-PredispatchLoad -Path load.csv
/// </code>
/// <para>Reads the total load in steps of six hours.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchLoad")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchLoadCommand : SeriesEditCmdlet
{
    /// <summary>Times each bus's load in the network, by period.</summary>
    [Parameter(Position = 0)]
    [Alias("Factors")]
    [Number]
    public double[]? Factor { get; set; }

    /// <summary>The load in MW, by period: of each bus named, or else the total of the areas or the system.</summary>
    [Parameter]
    [Alias("Load", "LoadMW", "Demand")]
    [Number]
    public double[]? MW { get; set; }

    /// <summary>Times the load as it now stands, by period.</summary>
    [Parameter]
    [Number]
    public double[]? Scale { get; set; }

    /// <summary>The buses, by number or name.</summary>
    [Parameter]
    [Alias("Buses")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Bus { get; set; }

    /// <summary>The areas, by number.</summary>
    [Parameter]
    [Alias("Areas")]
    [Number(Whole = true)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public int[]? Area { get; set; }

    /// <summary>
    /// Which of a table's curves to read, such as SE. Several, or *, are added up. A hashtable is taken as -ColumnMap.
    /// </summary>
    [Parameter]
    [Alias("Column")]
    [CurvesOrHeaders]
    [SupportsWildcards]
    public string[]? Subsystem { get; set; }

    /// <summary>The areas of the case that each of a table's curves stands for, as in @{ SE = 1, 2; S = 3 }.</summary>
    [Parameter]
    public IDictionary? AreaMap { get; set; }

    /// <summary>Takes only the shape of each curve: its peak becomes a factor of 1.</summary>
    [Parameter]
    public SwitchParameter Normalize { get; set; }

    /// <summary>Drops the buses' or areas' own series first; with neither named, every series.</summary>
    [Parameter]
    [Alias("Reset")]
    public SwitchParameter Clear { get; set; }

    /// <summary>
    /// The parameter that the cells stand for in a table with a column for each element or period. By default, MW.
    /// </summary>
    [Parameter]
    public string? As { get; set; }

    /// <summary>The table's own headers, by the column that each stands for, as in @{ MW = 'Consumo' }.</summary>
    [Parameter]
    public override IDictionary? ColumnMap
    {
        get => base.ColumnMap ?? CurvesOrHeadersAttribute.Headers(Subsystem);
        set => base.ColumnMap = value;
    }

    private protected override bool IsCell(string parameter) => parameter == nameof(Subsystem)
        ? base.ColumnMap is not null || CurvesOrHeadersAttribute.Headers(Subsystem) is null
        : base.IsCell(parameter);

    private protected override Case Edit(Case source, TableSource rows) => LoadTable.Set(source, rows);
}
