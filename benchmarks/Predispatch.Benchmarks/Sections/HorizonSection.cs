using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>The same day ten times in a row, with its maneuvers each day and each target over all ten.</summary>
internal sealed class HorizonSection : Section
{
    private const int Days = 10;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison("Ten times the periods", "Periods");
        Array.ForEach(bench.Studies("goc2000-48"), study => bench.Compare(table, study, new Job(study.Path) { Section = Name }));
    }

    public override Case Vary(Case study, string? argument)
    {
        if (study.Limits.Length + study.Reserves.Length + study.Storage.Length + study.Reservoirs.Length > 0)
        {
            throw new UsageException($"The horizon section does not repeat the operating constraints of {study.Name}. Pick another study.");
        }

        int periods = study.Horizon.Periods;
        return study with
        {
            Horizon = study.Horizon with { Periods = Days * periods },
            Load = study.Load with { Factors = Repeat(study.Load.Factors), Areas = Repeat(study.Load.Areas), Buses = Repeat(study.Load.Buses) },
            Generators = [.. study.Generators.Select(Repeat)],
            Branches = [.. study.Branches.Select(Repeat)],
            Links = [.. study.Links.Select(link => link with { MinFlow = Repeat(link.MinFlow), MaxFlow = Repeat(link.MaxFlow) })],
            Maneuvers = [.. study.Maneuvers.Select(maneuver => maneuver with
            {
                Periods = [.. Enumerable.Range(0, Days).SelectMany(day => maneuver.Periods.Select(period => period + (day * periods)))],
            })],
        };
    }

    public override string Remark(Result result) => $"{result.Case.Horizon.Periods}";

    private static Series Repeat(Series series) => series.IsConstant ? series : Series.PerPeriod(Enumerable.Repeat(series.Values, Days).SelectMany(day => day));

    private static ImmutableSortedDictionary<int, Series> Repeat(ImmutableSortedDictionary<int, Series> loads) =>
        loads.ToImmutableSortedDictionary(load => load.Key, load => Repeat(load.Value));

    private static Generator Repeat(Generator unit) => unit with
    {
        Min = Repeat(unit.Min),
        Max = Repeat(unit.Max),
        Availability = Repeat(unit.Availability),
        RampUp = Repeat(unit.RampUp),
        RampDown = Repeat(unit.RampDown),
        Cost = unit.Cost with { Constant = Repeat(unit.Cost.Constant), Linear = Repeat(unit.Cost.Linear), Quadratic = Repeat(unit.Cost.Quadratic) },
        EnergyTarget = unit.EnergyTarget * Days,
    };

    private static Branch Repeat(Branch line) => line with
    {
        Resistance = Repeat(line.Resistance),
        Reactance = Repeat(line.Reactance),
        Tap = Repeat(line.Tap),
        Shift = Repeat(line.Shift),
        MinFlow = Repeat(line.MinFlow),
        MaxFlow = Repeat(line.MaxFlow),
        EmergencyLimit = line.EmergencyLimit is { } limit ? Repeat(limit) : null,
    };
}
