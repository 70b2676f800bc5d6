namespace Predispatch;

internal static partial class Validation
{
    // A level carried over from a solved day may pass its bound by as much as the audit allows.
    private const double CarriedOver = 1e-3;

    public static void Check(SumLimit limit, Case owner)
    {
        var rules = new Rules("Limit", limit, owner.Horizon.Periods);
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

        if (limit.Branches.IsEmpty && limit.Generators.IsEmpty && limit.Buses.IsEmpty)
        {
            throw rules.Fault("it sums nothing. Give it branches, generators or buses.");
        }

        rules.Require("min", limit.Min, Allowed.Floor);
        rules.Require("max", limit.Max, Allowed.Ceiling);
        rules.Ordered("min", limit.Min, "max", limit.Max);
    }

    public static void Check(Reserve reserve, Case owner)
    {
        var rules = new Rules("Reserve", reserve, owner.Horizon.Periods);
        rules.Named(reserve.Name);
        CheckUnits(rules, owner, reserve.Generators);
        rules.Require("up", reserve.Up, Allowed.NonNegative);
        rules.Require("minutes", reserve.Minutes, Allowed.Positive);
        if (reserve.Generators.IsEmpty)
        {
            throw rules.Fault("no unit offers it. List its generators.");
        }
    }

    public static void Check(Storage store, Case owner)
    {
        var rules = new Rules("Storage", store, owner.Horizon.Periods);
        rules.Named(store.Name);
        rules.Bus(owner.Index, store.Bus);
        rules.Require("power", store.Power, Allowed.NonNegative);
        rules.Require("energy", store.Energy, Allowed.NonNegative);
        rules.Require("initial", store.Initial, Allowed.NonNegative);
        rules.Require("final", store.Final, Allowed.NonNegative);
        rules.Require("chargeEfficiency", store.ChargeEfficiency, Allowed.Efficiency);
        rules.Require("dischargeEfficiency", store.DischargeEfficiency, Allowed.Efficiency);
        CheckLevel(rules, "initial", store.Initial, "energy", store.Energy);
    }

    /// <summary>One reservoir by itself; <see cref="CheckCascade"/> sees it among the others.</summary>
    public static void Check(Reservoir reservoir, Case owner)
    {
        var rules = new Rules("Reservoir", reservoir, owner.Horizon.Periods);
        rules.Named(reservoir.Name);
        CheckUnits(rules, owner, reservoir.Generators);
        rules.Require("productivity", reservoir.Productivity, Allowed.Positive);
        rules.Require("inflow", reservoir.Inflow, Allowed.Finite);
        rules.Require("minOutflow", reservoir.MinOutflow, Allowed.NonNegative);
        rules.Require("minVolume", reservoir.MinVolume, Allowed.NonNegative);
        rules.Require("maxVolume", reservoir.MaxVolume, Allowed.NonNegativeCeiling);
        rules.Ordered("minVolume", reservoir.MinVolume, "maxVolume", reservoir.MaxVolume);
        rules.Require("initialVolume", reservoir.InitialVolume, Allowed.NonNegative);
        rules.Require("finalVolume", reservoir.FinalVolume, Allowed.NonNegative);
        rules.Require("travelHours", reservoir.TravelHours, new Allowed(
            0, CaseLimits.HorizonDays * 24, "zero or more, and at most ten years"));
        rules.Require("priorOutflow", reservoir.PriorOutflow, Allowed.NonNegative);
        CheckLevel(rules, "initialVolume", reservoir.InitialVolume, "maxVolume", reservoir.MaxVolume);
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

    /// <summary>The river: each unit under one reservoir, and all water on its way to the sea.</summary>
    /// <param name="locate">Adds the place of the reservoir at fault, given its index.</param>
    public static void CheckCascade(Case owner, Func<int, PredispatchException, PredispatchException>? locate = null)
    {
        ImmutableArray<Reservoir> all = owner.Reservoirs;
        Dictionary<string, int> places = UniqueNames(all, "reservoirs");
        var feeders = new Dictionary<int, Reservoir>();
        int[] visitor = new int[all.Length];
        for (int first = 0; first < all.Length; first++)
        {
            IEnumerable<int> units = all[first].Generators.Select(owner.Index.Generator);
            foreach (int unit in units.Where(unit => !feeders.TryAdd(unit, all[first])))
            {
                throw Fault(
                    first,
                    $"{owner.Generators[unit]} already draws from {feeders[unit]}. A unit belongs to one reservoir.");
            }

            for (int at = first; visitor[at] == 0 && all[at].Downstream is { } name;)
            {
                visitor[at] = first + 1;
                at = places.TryGetValue(name, out int next) ? next
                    : throw Fault(
                        at,
                        $"there is no reservoir '{name}' to be downstream of "
                        + $"it.{Wording.Suggestion(name, places.Keys)}",
                        "UnknownElement");
                if (visitor[at] == first + 1)
                {
                    throw Fault(at, "its water comes back to it. Remove one downstream from the circle.");
                }
            }
        }

        PredispatchException Fault(int at, string message, string errorId = "InvalidValue")
        {
            PredispatchException fault = new Rules("Reservoir", all[at], 1).Fault(message, errorId);
            return locate?.Invoke(at, fault) ?? fault;
        }
    }

    private static void CheckConstraints(Case source)
    {
        Each(source.Limits, source, Check);
        Each(source.Reserves, source, Check);
        Each(source.Storage, source, Check);
        Each(source.Reservoirs, source, Check);
        UniqueNames(source.Limits, "limits");
        UniqueNames(source.Reserves, "reserves");
        UniqueNames(source.Storage, "stores");
        CheckCascade(source);
        if (source.Contingencies is { } contingencies)
        {
            Check(contingencies, source);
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
