using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Planning;
using Predispatch.Tests.Files;
using static Predispatch.Tests.Planning.Trials;

namespace Predispatch.Tests.Planning;

public class RemainderTests
{
    [Fact]
    public void With_nothing_changed_the_rest_of_any_day_costs_what_was_left()
    {
        var seen = new HashSet<string>();
        foreach (int seed in Enumerable.Range(1, 200))
        {
            Result plan = Dispatcher.Solve(Hard(seed, 8));
            double precision = Precision(plan.Objective);

            // Twice, so that what was carried over is carried over again.
            foreach (int first in (int[])[1 + (seed % 4), 1 + (seed % 3)])
            {
                Case rest = Remainder.Of(plan, first, new Readings(), warning => Assert.Fail($"Seed {seed}: {warning}"));
                Case saved = Cases.Yaml(Cases.Written(rest));
                Result again = Dispatcher.Solve(saved, new SolveOptions { WarmStart = seed % 2 == 0 ? plan : null });

                Assert.Equal(plan.Periods.Skip(first).Select(row => row.Start), Enumerable.Range(0, saved.Horizon.Periods).Select(saved.Horizon.StartOf));
                Assert.True(Math.Abs((again.Objective ?? double.NaN) - Left(plan, first, rest)) <= precision, $"Seed {seed} from {first}: {again} at {again.Objective}, not {Left(plan, first, rest)}. {again.Causes.FirstOrDefault()}");
                seen.UnionWith(Families(rest));
                plan = again;
            }
        }

        Assert.Equal(["contingencies", "limits", "links", "maneuvers", "means", "ramps on sums", "reserves", "start-up", "storage", "targets", "transfers", "transit", "water values"], seen.Order(StringComparer.Ordinal));
    }

    private static double Left(Result plan, int first, Case rest)
    {
        (Audit audit, Case day) = (plan.Solution.Audit, plan.Case);
        int[] periods = [.. Enumerable.Range(first, day.Horizon.Periods - first)];
        int LastOf(string name) => day.Limits.Single(limit => limit.Name == name).BoundedPeriods(day.Horizon.Periods)[^1];
        double penalties = audit.SoftViolations.Where(miss => (miss.Period - 1 ?? LastOf(miss.Element)) >= first).Sum(miss => miss.Cost);

        // The plan was credited with water as it left; the rest is credited with it as it arrives.
        (River before, River after) = (plan.Solution.Day.River, new Day(rest).River);
        double InTransit(int lake) => periods.Sum(t => after.GivenInflow(t - first, lake) - before.GivenInflow(t, lake)) * day.Horizon.Hours;
        return periods.Sum(audit.TotalOf) + penalties - Enumerable.Range(0, day.Reservoirs.Length).Sum(lake => before.ValueOfFlow(lake) * InTransit(lake));
    }

    private static IEnumerable<string> Families(Case day) => new (string Name, bool Has)[]
    {
        ("contingencies", day.Contingencies is not null),
        ("limits", !day.Limits.IsEmpty),
        ("links", !day.Links.IsEmpty),
        ("maneuvers", !day.Maneuvers.IsEmpty),
        ("means", day.Limits.Any(limit => limit.Over == Aggregation.Mean)),
        ("ramps on sums", day.Limits.Any(limit => limit.HasRamps)),
        ("transfers", !day.Transfers.IsEmpty),
        ("water values", day.Reservoirs.Any(lake => lake.WaterValue is not null)),
        ("reserves", !day.Reserves.IsEmpty),
        ("start-up", day.Generators.Any(unit => unit.StartsUp && unit.StartupLimit is not null)),
        ("storage", !day.Storage.IsEmpty),
        ("targets", day.Generators.Any(unit => unit.EnergyTarget is not null)),
        ("transit", day.Reservoirs.Any(lake => lake.Downstream is not null && !lake.PriorOutflow.IsConstant)),
    }.Where(family => family.Has).Select(family => family.Name);
}
