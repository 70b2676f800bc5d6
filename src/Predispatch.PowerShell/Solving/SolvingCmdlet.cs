using System.Management.Automation;
using static System.FormattableString;

namespace Predispatch.PowerShell;

/// <summary>
/// A command that solves: the solver's settings as parameters, and its iterations on the verbose and progress streams.
/// </summary>
public abstract class SolvingCmdlet : PredispatchCmdlet
{
    private const int ProgressId = 1;

    private static readonly SolveOptions Defaults = new();

    // A bar for a solve that ends at once would only flicker.
    private static readonly TimeSpan ProgressAfter = TimeSpan.FromSeconds(1);

    private protected SolvingCmdlet()
    {
    }

    /// <summary>
    /// The largest relative gap between objective and lower bound that counts as optimal; 1e-7 by default.
    /// </summary>
    [Parameter]
    [Number]
    [ValidateRange(1e-14, 0.5)]
    public double Tolerance { get; set; } = Defaults.Tolerance;

    /// <summary>
    /// The same where the solver decides which units run; 0.001 by default. The search ends once it is proven.
    /// </summary>
    [Parameter]
    [Number]
    [ValidateRange(1e-9, 0.5)]
    public double CommitmentGap { get; set; } = Defaults.CommitmentGap;

    /// <summary>The number of iterations after which a solve gives up.</summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, int.MaxValue)]
    public int MaxIterations { get; set; } = Defaults.MaxIterations;

    /// <summary>
    /// The time after which a solve gives up: seconds, or a time span such as 00:00:30. There is none by default.
    /// </summary>
    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>The number of threads to use; by default one for each processor.</summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, 1024)]
    public int ThreadCount { get; set; } = Defaults.ThreadCount;

    private protected SolveOptions Options => new()
    {
        Tolerance = Tolerance,
        CommitmentGap = CommitmentGap,
        MaxIterations = MaxIterations,
        TimeLimit = TimeLimit,
        ThreadCount = ThreadCount,
    };

    /// <summary>Solves on the pipeline's thread, telling how it goes.</summary>
    private protected Result Solve(Case source, Result? warmStart = null)
    {
        ProgressRecord? progress = null;
        void Report(IterationRow row)
        {
            string gap = Invariant($"gap {row.Gap:0.0e+00}");
            string violation = Invariant($"violation {row.ViolationMW:0.0e+00} MW");
            WriteVerbose(Invariant($"{row.Iteration,3}  objective {row.Objective,-14:G9} {gap}  {violation}"));
            if (row.Elapsed > ProgressAfter)
            {
                string status = $"Iteration {row.Iteration}, {gap}";
                WriteProgress(progress = new ProgressRecord(ProgressId, $"Solving {source.Name}", status));
            }
        }

        string grid = $"{source.Buses.Length} buses, {source.Branches.Length} branches";
        WriteVerbose($"{source.Name}: {grid}, {source.Generators.Length} units, {source.Horizon}");
        using var search = new SearchBar(this, source, ProgressAfter);
        SolveOptions options = Options with { WarmStart = warmStart, OnIteration = Report, OnSearch = search.Show };
        Result result = Dispatcher.Solve(source, options, Cancellation);
        if (progress is not null)
        {
            var done = new ProgressRecord(ProgressId, progress.Activity, "Done");
            done.RecordType = ProgressRecordType.Completed;
            WriteProgress(done);
        }

        double seconds = result.SolveTime.TotalSeconds;
        WriteVerbose(Invariant($"{result} after {result.Iterations} iterations and {seconds:0.000} s"));
        return result;
    }

    /// <summary>
    /// The one error of a day that has no schedule. Its target is the result, so that a script can read the causes.
    /// </summary>
    private protected static ErrorRecord Failure(Result result)
    {
        (string what, ErrorCategory category) = result.Status switch
        {
            SolveStatus.Infeasible => ("is infeasible.", ErrorCategory.InvalidResult),
            SolveStatus.IterationLimit => (
                $"was not solved within {result.Iterations} iterations. Raise -MaxIterations.",
                ErrorCategory.LimitsExceeded),
            SolveStatus.TimeLimit when result.Case.IsUndecided => (
                "has no schedule yet at the time limit, which does not mean that it is impossible. Raise -TimeLimit, "
                + "or hold some units with Set-PredispatchCommitment.",
                ErrorCategory.OperationTimeout),
            SolveStatus.NoSchedule => (
                "has no schedule that the search could find, which does not prove that there is none. Give it longer "
                + "with -TimeLimit, or give it a deficit cost and soft reserves to see where it is tight.",
                ErrorCategory.InvalidResult),
            SolveStatus.TimeLimit => (
                "was not solved within the time limit. Raise -TimeLimit.",
                ErrorCategory.OperationTimeout),
            _ => (
                "ended in a numerical failure, which does not mean that the day is impossible. "
                + "Look for extreme reactances, limits or costs.",
                ErrorCategory.InvalidResult),
        };
        const int shown = 5;
        int hidden = result.Causes.Length - shown;
        string causes = string.Concat(result.Causes.Take(shown).Select(cause => $" {cause.Message}"));
        string more = hidden > 0 ? $" The result's Causes list {hidden} more." : "";
        var fault = new PredispatchException($"{result.Status}", $"Case '{result.Case.Name}' {what}{causes}{more}");
        return new ErrorRecord(fault, fault.ErrorId, category, result);
    }
}
