using Predispatch.Days;
using Predispatch.Editing;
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

    /// <summary>hm³ at the end of a period.</summary>
    public Dictionary<(int Period, int Reservoir), double> Volume { get; } = [];
}

/// <summary>The case for the rest of a day, which starts in the state that the periods before leave behind.</summary>
internal sealed class Remainder
{
    // MWh or hm³ by which the rounding of a solve may carry a figure past its bound.
    private const double Rounding = 1e-3;

    private readonly Day _day;
    private readonly Schedule _past;
    private readonly int _first;
    private readonly Readings _actual;
    private readonly Action<string> _warn;

    private Remainder(Schedule plan, int first, Readings actual, Action<string> warn)
    {
        (_day, _past, _first, _actual, _warn) = (plan.Day, new Schedule(plan.Day), first, actual, warn);
        Fill(_past.Power, plan.Power, actual.Power);
        Fill(_past.Charge, plan.Charge, actual.Charge);
        Fill(_past.Discharge, plan.Discharge, actual.Discharge);
        Fill(_past.Spill, plan.Spill, actual.Spill);
    }

    /// <param name="first">The index of the period that becomes period 1.</param>
    public static Case Of(Result result, int first, Readings actual, Action<string> warn) => result.Solution is not { } solution
        ? throw new PredispatchException("NoSchedule", $"Case '{result.Case}' ended {result.Status}, so it has no schedule to go on from. Give a result that is optimal.")
        : first == 0 ? result.Case : new Remainder(solution.Schedule, first, actual, warn).Build();

    private Case Build()
    {
        Case source = _day.Case;
        Horizon horizon = source.Horizon;
        Case rest = CaseSeries.Map(source, series => Series.PerPeriod(series.Values.Skip(_first)));
        return rest with
        {
            Horizon = horizon with
            {
                Periods = horizon.Periods - _first,
                Start = horizon.Start + horizon.Elapsed(_first),
                Clock = horizon.Start is null ? horizon.Clock + horizon.Elapsed(_first) : default,
            },
            Maneuvers =
            [
                .. source.Maneuvers.Select(maneuver => maneuver with { Periods = [.. maneuver.Periods.Where(period => period > _first).Select(period => period - _first)] })
                    .Where(maneuver => !maneuver.Periods.IsEmpty),
            ],
            Generators = [.. rest.Generators.Select(Carry)],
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

    private Generator Carry(Generator unit, int i)
    {
        double last = _past.Power[_first - 1][i];
        bool running = _day.Service[_first - 1].Units[i] || Math.Abs(last) > Tolerances.Touching;
        return unit with { Initial = running ? last : null, StartsUp = !running, EnergyTarget = unit.EnergyTarget is { } target ? Left(i, target - _past.Energy(i)) : null };
    }

    private double Left(int unit, double energy)
    {
        (double Min, double Max)[] ranges = [.. Enumerable.Range(_first, _day.Periods - _first).Select(t => _day.UnitRange(t, unit))];
        double reachable = Math.Clamp(energy, _day.Hours * ranges.Sum(range => range.Min), _day.Hours * ranges.Sum(range => range.Max));
        if (Math.Abs(reachable - energy) <= Rounding)
        {
            return reachable;
        }

        _warn($"{_day.Case.Generators[unit]} has {Wording.Number(energy)} MWh left of its target, but the nearest it can make is {Wording.Number(reachable)} MWh. Change it with Set-EnergyTarget.");
        return energy;
    }

    private Storage Carry(Storage store, int i)
    {
        double level = store.Initial;
        for (int t = 0; t < _first; t++)
        {
            double gain = _day.Hours * ((_past.Charge[t][i] * store.ChargeEfficiency) - (_past.Discharge[t][i] / store.DischargeEfficiency));
            level = _actual.Stored.GetValueOrDefault((t, i), level + gain);
        }

        return store with { Initial = Within(store, level, _day.Case.Storage[i].Energy[_first - 1], "MWh"), Final = store.Final ?? store.Initial };
    }

    private Reservoir Carry(Reservoir reservoir, int i)
    {
        River river = _day.River;
        double volume = reservoir.InitialVolume;
        for (int t = 0; t < _first; t++)
        {
            volume = _actual.Volume.GetValueOrDefault((t, i), volume + (river.VolumePerFlow * (river.Inflow(t, i, _past.Outflow) - _past.Outflow(t, i))));
        }

        return reservoir with
        {
            InitialVolume = Within(reservoir, volume, _day.Case.Reservoirs[i].MaxVolume[_first - 1], "hm3"),
            FinalVolume = reservoir.FinalVolume ?? reservoir.InitialVolume,
            PriorOutflow = reservoir.Downstream is null ? reservoir.PriorOutflow : Series.Compact(Enumerable.Range(_first, _day.Periods - _first).Select(t => InTransit(i, t))),
        };
    }

    /// <summary>The mean flow, in m³/s, of the water that has already left a reservoir and arrives in a later period.</summary>
    private double InTransit(int reservoir, int t)
    {
        (int Period, double Share)[] gone = [.. _day.River.Departures(reservoir, t).Where(departure => departure.Period < _first)];
        double Flow(int period) => period < 0 ? _day.Case.Reservoirs[reservoir].PriorOutflow[t] : _past.Outflow(period, reservoir);
        return gone.Length == 0 ? 0 : Math.Max(0, gone.Sum(departure => departure.Share * Flow(departure.Period)) / gone.Sum(departure => departure.Share));
    }

    private double Within(object owner, double level, double most, string unit)
    {
        double held = Math.Clamp(level, 0, most);
        if (Math.Abs(held - level) > Rounding)
        {
            _warn($"The metered rows leave {owner} at {Wording.Number(level)} {unit}, which it cannot hold, so it starts from {Wording.Number(held)} {unit}. Meter its level too.");
        }

        return held;
    }
}
