using Predispatch.Days;

namespace Predispatch.Auditing;

/// <summary>Storage, reservoirs and transfers, with levels worked forward from the first.</summary>
internal static class LevelAudit
{
    private const double NoLimit = double.PositiveInfinity;

    public static double[][] CheckStorage(Schedule schedule, Breaches breaches)
    {
        Day day = schedule.Day;
        double[][] stored = Schedule.Table(day, day.Case.Storage.Length);
        foreach ((int i, Storage store) in day.Case.Storage.Index())
        {
            double energy = store.Initial;
            for (int t = 0; t < day.Periods; t++)
            {
                double power = day.Service[t].Buses[day.StorageBus[i]] ? store.Power[t] : 0;
                (double charge, double discharge) = (schedule.Charge[t][i], schedule.Discharge[t][i]);
                breaches.Power("StoragePower", store, t, charge, 0, power);
                breaches.Power("StoragePower", store, t, discharge, 0, power);
                double gain = (charge * store.ChargeEfficiency) - (discharge / store.DischargeEfficiency);
                energy = (store.Retention(day.HoursOf(t)) * energy) + (day.HoursOf(t) * gain);
                breaches.Energy("StorageEnergy", store, t, stored[t][i] = energy, 0, store.Energy[t]);
            }

            breaches.Energy("FinalEnergy", store, null, energy, store.Final ?? store.Initial, NoLimit);
        }

        return stored;
    }

    public static double[][] CheckReservoirs(Schedule schedule, Breaches breaches)
    {
        Day day = schedule.Day;
        double[][] volumes = Schedule.Table(day, day.Case.Reservoirs.Length);
        foreach ((int i, Reservoir lake) in day.Case.Reservoirs.Index())
        {
            // The water that would make the allowed power and energy at this plant.
            double ofFlow = breaches.Tolerance / lake.Productivity;
            double ofVolume = breaches.EnergyTolerance / lake.Productivity * Reservoir.VolumePerFlowHour;
            double volume = lake.InitialVolume;
            for (int t = 0; t < day.Periods; t++)
            {
                double outflow = schedule.Outflow(t, i);
                volumes[t][i] = volume += schedule.Filling(t, i);
                breaches.Check("Spill", lake, t, schedule.Spill[t][i], (0, lake.MaxSpill[t]), "m3/s", ofFlow);
                breaches.Check("MinOutflow", lake, t, outflow, (lake.MinOutflow[t], NoLimit), "m3/s", ofFlow);
                breaches.Check("MaxOutflow", lake, t, outflow, (-NoLimit, lake.MaxOutflow[t]), "m3/s", ofFlow);
                breaches.Check("Volume", lake, t, volume, (lake.MinVolume[t], lake.MaxVolume[t]), "hm3", ofVolume);
            }

            breaches.Check("FinalVolume", lake, null, volume, (lake.LeastFinalVolume, NoLimit), "hm3", ofVolume);
        }

        return volumes;
    }

    public static void CheckTransfers(Schedule schedule, Breaches breaches)
    {
        Day day = schedule.Day;
        foreach ((int i, Transfer transfer) in day.Case.Transfers.Index())
        {
            for (int t = 0; t < day.Periods; t++)
            {
                (double flow, string kind) = (schedule.Transferred[t][i], nameof(Transfer));
                breaches.Check(kind, transfer, t, flow, day.River.TransferRange(t, i), "m3/s", breaches.Tolerance);
            }
        }
    }
}
