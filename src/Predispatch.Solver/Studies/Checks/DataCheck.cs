using Predispatch.Days;

namespace Predispatch.Checks;

/// <summary>Figures that are valid, but look as if they were in another unit or were never filled in.</summary>
internal static class DataCheck
{
    // MW: more than the largest power station, and than the largest synchronous grid.
    private const double HugePlant = 25_000;
    private const double HugeGrid = 2_000_000;

    // Per unit on 100 MVA: several times that of the longest transmission lines.
    private const double HugeReactance = 2;

    public static IEnumerable<Finding> Run(Day day) => Powers(day).Concat(Branches(day.Case)).Concat(Costs(day)).OfType<Finding>();

    private static IEnumerable<Finding?> Powers(Day day)
    {
        Case source = day.Case;
        double peak = Enumerable.Range(0, day.Periods).Max(t => day.Loads(t).Sum());
        Generator[] units = [.. source.Generators.Where(unit => unit.InService && double.IsFinite(unit.Max.Highest) && !IsPlaceholder(unit.Max.Highest))];
        double capacity = units.Sum(unit => Math.Max(0, unit.Max.Highest));
        bool bounded = units.Length == source.Generators.Count(unit => unit.InService);
        if (peak > HugeGrid || (bounded && capacity > 0 && peak > 100 * capacity))
        {
            yield return Suspicious($"The load peaks at {Wording.Number(peak)} MW, and the units can make {Wording.Number(capacity)} MW. Is it in kW?");
        }
        else if (peak > 0 && capacity > 300 * peak)
        {
            yield return Suspicious($"The units can make {Wording.Number(capacity)} MW, and the load peaks at {Wording.Number(peak)} MW. Are the units in kW, or the load in per unit?");
        }
        else
        {
            yield return Suspicious(source.Buses.Where((_, bus) => Enumerable.Range(0, day.Periods).Any(t => day.Load(t, bus) > HugePlant)).Select(bus => $"bus {bus}"), "The load is above 25000 MW at", "Is it in kW?");
            yield return Suspicious(units.Where(unit => unit.Max.Highest > HugePlant), "The maximum is above 25000 MW for", "Is it in kW?");
        }

        if (source.Load.Areas.Values.Append(source.Load.Factors).Max(factors => factors.Highest) is > 10 and double factor)
        {
            yield return Suspicious($"A load factor is {Wording.Number(factor)}, and multiplies each bus's load. Is it in per cent, or in MW?");
        }

        yield return Suspicious(source.Generators.Where(unit => unit.Availability.Highest > 2), "The availability is above 2 for", "It multiplies the maximum. Is it in per cent, or in MW?");
        yield return Suspicious(source.Generators.Where(unit => unit.Max.Highest > 0 && unit.Initial > 100 * unit.Max.Highest), "The initial output is over 100 times the maximum for", "Is it in kW?");
    }

    private static IEnumerable<Finding?> Branches(Case source)
    {
        Branch[] branches = [.. source.Branches.Where(branch => branch.InService)];
        Branch[] weak = [.. branches.Where(branch => branch.Reactance.Highest * 100 / source.BaseMVA > HugeReactance)];
        yield return 2 * weak.Length > branches.Length
            ? Suspicious("Most reactances are above 2 per unit on 100 MVA. Are they in ohms, or in per cent?")
            : Suspicious(
                weak.Where(branch => double.IsFinite(branch.MaxFlow.Highest) && !IsPlaceholder(branch.MaxFlow.Highest) && branch.Reactance.Highest * branch.MaxFlow.Highest / source.BaseMVA > Math.Tau),
                "The rated flow would take an angle of over 360 degrees on",
                "Is the reactance in ohms, or in per cent?");
        yield return Suspicious(branches.Where(branch => branch.Tap.Highest > 10), "The tap is above 10 on", "It is a ratio near 1. Is it in kV, or in per cent?");
        yield return About(Severity.Information, "IgnoredData", branches.Where(branch => branch.Resistance.Lowest < 0), "The resistance is negative on", "It counts as zero in the losses.");
        if (branches.Length > 0 && branches.All(branch => double.IsInfinity(branch.MaxFlow.Lowest) && double.IsInfinity(branch.MinFlow.Highest)))
        {
            yield return new(Severity.Warning, "MissingRating", "", "No branch has a rating, so none can be overloaded. Give them with Set-PredispatchBranch.");
        }
    }

    private static IEnumerable<Finding?> Costs(Day day)
    {
        Case source = day.Case;
        HashSet<int> onRiver = [.. day.River.Units.SelectMany(units => units)];
        Generator[] movable = [.. source.Generators.Where((unit, i) => Enumerable.Range(0, day.Periods).Any(t => day.UnitRange(t, i).Max > day.UnitRange(t, i).Min))];
        HashSet<string> rationed = [.. source.Generators.Where((unit, i) => unit.EnergyTarget is not null || onRiver.Contains(i)).Select(unit => unit.Name)];
        Generator[] free = [.. movable.Where(IsFree)];
        if (free.Length > 0 && free.Length == movable.Length && source.LossWeight == 0)
        {
            yield return new(Severity.Warning, "MissingCost", "", "No unit has a cost, so any schedule that fits is as good as any other. Give costs with Set-PredispatchGenerator.");
        }
        else if (source.CostWeight > 0)
        {
            ILookup<bool, Generator> burns = free.Where(unit => !rationed.Contains(unit.Name) && !Is(unit, "renewable")).ToLookup(unit => Is(unit, "thermal"));
            yield return About(Severity.Warning, "MissingCost", burns[true], "There is no cost for thermal", "Such a unit runs before all that have one.");
            yield return About(Severity.Information, "MissingCost", burns[false], "There is no cost, target or reservoir for", "Such a unit runs before all that have a cost.");
        }

        yield return About(
            Severity.Warning,
            "CheapDeficit",
            movable.Where(unit => source.CostWeight * (unit.Cost.Points.IsEmpty ? unit.Cost.Linear.Highest : unit.Cost.Slope(0)) > source.DeficitCost),
            "The deficit cost is below the cost of",
            "Load is shed before such a unit is raised.");
    }

    private static bool Is(Generator unit, string kind) => Editing.UnitKinds.Is(unit.Kind, kind);

    private static bool IsFree(Generator unit) => unit.Cost.Points.IsEmpty
        ? unit.Cost.Linear.Values.Concat(unit.Cost.Quadratic.Values).All(term => term == 0)
        : unit.Cost.Points.All(point => point.Cost == unit.Cost.Points[0].Cost);

    // Files write "no limit" as a row of nines.
    private static bool IsPlaceholder(double power) => power is 9900 or 9999 or 99999 or 999999;

    private static Finding Suspicious(string message) => new(Severity.Warning, "SuspiciousUnit", "", message);

    private static Finding? Suspicious(IEnumerable<object> elements, string lead, string advice) => About(Severity.Warning, "SuspiciousUnit", elements, lead, advice);

    /// <summary>One finding for all the elements, if there are any.</summary>
    private static Finding? About(Severity severity, string kind, IEnumerable<object> elements, string lead, string advice) =>
        elements.Select(element => $"{element}").ToArray() is [var first, ..] names ? new(severity, kind, first, $"{lead} {Wording.List(names)}. {advice}") : null;
}
