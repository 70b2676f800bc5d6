using System.Diagnostics;
using System.Text.Json;
using Predispatch.Formats;
using Predispatch.Planning;

namespace Predispatch.Benchmarks.Commitment;

/// <summary>What a new process measured of one search. Times are seconds.</summary>
/// <param name="Seconds">Of the process's first solve, compilation included.</param>
/// <param name="Repair">The causes that had to be applied first, if any.</param>
internal sealed record Commitments(SolveStatus Status, double? Cost, double? Bound, double? Gap, double Seconds, double PeakMB, string Repair)
{
    /// <summary>Of the dispatch with on and off held, in the same process.</summary>
    public double? HeldSeconds { get; init; }
}

/// <summary>One search, in a process of its own.</summary>
internal sealed record CommitmentJob(string Path, double Gap)
{
    public const string Command = "commit";

    public double? TimeLimit { get; init; }

    /// <summary>Whether it is one of the days with a network, whose held dispatch is timed too.</summary>
    public bool HasNetwork { get; init; }

    public Commitments Measure() => JsonSerializer.Deserialize<Commitments>(Child.Run([.. Child.Self, Command, JsonSerializer.Serialize(this)]))!;

    /// <summary>The other side of <see cref="Measure"/>.</summary>
    public int RunHere()
    {
        var options = new SolveOptions { CommitmentGap = Gap, TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null };
        Result result = Dispatcher.Solve(HasNetwork ? NetworkDay.Read(Path) : CaseFile.Read(Path), options);
        string repair = string.Join(' ', result.Causes.Select(cause => cause.Message));
        if (HasNetwork && result.Status == SolveStatus.Infeasible)
        {
            result = Dispatcher.Solve(CaseRepair.Apply(result.Case, result.Causes), options);
        }

        using var process = Process.GetCurrentProcess();
        var found = new Commitments(
            result.Status, result.Objective, result.LowerBound, result.Gap, result.SolveTime.TotalSeconds, process.PeakWorkingSet64 / 1e6, repair);
        Case? held = HasNetwork ? result.Solution?.Day.Case : null;
        Console.WriteLine(JsonSerializer.Serialize(held is null ? found : found with { HeldSeconds = Dispatcher.Solve(held with { }).SolveTime.TotalSeconds }));
        return 0;
    }
}
