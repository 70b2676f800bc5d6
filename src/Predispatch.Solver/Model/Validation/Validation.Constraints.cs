namespace Predispatch;

internal static partial class Validation
{
    // A level carried over from a solved day may pass its bound by as much as the audit allows.
    private const double CarriedOver = 1e-3;

    public static void Check(SumLimit limit, Case owner)
    {
        var rules = new Rules("Limit", limit, owner.Horizon);
        rules.Named(limit.Name);
        foreach (Term term in limit.Branches)
        {
            rules.Branch(owner.Index, term.Element);
            rules.Require("a branch's weight", term.Weight, Allowed.Finite);
        }

        foreach (Term term in limit.Generators)
        {
            rules.Generator(owner.Index, term.Element);
            rules.Require("a unit's weight", term.Weight, Allowed.Finite);
        }

        foreach (BusTerm term in limit.Buses)
        {
            rules.Bus(owner.Index, term.Bus);
            rules.Require("a bus's weight", term.Weight, Allowed.Finite);
        }

        foreach (Term term in limit.WaterTerms)
        {
            rules.Reservoir(owner.Index, term.Element);
            rules.Require("a reservoir's weight", term.Weight, Allowed.Finite);
        }

        if (limit.Branches.IsEmpty && limit.Generators.IsEmpty && limit.Buses.IsEmpty && !limit.WaterTerms.Any())
        {
            throw rules.Fault("it sums nothing. Give it branches, generators, buses, turbined, spilled or volumes.");
        }

        rules.Require("min", limit.Min, Allowed.Floor);
        rules.Require("max", limit.Max, Allowed.Ceiling);
        rules.Ordered("min", limit.Min, "max", limit.Max);
        rules.Require("penalty", limit.Penalty, Allowed.NonNegative);
        rules.Require("rampUp", limit.RampUp, Allowed.NonNegativeCeiling);
        rules.Require("rampDown", limit.RampDown, Allowed.NonNegativeCeiling);
        rules.Require("rampPenalty", limit.RampPenalty, Allowed.NonNegative);
        rules.Require("initial", limit.Initial, Allowed.Finite);
        CheckBounds(rules, limit, owner.Horizon.Periods);
    }

    public static void Check(Reserve reserve, Case owner)
    {
        var rules = new Rules("Reserve", reserve, owner.Horizon);
        rules.Named(reserve.Name);
        CheckUnits(rules, owner, reserve.Generators);
        rules.Require("up", reserve.Up, Allowed.NonNegative);
        rules.Require("down", reserve.Down, Allowed.NonNegative);
        rules.Require("penalty", reserve.Penalty, Allowed.NonNegative);
        rules.Require("minutes", reserve.Minutes, Allowed.Positive);
        if (reserve.Generators.IsEmpty)
        {
            throw rules.Fault("no unit offers it. List its generators.");
        }
    }

    public static void Check(Storage store, Case owner)
    {
        var rules = new Rules("Storage", store, owner.Horizon);
        rules.Named(store.Name);
        rules.Bus(owner.Index, store.Bus);
        rules.Require("power", store.Power, Allowed.NonNegative);
        rules.Require("energy", store.Energy, Allowed.NonNegative);
        rules.Require("initial", store.Initial, Allowed.NonNegative);
        rules.Require("final", store.Final, Allowed.NonNegative);
        rules.Require("chargeEfficiency", store.ChargeEfficiency, Allowed.Efficiency);
        rules.Require("dischargeEfficiency", store.DischargeEfficiency, Allowed.Efficiency);
        rules.Require("cost", store.Cost, Allowed.NonNegative);
        rules.Require("standingLoss", store.StandingLoss, Allowed.Fraction);
        CheckLevel(rules, "initial", store.Initial, "energy", store.Energy);
    }

    public static void Check(Contingencies contingencies, Case owner)
    {
        var rules = new Rules("Contingencies", null, 1);
        rules.Require("ratingFactor", contingencies.RatingFactor, Allowed.Positive);
        foreach (string name in contingencies.Branches)
        {
            if (rules.Branch(owner.Index, name).IsLink)
            {
                throw rules.Fault($"{name} is a DC link, whose loss would need a redispatch. List AC branches only.");
            }
        }
    }

    private static void CheckConstraints(Case source)
    {
        Each(source.Limits, source, Check);
        Each(source.Reserves, source, Check);
        Each(source.Storage, source, Check);
        Each(source.Reservoirs, source, Check);
        Each(source.Transfers, source, Check);
        UniqueNames(source.Transfers, "transfers");
        UniqueNames(source.Limits, "limits");
        UniqueNames(source.Reserves, "reserves");
        UniqueNames(source.Storage, "stores");
        CheckCascade(source);
        if (source.Contingencies is { } contingencies)
        {
            Check(contingencies, source);
        }
    }

    private static void CheckBounds(Rules rules, SumLimit limit, int periods)
    {
        if (!limit.HasBounds && (limit.Penalty is not null || limit.Over != Aggregation.Each))
        {
            throw rules.Fault("penalty and over concern min and max, and it has neither. Ramps take a rampPenalty.");
        }

        int[] bounded = limit.Over == Aggregation.Each ? [] : limit.BoundedPeriods(periods);
        if (bounded.DistinctBy(t => (limit.Min[t], limit.Max[t])).Skip(1).Any())
        {
            throw rules.Fault("a mean or a total has one min and one max. Give the same in all its periods.");
        }
    }

    private static void CheckUnits(Rules rules, Case owner, ItemList<string> names)
    {
        var seen = new HashSet<int>();
        foreach (string name in names)
        {
            if (!seen.Add(rules.Generator(owner.Index, name)))
            {
                throw rules.Fault($"{name} is listed twice. List it once.", "DuplicateElement");
            }
        }
    }

    private static void CheckLevel(Rules rules, string key, double level, string boundKey, Series bound)
    {
        if (bound.IsConstant && level > bound[0] + CarriedOver)
        {
            rules.Ordered(key, level, boundKey, bound);
        }
    }

    private static Dictionary<string, int> UniqueNames<T>(ImmutableArray<T> constraints, string what)
        where T : notnull
    {
        var places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (T constraint in constraints)
        {
            if (!places.TryAdd(constraint.ToString()!, places.Count))
            {
                throw new PredispatchException(
                    "DuplicateElement", $"Two {what} are called '{constraint}'. Give each its own name.");
            }
        }

        return places;
    }
}
