using System.Diagnostics;
using System.Text.Json;
using Predispatch.Formats;

namespace Predispatch.Benchmarks.Timing;

/// <summary>What a new process measured. Times are seconds.</summary>
/// <param name="Seconds">The median of the warm solves.</param>
/// <param name="First">The first solve of the process.</param>
/// <param name="PeakMB">The process's peak working set, after the import and the first solve.</param>
/// <param name="Phases">Of the median solve.</param>
internal sealed record Measurement(
    SolveStatus Status, double? Objective, int Iterations, double Seconds, double First, double PeakMB, Dictionary<string, double> Phases, string Remark)
{
    public string PhaseText => string.Join(", ", Phases.Where(phase => phase.Value > 0).Select(phase => $"{phase.Key} {Figures.Short(phase.Value)}"));
}

/// <summary>One case to time in a process of its own, so that its first call and its memory are its own.</summary>
internal sealed record Job(string Path)
{
    public const string Command = "measure";

    // The runtime goes on optimising a method for a while after its first calls.
    private const double WarmUpSeconds = 1.5;
    private const double MeasuringSeconds = 1;
    private const int LeastSolves = 3;

    /// <summary>The section that varies the case and remarks on its result.</summary>
    public string? Section { get; init; }

    public string? Argument { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool LeavesTies { get; init; }

    /// <summary>A file that receives the outputs, for <see cref="ReadSchedule"/>.</summary>
    public string? SchedulePath { get; init; }

    /// <summary>Solves just once, for a job that is wanted for its schedule or its memory.</summary>
    public bool Once { get; init; }

    /// <summary>MW, by period and unit.</summary>
    public static double[][] ReadSchedule(string path) => JsonSerializer.Deserialize<double[][]>(File.ReadAllBytes(path))!;

    public Measurement Measure() => JsonSerializer.Deserialize<Measurement>(Child.Run([.. Child.Self, Command, JsonSerializer.Serialize(this)]))!;

    /// <summary>The other side of <see cref="Measure"/>.</summary>
    public int RunHere()
    {
        Case source = Read();
        Measurement first = SolveFirst(source, FindSection());
        if (!Once && first.Status is (SolveStatus.Optimal or SolveStatus.Infeasible))
        {
            SolveFor(source, WarmUpSeconds - first.First, 0);
            List<Measurement> warm = SolveFor(source, MeasuringSeconds, LeastSolves);
            Measurement median = warm.OrderBy(solve => solve.Seconds).ElementAt(warm.Count / 2);
            first = first with { Seconds = median.Seconds, Phases = median.Phases };
        }

        Console.WriteLine(JsonSerializer.Serialize(first));
        return 0;
    }

    public Case Read()
    {
        Case study = CaseFile.Read(Path);
        return FindSection()?.Vary(study, Argument) ?? study;
    }

    /// <summary>Solves a copy, which has none of what the solver may have remembered about the case.</summary>
    public Result Solve(Case source)
    {
        SolverSettings settings = LeavesTies ? SolverSettings.Default with { MostTieIterations = 0 } : SolverSettings.Default;
        return Dispatcher.Solve(source with { }, new SolveOptions { ThreadCount = Threads, Settings = settings });
    }

    private static Measurement Summarise(Result result)
    {
        double seconds = result.SolveTime.TotalSeconds;
        Dictionary<string, double> phases = new(result.Phases.AggregateBy(phase => phase.Phase, 0.0, (sum, phase) => sum + phase.Time.TotalSeconds));
        return new Measurement(result.Status, result.Objective, result.Iterations, seconds, seconds, 0, phases, "");
    }

    private Section? FindSection() => Timing.Section.All.FirstOrDefault(known => known.Name == Section);

    private Measurement SolveFirst(Case source, Section? section)
    {
        Result result = Solve(source);
        using var process = Process.GetCurrentProcess();
        Measurement first = Summarise(result) with { PeakMB = process.PeakWorkingSet64 / 1e6 };
        if (result.Status != SolveStatus.Optimal)
        {
            return first;
        }

        if (SchedulePath is not null)
        {
            File.WriteAllBytes(SchedulePath, JsonSerializer.SerializeToUtf8Bytes(result.Solution!.Schedule.Power));
        }

        return first with { Remark = section?.Remark(result) ?? "" };
    }

    private List<Measurement> SolveFor(Case source, double seconds, int least)
    {
        var solves = new List<Measurement>();
        for (var clock = Stopwatch.StartNew(); solves.Count < least || clock.Elapsed.TotalSeconds < seconds;)
        {
            solves.Add(Summarise(Solve(source)));
        }

        return solves;
    }
}
