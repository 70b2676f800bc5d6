using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Adds a canal or a pump that moves water from one reservoir to another.</summary>
/// <remarks>
/// <para>
/// The solver chooses the flow, which arrives with no delay. A pump has -Bus and -Consumption, and is idle while that
/// bus is open. Add both reservoirs first. In a table, rows with the same Name are one transfer.
/// </para>
/// <para>
/// Figures marked "by period" take one number, or one for each period. -Period, or -Start and -End, confine them to
/// part of the horizon.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/river.yaml |
///     Add-PredispatchTransfer Canal -From Serra -To Foz -Min 5 -Max 40
/// </code>
/// <para>Diverts some water past a plant.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/river.yaml |
///     Add-PredispatchTransfer Pump -From Cachoeira -To Serra -Max 60 -Bus 1 -Consumption 1.1 -End 06:00
/// </code>
/// <para>Adds a pump that may run until 06:00, and draws 66 MW at full flow.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchTransfer")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchTransferCommand : SeriesEditCmdlet
{
    /// <summary>The name that results show. By default Transfer, then Transfer2 and so on.</summary>
    [Parameter(Position = 0)]
    public string? Name { get; set; }

    /// <summary>The reservoir that the water leaves.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? From { get; set; }

    /// <summary>The reservoir that it reaches.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? To { get; set; }

    /// <summary>m3/s at least, by period; negative for a canal that can run backwards. By default, 0.</summary>
    [Parameter]
    [Alias("Minimum")]
    [Number]
    public double[]? Min { get; set; }

    /// <summary>
    /// m3/s at most, by period. By default, no limit; if it is given for some periods only, 0 in the others.
    /// </summary>
    [Parameter]
    [Alias("Maximum")]
    [Number]
    public double[]? Max { get; set; }

    /// <summary>The bus at which a pump draws its power, by number or name.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string? Bus { get; set; }

    /// <summary>MW that a pump draws for each m3/s.</summary>
    [Parameter]
    [Number]
    public double Consumption { get; set; }

    private protected override Case Edit(Case source, TableSource rows) => TransferTable.Add(source, rows);
}
