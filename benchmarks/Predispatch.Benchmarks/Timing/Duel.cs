using System.Diagnostics;
using System.Text.Json;

namespace Predispatch.Benchmarks.Timing;

/// <summary>The median seconds of two jobs, and the median of the second's time over the first's.</summary>
internal sealed record Pace(double First, double Second, double Ratio);

/// <summary>Two jobs timed turn about in a new process, so that a slow spell of the machine falls on both.</summary>
internal sealed record Duel(Job First, Job Second)
{
    public const string Command = "duel";

    private const double WarmUpSeconds = 4;
    private const double MeasuringSeconds = 5;
    private const int LeastRounds = 3;

    public Pace Measure() => JsonSerializer.Deserialize<Pace>(Child.Run([.. Child.Self, Command, JsonSerializer.Serialize(this)]))!;

    /// <summary>The other side of <see cref="Measure"/>.</summary>
    public int RunHere()
    {
        (Case first, Case second) = (First.Read(), Second.Read());
        List<(double First, double Second)> Rounds(double seconds, int least)
        {
            var rounds = new List<(double, double)>();
            for (var clock = Stopwatch.StartNew(); rounds.Count < least || clock.Elapsed.TotalSeconds < seconds;)
            {
                rounds.Add((Seconds(First.Solve(first)), Seconds(Second.Solve(second))));
            }

            return rounds;
        }

        Rounds(WarmUpSeconds, 1);
        List<(double First, double Second)> timed = Rounds(MeasuringSeconds, LeastRounds);
        Console.WriteLine(JsonSerializer.Serialize(new Pace(
            Figures.Median(timed.Select(round => round.First)), Figures.Median(timed.Select(round => round.Second)), Figures.Median(timed.Select(round => round.Second / round.First)))));
        return 0;
    }

    private static double Seconds(Result result) => result.Status == SolveStatus.Optimal
        ? result.SolveTime.TotalSeconds
        : throw new UsageException($"{result.Case} ended {result.Status}, so its time means nothing.");
}
