using System.Management.Automation;
using static System.FormattableString;

namespace Predispatch.PowerShell;

/// <summary>A command that solves: the solver's settings as parameters, and its iterations on the verbose and progress streams.</summary>
public abstract class SolvingCmdlet : PredispatchCmdlet
{
    private const int ProgressId = 1;

    private static readonly SolveOptions Defaults = new();

    // A bar for a solve that ends at once would only flicker.
    private static readonly TimeSpan ProgressAfter = TimeSpan.FromSeconds(1);

    private protected SolvingCmdlet()
    {
    }

    /// <summary>The largest relative gap between objective and lower bound that counts as optimal; 1e-7 by default.</summary>
    [Parameter]
    [Number]
    [ValidateRange(1e-14, 0.5)]
    public double Tolerance { get; set; } = Defaults.Tolerance;

    /// <summary>The number of iterations after which a solve gives up.</summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, int.MaxValue)]
    public int MaxIterations { get; set; } = Defaults.MaxIterations;

    /// <summary>The time after which a solve gives up: seconds, or a time span such as 00:00:30. There is none by default.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>The number of threads to use; by default one for each processor.</summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, 1024)]
    public int ThreadCount { get; set; } = Defaults.ThreadCount;

    private protected SolveOptions Options => new() { Tolerance = Tolerance, MaxIterations = MaxIterations, TimeLimit = TimeLimit, ThreadCount = ThreadCount };

    /// <summary>Solves on the pipeline's thread, telling how it goes.</summary>
    private protected Result Solve(Case source, Result? warmStart = null)
    {
        ProgressRecord? progress = null;
        void Report(IterationRow row)
        {
            WriteVerbose(Invariant($"{row.Iteration,3}  objective {row.Objective,-14:G9} gap {row.Gap:0.0e+00}  violation {row.ViolationMW:0.0e+00} MW"));
            if (row.Elapsed > ProgressAfter)
            {
                WriteProgress(progress = new ProgressRecord(ProgressId, $"Solving {source.Name}", Invariant($"Iteration {row.Iteration}, gap {row.Gap:0.0e+00}")));
            }
        }

        WriteVerbose($"{source.Name}: {source.Buses.Length} buses, {source.Branches.Length} branches, {source.Generators.Length} units, {source.Horizon}");
        Result result = Dispatcher.Solve(source, Options with { WarmStart = warmStart, OnIteration = Report }, Cancellation);
        if (progress is not null)
        {
            WriteProgress(new ProgressRecord(ProgressId, progress.Activity, "Done") { RecordType = ProgressRecordType.Completed });
        }

        WriteVerbose(Invariant($"{result} after {result.Iterations} iterations and {result.SolveTime.TotalSeconds:0.000} s"));
        return result;
    }

    /// <summary>The one error of a day that has no schedule. Its target is the result, so that a script can read the causes.</summary>
    private protected static ErrorRecord Failure(Result result)
    {
        (string what, ErrorCategory category) = result.Status switch
        {
            SolveStatus.Infeasible => ("is infeasible.", ErrorCategory.InvalidResult),
            SolveStatus.IterationLimit => ($"was not solved within {result.Iterations} iterations. Raise -MaxIterations.", ErrorCategory.LimitsExceeded),
            SolveStatus.TimeLimit => ("was not solved within the time limit. Raise -TimeLimit.", ErrorCategory.OperationTimeout),
            _ => ("ended in a numerical failure, which does not mean that the day is impossible. Look for extreme reactances, limits or costs.", ErrorCategory.InvalidResult),
        };
        const int shown = 5;
        string more = result.Causes.Length > shown ? $" The result's Causes list {result.Causes.Length - shown} more." : "";
        string message = $"Case '{result.Case.Name}' {what}{string.Concat(result.Causes.Take(shown).Select(cause => $" {cause.Message}"))}{more}";
        return new ErrorRecord(new PredispatchException($"{result.Status}", message), $"{result.Status}", category, result);
    }
}
