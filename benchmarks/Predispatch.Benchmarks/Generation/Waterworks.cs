using Predispatch.Days;

namespace Predispatch.Benchmarks.Generation;

/// <summary>Water values, largest outflows and spills, canals and pumps, on rivers that the witness fits.</summary>
internal static class Waterworks
{
    public static void Add(Draft draft, Witness witness)
    {
        if (draft.Case.Reservoirs.IsEmpty)
        {
            return;
        }

        Dice dice = draft.Dice;
        void Edit(string trait, Func<Reservoir, int, Reservoir> change)
        {
            double share = draft.Has(trait, 0.5) ? 0.7 : 0;
            draft.Case = draft.Case with { Reservoirs = [.. draft.Case.Reservoirs.Select((lake, i) => dice.Chance(share) ? change(lake, i) : lake)] };
        }

        Series Ceiling(Reservoir lake, Func<int, double> flow)
        {
            Series needed = draft.ByPeriod(t => flow(t) + (draft.Slack / lake.Productivity));
            return dice.Chance(0.3) ? needed : needed.Highest;
        }

        var day = new Day(draft.Case);
        double Turbined(int t, int i) => day.River.Units[i].Sum(unit => witness.Power[t][unit]) / draft.Case.Reservoirs[i].Productivity;
        Edit("largest outflows", (lake, i) => lake with { MaxOutflow = Ceiling(lake, t => witness.Outflow[t][i]) });
        Edit("largest spills", (lake, i) => lake with { MaxSpill = Ceiling(lake, t => Math.Max(0, witness.Outflow[t][i] - Turbined(t, i))) });
        Edit("water values", (lake, _) => lake with
        {
            WaterValue = dice.Pick(0, -500, 3000, dice.Figure(1000, 30_000, 0), dice.Figure(1000, 30_000, 0)),
            FinalVolume = dice.Chance(0.6) ? null : lake.FinalVolume,
        });
        if (draft.Has("water to spare", 0.25))
        {
            draft.Case = draft.Case with { Reservoirs = [.. draft.Case.Reservoirs.Select(lake => lake with { MinVolume = 0, MaxVolume = lake.MaxVolume + 50, FinalVolume = 0 })] };
        }

        for (int left = draft.Case.Reservoirs.Length > 1 && draft.Has("transfers", 0.6) ? dice.Whole(1, 3) : 0; left > 0; left--)
        {
            AddTransfer(draft, witness, day);
        }
    }

    /// <summary>The inflows at both ends make up for what the witness moves, and a new unit for what a pump draws.</summary>
    private static void AddTransfer(Draft draft, Witness witness, Day day)
    {
        (Dice dice, Case source) = (draft.Dice, draft.Case);
        int from = dice.Whole(0, source.Reservoirs.Length - 1), to = (from + dice.Whole(1, source.Reservoirs.Length - 1)) % source.Reservoirs.Length;
        int bus = dice.Whole(0, source.Buses.Length - 1), number = source.Buses[bus].Number;
        bool isPump = dice.Chance(0.5) && !source.Limits.Any(limit => limit.Buses.Any(term => term.Bus == number));
        double size = dice.Pick(0, 5, 30);
        double[] moved = [.. dice.Walk(draft.Periods, isPump ? 0 : dice.Pick(0, -size), size).Select((flow, t) => !isPump || day.Service[t].Buses[bus] ? flow : 0)];
        var way = new Transfer
        {
            Name = $"{(isPump ? "Pump" : "Canal")} {source.Transfers.Length + 1}",
            From = source.Reservoirs[from].Name,
            To = source.Reservoirs[to].Name,
            Min = Math.Max(isPump ? 0 : double.NegativeInfinity, Math.Min(moved.Min() - draft.Slack, dice.Pick(0, size))),
            Max = dice.Chance(0.1) ? double.PositiveInfinity : moved.Max() + dice.Pick(draft.Slack, 40),
            Bus = isPump ? number : null,
            Consumption = isPump ? dice.Figure(0.2, 1.8, 2) : 0,
        };
        Reservoir Fed(Reservoir lake, int i) => lake with { Inflow = draft.ByPeriod(t => lake.Inflow[t] + (moved[t] * (i == from ? 1 : i == to ? -1 : 0))) };
        draft.Case = source with { Transfers = source.Transfers.Add(way), Reservoirs = [.. source.Reservoirs.Select(Fed)] };
        witness.Transferred.Add(moved);
        if (isPump)
        {
            witness.AddUnit($"For {way.Name}", number, [.. moved.Select(flow => flow * way.Consumption)]);
        }
    }
}
