using System.Collections.Concurrent;
using System.Diagnostics;
using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;
using Predispatch.Formats;
using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Campaign;

/// <summary>Tries a range of seeds, a day to a core, and reports the failures.</summary>
internal sealed class CampaignRun(CampaignSettings settings)
{
    private const int ProgressEvery = 100;
    private const int BusyEvery = 200, HairEvery = 9, ForcedEvery = 7, MostBusesUnitsFirst = 200;

    private readonly Lazy<Case>[] _networks = [.. Folders.Files(Folders.Shared("cases", "networks"), "*.m").Select(path => new Lazy<Case>(() => CaseFile.Read(path)))];
    private readonly Referee _referee = new(settings.NoPeers ? null : Peer.Parse(settings.Peer), settings.PeerSeconds);

    public int Run()
    {
        Console.WriteLine($"Seeds {settings.Seed} to {settings.Seed + settings.Count - 1}, over {_networks.Length} reference networks and random grids.");
        var clock = Stopwatch.StartNew();
        var verdicts = new ConcurrentDictionary<int, Verdict>();
        int done = 0;
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(settings.Seed, settings.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = settings.Trace ? 1 : Environment.ProcessorCount },
            seed =>
            {
                verdicts[seed] = Try(settings.Commitment ? CommittedDay.Create(seed) : DayOf(seed));
                if (Interlocked.Increment(ref done) is var count && count % ProgressEvery == 0)
                {
                    Console.WriteLine($"{count} days in {clock.Elapsed.TotalSeconds:F0} s");
                }
            });

        int[] failed = [.. verdicts.Where(day => day.Value.Failure is not null).Select(day => day.Key).Order()];
        Summarise(verdicts, failed, clock.Elapsed);
        return failed.Length == 0 ? 0 : 1;
    }

    /// <summary>Odd seeds take the reference networks in turn, and even ones a random grid.</summary>
    public HardDay DayOf(int seed)
    {
        var dice = new Dice(~seed);
        HardDay day = HardDay.Create(seed, new DayRecipe
        {
            Grid = seed % 2 == 1 && _networks.Length > 0 ? _networks[seed / 2 % _networks.Length].Value : null,
            Busy = seed % BusyEvery == 0,
            ControlRoom = seed % 10 is 3 or 4 or 9,
            Hair = seed % HairEvery == 0 ? dice.Pick(2e-5, 5e-5, 9e-5, 2e-4, 1e-3, 3e-3) : null,
        });

        // Small days would never take the ways that large ones do, and only small ones can be judged by a peer.
        Choice Forced() => dice.Pick(Choice.Always, Choice.Always, Choice.ByCost);
        return (seed % ForcedEvery) switch
        {
            0 => day with { Settings = day.Settings with { Sparse = Forced(), Folding = Forced() } },
            1 when day.Case.Buses.Length < MostBusesUnitsFirst => day with { Settings = day.Settings with { UnitsFirst = Choice.Always, WideRow = 4, FewSums = 0 } },
            _ => day,
        };
    }

    private static void Summarise(IReadOnlyDictionary<int, Verdict> verdicts, int[] failed, TimeSpan elapsed)
    {
        int Count(SolveStatus status) => verdicts.Values.Count(verdict => verdict.Status == status);
        (int hardest, Verdict slowest) = verdicts.OrderBy(day => day.Key).MaxBy(day => day.Value.Iterations);
        string[] compared = [.. verdicts.Values.Select(verdict => verdict.Judge).OfType<string>().Order().CountBy(judge => judge).Select(judge => $"{judge.Value} with {judge.Key}")];
        Console.WriteLine($"{verdicts.Count} days in {elapsed.TotalSeconds:F0} s: {Count(SolveStatus.Optimal)} optimal ({verdicts.Values.Count(verdict => verdict.IsWithinRounding)} within rounding), {Count(SolveStatus.Feasible)} with a wider gap, {Count(SolveStatus.Infeasible)} infeasible, {failed.Length} failed.");
        Console.WriteLine($"Compared: {(compared.Length == 0 ? "none" : Wording.List(compared))}.");
        Console.WriteLine($"Iterations: {verdicts.Values.Average(verdict => verdict.Iterations):F1} on average, {slowest.Iterations} at most (seed {hardest}).");
        if (failed.Length > 0)
        {
            Console.WriteLine($"Failed seeds: {string.Join(' ', failed)}");
        }
    }

    private static void Print(IterationRow row) => Console.WriteLine(
        $"{row.Iteration,4}  objective {row.Objective,17:G11}  bound {row.LowerBound,17:G11}  gap {row.Gap,9:0.0e+0}  violation {row.ViolationMW,8:0.0e+0}  watched {row.WatchedLimits}");

    private Verdict Try(HardDay day)
    {
        if (settings.Trace)
        {
            Console.WriteLine(day);
        }

        if (settings.Save is { } folder)
        {
            string stem = Path.Combine(Directory.CreateDirectory(folder).FullName, $"seed{day.Seed}");
            CaseFile.Writer(day.Case, $"{stem}.yaml", null, Console.WriteLine)();
            MpsFile.Write(day.Case, $"{stem}.mps");
        }

        Verdict verdict = _referee.Try(day, settings.Trace ? Print : null);
        if (verdict.Failure is not null)
        {
            Console.WriteLine($"Seed {day.Seed} FAILED: {verdict.Failure}\n    {day}");
        }

        return verdict;
    }
}
