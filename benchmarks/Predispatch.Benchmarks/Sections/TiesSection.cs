using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>A solve that breaks ties against one that leaves them, on days with none and with each kind.</summary>
internal sealed class TiesSection : Section
{
    private const string AsItIs = "as it is", Lakes = "lakes with water to spare", Stores = "stores and free energy";
    private const int Count = 50;

    public override void Run(Bench bench)
    {
        Table table = bench.Table("Breaking ties", "Study", "Variant", "Ties", "Left (s)", "Broken (s)", "Ratio");
        foreach (Study study in bench.Studies("goc2000-48", "brazil-48"))
        {
            foreach (string variant in new[] { AsItIs, Lakes, Stores })
            {
                var job = new Job(study.Path) { Section = Name, Argument = variant };
                Pace pace = new Duel(job with { LeavesTies = true }, job).Measure();
                table.Add(study.Name, variant, bench.Measure(job with { Once = true }).Remark, pace.First, pace.Second, pace.Ratio);
            }
        }
    }

    public override Case Vary(Case study, string? argument) => argument switch
    {
        Lakes => study with
        {
            Reservoirs = [.. Largest(study).Select(Lake)],
            Generators = WithoutTargets(study, [.. Largest(study)]),
        },
        Stores => study with
        {
            Storage = [.. Largest(study).Select(Store)],
            Generators = [.. study.Generators.Select(unit => unit with { EnergyTarget = null, Cost = FreeAtFirst(unit.Cost, study.Horizon.Periods) })],
        },
        _ => study,
    };

    public override string Remark(Result result) => result.Phases.Any(phase => phase.Phase == "Ties" && phase.Time > TimeSpan.Zero) ? "yes" : "no";

    private static IEnumerable<Generator> Largest(Case study) =>
        study.Generators.Where(unit => unit.InService && unit.Min.Lowest >= 0 && double.IsFinite(unit.Max.Highest)).OrderByDescending(unit => unit.Max.Highest).Take(Count);

    private static ImmutableArray<Generator> WithoutTargets(Case study, HashSet<Generator> units) =>
        [.. study.Generators.Select(unit => units.Contains(unit) ? unit with { EnergyTarget = null } : unit)];

    /// <summary>It gets all that its unit could use, and has room for it.</summary>
    private static Reservoir Lake(Generator unit) =>
        new() { Name = $"Lake of {unit}", Generators = [unit.Name], Inflow = unit.Max.Highest, InitialVolume = 500, FinalVolume = 400, MaxVolume = 2000 };

    private static Storage Store(Generator unit) =>
        new() { Name = $"Store at {unit}", Bus = unit.Bus, Power = 20, Energy = 60, ChargeEfficiency = 0.9, DischargeEfficiency = 0.9 };

    /// <summary>No cost in the first quarter of the day.</summary>
    private static UnitCost FreeAtFirst(UnitCost cost, int periods)
    {
        Series Later(Series term) => Series.Compact(Enumerable.Range(0, periods).Select(t => t < periods / 4 ? 0 : term[t]));
        return cost with { Linear = Later(cost.Linear), Quadratic = Later(cost.Quadratic) };
    }
}
