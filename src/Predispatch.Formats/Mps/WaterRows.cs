namespace Predispatch.Formats.Mps;

/// <summary>Reservoirs, the transfers between them, and the value of the water that is left.</summary>
internal static class WaterRows
{
    public static void Add(BusAngleModel model)
    {
        ImmutableArray<Reservoir> all = model.Case.Reservoirs;
        int[] lakes = [.. Enumerable.Range(0, all.Length)];
        Array.ForEach(lakes, lake => AddOutflow(model, lake));
        var ends = model.Case.Transfers.SelectMany((_, i) => AddTransfer(model, i));
        var transfersAt = ends.ToLookup(end => end.Lake, end => (end.Flow, end.Sign));
        ILookup<string?, int> upstream = lakes.ToLookup(i => all[i].Downstream, StringComparer.OrdinalIgnoreCase);
        foreach ((int lake, Reservoir reservoir) in all.Index())
        {
            string name = MpsWriter.SafeName(reservoir.Name, lake);
            for (int t = 0; t < model.Day.Periods; t++)
            {
                AddGain(model, lake, t, name);
                model.Program.Term(model.Gain[t][lake], 1).Term(t > 0 ? model.Gain[t - 1][lake] : default, -1)
                    .Terms(upstream[reservoir.Name].SelectMany(source => Arrivals(model, source, t)), -1)
                    .Terms(transfersAt[lake].Select(end => (end.Flow[t], end.Sign)), -1)
                    .Term(model.Outflow[t][lake], 1)
                    .Equation(new Label("water", name, t + 1), reservoir.Inflow[t]);
            }

            AddValue(model, lake, upstream[reservoir.Name]);
        }
    }

    /// <summary>The m³/s that a reservoir turbines in a period.</summary>
    public static IEnumerable<(Variable Variable, double Weight)> Turbined(BusAngleModel model, int lake, int t)
    {
        Reservoir reservoir = model.Case.Reservoirs[lake];
        IEnumerable<int> units = reservoir.Generators.Select(model.Case.Index.Generator);
        double Productivity(int unit) => model.Case.Generators[unit].Productivity ?? reservoir.Productivity;
        return units.Select(unit => (model.Power[t][unit], 1 / Productivity(unit)));
    }

    private static void AddOutflow(BusAngleModel model, int lake)
    {
        Reservoir reservoir = model.Case.Reservoirs[lake];
        string name = MpsWriter.SafeName(reservoir.Name, lake);
        for (int t = 0; t < model.Day.Periods; t++)
        {
            var label = new Label("outflow", name, t + 1);
            model.Outflow[t][lake] = model.Program.Column(label, reservoir.MinOutflow[t], reservoir.MaxOutflow[t]);
            model.Program.Term(model.Outflow[t][lake], 1).Terms(Turbined(model, lake, t), -1)
                .Row(new Label("spill", name, t + 1), 0, reservoir.MaxSpill[t]);
        }
    }

    /// <returns>Its two ends, each with the flow by period and the sign that fills the reservoir.</returns>
    private static (int Lake, Variable[] Flow, double Sign)[] AddTransfer(BusAngleModel model, int i)
    {
        (Transfer transfer, CaseIndex index) = (model.Case.Transfers[i], model.Case.Index);
        string name = MpsWriter.SafeName(transfer.Name, i);
        int? bus = transfer.Bus is { } number ? index.Bus(number) : null;
        var flow = new Variable[model.Day.Periods];
        for (int t = 0; t < flow.Length; t++)
        {
            if (bus is null || model.Day.Service[t].Buses[bus.Value])
            {
                flow[t] = model.Program.Column(new Label("transfer", name, t + 1), transfer.Min[t], transfer.Max[t]);
            }

            if (bus is not null)
            {
                model.Inject(t, bus.Value, flow[t], -transfer.Consumption);
            }
        }

        return [(index.Reservoir(transfer.From), flow, -1), (index.Reservoir(transfer.To), flow, 1)];
    }

    private static void AddGain(BusAngleModel model, int lake, int t, string name)
    {
        Reservoir reservoir = model.Case.Reservoirs[lake];
        double least = Math.Max(reservoir.MinVolume[t], t == model.Day.Periods - 1 ? reservoir.LeastFinalVolume : 0);
        double Gain(double volume) => (volume - reservoir.InitialVolume) / model.VolumeUnit;
        var label = new Label("gain", name, t + 1);
        model.Gain[t][lake] = model.Program.Column(label, Gain(least), Gain(reservoir.MaxVolume[t]));
    }

    /// <summary>What a reservoir has gained at the end, and what is still on its way to it, lower the cost.</summary>
    private static void AddValue(BusAngleModel model, int lake, IEnumerable<int> upstream)
    {
        double value = (model.Case.Reservoirs[lake].WaterValue ?? 0) * model.VolumeUnit;
        int periods = model.Day.Periods;
        model.Program.Cost(model.Gain[periods - 1][lake], -value);
        foreach (int source in upstream)
        {
            (int whole, double late) = Delay(model, source);
            for (int t = Math.Max(0, periods - whole - 1); t < periods; t++)
            {
                double onItsWay = t + whole < periods ? late : 1;
                model.Program.Cost(model.Outflow[t][source], -value * onItsWay);
            }
        }
    }

    private static (Variable Variable, double Weight)[] Arrivals(BusAngleModel model, int source, int t)
    {
        (int whole, double late) = Delay(model, source);
        var prior = new Variable(0, model.Case.Reservoirs[source].PriorOutflow[t]);
        Variable Released(int period) => period >= 0 ? model.Outflow[period][source] : prior;
        return [(Released(t - whole), 1 - late), (Released(t - whole - 1), late)];
    }

    /// <summary>The whole periods that an outflow travels, and the share of it that takes one more.</summary>
    private static (int Whole, double Late) Delay(BusAngleModel model, int source)
    {
        double delay = Math.Min(model.Case.Reservoirs[source].TravelHours / model.Day.Hours, model.Day.Periods);
        int whole = (int)(delay + 1e-9);
        return (whole, delay - whole < 1e-9 ? 0 : delay - whole);
    }
}
