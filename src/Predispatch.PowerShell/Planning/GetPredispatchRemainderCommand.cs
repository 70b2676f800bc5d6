using System.Management.Automation;
using Predispatch.Formats.Tables;
using Predispatch.Planning;

namespace Predispatch.PowerShell;

/// <summary>Emits the case for the rest of a planned day, to plan it again after something has changed.</summary>
/// <remarks>
/// <para>
/// The new case starts from the outputs, storage levels, volumes and water in transit that the periods before leave
/// behind, with the energy that is left of each target and the same final levels. Times stay what they were, and
/// periods count from 1 again. With nothing changed, it solves to the cost that the plan had left.
/// </para>
/// <para>
/// -Actual takes metered rows in place of the plan, with the columns of a result's tables: Start or Period, and
/// Generator with PowerMW; Storage with ChargeMW, DischargeMW or EnergyMWh; Reservoir with SpilledM3s or VolumeHm3;
/// Transfer with FlowM3s. Levels are those at the end of the row's period. Where the rows are silent, the plan stands.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $plan = Import-PredispatchCase ./examples/hydrothermal.yaml | Invoke-Predispatch -AsResult
/// $plan | Get-PredispatchRemainder -From 14:00 | Add-Maneuver -Branch L2-3_2 -End 16:00 |
///     Invoke-Predispatch -WarmStart $plan
/// </code>
/// <para>Plans again after a circuit trips at 14:00, for two hours.</para>
/// </example>
/// <example>
/// <code>
/// $plan = Import-PredispatchCase ./examples/hydrothermal.yaml | Invoke-Predispatch -AsResult
/// 'Generator,Start,PowerMW', 'Dam,00:00,250', 'Dam,01:00,240' | Set-Content metered.csv
/// ($plan | Get-PredispatchRemainder -From 02:00 -Actual metered.csv).Generators
/// </code>
/// <para>Takes what the dam really made off its target.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "PredispatchRemainder", DefaultParameterSetName = nameof(From))]
[OutputType(typeof(Case))]
public sealed class GetPredispatchRemainderCommand : TableCmdlet
{
    /// <summary>The plan, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Expects(typeof(Result))]
    public Result Result { get; set; } = null!;

    /// <summary>
    /// When the rest begins: a clock time such as 14:00, or a date and time. A time within a period means that period's
    /// start.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(From))]
    [Alias("Start")]
    public object From { get; set; } = null!;

    /// <summary>The first period of the rest, counted from 1, instead of -From.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Period))]
    [Number(Whole = true)]
    public int Period { get; set; }

    /// <summary>Metered rows, or the path of a CSV file or an Excel workbook that holds them.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Actual { get; set; }

    protected override void ProcessRecord() => Attempt(Result, () =>
    {
        object? beginning = ParameterSetName == nameof(From) ? PipedRows.Plain(From) : Period;
        var typed = new Dictionary<string, object?> { [ParameterSetName] = beginning };
        int first = ReadingTable.FirstPeriod(Result.Case.Horizon, NoRows with { Typed = typed, Headers = [] });
        Readings readings = Actual is null ? new Readings() : Metered(Actual, first);
        WriteObject(Remainder.Of(Result, first, readings, WriteWarning));
    });

    private Readings Metered(PSObject[] rows, int first)
    {
        string? path = rows is [{ BaseObject: string or FileInfo } file] ? FullPath($"{file.BaseObject}") : null;
        return ReadingTable.Read(Result.Case, first, NoRows with
        {
            Records = path is null ? [.. rows.Select(PipedRows.Record)] : null,
            Path = path,
        });
    }
}
