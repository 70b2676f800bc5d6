using Predispatch.Benchmarks.Timing;
using Predispatch.Planning;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The best four-hour window of a loaded line, and all of them ranked, against a cold solve of each on all threads.</summary>
internal sealed class WindowsSection : Section
{
    private const int Lines = 3;

    public override void Run(Bench bench)
    {
        Table table = bench.Table(
            "Four-hour windows for a loaded line", "Study", "Line", "Windows", "Possible", "Cold (s)", "Best (s)", "Best / cold", "Ranking (s)", "Ranking / cold", "Solves for the best", "Iterations: cold, best, ranking");
        foreach (Study study in bench.Studies("goc2000-48"))
        {
            Case day = study.Read();
            foreach (Request request in Outages.OfLoadedLines(Dispatcher.Solve(day)).Take(Lines))
            {
                (WindowSearch Search, List<ManeuverWindow> Rows) Find(int count)
                {
                    var search = new WindowSearch(new OutageStudy(day, new SolveOptions()), request);
                    return (search, search.Run(count));
                }

                var cold = Outages.Timed(() => request.Starts.Select(start => Dispatcher.Solve(Outage.Apply(day, [request.At(start)]))).Select(result => (result.Objective, result.Iterations)).ToArray());
                var all = Outages.Timed(() => Find(int.MaxValue));
                var best = Outages.Timed(() => Find(1));
                double[] expected = [.. cold.Value.Select(solve => solve.Objective).OfType<double>().Order()], ranked = [.. all.Value.Rows.Select(row => row.Objective).OfType<double>()];
                if (ranked.Length != expected.Length || ranked.Zip(expected).Append((best.Value.Rows[0].Objective ?? 0, expected[0])).Any(pair => Math.Abs(pair.Item1 - pair.Item2) > 4e-7 * Math.Abs(pair.Item2)))
                {
                    bench.Fail($"{study.Name}: the windows of {request.Name} differ from the cold solves.");
                }

                table.Add(
                    study.Name, request.Name, cold.Value.Length, expected.Length, cold.Seconds, best.Seconds, best.Seconds / cold.Seconds, all.Seconds, all.Seconds / cold.Seconds, best.Value.Search.Trials.Count,
                    $"{cold.Value.Sum(solve => solve.Iterations)}, {best.Value.Search.Trials.Sum(trial => trial.Iterations)}, {all.Value.Search.Trials.Sum(trial => trial.Iterations)}");
            }
        }

        table.Notes.Add("Times include the solve of the day itself and the one that gives the bounds; the counts are of the windows alone.");
    }
}
