using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>What carries over from period to period: energy in storage and water in reservoirs.</summary>
internal static class StoreRows
{
    public static void AddStorage(BusAngleModel model)
    {
        Day day = model.Day;
        SparseProgram program = model.Program;
        foreach ((int i, Storage store) in model.Case.Storage.Index())
        {
            string name = MpsWriter.SafeName(store.Name, i);
            var before = new Variable(0, store.Initial);
            for (int t = 0; t < day.Periods; t++)
            {
                double power = day.Service[t].Buses[day.StorageBus[i]] ? store.Power[t] : 0;
                double least = t == day.Periods - 1 ? Math.Max(0, store.Final ?? store.Initial) : 0;
                Variable charge = program.Column(new Label("charge", name, t + 1), 0, power);
                Variable discharge = program.Column(new Label("discharge", name, t + 1), 0, power);
                Variable energy = program.Column(new Label("energy", name, t + 1), least, store.Energy[t]);
                model.Inject(t, day.StorageBus[i], charge, -1);
                model.Inject(t, day.StorageBus[i], discharge, 1);
                double stored = day.Hours * store.ChargeEfficiency, drawn = day.Hours / store.DischargeEfficiency;
                program.Term(energy, 1).Term(before, -1).Term(charge, -stored).Term(discharge, drawn)
                    .Equation(new Label("store", name, t + 1), 0);
                before = energy;
            }
        }
    }

    /// <summary>
    /// A volume is the gain since the start, in m³/s for one period, which keeps it the size of the flows.
    /// </summary>
    public static void AddReservoirs(BusAngleModel model)
    {
        Day day = model.Day;
        ImmutableArray<Reservoir> reservoirs = model.Case.Reservoirs;
        Variable[][] outflow = [.. reservoirs.Select((_, i) => AddOutflow(model, i))];
        IEnumerable<int> all = Enumerable.Range(0, reservoirs.Length);
        ILookup<string?, int> upstream = all.ToLookup(i => reservoirs[i].Downstream, StringComparer.OrdinalIgnoreCase);
        double volumeUnit = Reservoir.VolumePerFlowHour * day.Hours;
        foreach ((int i, Reservoir reservoir) in reservoirs.Index())
        {
            string name = MpsWriter.SafeName(reservoir.Name, i);
            Variable before = default;
            for (int t = 0; t < day.Periods; t++)
            {
                double final = reservoir.FinalVolume ?? reservoir.InitialVolume;
                double least = t == day.Periods - 1 ? Math.Max(reservoir.MinVolume[t], final) : reservoir.MinVolume[t];
                double Gain(double volume) => (volume - reservoir.InitialVolume) / volumeUnit;
                var label = new Label("gain", name, t + 1);
                Variable gain = model.Program.Column(label, Gain(least), Gain(reservoir.MaxVolume[t]));
                foreach (int source in upstream[reservoir.Name])
                {
                    SubtractArrival(model, reservoirs[source], outflow[source], t);
                }

                var balance = new Label("water", name, t + 1);
                model.Program.Term(gain, 1).Term(before, -1).Term(outflow[i][t], 1)
                    .Equation(balance, reservoir.Inflow[t]);
                before = gain;
            }
        }
    }

    private static Variable[] AddOutflow(BusAngleModel model, int index)
    {
        Reservoir reservoir = model.Case.Reservoirs[index];
        string name = MpsWriter.SafeName(reservoir.Name, index);
        int[] units = [.. reservoir.Generators.Select(model.Case.Index.Generator)];
        var outflow = new Variable[model.Day.Periods];
        for (int t = 0; t < outflow.Length; t++)
        {
            var label = new Label("outflow", name, t + 1);
            outflow[t] = model.Program.Column(label, reservoir.MinOutflow[t], double.PositiveInfinity);
            foreach (int unit in units)
            {
                model.Program.Term(model.Power[t][unit], -1 / reservoir.Productivity);
            }

            model.Program.Term(outflow[t], 1).Row(new Label("spill", name, t + 1), 0, double.PositiveInfinity);
        }

        return outflow;
    }

    private static void SubtractArrival(BusAngleModel model, Reservoir source, Variable[] outflow, int t)
    {
        double delay = Math.Min(source.TravelHours / model.Day.Hours, model.Day.Periods);
        int whole = (int)(delay + 1e-9);
        double late = delay - whole < 1e-9 ? 0 : delay - whole;
        Variable Released(int period) => period >= 0 ? outflow[period] : new Variable(0, source.PriorOutflow[t]);
        model.Program.Term(Released(t - whole), late - 1).Term(Released(t - whole - 1), -late);
    }
}
