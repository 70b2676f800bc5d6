using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Requires the schedule to survive the loss of any one of some branches.</summary>
/// <remarks>
/// <para>
/// After each loss, on each period's own topology and with no redispatch, flows stay within their rating times the
/// rating factor. A loss that would split an island is listed in the result, not enforced.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Add-PredispatchContingency -Branch 1-2, 1-3</code>
/// <para>Guards against the loss of either line from bus 1.</para>
/// </example>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Add-PredispatchContingency -All -RatingFactor 1.5</code>
/// <para>Guards against every loss, allowing 50 % of overload.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "PredispatchContingency")]
[OutputType(typeof(Case))]
public sealed class AddPredispatchContingencyCommand : EditCmdlet
{
    /// <summary>
    /// The AC branches that may be lost, by name or wildcard. They join those that the case lists already.
    /// </summary>
    [Parameter(Position = 0)]
    [Alias("Branches", "Line")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Branch { get; set; }

    /// <summary>Every AC branch.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>Times the ratings after a loss. A case has one factor, which starts as 1.</summary>
    [Parameter]
    [Number]
    public double RatingFactor { get; set; }

    private protected override Case Edit(Case source, TableSource rows)
    {
        Case changed = ConstraintTable.AddContingencies(source, rows);
        double? factor = changed.Contingencies?.RatingFactor;
        if (factor != source.Contingencies?.RatingFactor && Checks.DataCheck.DoubtOf(factor) is { } doubt)
        {
            WriteWarning(doubt);
        }

        return changed;
    }
}
