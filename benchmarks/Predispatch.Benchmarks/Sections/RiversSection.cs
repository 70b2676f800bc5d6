using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>
/// The largest hydro units on reservoirs in cascades, in place of their targets. The rivers are fitted around a schedule in which
/// those units run as evenly as they can, so the day is feasible, and the volume limits bind when the units try to follow the price.
/// </summary>
internal sealed class RiversSection : Section
{
    private const int Plants = 100;

    // Room on either side of the even schedule, in hours at full output.
    private const double SpareHours = 0.5;

    // Water to spare at the end would displace all thermal output, and leave nothing to decide.
    private const double Drawdown = 0.001;

    // The rise in marginal cost over a unit's range that keeps its output even.
    private const double EvenPrice = 1000;
    private const double AtLimitHm3 = 1e-4;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison("Reservoirs in cascades", "Reservoirs");
        foreach (Study study in bench.Studies("brazil-48"))
        {
            string even = Path.Combine(bench.Scratch, $"{study.Name}-even.json");
            if (bench.Measure(new Job(study.Path) { Section = Name, SchedulePath = even, Once = true }).Status == SolveStatus.Optimal)
            {
                bench.Compare(table, study, new Job(study.Path) { Section = Name, Argument = even });
            }
        }
    }

    /// <param name="argument">The file of the even schedule; without it, the case that gives that schedule.</param>
    public override Case Vary(Case study, string? argument)
    {
        int[] plants = [.. study.Generators.Index()
            .Where(unit => unit.Item.EnergyTarget > 0 && unit.Item.Min.Lowest >= 0 && double.IsFinite(unit.Item.Max.Highest))
            .OrderByDescending(unit => unit.Item.EnergyTarget).Take(Plants).Select(unit => unit.Index).Order()];
        Case Changed(Func<Generator, Generator> change) => study with { Generators = [.. study.Generators.Select((unit, i) => plants.Contains(i) ? change(unit) : unit)] };
        if (argument is null)
        {
            return Changed(unit => unit with { Cost = new UnitCost { Quadratic = EvenPrice / (2 * unit.Max.Highest) } });
        }

        var rivers = new Rivers(new Dice(1), study, Job.ReadSchedule(argument), units => study.Generators[units[0]].Max.Highest * SpareHours / study.Horizon.Hours) { Drawdown = Drawdown };
        return Changed(unit => unit with { EnergyTarget = null }) with { Reservoirs = rivers.Create([.. plants.Select(unit => new[] { unit })]) };
    }

    public override string Remark(Result result)
    {
        Dictionary<string, Reservoir> reservoirs = result.Case.Reservoirs.ToDictionary(reservoir => reservoir.Name);
        ReservoirRow[] held = [.. result.Reservoirs.Where(row => row.Period < result.Case.Horizon.Periods && reservoirs[row.Reservoir] is var lake
            && Math.Min(row.VolumeHm3 - lake.MinVolume[row.Period - 1], lake.MaxVolume[row.Period - 1] - row.VolumeHm3) < AtLimitHm3)];
        return $"{reservoirs.Count}, of which {held.DistinctBy(row => row.Reservoir).Count()} reach a volume limit before the last period ({held.Length} times in all)";
    }
}
