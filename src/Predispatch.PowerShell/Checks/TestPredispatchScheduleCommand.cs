using System.Collections;
using System.Management.Automation;
using Predispatch.Checks;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Checks any schedule against every constraint of a case, and prices it.</summary>
/// <remarks>
/// <para>
/// The schedule is a result, or rows with Generator, Period and PowerMW from the pipeline or a file: one for every unit
/// and period. Emits one object with IsFeasible, the cost and the Violations. The audit shares no code with the
/// optimiser's constraints. A soft limit that is broken leaves the schedule feasible: it is listed in SoftViolations,
/// and adds to PenaltyCost.
/// </para>
/// <para>
/// DC link flows, storage, spill, transfers and unserved load are read from any Flows, Storage, Reservoirs, Transfers
/// and Prices rows among the others, or else taken from -Result. Failing both, they are chosen so that the given
/// outputs break as little as they can, and Inferred lists them. Of a workbook one sheet is read; -Sheet * reads all
/// that are named like those tables.
/// </para>
/// <para>
/// Committed units are on as a column Committed says, or else where they have an output. Their minimum times,
/// trajectories and other rules are checked, and their starts and stops priced.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// $case | Invoke-Predispatch | Export-Csv dispatch.csv
/// Import-Csv dispatch.csv | Test-PredispatchSchedule $case
/// </code>
/// <para>Audits a schedule that may have been edited in a spreadsheet meanwhile.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// $result = $case | Invoke-Predispatch -AsResult
/// ($result | Test-PredispatchSchedule ($case | Set-RampLimit -Generator G8 -Limit 1)).Violations
/// </code>
/// <para>Lists what today's plan would break if G8 turned out to be slow.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/river.yaml | Add-PredispatchTransfer -From Serra -To Foz -Max 40
/// $case | Invoke-Predispatch -AsResult | Export-PredispatchResult day.xlsx
/// Test-PredispatchSchedule $case -Path day.xlsx -Sheet *
/// </code>
/// <para>Audits every decision in a saved workbook.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "PredispatchSchedule")]
[OutputType(typeof(ScheduleCheck), typeof(bool))]
public sealed class TestPredispatchScheduleCommand : TableCmdlet
{
    private readonly List<Case> _cases = [];
    private readonly List<Result> _results = [];
    private readonly List<KeyValuePair<string, object?>[]> _records = [];

    /// <summary>The case whose constraints must hold. By default, the result's own.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public Case? Case { get; set; }

    /// <summary>The rows of the schedule, where they are not piped in.</summary>
    [Parameter(Position = 1)]
    [Alias("Dispatch")]
    [ValidateNotNull]
    public PSObject[]? Schedule { get; set; }

    /// <summary>
    /// The result to check or, beside rows, the result that supplies the case and whatever the rows leave out.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public Result? Result { get; set; }

    /// <summary>Rows, results or cases from the pipeline.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>CSV files or workbooks of rows. Outputs may also have a column for each period or unit.</summary>
    [Parameter]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    /// <summary>
    /// MW by which a constraint may be missed; 0.001 by default. Energies are allowed ten times as much, in MWh.
    /// </summary>
    [Parameter]
    [Number]
    [ValidateRange(1e-6, 1e6)]
    public double Tolerance { get; set; } = 1e-3;

    /// <summary>Emits True if the schedule breaks no hard constraint, and otherwise False.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    protected override void BeginProcessing() => Collect(new object?[] { Case, Result, Schedule });

    protected override void ProcessRecord() => Collect(InputObject);

    protected override void EndProcessing()
    {
        bool hasRows = _records.Count > 0 || Path.Length > 0;

        // With -Result, an empty pipeline must not pass for a sound schedule.
        bool nothingWasPiped = _results.Count + _cases.Count == (Case is null ? 1 : 2);
        bool pipelineWasEmpty = MyInvocation.ExpectingInput && Result is not null && nothingWasPiped;
        bool rowsAreLacking = !hasRows && (_results.Count == 0 || Schedule is not null || pipelineWasEmpty);
        string? lack = rowsAreLacking ? "No schedule arrived. Pipe in a result or dispatch rows, or give -Path."
            : _cases.Count + _results.Count == 0 ? "Rows do not say what they must meet. Give -Case or -Result."
            : null;
        if (lack is not null)
        {
            Answer(null, () => throw new PredispatchException("MissingValue", lack));
            return;
        }

        foreach (Result? result in _results.DefaultIfEmpty())
        {
            foreach (Case source in _cases.Count > 0 ? _cases : [result!.Case])
            {
                Answer(source, () => Check(source, result));
            }
        }
    }

    private void Answer(Case? source, Func<ScheduleCheck> work)
    {
        ScheduleCheck? check = null;
        if (Attempt(source, () => check = work()) || Quiet)
        {
            WriteObject(Quiet ? check?.IsFeasible == true : check);
        }
    }

    private ScheduleCheck Check(Case source, Result? result)
    {
        var draft = new ScheduleDraft(source);
        foreach (string path in Path)
        {
            ScheduleTable.Read(draft, NoRows with { Path = FullPath(path) });
        }

        if (_records.Count > 0)
        {
            ScheduleTable.Read(draft, NoRows with { Records = _records });
        }

        if (result is not null)
        {
            draft.Complete(result, outputs: _records.Count + Path.Length == 0);
        }

        ScheduleCheck check = draft.Check(Tolerance, Cancellation);
        if (check.Inferred.Contains($"{Decision.Unserved}") && check.UnservedMWh > 10 * Tolerance)
        {
            WriteWarning(
                $"{source.Name}: The outputs leave {Wording.Number(check.UnservedMWh)} MWh of load unserved, at "
                + "the deficit cost.");
        }

        if (Wording.List(draft.Commitment.Guessed) is [_, ..] guessed)
        {
            WriteWarning(
                $"{source.Name}: These units ({guessed}) can be on at 0 MW, where they are taken to be off. "
                + "Add a column Committed.");
        }

        return check;
    }

    private void Collect(object? item)
    {
        switch (item is PSObject wrapped ? wrapped.BaseObject : item)
        {
            case null:
                break;
            case Case source:
                _cases.Add(source);
                break;
            case Result result:
                _results.Add(result);
                break;
            case FileInfo file:
                Path = [.. Path, file.FullName];
                break;
            case IList items:
                items.Cast<object?>().ToList().ForEach(Collect);
                break;
            default:
                _records.Add(PipedRows.Record(PSObject.AsPSObject(item)));
                break;
        }
    }
}
