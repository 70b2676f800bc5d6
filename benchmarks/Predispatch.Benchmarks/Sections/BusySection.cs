using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>A busy day against the same day with no ramp and no target.</summary>
internal sealed class BusySection : Section
{
    public override void Run(Bench bench)
    {
        Table table = bench.Table("A busy day against a quiet one", "Study", "Quiet (s)", "Busy (s)", "Ratio");
        foreach (Study study in bench.Studies(Study.Busy))
        {
            Pace pace = new Duel(new Job(study.Path) { Section = Name }, new Job(study.Path)).Measure();
            table.Add(study.Name, pace.First, pace.Second, pace.Ratio);
        }
    }

    public override Case Vary(Case study, string? argument) => study with { Generators = [.. study.Generators.Select(Freed)] };

    private static Generator Freed(Generator unit) =>
        unit with { RampUp = double.PositiveInfinity, RampDown = double.PositiveInfinity, EnergyTarget = null };
}
