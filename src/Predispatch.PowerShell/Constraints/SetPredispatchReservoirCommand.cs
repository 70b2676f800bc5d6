using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Changes the water value, inflow or volumes of reservoirs.</summary>
/// <remarks>
/// <para>
/// What is not given stays as it was. A table with the columns Reservoir and WaterValue prices the water of a deck
/// that came without its cuts.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/river.yaml | Set-PredispatchReservoir * -WaterValue 900 | Invoke-Predispatch
/// </code>
/// <para>Plans the day with every hm3 worth 900.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchReservoir")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchReservoirCommand : SeriesEditCmdlet
{
    /// <summary>The reservoirs, by name or wildcard.</summary>
    [Parameter(Position = 0)]
    [Alias("Name")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Reservoir { get; set; }

    /// <summary>The value of each hm3 that is here at the end, with all that it earns further down the river.</summary>
    [Parameter]
    [Number]
    public double WaterValue { get; set; }

    /// <summary>Its own inflow in m3/s, by period.</summary>
    [Parameter]
    [Number]
    public double[]? Inflow { get; set; }

    /// <summary>hm3 before period 1.</summary>
    [Parameter]
    [Number]
    public double InitialVolume { get; set; }

    /// <summary>hm3 at least at the end.</summary>
    [Parameter]
    [Number]
    public double FinalVolume { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => ReservoirTable.Set(source, rows);
}
