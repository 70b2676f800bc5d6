using System.Management.Automation;
using Predispatch.Checks;
using Predispatch.Editing;
using Predispatch.Formats.Deck;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Holds committed units on and off, as in a result or a table, or frees them again.</summary>
/// <remarks>
/// <para>
/// With every committed unit held, the case is an ordinary convex day, which solves at once. A commitment that breaks a
/// minimum time or another rule is still dispatched, with a warning.
/// </para>
/// <para>
/// A table has Generator, Period and Committed, or a column for each period or unit. Without Committed, a unit is on
/// where PowerMW is not 0. With neither, each row is a spell from Start to End, and its unit is off at other times.
/// </para>
/// <para>For a case that was imported from a DESSEM deck, -Path may be that run's pdo_term.dat.</para>
/// <para>
/// A result is matched by name and by time, so it may be of a variant of the case, or of the whole day where the case
/// is its remainder.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $plan = Import-PredispatchCase ./examples/commitment.yaml | Invoke-Predispatch -AsResult
/// $plan | Set-PredispatchCommitment | Set-PredispatchLoad -Scale 0.97 | Invoke-Predispatch -AsResult
/// </code>
/// <para>Dispatches a day with less load on the plan's own starts and stops.</para>
/// </example>
/// <example>
/// <code>
/// $held = Import-PredispatchCase ./examples/commitment.yaml | Invoke-Predispatch -AsResult | Set-PredispatchCommitment
/// $held | Set-PredispatchCommitment Peaker* -Free | Invoke-Predispatch -AsResult
/// </code>
/// <para>Keeps the slow units as planned, and lets the solver decide the fast ones anew.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "PredispatchCommitment")]
[OutputType(typeof(Case))]
public sealed class SetPredispatchCommitmentCommand : SeriesEditCmdlet
{
    /// <summary>
    /// The case to start from, which itself stays as it is. A piped result stands for its own case, held as in it.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Expects(typeof(Case), TakesResult = true)]
    public override Case[] Case { get; set; } = [];

    /// <summary>The units to hold or to free, by name or wildcard. By default, all that are committed.</summary>
    [Parameter(Position = 0)]
    [Alias("Name", "Unit", "Generators")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Generator { get; set; }

    /// <summary>The result whose on and off are held.</summary>
    [Parameter]
    [ValidateNotNull]
    public Result? Result { get; set; }

    /// <summary>On or off, by period. A unit that is held already may be changed in some periods alone.</summary>
    [Parameter]
    public bool[]? Committed { get; set; }

    /// <summary>Leaves the units to the solver again.</summary>
    [Parameter]
    [Alias("Clear")]
    public SwitchParameter Free { get; set; }

    private Result? Piped { get; set; }

    protected override void ProcessRecord()
    {
        if (InputObject is [{ BaseObject: Result result }])
        {
            (Piped, InputObject) = (result, null);
        }

        base.ProcessRecord();
    }

    private protected override bool IsCell(string parameter) =>
        parameter is not (nameof(Generator) or nameof(Result) or nameof(Free)) && base.IsCell(parameter);

    private protected override Case Edit(Case source, TableSource rows)
    {
        Result? result = Result ?? Piped;
        bool hasTable = rows.Path is not null || rows.Records?.Count > 0;
        bool[] ways = [result is not null && !(Free && Result is null), hasTable || Committed is not null, Free];
        if (ways.Count(isGiven => isGiven) != 1 || (!ways[1] && rows.Typed.Count > 0))
        {
            throw new PredispatchException(
                ways.Contains(true) ? "InvalidValue" : "MissingValue",
                "Give one of -Result, a table, -Committed and -Free. Times go only with a table or -Committed.");
        }

        int[] picked = CommitmentEdits.Pick(source, Generator);
        if (Free)
        {
            return CommitmentEdits.Free(source, picked);
        }

        Case held = result is not null ? CommitmentEdits.HoldAsIn(source, result.Solved("hold").Day, picked)
            : rows.Path is { } path && ThermalResults.Recognises(path) ? HoldAsDessem(source, path, rows, picked)
            : CommitmentTable.Hold(source, rows, picked);
        if (picked.Select(unit => held.Generators[unit]).Where(unit => unit.IsUndecided).ToArray() is [_, ..] left)
        {
            string names = Wording.List(left.Select(unit => unit.Name));
            WriteWarning($"{source.Name}: Nothing was given for {names}, so the solver still decides when they run.");
        }

        return held;
    }

    private static Case HoldAsDessem(Case source, string path, TableSource rows, int[] picked)
    {
        if (rows.Typed.Count > 0)
        {
            string typed = Wording.List(rows.Typed.Keys.Select(name => $"-{name}"));
            throw new PredispatchException("InvalidValue", $"DESSEM's results are held whole. Leave out {typed}.");
        }

        Case all = ThermalResults.Hold(source, path, rows.Warn);
        return CommitmentEdits.Holding(source, picked.Select(unit => (unit, all.Generators[unit].Committed)));
    }
}
