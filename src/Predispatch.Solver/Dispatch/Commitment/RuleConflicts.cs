using Predispatch.Auditing;
using Predispatch.Days;

namespace Predispatch.Commitment;

/// <summary>Causes that lie in the rules of on and off themselves, which no dispatch can relieve.</summary>
internal static class RuleConflicts
{
    private static readonly (string Key, Func<Generator, Generator> Lift)[] Rules =
    [
        ("mustRun", unit => unit with { MustRun = 0 }),
        ("minUpHours", unit => unit with { MinUpHours = 0 }),
        ("minDownHours", unit => unit with { MinDownHours = 0 }),
        ("startupLimit", unit => unit with { StartupLimit = null }),
        ("shutdownLimit", unit => unit with { ShutdownLimit = null }),
        ("rampUp", unit => unit with { RampUp = double.PositiveInfinity }),
        ("rampDown", unit => unit with { RampDown = double.PositiveInfinity }),
        ("startTrajectory", unit => unit with { StartTrajectory = [] }),
        ("stopTrajectory", unit => unit with { StopTrajectory = [] }),
    ];

    /// <summary>For the units that a search has found to have no day at all.</summary>
    public static Cause[] OfUnits(Day day, Node root) =>
    [
        .. root.Units.Index()
            .Where(unit => double.IsPositiveInfinity(root.UnitValues[unit.Index]))
            .Select(unit => OfUnit(day, unit.Item.Index, root.Fixings[unit.Index])),
    ];

    /// <summary>Names the rules of which any one, lifted, would give a unit a day.</summary>
    private static Cause OfUnit(Day day, int unit, Fixing[]? held)
    {
        Generator generator = day.Case.Generators[unit];
        bool HasDay(Generator changed, Fixing[]? fixings)
        {
            var other = new Day(day.Case with { Generators = day.Case.Generators.SetItem(unit, changed) });
            var own = new CommittedUnit(other, unit, [], 0, new double[day.Periods]);
            return double.IsFinite(new UnitPricer(day.Periods).Price(own, fixings, new double[own.Figures], 0));
        }

        List<string> keys = [.. Rules.Where(rule => HasDay(rule.Lift(generator), held)).Select(rule => rule.Key)];
        keys.AddRange(held is not null && HasDay(generator, null) ? ["committed"] : []);
        string advice = keys.Count == 0
            ? "Check its initial output against its range, ramps and limits"
            : $"Loosen {(keys.Count > 1 ? "one of " : "")}its {Wording.List(keys, Rules.Length + 1)}";
        string message = $"No way of being on and off meets all the rules of {generator}. {advice}.";
        return Of(day, generator.Name, Enumerable.Range(1, day.Periods), message);
    }

    /// <param name="held">The day at the commitment that needs least relief.</param>
    /// <param name="broken">The rules that the search broke there, which only a group can force it to.</param>
    public static IEnumerable<Cause> OfGroups(Day held, IEnumerable<Violation> broken) => broken
        .GroupBy(violation => (violation.Kind, violation.Element))
        .Select(alike => OfGroup(held, alike.First(), [.. alike.Select(violation => violation.Period!.Value)]));

    private static Cause OfGroup(Day held, Violation first, int[] periods)
    {
        string fact = first.Kind == "Group"
            ? $"More than one unit of the group '{first.Element}' would have to run {held.Case.Horizon.During(periods)}"
            : $"No other unit of its group can change places with {first.Element} {held.Case.Horizon.During(periods)}";
        return Of(held, first.Element, periods, $"{fact}. Loosen their mustRun, minimum times or initial state.");
    }

    private static Cause Of(Day day, string element, IEnumerable<int> periods, string message) => new()
    {
        Kind = CauseKind.Commitment,
        Element = element,
        Periods = new PeriodList(periods).On(day.Case.Horizon),
        Unit = "",
        Message = message,
    };
}
