using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary><c>e[t] = e[t-1] + charge * efficiency - discharge / efficiency</c>, with energy counted in MW-periods.</summary>
internal static class Stores
{
    public static (Handle[][] Charge, Handle[][] Discharge) Add(DayProgram program)
    {
        Day day = program.Day;
        Handle[][] charge = Flows(program, Part.Charge, -1), discharge = Flows(program, Part.Discharge, 1);
        foreach ((int i, Storage store) in day.Case.Storage.Index())
        {
            Handle before = Handle.Fixed(store.Initial / day.Hours);
            for (int t = 0; t < day.Periods; t++)
            {
                double most = Math.Min(store.Energy[t] / day.Hours, (store.Initial / day.Hours) + (2 * day.Periods * store.Power.Highest) + 1);
                Handle stored = program.Add(t, new Key(Part.Stored, i), Injection.None, new Piece(0, most));
                program.Guess(stored, store.Initial / day.Hours);
                program.AddLinkRow(
                    t, new Key(Part.EnergyBalance, i), 0, 0, (stored, 1), (before, -1), (charge[t][i], -store.ChargeEfficiency), (discharge[t][i], 1 / store.DischargeEfficiency));
                before = stored;
            }

            program.AddLinkRow(day.Periods - 1, new Key(Part.FinalEnergy, i), (store.Final ?? store.Initial) / day.Hours, double.PositiveInfinity, (before, 1));
        }

        return (charge, discharge);
    }

    private static Handle[][] Flows(DayProgram program, Part part, double gain) => Formulator.Each(program, program.Day.Case.Storage.Length, (t, i) =>
    {
        int bus = program.Day.StorageBus[i];
        double power = program.Day.Service[t].Buses[bus] ? program.Day.Case.Storage[i].Power[t] : 0;
        Handle flow = program.Add(t, new Key(part, i), new Injection(bus, gain), new Piece(0, power));
        program.Guess(flow, power / 4);
        return flow;
    });
}
