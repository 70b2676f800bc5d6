using Predispatch.Days;

namespace Predispatch.Benchmarks.Generation;

/// <summary>
/// Limits on anything, reserves either way, emergency ratings, and the costs of stores and links. The witness just meets
/// the hard ones, and the soft ones are set with no regard for it.
/// </summary>
internal sealed class ControlRoom
{
    private readonly Draft _draft;
    private readonly Dice _dice;
    private readonly Witness _witness;
    private readonly Schedule _schedule;
    private readonly double[][] _volume;

    public ControlRoom(Draft draft, Witness witness)
    {
        (_draft, _dice, _witness, _schedule) = (draft, draft.Dice, witness, new Schedule(new Day(draft.Case)));
        _volume = Schedule.Table(_schedule.Day, Case.Reservoirs.Length);
        foreach (int t in draft.EachPeriod)
        {
            (_schedule.Power[t], _schedule.LinkFlow[t]) = (witness.Power[t], witness.LinkFlow[t]);
            _schedule.Transferred[t] = [.. witness.Transferred.Select(moved => moved[t])];
            _schedule.Spill[t] = [.. Case.Reservoirs.Select((_, i) => witness.Outflow[t][i] - _schedule.Turbined(t, i))];
            _volume[t] = [.. Case.Reservoirs.Select((lake, i) => (t == 0 ? lake.InitialVolume : _volume[t - 1][i]) + _schedule.Filling(t, i))];
        }
    }

    private Case Case { get => _draft.Case; set => _draft.Case = value; }

    public void Add()
    {
        IEnumerable<int> Several(string trait) => Enumerable.Range(1, _draft.Has(trait, 0.6) ? _dice.Whole(1, 4) : 0);
        Case = Case with
        {
            Limits = [.. Case.Limits, .. Several("limits on anything").Select(number => Limit($"Rule {number}"))],
            Reserves = [.. Case.Reserves, .. Several("reserves either way").Select(number => Reserve($"Band {number}"))],
            Storage = [.. Case.Storage.Select((store, i) => _draft.Has("a leaking store", 0.6) ? Leaking(store, i) : store)],
            Links = [.. Case.Links.Select(link => link with { Cost = _dice.Pick(0, 0.2, 6) })],
        };
        bool hasEmergency = Case.Contingencies is not null && _draft.Has("emergency limits", 0.6), isSoft = _draft.Has("soft ratings", 0.4);
        foreach (int branch in _draft.EachBranch.Where(i => double.IsFinite(Case.Branches[i].MaxFlow.Highest - Case.Branches[i].MinFlow.Lowest)))
        {
            _draft.EditBranch(branch, line => isSoft && _dice.Chance(0.3) ? Softened(line) : hasEmergency && _dice.Chance(0.3) ? Relaxed(line) : line);
        }
    }

    private double Penalty() => _dice.Pick(0, 0.5, 20, 20, 500, 10_000);

    /// <summary>After a loss, it keeps the room that it had.</summary>
    private Branch WithEmergencyLimit(Branch line) => Case.Contingencies is not { } losses ? line : line with
    {
        EmergencyLimit = losses.RatingFactor * Math.Max(Math.Max(line.MaxFlow.Highest, -line.MinFlow.Lowest), 0.01),
    };

    private Branch Softened(Branch line)
    {
        double share = _dice.Pick(1, 0.9, 0.5);
        return WithEmergencyLimit(line) with { MinFlow = line.MinFlow * share, MaxFlow = line.MaxFlow * share, OverloadCost = Penalty() };
    }

    private Branch Relaxed(Branch line) => _dice.Chance(0.5) ? WithEmergencyLimit(line) : WithEmergencyLimit(line).WithRating(0);

    private Storage Leaking(Storage store, int index)
    {
        store = store with { Cost = _dice.Pick(0, 0.5, 15), StandingLoss = _dice.Pick(0, 0.002, 0.02) };
        double retention = Math.Pow(1 - store.StandingLoss, _draft.Hours), room = _draft.Slack * _draft.Hours, level = 0;
        double Spent(double power) => _draft.Hours * power * (power > 0 ? 1 / store.DischargeEfficiency : store.ChargeEfficiency);
        double[] fromEmpty = [.. _witness.Discharge.Select(power => level = (retention * level) - Spent(power[index]))];
        double initial = Math.Max(0, _draft.EachPeriod.Max(t => (room - fromEmpty[t]) / Math.Pow(retention, t + 1)));
        double[] held = [.. fromEmpty.Select((energy, t) => energy + (initial * Math.Pow(retention, t + 1)))];
        return store with { Initial = initial, Energy = Math.Max(initial, held.Max()) + room, Final = Math.Max(0, held[^1] - room) };
    }

