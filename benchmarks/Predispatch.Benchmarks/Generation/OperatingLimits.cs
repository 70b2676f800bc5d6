using Predispatch.Days;

namespace Predispatch.Benchmarks.Generation;

/// <summary>Storage, limits on sums and reserves that the witness just meets.</summary>
internal static class OperatingLimits
{
    /// <summary>Comes before the witness, which charges and discharges the stores.</summary>
    public static void PlaceStorage(Draft draft)
    {
        Dice dice = draft.Dice;
        draft.Case = draft.Case with
        {
            Storage = [.. Enumerable.Range(1, dice.Whole(1, 3)).Select(number => new Storage
            {
                Name = $"Store {number}",
                Bus = dice.Pick<Bus>(draft.Case.Buses).Number,
                Power = dice.Chance(0.2) ? draft.Varied(30, 0, 1) : dice.Figure(2, 40, 0),
                ChargeEfficiency = dice.Pick(1, 0.95, 0.8),
                DischargeEfficiency = dice.Pick(1, 0.95, 0.9),
            })],
        };
    }

    public static void SizeStorage(Draft draft, Witness witness) => draft.Case = draft.Case with
    {
        Storage = [.. draft.Case.Storage.Select((store, i) =>
        {
            double level = 0, room = draft.Slack * draft.Hours;
            double[] gain = [.. witness.Discharge.Select(power => level -= draft.Hours * power[i] * (power[i] > 0 ? 1 / store.DischargeEfficiency : store.ChargeEfficiency))];
            double initial = room - Math.Min(0, gain.Min());
            return store with
            {
                Initial = initial,
                Energy = draft.Dice.Chance(0.2) ? draft.ByPeriod(t => initial + Math.Max(0, gain[t]) + room) : initial + Math.Max(0, gain.Max()) + room,
                Final = gain[^1] >= room && draft.Dice.Chance(0.5) ? null : Math.Max(0, initial + gain[^1] - room),
            };
        })],
    };

    public static void AddSums(Draft draft, Witness witness) =>
        draft.Case = draft.Case with { Limits = [.. Enumerable.Range(1, draft.Dice.Whole(1, 4)).Select(number => Sum(draft, witness, $"Sum {number}"))] };

    /// <summary>Comes after the ramps, which bound the offers.</summary>
    public static void AddReserves(Draft draft, Witness witness)
    {
        var day = new Day(draft.Case);
        draft.Case = draft.Case with { Reserves = [.. Enumerable.Range(1, draft.Dice.Whole(1, 3)).Select(number => Reserve(draft, day, witness, $"Reserve {number}"))] };
    }

    private static SumLimit Sum(Draft draft, Witness witness, string name)
    {
        Dice dice = draft.Dice;
        Case source = draft.Case;
        (int Index, double Weight)[] Terms(bool wanted, int count) =>
            wanted ? [.. dice.Some(Enumerable.Range(0, count), 4).Select(index => (index, dice.Pick(1, 1, -1, 0.5, 0.18)))] : [];

        var branches = Terms(dice.Chance(0.7), source.Branches.Length);
        var links = Terms(dice.Chance(0.5), source.Links.Length);
        var units = Terms(branches.Length == 0 || dice.Chance(0.4), source.Generators.Length);
        BusTerm[] buses = [.. Terms(dice.Chance(0.3), source.Generators.Length).Select(term => new BusTerm(source.Generators[term.Index].Bus, term.Weight)).DistinctBy(term => term.Bus)];
        Series value = draft.ByPeriod(t =>
            branches.Sum(term => term.Weight * witness.Flow[t][term.Index])
            + links.Sum(term => term.Weight * witness.LinkFlow[t][term.Index])
            + units.Sum(term => term.Weight * witness.Power[t][term.Index])
            + buses.Sum(term => term.Weight * draft.EachUnit.Where(unit => source.Generators[unit].Bus == term.Bus).Sum(unit => witness.Power[t][unit])));

        double slack = branches.Length > 0 ? Math.Max(draft.Slack, 0.01) : draft.Slack;
        int sides = dice.Whole(0, 2);
        bool byPeriod = dice.Chance(0.4);
        return new SumLimit
        {
            Name = name,
            Branches = [.. branches.Select(term => new Term(source.Branches[term.Index].Name, term.Weight)), .. links.Select(term => new Term(source.Links[term.Index].Name, term.Weight))],
            Generators = [.. units.Select(term => new Term(source.Generators[term.Index].Name, term.Weight))],
            Buses = [.. buses],
            Min = sides == 0 ? double.NegativeInfinity : (byPeriod ? value : value.Lowest) - slack,
            Max = sides == 1 ? double.PositiveInfinity : (byPeriod ? value : value.Highest) + slack,
        };
    }

    private static Reserve Reserve(Draft draft, Day day, Witness witness, string name)
    {
        int[] units = draft.Dice.Some(draft.EachUnit, 30);
        double? minutes = draft.Dice.Pick<double?>(null, 10, 30, 60);
        double hours = (minutes ?? draft.Case.Horizon.Minutes) / 60;
        Series offered = draft.ByPeriod(t => units.Sum(unit => Math.Min(day.Ceiling(t, unit) - witness.Power[t][unit], draft.Case.Generators[unit].RampUp[t] * hours)));
        Series required = offered.Select(offer => double.IsFinite(offer) ? Math.Max(0, offer - draft.Slack) : 100);
        return new Reserve
        {
            Name = name,
            Generators = [.. units.Select(unit => draft.Case.Generators[unit].Name)],
            Minutes = minutes,
            Up = draft.Dice.Chance(0.5) ? required : required.Lowest,
        };
    }
}
