using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Each unit split into ten that differ in size and cost, against the plain day.</summary>
internal sealed class UnitsSection : Section
{
    private const int Parts = 10;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison("Ten times the units", "Units");
        foreach (Study study in bench.Studies("sdet2853-busy"))
        {
            bench.Compare(table, study, new Job(study.Path) { Section = Name });
        }
    }

    public override Case Vary(Case study, string? argument) => SplitUnits.Of(study, Parts, new Dice(1));

    public override string Remark(Result result) => $"{result.Case.Generators.Length}";
}
