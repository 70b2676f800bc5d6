using System.Management.Automation;
using Predispatch.Editing;
using Predispatch.Planning;

namespace Predispatch.PowerShell;

/// <summary>Emits the case of an impossible day with its causes applied, so that it solves.</summary>
/// <remarks>
/// <para>
/// Each cause moves one figure, in its own periods and by no more than it says: a target, a ramp, a rating, an
/// emergency limit, a level, an inflow or the load. Each leaves a line in the case's Notes, which the schedule workbook
/// and the report show under what needs attention.
/// </para>
/// <para>
/// With all causes applied the day solves; with some picked, the next solve says what is left. Rules of on and off that
/// contradict each other, and reactances that cancel, are an error, since no one figure mends them. A result that has a
/// schedule gives its case as it is.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $failed = Import-PredispatchCase ./examples/hydrothermal.yaml |
///     Add-PredispatchLimit FNS -Branch L2-3, L2-3_2 -Max 300 | Invoke-Predispatch -AsResult
/// $failed | Repair-PredispatchCase | Invoke-Predispatch -AsResult
/// </code>
/// <para>Plans the nearest day that is possible.</para>
/// </example>
/// <example>
/// <code>
/// $failed = Import-PredispatchCase ./examples/hydrothermal.yaml |
///     Add-PredispatchLimit FNS -Branch L2-3, L2-3_2 -Max 300 | Invoke-Predispatch -AsResult
/// ($failed | Repair-PredispatchCase -Kind EnergyTarget).Generators
/// </code>
/// <para>Changes the targets, and leaves the ramps alone.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Repair, "PredispatchCase")]
[OutputType(typeof(Case))]
public sealed class RepairPredispatchCaseCommand : PredispatchCmdlet
{
    /// <summary>The infeasible result, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Expects(typeof(Result))]
    public Result Result { get; set; } = null!;

    /// <summary>Only these of its Causes.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public Cause[]? Cause { get; set; }

    /// <summary>Only the causes of these kinds.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public CauseKind[]? Kind { get; set; }

    /// <summary>Only the causes of these elements, by name or wildcard.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Element { get; set; }

    protected override void ProcessRecord() =>
        Attempt(Result, () => WriteObject(Result.HasSchedule ? Result.Case : CaseRepair.Apply(Result.Case, Picked())));

    private Cause[] Picked()
    {
        if (Result.Causes.IsEmpty)
        {
            throw new PredispatchException(
                "CannotRepair",
                $"Case '{Result.Case}' ended as {Result.Status}, which names no cause. Solve it with wider limits.");
        }

        if (Cause?.FirstOrDefault(cause => !Result.Causes.Contains(cause)) is { } foreign)
        {
            throw new PredispatchException(
                "InvalidValue", $"'{foreign}' is not a cause of this result. Pick from its own Causes.");
        }

        bool IsPicked(Cause cause) => Cause?.Contains(cause) != false
            && Kind?.Contains(cause.Kind) != false
            && Element?.Any(pattern => Selection.Matcher(pattern)(cause.Element)) != false;
        string all = Wording.List(Result.Causes.Select(cause => $"{cause.Kind} of {cause.Element}"));
        return Result.Causes.Where(IsPicked).ToArray() is [_, ..] picked ? picked : throw new PredispatchException(
            "UnknownElement", $"None of the causes of case '{Result.Case}' is picked. They are {all}.");
    }
}
