using Predispatch.Days;
using Predispatch.Editing;
using Predispatch.Kernels;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>What was metered in the periods that are over. Where it is silent, the plan stands.</summary>
internal sealed class Readings
{
    /// <summary>MW, by period and unit.</summary>
    public Dictionary<(int Period, int Unit), double> Power { get; } = [];

    /// <summary>MW, by period and store.</summary>
    public Dictionary<(int Period, int Store), double> Charge { get; } = [];

    public Dictionary<(int Period, int Store), double> Discharge { get; } = [];

    /// <summary>MWh at the end of a period.</summary>
    public Dictionary<(int Period, int Store), double> Stored { get; } = [];

    /// <summary>m³/s, by period and reservoir.</summary>
    public Dictionary<(int Period, int Reservoir), double> Spill { get; } = [];

    /// <summary>m³/s, by period and transfer.</summary>
    public Dictionary<(int Period, int Transfer), double> Transferred { get; } = [];

    /// <summary>hm³ at the end of a period.</summary>
    public Dictionary<(int Period, int Reservoir), double> Volume { get; } = [];
}

/// <summary>The case for the rest of a day, which starts in the state that the periods before leave behind.</summary>
internal sealed class Remainder
{
    // MWh or hm³ by which the rounding of a solve may carry a figure past its bound.
    private const double Rounding = 1e-3;

    // The day with on and off held, and as it was asked for.
    private readonly Day _day, _open;
    private readonly CarriedCommitment _commitment;
    private readonly Schedule _past;
    private readonly int _first;
    private readonly Readings _actual;
    private readonly Action<string> _warn;

    // By period, as far as the periods are over.
    private readonly double[][] _flow, _volume;

    private Remainder(Case source, Solution solution, int first, Readings actual, Action<string> warn)
    {
        Schedule plan = solution.Schedule;
        (_day, _past, _first, _actual, _warn) = (plan.Day, new Schedule(plan.Day), first, actual, warn);
        _open = source.IsUndecided ? new Day(source) : _day;
        _commitment = new CarriedCommitment(plan, _past, first, warn);
        Fill(_past.Power, plan.Power, actual.Power);
        Fill(_past.Charge, plan.Charge, actual.Charge);
        Fill(_past.Discharge, plan.Discharge, actual.Discharge);
        Fill(_past.Spill, plan.Spill, actual.Spill);
        Fill(_past.Transferred, plan.Transferred, actual.Transferred);
        Fill(_past.LinkFlow, plan.LinkFlow, []);
        Fill(_past.Counterflow, plan.Counterflow, []);
        Fill(_past.Unserved, plan.Unserved, []);
        (_flow, _volume) = (PastFlows(solution), Schedule.Table(_day, _day.Case.Reservoirs.Length));
        foreach ((int i, Reservoir lake) in _day.Case.Reservoirs.Index())
        {
            for (int t = 0; t < first; t++)
            {
                double before = t == 0 ? lake.InitialVolume : _volume[t - 1][i];
                _volume[t][i] = actual.Volume.GetValueOrDefault((t, i), before + _past.Filling(t, i));
            }
        }
    }

    private IEnumerable<int> PeriodsLeft => Enumerable.Range(_first, _day.Periods - _first);

    /// <param name="first">The index of the period that becomes period 1.</param>
    public static Case Of(Result result, int first, Readings actual, Action<string> warn)
    {
        Solution solution = result.Solution ?? throw new PredispatchException(
            "NoSchedule",
            $"Case '{result.Case}' ended {result.Status}, so it has no schedule to go on from. "
            + "Give a result that is optimal or feasible.");
        return first == 0 ? result.Case : new Remainder(result.Case, solution, first, actual, warn).Build();
    }

    private Case Build()
    {
        Case source = _open.Case;
        Horizon horizon = source.Horizon;
        Case rest = CaseSeries.Map(source, series => Series.PerPeriod(series.Values.Skip(_first)));
        return rest with
        {
            Horizon = horizon with
            {
                Periods = horizon.Periods - _first,
                PastHours = horizon.PastHours + horizon.Elapsed(_first).TotalHours,
                Start = horizon.Start + horizon.Elapsed(_first),
                Clock = horizon.Start is null ? horizon.Clock + horizon.Elapsed(_first) : default,
            },
            Maneuvers = [.. source.Maneuvers.Select(Carry).Where(maneuver => !maneuver.Periods.IsEmpty)],
            Generators = [.. rest.Generators.Select(Carry)],
            Limits = [.. rest.Limits.Select(Carry)],
            Storage = [.. rest.Storage.Select(Carry)],
            Reservoirs = [.. rest.Reservoirs.Select(Carry)],
        };
    }

    private void Fill(double[][] table, double[][] plan, Dictionary<(int, int), double> metered)
    {
        for (int t = 0; t < _first; t++)
        {
            table[t] = [.. plan[t].Select((planned, i) => metered.GetValueOrDefault((t, i), planned))];
        }
    }

