using Predispatch.Benchmarks.Peers;
using Predispatch.Days;

namespace Predispatch.Benchmarks.Generation;

/// <summary>Takes a feasible day to the brink of what its constraints allow, and stops just short or goes just beyond.</summary>
/// <param name="hair">A margin within the band of rounding, in place of a plain one.</param>
internal sealed class Brink(Draft draft, Witness witness, double? hair)
{
    // Up to this many buses and periods, HiGHS finds the brink of all constraints together in a moment.
    private const int MostBusPeriods = 2500;
    private const double MostExtraLoad = 20_000;

    private readonly Day _day = new(draft.Case);
    private readonly double _margin = Math.Min(draft.Dice.Pick(0.01, 0.01, 0.1, 1), hair ?? double.PositiveInfinity);

    /// <summary>Returns whether the day is still feasible.</summary>
    public bool Approach(bool beyond)
    {
        Func<bool, string?>[] ways = draft.Case.Buses.Length * draft.Periods <= MostBusPeriods ? [Load, Target, Sum] : [Feeder, OwnTarget];
        string? what = draft.Dice.Pick(ways)(beyond) ?? OwnTarget(beyond);
        if (what is not null)
        {
            draft.Has($"{what} {_margin} MW {(beyond ? "beyond" : "short of")} the brink");
        }

        return what is null || !beyond;
    }

    /// <summary>Between the witness and the brink all is feasible, since the day is convex.</summary>
    private static double Toward(double safe, double brink, double margin, bool beyond) => beyond ? Math.Round(brink, 6) + margin : Math.Max(safe, Math.Round(brink, 6) - margin);

    /// <summary>The most of a sum of outputs, in MWh, that any schedule of the case makes.</summary>
    private static double? Most(Case source, Func<int, Series> weight)
    {
        Answer answer = Highs.Solve(source with
        {
            CostWeight = 1,
            LossWeight = 0,
            DeficitCost = source.DeficitCost * 0,
            Branches = [.. source.Branches.Select(line => line with { OverloadCost = line.OverloadCost * 0 })],
            Links = [.. source.Links.Select(link => link with { Cost = 0 })],
            Limits = [.. source.Limits.Select(limit => limit with { Penalty = limit.Penalty * 0 })],
            Reserves = [.. source.Reserves.Select(reserve => reserve with { Penalty = reserve.Penalty * 0 })],
            Storage = [.. source.Storage.Select(store => store with { Cost = 0 })],
            Reservoirs = [.. source.Reservoirs.Select(lake => lake with { WaterValue = lake.WaterValue * 0 })],
            Generators = [.. source.Generators.Select((unit, i) => unit with { Cost = new UnitCost { Linear = weight(i) * -1 } })],
        }, Highs.Strict);
        return answer.Outcome == Outcome.Optimal ? -answer.Objective : null;
    }

    private string? Load(bool beyond)
    {
        int t = draft.Dice.Whole(0, draft.Periods - 1), index = draft.Dice.Whole(0, draft.Case.Buses.Length - 1);
        Bus bus = draft.Case.Buses[index];
        if (draft.Case.DeficitCost is not null || !bus.InService || !_day.Service[t].Buses[index] || draft.Case.Limits.Any(limit => limit.Buses.Any(term => term.Bus == bus.Number)))
        {
            return Target(beyond);
        }

        var consumer = new Generator { Name = "Consumer", Bus = bus.Number, Min = draft.ByPeriod(period => period == t ? -MostExtraLoad : 0) };
        double? extra = Most(draft.Case with { Generators = draft.Case.Generators.Add(consumer) }, unit => unit == draft.Case.Generators.Length ? -1 : 0) / draft.Hours;
        if (extra is not < MostExtraLoad - 1)
        {
            return null;
        }

        var unswitched = new Day(draft.Case with { Maneuvers = [] });
        Series load = draft.ByPeriod(period => unswitched.Load(period, index) - bus.Shunt + (period == t ? Toward(0, extra.Value, _margin, beyond) : 0));
        draft.Case = draft.Case with { Load = draft.Case.Load with { Buses = draft.Case.Load.Buses.SetItem(bus.Number, load) } };
        return "a load";
    }

    private string? Target(bool beyond)
    {
        int index = draft.Dice.Pick([.. draft.EachUnit]), sign = draft.Dice.Pick(1, 1, -1);
        draft.EditUnit(index, unit => unit with { EnergyTarget = null });
        if (Most(draft.Case, unit => unit == index ? sign : 0) is not { } brink)
        {
            return null;
        }

        double safe = sign * draft.Hours * witness.Power.Sum(power => power[index]);
        draft.EditUnit(index, unit => unit with { EnergyTarget = sign * Toward(safe, brink, EnergyMargin(), beyond) });
        return "a target";
    }

    private string? Sum(bool beyond)
    {
        int t = draft.Dice.Whole(0, draft.Periods - 1);
        Dictionary<int, double> weights = draft.Dice.Some(draft.EachUnit, 3).ToDictionary(unit => unit, _ => draft.Dice.Pick(1.0, -1));
        if (Most(draft.Case, unit => draft.ByPeriod(period => period == t ? weights.GetValueOrDefault(unit) : 0)) / draft.Hours is not { } brink)
        {
            return null;
        }

        double least = Toward(weights.Sum(term => term.Value * witness.Power[t][term.Key]), brink, _margin, beyond);
        var limit = new SumLimit
        {
            Name = "Brink",
            Generators = [.. weights.Select(term => new Term(draft.Case.Generators[term.Key].Name, term.Value))],
            Min = draft.ByPeriod(period => period == t ? least : double.NegativeInfinity),
        };
        draft.Case = draft.Case with { Limits = draft.Case.Limits.Add(limit) };
        return "a limit on a sum";
    }

    /// <summary>Rates the only line to a load at that load.</summary>
    private string? Feeder(bool beyond)
    {
        Dictionary<int, int> ends = new(_day.BranchFrom.Concat(_day.BranchTo).Concat(_day.UnitBus).Concat(_day.LinkFrom).Concat(_day.LinkTo).Concat(_day.StorageBus).CountBy(bus => bus));
        double Peak(int branch) => witness.Flow.Max(flow => Math.Abs(flow[branch]));
        int[] feeders = [.. draft.EachBranch.Where(branch => Math.Min(ends[_day.BranchFrom[branch]], ends[_day.BranchTo[branch]]) == 1 && Peak(branch) > 2)];
        if (feeders.Length == 0 || draft.Case.DeficitCost is not null || draft.Case.Contingencies is { RatingFactor: < 1 })
        {
            return null;
        }

        int feeder = draft.Dice.Pick(feeders);
        draft.EditBranch(feeder, line => line.WithRating(Peak(feeder) + (beyond ? -_margin : _margin)) with { OverloadCost = null });
        return "a feeder";
    }

    /// <summary>Asks more of a unit than its own range allows. To stop short of that is not known to be feasible.</summary>
    private string? OwnTarget(bool beyond)
    {
        int index = draft.Dice.Pick([.. draft.EachUnit]);
        double most = draft.Hours * draft.EachPeriod.Sum(t => _day.UnitRange(t, index).Max);
        if (!beyond || !double.IsFinite(most))
        {
            return null;
        }

        draft.EditUnit(index, unit => unit with { EnergyTarget = most + EnergyMargin() });
        return "a target";
    }

    private double EnergyMargin() => _margin * Math.Max(1, draft.Hours * draft.Periods);
}
