namespace Predispatch;

/// <summary>
/// Refuses a case that makes no sense. Whether a sensible day can be met is the solver's question.
/// Each element has its own overload, so that a reader can add the line; its owner needs only the horizon and the
/// elements it names.
/// </summary>
internal static partial class Validation
{
    public static void Check(Case source)
    {
        Check(source.Horizon);
        CaseLimits.Check(source);
        CheckSettings(source);
        if (source.Buses.IsEmpty)
        {
            throw new PredispatchException("EmptyNetwork", $"Case '{source.Name}' has no buses. Give it a network.");
        }

        Each(source.Buses, source, static (bus, _) => Check(bus));
        Each(source.Branches, source, Check);
        Each(source.Generators, source, Check);
        Each(source.Links, source, Check);
        Check(source.Load, source);
        Each(source.Maneuvers, source, Check);
        CheckConstraints(source);
    }

    public static void Check(Horizon horizon)
    {
        var rules = new Rules("Horizon", null, 1);
        rules.Require("periods", horizon.Periods, Allowed.Positive);
        CaseLimits.Check(horizon.Periods);
        rules.Require("minutes", horizon.Minutes, Allowed.Positive);
        if (horizon.PastHours is not (>= 0 and <= CaseLimits.HorizonDays * 24))
        {
            throw rules.Fault($"pastHours must be zero or more, and at most {CaseLimits.HorizonDays} days.");
        }

        if (horizon.Minutes < 1.0 / 60 || horizon.Periods * horizon.Hours > CaseLimits.HorizonDays * 24)
        {
            throw rules.Fault(
                $"a period must last at least a second, and all together at most {CaseLimits.HorizonDays} days.");
        }

        if (horizon.Start is { Year: < 1900 or > 9000 } start)
        {
            throw rules.Fault($"start is in the year {start.Year}. Write it as 2026-03-10T00:00:00-03:00.");
        }
    }

    /// <summary>The case's own figures: base, weights and deficit cost.</summary>
    public static void CheckSettings(Case source)
    {
        var rules = new Rules("Case", source, 1);
        rules.Require("baseMVA", source.BaseMVA, Allowed.Positive);
        rules.Require("costWeight", source.CostWeight, Allowed.NonNegative);
        rules.Require("lossWeight", source.LossWeight, Allowed.NonNegative);
        rules.Require("deficitCost", source.DeficitCost, Allowed.NonNegative);
    }

    public static void Check(LoadProfile load, Case owner)
    {
        int periods = owner.Horizon.Periods;
        new Rules("Load", null, periods).Require("factors", load.Factors, Allowed.NonNegative);
        HashSet<int> areas = load.Areas.IsEmpty ? [] : [.. owner.Buses.Select(bus => bus.Area)];
        foreach ((int area, Series factors) in load.Areas)
        {
            var rules = new Rules("Load in area", area, periods);
            rules.Require("the factor", factors, Allowed.NonNegative);
            if (!areas.Contains(area))
            {
                string listed = Wording.List(areas.Order().Select(known => $"{known}"), 12);
                throw rules.Fault($"no bus is in that area. The case has {listed}.", "UnknownElement");
            }
        }

        foreach ((int bus, Series power) in load.Buses)
        {
            var rules = new Rules("Load at bus", bus, periods);
            rules.Bus(owner.Index, bus);
            rules.Require("the load", power, Allowed.Finite);
        }
    }

    public static void Check(Maneuver maneuver, Case owner)
    {
        var rules = new Rules("Maneuver", maneuver, owner.Horizon);
        switch (maneuver.Kind)
        {
            case ElementKind.Bus:
                rules.Bus(owner.Index, maneuver.BusNumber);
                break;
            case ElementKind.Generator:
                rules.Generator(owner.Index, maneuver.Element);
                break;
            default:
                rules.Branch(owner.Index, maneuver.Element);
                break;
        }

        if (maneuver.Periods.IsEmpty)
        {
            throw rules.Fault("it covers no period.", "OutsideHorizon");
        }

        foreach (int period in maneuver.Periods)
        {
            if (period < 1 || period > owner.Horizon.Periods)
            {
                throw rules.Fault(
                    $"there is no period {period}. The horizon's periods count from 1 to {owner.Horizon.Periods}.",
                    "OutsideHorizon");
            }
        }
    }

    private static void Each<T>(ImmutableArray<T> elements, Case owner, Action<T, Case> check)
    {
        foreach (T element in elements)
        {
            check(element, owner);
        }
    }
}
