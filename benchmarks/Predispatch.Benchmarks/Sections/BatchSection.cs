using Predispatch.Benchmarks.Timing;
using Predispatch.Planning;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Seeded load scenarios, each period within 2% of the study's, on one worker and on two.</summary>
internal sealed class BatchSection : Section
{
    private const int Scenarios = 200;
    private const int Rounds = 3;

    public override void Run(Bench bench)
    {
        Table table = bench.Table($"{Scenarios} load scenarios", "Study", "Optimal", "One worker (s)", "Two workers (s)", "Throughput ratio");
        foreach (Study study in bench.Studies("goc500-48"))
        {
            Case day = study.Read();
            Solve(day, Scenarios / 10, workers: 2);
            var rounds = new List<(int Optimal, double One, double Two)>();
            while (rounds.Count < Rounds)
            {
                var one = Outages.Timed(() => Solve(day, Scenarios, workers: 1));
                var two = Outages.Timed(() => Solve(day, Scenarios, workers: 2));
                rounds.Add((one.Value.Count(objective => objective is not null), one.Seconds, two.Seconds));
                if (!one.Value.SequenceEqual(two.Value))
                {
                    bench.Fail($"{study.Name}: two workers gave other objectives than one.");
                }
            }

            table.Add(
                study.Name, rounds[0].Optimal, Figures.Median(rounds.Select(round => round.One)), Figures.Median(rounds.Select(round => round.Two)),
                Figures.Median(rounds.Select(round => round.One / round.Two)));
        }
    }

    private static List<double?> Solve(Case day, int count, int workers)
    {
        var random = new Random(1);
        var objectives = new List<double?>();
        using var batch = new Batch(Batch.Local(workers, new SolveOptions { ThreadCount = 1 }));
        for (int added = 0; objectives.Count < count;)
        {
            for (; added < count && !batch.IsFull; added++)
            {
                Series factors = Series.PerPeriod(Enumerable.Range(0, day.Horizon.Periods).Select(t => day.Load.Factors[t] * (0.98 + (0.04 * random.NextDouble()))));
                batch.Add(day with { Load = day.Load with { Factors = factors } });
            }

            objectives.Add(batch.Take(Timeout.InfiniteTimeSpan)!.Value.Outcome.Result.Objective);
        }

        return objectives;
    }
}
