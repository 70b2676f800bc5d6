using Predispatch.Benchmarks.Timing;
using Predispatch.Planning;
using static Predispatch.Benchmarks.Timing.Figures;

namespace Predispatch.Benchmarks.Sections;

/// <summary>A warm solve against a cold one after one more maneuver: each of the most loaded lines in turn, at times spread over the day.</summary>
internal sealed class WarmSection : Section
{
    private const int Maneuvers = 11;
    private const int Rounds = 3;

    public override void Run(Bench bench)
    {
        Table table = bench.Table("A warm solve after one more maneuver, medians", "Study", "Maneuvers", "Cold (s)", "Warm (s)", "Warm / cold", "Cold iterations", "Warm iterations");
        foreach (Study study in bench.Studies("goc500-48", "goc2000-48", "poland3012-24"))
        {
            Result day = Dispatcher.Solve(study.Read());
            var pairs = new List<(double Cold, double Warm, int ColdIterations, int WarmIterations)>();
            Request[] requests = [.. Outages.OfLoadedLines(day).Take(Maneuvers)];
            foreach ((int i, Request request) in Enumerable.Repeat(requests.Index(), Rounds).SelectMany(round => round))
            {
                Case changed = Outage.Apply(day.Case, [request.At(i * request.LastStart / (Maneuvers - 1))]);
                Result cold = Dispatcher.Solve(changed with { }), warm = Dispatcher.Solve(changed with { }, new SolveOptions { WarmStart = day });
                if (warm.Status != cold.Status || Math.Abs((warm.Objective - cold.Objective) / cold.Objective ?? 0) > 2e-7)
                {
                    bench.Fail($"{study.Name}: the warm solve with {request.Name} out differs from the cold one.");
                }

                pairs.Add((cold.SolveTime.TotalSeconds, warm.SolveTime.TotalSeconds, cold.Iterations, warm.Iterations));
            }

            table.Add(
                study.Name, requests.Length, Median(pairs.Select(pair => pair.Cold)), Median(pairs.Select(pair => pair.Warm)), Median(pairs.Select(pair => pair.Warm / pair.Cold)),
                Median(pairs.Select(pair => (double)pair.ColdIterations)), Median(pairs.Select(pair => (double)pair.WarmIterations)));
        }
    }
}
