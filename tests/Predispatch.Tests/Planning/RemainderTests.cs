using Predispatch.Auditing;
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
        foreach (int seed in Enumerable.Range(1, 120))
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
                Assert.True(Math.Abs((again.Objective ?? double.NaN) - Left(plan, first)) <= precision, $"Seed {seed} from {first}: {again} at {again.Objective}, not {Left(plan, first)}. {again.Causes.FirstOrDefault()}");
                seen.UnionWith(Families(rest));
                plan = again;
            }
        }

        Assert.Equal(["contingencies", "limits", "links", "maneuvers", "reserves", "start-up", "storage", "targets", "transit"], seen.Order(StringComparer.Ordinal));
    }

    private static double Left(Result plan, int first)
    {
        (Audit audit, Case day) = (plan.Solution.Audit, plan.Case);
        return Enumerable.Range(first, day.Horizon.Periods - first).Sum(t =>
            (day.CostWeight * audit.PeriodCost[t]) + (day.Horizon.Hours * ((day.LossWeight * audit.LossMW[t]) + ((day.DeficitCost ?? 0) * audit.Schedule.Unserved[t].Sum()))));
    }

    private static IEnumerable<string> Families(Case day) => new (string Name, bool Has)[]
    {
        ("contingencies", day.Contingencies is not null),
        ("limits", !day.Limits.IsEmpty),
        ("links", !day.Links.IsEmpty),
        ("maneuvers", !day.Maneuvers.IsEmpty),
        ("reserves", !day.Reserves.IsEmpty),
        ("start-up", day.Generators.Any(unit => unit.StartsUp && unit.StartupLimit is not null)),
        ("storage", !day.Storage.IsEmpty),
        ("targets", day.Generators.Any(unit => unit.EnergyTarget is not null)),
        ("transit", day.Reservoirs.Any(lake => lake.Downstream is not null && !lake.PriorOutflow.IsConstant)),
    }.Where(family => family.Has).Select(family => family.Name);
}