    private Reserve Reserve(string name)
    {
        var reserve = new Reserve
        {
            Name = name,
            Generators = [.. _dice.Some(Case.Generators, 30).Select(unit => unit.Name)],
            Minutes = _dice.Pick<double?>(null, 10, 30),
            SharesRamp = _dice.Chance(0.5),
            Penalty = _dice.Chance(0.4) ? Penalty() : null,
        };
        Series Required(bool upward)
        {
            double beyond = reserve.Penalty is null ? -_draft.Slack : _dice.Pick(0, 20, 200);
            Series most = _draft.ByPeriod(t => _schedule.Reserve(t, reserve, upward)).Select(offer => double.IsFinite(offer) ? Math.Max(0, offer + beyond) : 100);
            return _dice.Pick(most, most.Lowest, most.Lowest, 0);
        }

        return reserve with { Up = Required(upward: true), Down = Required(upward: false) };
    }

    private SumLimit Limit(string name)
    {
        ItemList<Term> Terms(double chance, IEnumerable<object> elements) =>
            _dice.Chance(chance) ? [.. _dice.Some(elements, 3).Select(element => new Term($"{element}", _dice.Pick(1, 1, -1, 0.5)))] : [];

        var limit = new SumLimit
        {
            Name = name,
            Branches = Terms(0.3, [.. Case.Branches, .. Case.Links]),
            Turbined = Terms(0.3, Case.Reservoirs),
            Spilled = Terms(0.2, Case.Reservoirs),
            Volumes = Terms(0.25, Case.Reservoirs),
        };
        limit = limit with { Generators = Terms(limit.Branches.IsEmpty && !limit.WaterTerms.Any() ? 1 : 0.2, Case.Generators) };
        double[] values = new WeightedSum(_schedule.Day, limit).Values(_schedule, _witness.Flow, _volume);

        // A volume moves little, so it gets the room that the slack's water would take.
        double slack = !limit.Branches.IsEmpty ? Math.Max(_draft.Slack, 0.01)
            : limit.Unit == "hm3" ? _draft.Slack * Reservoir.VolumePerFlowHour * _draft.Hours
            : _draft.Slack;
        bool hasRamps = _dice.Chance(0.3);
        limit = hasRamps ? Ramped(limit, values, slack) : limit;
        return hasRamps && _dice.Chance(0.5) ? limit : Bounded(limit, values, slack);
    }

    private SumLimit Ramped(SumLimit limit, double[] values, double slack)
    {
        double Ramp(int sign) => (_draft.EachPeriod.Max(t => sign * (values[t] - values[Math.Max(0, t - 1)])) + slack) / _draft.Hours;
        return limit with { RampUp = Ramp(1), RampDown = _dice.Chance(0.8) ? Ramp(-1) : double.PositiveInfinity, Initial = _dice.Chance(0.6) ? values[0] : null };
    }

    private SumLimit Bounded(SumLimit limit, double[] values, double slack)
    {
        int[] periods = _dice.Chance(0.5) ? [.. _draft.EachPeriod] : _dice.Some(_draft.EachPeriod, _draft.Periods);
        double[] held = [.. periods.Select(t => values[t])];
        Aggregation over = _dice.Pick(Aggregation.Each, Aggregation.Each, Aggregation.Mean, Aggregation.Total);
        double hours = over == Aggregation.Total ? periods.Length * _draft.Hours : 1;
        (double least, double most) = over == Aggregation.Each ? (held.Min(), held.Max()) : (held.Average(), held.Average());
        double? penalty = _dice.Chance(0.5) ? Penalty() : null;
        double off = penalty is null ? 0 : _dice.Pick(0, 1, -1) * (most - least + _dice.Pick(0.1, 30));
        int sides = _dice.Whole(0, 2);
        limit = limit with
        {
            Over = over,
            Penalty = penalty,
            Min = sides == 0 ? double.NegativeInfinity : hours * (least - slack + off),
            Max = sides == 1 ? double.PositiveInfinity : hours * (most + slack + off),
        };
        return limit.OnlyIn([.. periods.Select(t => t + 1)], Case.Horizon);
    }
}
