using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>Every branch as a contingency, with a deficit cost since no schedule may be secure without one.</summary>
internal sealed class SecuritySection : Section
{
    private const double RatingFactor = 1.3;
    private const double DeficitCost = 8000;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison($"All contingencies, at {RatingFactor} times the rating and a deficit cost of {DeficitCost}", "Binding");
        Array.ForEach(bench.Studies("goc2000-48"), study => bench.Compare(table, study, new Job(study.Path) { Section = Name }));
    }

    public override Case Vary(Case study, string? argument) =>
        study with { DeficitCost = DeficitCost, Contingencies = new Contingencies { All = true, RatingFactor = RatingFactor } };

    public override string Remark(Result result)
    {
        ContingencyRow[] binding = [.. result.Contingencies.Where(row => row.Status == "Binding")];
        double unserved = result.Periods.Sum(period => period.UnservedMW) * result.Case.Horizon.Hours;
        return $"{binding.Length} limits under {binding.DistinctBy(row => row.Contingency).Count()} contingencies, {unserved:F0} MWh unserved";
    }
}
