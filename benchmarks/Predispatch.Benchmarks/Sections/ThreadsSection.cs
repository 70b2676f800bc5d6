using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Two threads against one, on the large studies.</summary>
internal sealed class ThreadsSection : Section
{
    public override void Run(Bench bench)
    {
        Table table = bench.Table("Two threads against one", "Study", "One (s)", "Two (s)", "Ratio", "Largest difference (MW)");
        var ratios = new List<(bool IsBusy, double Ratio)>();
        foreach (Study study in bench.Studies(Study.Large))
        {
            Job With(int threads) => new(study.Path) { Threads = threads, Once = true, SchedulePath = Path.Combine(bench.Scratch, $"{study.Name}-{threads}.json") };
            IEnumerable<double> Outputs(int threads) => Job.ReadSchedule(With(threads).SchedulePath!).SelectMany(period => period);
            Measurement one = bench.Measure(With(1), study.Status), two = bench.Measure(With(2), study.Status);
            if (one.Status == SolveStatus.Optimal && two.Status == SolveStatus.Optimal)
            {
                Pace pace = new Duel(With(2), With(1)).Measure();
                ratios.Add((study.IsBusy, pace.Ratio));
                table.Add(study.Name, pace.Second, pace.First, pace.Ratio, $"{Outputs(1).Zip(Outputs(2), (a, b) => Math.Abs(a - b)).Max():G2}");
            }
        }

        table.Notes.AddRange(ratios.GroupBy(study => study.IsBusy, study => study.Ratio).Select(group =>
            $"Geometric mean of {group.Count()} {(group.Key ? "busy days" : "studies")}: {Figures.Short(Figures.GeometricMean(group))}."));
    }
}
