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

    private const double HugeRatingFactor = 10;

    public static IEnumerable<Finding> Run(Day day) =>
        Powers(day).Concat(Branches(day.Case)).Concat(Costs(day)).OfType<Finding>();

    /// <summary>What would make a solve's answer meaningless, and so is said even to one who did not ask.</summary>
    public static IEnumerable<string> Slips(Result result) => Run(result.Solution?.Day ?? new Day(result.Case))
        .Where(finding => finding is { Kind: "SuspiciousUnit" } or { Kind: "MissingCost", Element: "" })
        .Select(finding => finding.Message);

    /// <summary>No branch carries several times its rating, even for minutes.</summary>
    public static string? DoubtOf(double? ratingFactor) => ratingFactor > HugeRatingFactor
        ? $"The rating factor is {Wording.Number(ratingFactor.Value)}, and multiplies each rating after a loss. "
            + "Is it in per cent?"
        : null;

    private static IEnumerable<Finding?> Powers(Day day)
    {
        Case source = day.Case;
        double peak = Enumerable.Range(0, day.Periods).Max(t => day.Loads(t).Sum());
        Generator[] units = [.. source.Generators.Where(unit => unit.InService && IsStated(unit.Max.Highest))];
        double capacity = units.Sum(unit => Math.Max(0, unit.Max.Highest));
        bool bounded = units.Length == source.Generators.Count(unit => unit.InService);
        string load = Wording.Number(peak), supply = Wording.Number(capacity);
        if (peak > HugeGrid || (bounded && capacity > 0 && peak > 100 * capacity))
        {
            yield return Suspicious($"The load peaks at {load} MW, and the units can make {supply} MW. Is it in kW?");
        }
        else if (peak > 0 && capacity > 300 * peak)
        {
            string sizes = $"The units can make {supply} MW, and the load peaks at {load} MW.";
            yield return Suspicious($"{sizes} Are the units in kW, or the load in per unit?");
        }
        else
        {
            bool IsHuge(int bus) => Enumerable.Range(0, day.Periods).Any(t => day.Load(t, bus) > HugePlant);
            IEnumerable<string> hugeLoads = source.Buses.Where((_, bus) => IsHuge(bus)).Select(bus => $"bus {bus}");
            IEnumerable<Generator> hugeUnits = units.Where(unit => unit.Max.Highest > HugePlant);
            yield return Suspicious(hugeLoads, "The load is above 25000 MW at", "Is it in kW?");
            yield return Suspicious(hugeUnits, "The maximum is above 25000 MW for", "Is it in kW?");
        }

        double factor = source.Load.Areas.Values.Append(source.Load.Factors).Max(factors => factors.Highest);
        if (factor > 10)
        {
            string fact = $"A load factor is {Wording.Number(factor)}, and multiplies each bus's load.";
            yield return Suspicious($"{fact} Is it in per cent, or in MW?");
        }

        yield return Suspicious(
            source.Generators.Where(unit => unit.Availability.Highest > 2),
            "The availability is above 2 for",
            "It multiplies the maximum. Is it in per cent, or in MW?");
        yield return Suspicious(
            source.Generators.Where(unit => unit.Max.Highest > 0 && unit.Initial > 100 * unit.Max.Highest),
            "The initial output is over 100 times the maximum for",
            "Is it in kW?");
    }

    private static bool IsStated(double limit) => double.IsFinite(limit) && !IsPlaceholder(limit);

    private static IEnumerable<Finding?> Branches(Case source)
    {
        Branch[] branches = [.. source.Branches.Where(branch => branch.InService)];
        Branch[] weak = [.. branches.Where(branch => branch.Reactance.Highest * 100 / source.BaseMVA > HugeReactance)];
        double RatedAngle(Branch branch) => branch.Reactance.Highest * branch.MaxFlow.Highest / source.BaseMVA;
        yield return 2 * weak.Length > branches.Length
            ? Suspicious("Most reactances are above 2 per unit on 100 MVA. Are they in ohms, or in per cent?")
            : Suspicious(
                weak.Where(branch => IsStated(branch.MaxFlow.Highest) && RatedAngle(branch) > Math.Tau),
                "The rated flow would take an angle of over 360 degrees on",
                "Is the reactance in ohms, or in per cent?");
        yield return DoubtOf(source.Contingencies?.RatingFactor) is { } doubt ? Suspicious(doubt) : null;
        IEnumerable<Branch> steep = branches.Where(branch => branch.Tap.Highest > 10);
        yield return Suspicious(steep, "The tap is above 10 on", "It is a ratio near 1. Is it in kV, or in per cent?");
        yield return About(
            Severity.Information,
            "IgnoredData",
            branches.Where(branch => branch.Resistance.Lowest < 0),
            "The resistance is negative on",
            "It counts as zero in the losses.");
        static bool IsUnrated(Branch branch) =>
            double.IsInfinity(branch.MaxFlow.Lowest) && double.IsInfinity(branch.MinFlow.Highest);
        if (branches.Length > 0 && branches.All(IsUnrated))
        {
            const string message =
                "No branch has a rating, so none can be overloaded. Give them with Set-PredispatchBranch.";
            yield return new(Severity.Warning, "MissingRating", "", message);
        }
    }

    private static IEnumerable<Finding?> Costs(Day day)
    {
        Case source = day.Case;
        HashSet<int> onRiver = [.. day.River.Units.SelectMany(units => units)];
        bool CanMove(int t, int unit) => day.UnitRange(t, unit).Max > day.UnitRange(t, unit).Min;
        bool IsMovable(Generator _, int unit) => Enumerable.Range(0, day.Periods).Any(t => CanMove(t, unit));
        bool IsRationed(Generator unit, int i) => unit.EnergyTarget is not null || onRiver.Contains(i);
        Generator[] movable = [.. source.Generators.Where(IsMovable)];
        HashSet<string> rationed = [.. source.Generators.Where(IsRationed).Select(unit => unit.Name)];
        bool valuesWater = source.Reservoirs.Any(lake => lake.WaterValue is not null);
        Generator[] free = [.. movable.Where(IsFree)];
        if (free.Length > 0 && free.Length == movable.Length && source.LossWeight == 0 && !valuesWater)
        {
            const string message = "No unit has a cost, so any schedule that fits is as good as any other. "
                + "Give costs with Set-PredispatchGenerator.";
            yield return new(Severity.Warning, "MissingCost", "", message);
        }
        else if (source.CostWeight > 0)
        {
            var unexplained = free.Where(unit => !rationed.Contains(unit.Name) && !Is(unit, "renewable"));
            ILookup<bool, Generator> burns = unexplained.ToLookup(unit => Is(unit, "thermal"));
            yield return About(
                Severity.Warning,
                "MissingCost",
                burns[true],
                "There is no cost for thermal",
                "Such a unit runs before all that have one.");
            yield return About(
                Severity.Information,
                "MissingCost",
                burns[false],
                "There is no cost, target or reservoir for",
                "Such a unit runs before all that have a cost.");
        }

        static double FirstSlope(UnitCost cost) => cost.Points.IsEmpty ? cost.Linear.Highest : cost.Slope(0);
        yield return About(
            Severity.Warning,
            "CheapDeficit",
            movable.Where(unit => source.CostWeight * FirstSlope(unit.Cost) > source.DeficitCost),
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

    private static Finding? Suspicious(IEnumerable<object> elements, string lead, string advice) =>
        About(Severity.Warning, "SuspiciousUnit", elements, lead, advice);

    /// <summary>One finding for all the elements, if there are any.</summary>
    private static Finding? About(
        Severity severity, string kind, IEnumerable<object> elements, string lead, string advice)
    {
        string[] names = [.. elements.Select(element => $"{element}")];
        return names.Length > 0 ? new(severity, kind, names[0], $"{lead} {Wording.List(names)}. {advice}") : null;
    }
}
