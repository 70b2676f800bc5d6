using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>Storage, whose energy carries over from period to period.</summary>
internal static class StoreRows
{
    public static void Add(BusAngleModel model)
    {
        Day day = model.Day;
        SparseProgram program = model.Program;
        foreach ((int i, Storage store) in model.Case.Storage.Index())
        {
            string name = MpsWriter.SafeName(store.Name, i);
            double kept = Math.Pow(1 - store.StandingLoss, day.Hours);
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
                program.Cost(discharge, day.Hours * store.Cost);
                double stored = day.Hours * store.ChargeEfficiency, drawn = day.Hours / store.DischargeEfficiency;
                program.Term(energy, 1).Term(before, -kept).Term(charge, -stored).Term(discharge, drawn)
                    .Equation(new Label("store", name, t + 1), 0);
                before = energy;
            }
        }
    }
}