    /// <summary>Metered outputs give the flows only where they still meet the load, which is not metered.</summary>
    private double[][] PastFlows(Solution solution)
    {
        double[][] flow = solution.Flow[.._first];
        bool Remembers(SumLimit limit) => limit.TiesPeriods && new WeightedSum(_day, limit).Branches.Count > 0;
        SumLimit[] limits = [.. _day.Case.Limits.Where(Remembers)];
        if (limits.Length == 0)
        {
            return flow;
        }

        using var workers = new WorkerPool(1, null, CancellationToken.None);
        double[][]? metered = null;
        List<int> unknown = [];
        for (int t = 0; t < _first; t++)
        {
            double[] change = [.. _past.Injections(t).Zip(solution.Schedule.Injections(t), (a, b) => a - b)];
            if (change.All(power => Math.Abs(power) <= Rounding))
            {
                continue;
            }

            var islands = change.Index().GroupBy(bus => solution.Grid.IslandOf(t, bus.Index), bus => bus.Item);
            if (islands.All(island => Math.Abs(island.Sum()) <= Rounding))
            {
                flow[t] = (metered ??= solution.Grid.Flows(_past, workers))[t];
            }
            else
            {
                unknown.Add(t);
            }
        }

        bool Misses(SumLimit limit) => (limit.HasRamps && unknown.Contains(_first - 1))
            || (Aggregate.Of(_day, limit) is { } whole && whole.Last >= _first && whole.Periods.Any(unknown.Contains));
        if (limits.Where(Misses).Select(limit => limit.Name).ToArray() is [_, ..] names)
        {
            string during = _day.Case.Horizon.During([.. unknown.Select(t => t + 1)]);
            _warn($"The metered rows do not add up to the load {during}, "
                + $"so the planned flows stand in for the real ones in {Wording.List(names)}.");
        }

        return flow;
    }

    private Maneuver Carry(Maneuver maneuver) =>
        maneuver with { Periods = [.. maneuver.Periods.Select(period => period - _first).Where(period => period > 0)] };

    private Generator Carry(Generator unit, int i)
    {
        double last = _past.Power[_first - 1][i];
        bool running = _day.Service[_first - 1].Units[i] || Math.Abs(last) > Tolerances.Touching;
        double? left = unit.EnergyTarget is { } target ? Left(i, target - _past.Energy(i)) : null;
        unit = unit with { EnergyTarget = left };
        return unit.Commit
            ? _commitment.Carry(unit, i)
            : unit with { Initial = running ? last : null, StartsUp = !running };
    }

    private double Left(int unit, double energy)
    {
        (double Min, double Max)[] ranges = [.. PeriodsLeft.Select(t => _open.UnitRange(t, unit))];
        double least = _day.Hours * ranges.Sum(range => range.Min), most = _day.Hours * ranges.Sum(range => range.Max);
        double reachable = Math.Clamp(energy, least, most);
        if (Math.Abs(reachable - energy) <= Rounding)
        {
            return reachable;
        }

        _warn($"{_day.Case.Generators[unit]} has {Wording.Number(energy)} MWh left of its target, "
            + $"but the nearest it can make is {Wording.Number(reachable)} MWh. Change it with Set-EnergyTarget.");
        return energy;
    }

    /// <summary>A mean or a total is bounded by what its past periods leave.</summary>
    private SumLimit Carry(SumLimit limit, int i)
    {
        SumLimit stated = _day.Case.Limits[i];
        double[] past = new WeightedSum(_day, stated).Values(_past, _flow, _volume);
        limit = limit with { Initial = limit.HasRamps ? past[^1] : null };
        if (limit.Over == Aggregation.Each)
        {
            return limit;
        }

        var whole = new Aggregate(_day, stated);
        double done = whole.Periods.Where(t => t < _first).Sum(t => _day.HoursOf(t) * past[t]);
        double hours = limit.Over == Aggregation.Mean ? whole.Periods.Where(t => t >= _first).Sum(_day.HoursOf) : 1;
        double Left(double bound) => ((bound * whole.Hours) - done) / hours;
        return limit with { Min = limit.Min.Select(Left), Max = limit.Max.Select(Left) };
    }

    private Storage Carry(Storage store, int i)
    {
        double level = store.Initial;
        for (int t = 0; t < _first; t++)
        {
            double stored = _past.Charge[t][i] * store.ChargeEfficiency;
            double drawn = _past.Discharge[t][i] / store.DischargeEfficiency;
            double kept = level * store.Retention(_day.HoursOf(t));
            level = _actual.Stored.GetValueOrDefault((t, i), kept + (_day.Hours * (stored - drawn)));
        }

        double initial = Within(store, level, _day.Case.Storage[i].Energy[_first - 1], "MWh");
        return store with { Initial = initial, Final = store.Final ?? store.Initial };
    }

    private Reservoir Carry(Reservoir reservoir, int i)
    {
        double volume = _volume[_first - 1][i];
        return reservoir with
        {
            InitialVolume = Within(reservoir, volume, _day.Case.Reservoirs[i].MaxVolume[_first - 1], "hm3"),
            FinalVolume = reservoir.WaterValue is null ? reservoir.LeastFinalVolume : reservoir.FinalVolume,
            PriorOutflow = reservoir.Downstream is null
                ? reservoir.PriorOutflow
                : Series.Compact(PeriodsLeft.Select(t => InTransit(i, t))),
        };
    }

    /// <summary>The mean flow, in m³/s, of water that has left a reservoir and arrives in a later period.</summary>
    private double InTransit(int reservoir, int t)
    {
        (int Period, double Share)[] gone = [.. _day.River.Departures(reservoir, t)];
        gone = Array.FindAll(gone, part => part.Period < _first);
        double prior = _day.Case.Reservoirs[reservoir].PriorOutflow[t];
        double Flow(int period) => period < 0 ? prior : _past.Outflow(period, reservoir);
        double arriving = gone.Sum(part => part.Share * Flow(part.Period));
        return gone.Length == 0 ? 0 : Math.Max(0, arriving / gone.Sum(part => part.Share));
    }

    private double Within(object owner, double level, double most, string unit)
    {
        double held = Math.Clamp(level, 0, most);
        if (Math.Abs(held - level) > Rounding)
        {
            _warn($"The metered rows leave {owner} at {Wording.Number(level)} {unit}, which it cannot hold, "
                + $"so it starts from {Wording.Number(held)} {unit}. Meter its level too.");
        }

        return held;
    }
}
