using Predispatch.Benchmarks.Generation;
using Predispatch.Planning;

namespace Predispatch.Tests.Planning;

/// <summary>Seeded days with every kind of constraint, and outages tried one by one.</summary>
internal static class Trials
{
    public static readonly SolveOptions Options = new() { ThreadCount = 2 };

    public static Case Hard(int seed, int periods) =>
        HardDay.Create(seed, new DayRecipe { Feasible = true, Periods = periods, OperatingConstraints = seed % 4 != 0, ControlRoom = seed % 4 == 3 }).Case;

    public static double Precision(double? objective) => 1e-6 * Math.Max(1, Math.Abs(objective ?? 0));

    public static Request AnyRequest(Case day, Random random, int length) => Request.Create(
        day,
        null,
        [random.Next(5) switch
        {
            0 => (ElementKind.Bus, day.Buses[random.Next(day.Buses.Length)].ToString()),
            1 or 2 => (ElementKind.Generator, day.Generators[random.Next(day.Generators.Length)].Name),
            _ => (ElementKind.Branch, day.Branches[random.Next(day.Branches.Length)].Name),
        }],
        day.Horizon.Elapsed(length),
        null,
        null);

    /// <summary>By a cold solve; null if the day then has no schedule.</summary>
    public static Score? ScoreOf(OutageStudy study, params Outage[] outages) =>
        Dispatcher.Solve(Outage.Apply(study.Day.Case, outages)).Objective - study.Base.Objective is { } rise ? study.Interruption(outages) + rise : null;
}
