using Predispatch.Days;
using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Generation;

/// <summary>
/// A balanced schedule, drawn at random with no thought of cost. Every limit set afterwards admits it, so the day is feasible.
/// No solver takes part, so a seed gives the same day whatever happens to the solver. Tables are by period and element.
/// </summary>
internal sealed class Witness
{
    // How much of an unlimited unit's range is drawn from, in MW.
    private const double UnlimitedRange = 500;

    // A leaning that only a lack of other units can overcome.
    private const double Pinned = 5;

    private readonly Draft _draft;
    private readonly Day _day;
    private readonly double[][] _injection;
    private readonly Dictionary<int, double[]> _standby = [];

    /// <summary>Adds a standby unit to the draft wherever an island could not balance without one.</summary>
    public Witness(Draft draft)
    {
        _draft = draft;
        _day = new Day(draft.Case);
        Networks = AngleNetwork.ByPeriod(_day);
        _injection = [.. draft.EachPeriod.Select(t => draft.Case.Buses.Select((_, bus) => -_day.Load(t, bus)).ToArray())];
        Power = Schedule.Table(_day, draft.Case.Generators.Length);
        LinkFlow = Schedule.Table(_day, draft.Case.Links.Length);
        Discharge = Schedule.Table(_day, draft.Case.Storage.Length);

        double pinnedShare = draft.Dice.Pick(0, 0.1, 0.3);
        double[][] leaning = [.. draft.EachUnit.Select(_ => draft.Dice.Chance(pinnedShare)
            ? [.. Enumerable.Repeat(draft.Dice.Pick(-Pinned, Pinned), draft.Periods)]
            : draft.Dice.Walk(draft.Periods, 0.3, 0.7))];
        foreach (int t in draft.EachPeriod)
        {
            DrawTransfers(t);
            int[] island = Networks[t].Islands.Root;
            ILookup<int, int> units = draft.EachUnit.ToLookup(unit => island[_day.UnitBus[unit]]);
            foreach (IGrouping<int, int> buses in Enumerable.Range(0, island.Length).GroupBy(bus => island[bus]))
            {
                Balance(t, [.. buses], [.. units[buses.Key]], unit => leaning[unit][t]);
            }
        }

        Flow = [.. draft.EachPeriod.Select(t => Networks[t].Flows(_injection[t], [.. draft.EachBranch.Select(branch => _day.Shift(t, branch) * draft.Case.BaseMVA)]))];
        foreach ((int bus, double[] output) in _standby)
        {
            AddUnit($"Standby{_day.Case.Buses[bus].Number}", _day.Case.Buses[bus].Number, output);
        }
    }

    public AngleNetwork[] Networks { get; }

    public double[][] Power { get; }

    public double[][] Flow { get; }

    public double[][] LinkFlow { get; }

    /// <summary>Negative while charging.</summary>
    public double[][] Discharge { get; }

    /// <summary>By period and reservoir, the m³/s that leave it, once there are rivers.</summary>
    public double[][] Outflow { get; set; } = [];

    /// <summary>m³/s, by transfer and then by period.</summary>
    public List<double[]> Transferred { get; } = [];

    /// <summary>Adds a unit that runs as given, and has no more room than the draft's slack.</summary>
    public void AddUnit(string name, int bus, double[] output)
    {
        var unit = new Generator
        {
            Name = name,
            Bus = bus,
            Min = output.Min() < 0 ? output.Min() - _draft.Slack : 0,
            Max = Math.Max(0, output.Max()) + _draft.Slack,
            Cost = new UnitCost { Linear = 120 },
        };
        _draft.Case = _draft.Case with { Generators = _draft.Case.Generators.Add(unit) };
        foreach (int t in _draft.EachPeriod)
        {
            Power[t] = [.. Power[t], output[t]];
        }
    }

    private void DrawTransfers(int t)
    {
        foreach ((int i, DcLink link) in _day.Case.Links.Index().Where(link => _day.Service[t].Links[link.Index]))
        {
            LinkFlow[t][i] = _draft.Dice.Between(link.MinFlow[t], link.MaxFlow[t]);
            double Arriving(double sent) => sent > 0 ? sent * (1 - link.LossFactor) : sent;
            _injection[t][_day.LinkFrom[i]] += Arriving(-LinkFlow[t][i]);
            _injection[t][_day.LinkTo[i]] += Arriving(LinkFlow[t][i]) - link.FixedLoss;
        }

        foreach ((int i, Storage store) in _day.Case.Storage.Index().Where(store => _day.Service[t].Buses[_day.StorageBus[store.Index]]))
        {
            Discharge[t][i] = store.Power[t] * Math.Clamp(_draft.Dice.Between(-1.3, 1.3), -1, 1);
            _injection[t][_day.StorageBus[i]] += Discharge[t][i];
        }
    }

    private void Balance(int t, int[] buses, int[] units, Func<int, double> leaning)
    {
        double need = -buses.Sum(bus => _injection[t][bus]);
        double Output(int unit, double level)
        {
            (double min, double max) = _day.UnitRange(t, unit);
            return double.Lerp(min, double.IsFinite(max) ? max : min + UnlimitedRange, Math.Clamp(leaning(unit) + level, 0, 1));
        }

        double low = -Pinned - 1, high = Pinned + 1;
        for (int step = 0; step < 60 && units.Length > 0; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = units.Sum(unit => Output(unit, middle)) < need ? (middle, high) : (low, middle);
        }

        foreach (int unit in units)
        {
            _injection[t][_day.UnitBus[unit]] += Power[t][unit] = Output(unit, high);
            need -= Power[t][unit];
        }

        foreach (int bus in _day.Case.DeficitCost is null ? [] : buses)
        {
            double shed = Math.Clamp(need, 0, Math.Max(0, _day.Load(t, bus)));
            _injection[t][bus] += shed;
            need -= shed;
        }

        if (Math.Abs(need) > 1e-9)
        {
            _standby.TryAdd(buses[0], new double[_day.Periods]);
            _injection[t][buses[0]] += _standby[buses[0]][t] = need;
        }
    }
}
