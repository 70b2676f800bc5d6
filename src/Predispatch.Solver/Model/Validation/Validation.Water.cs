namespace Predispatch;

internal static partial class Validation
{
    /// <summary>One reservoir by itself; <see cref="CheckCascade"/> sees it among the others.</summary>
    public static void Check(Reservoir reservoir, Case owner)
    {
        var rules = new Rules("Reservoir", reservoir, owner.Horizon);
        rules.Named(reservoir.Name);
        CheckUnits(rules, owner, reservoir.Generators);
        rules.Require("productivity", reservoir.Productivity, Allowed.Positive);
        rules.Require("inflow", reservoir.Inflow, Allowed.Finite);
        rules.Require("minOutflow", reservoir.MinOutflow, Allowed.NonNegative);
        rules.Require("maxOutflow", reservoir.MaxOutflow, Allowed.NonNegativeCeiling);
        rules.Ordered("minOutflow", reservoir.MinOutflow, "maxOutflow", reservoir.MaxOutflow);
        rules.Require("maxSpill", reservoir.MaxSpill, Allowed.NonNegativeCeiling);
        rules.Require("waterValue", reservoir.WaterValue, Allowed.Finite);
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

    public static void Check(Transfer transfer, Case owner)
    {
        var rules = new Rules("Transfer", transfer, owner.Horizon);
        rules.Named(transfer.Name);
        if (rules.Reservoir(owner.Index, transfer.From) == rules.Reservoir(owner.Index, transfer.To))
        {
            throw rules.Fault($"both ends are at {transfer.From}. Correct one of them.");
        }

        rules.Require("min", transfer.Min, transfer.Bus is null ? Allowed.Finite : Allowed.NonNegative);
        rules.Require("max", transfer.Max, Allowed.Ceiling);
        rules.Ordered("min", transfer.Min, "max", transfer.Max);
        rules.Require("consumption", transfer.Consumption, Allowed.NonNegative);
        if (transfer.Bus is { } bus)
        {
            rules.Bus(owner.Index, bus);
        }

        if (transfer.Bus is null != (transfer.Consumption == 0))
        {
            throw rules.Fault("a pump has both a bus and a consumption above zero, and a canal has neither.");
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
}
