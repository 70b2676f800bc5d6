using Predispatch.Days;

namespace Predispatch.Auditing;

/// <summary>Limits on sums, reserves, storage and reservoirs, with levels worked forward from the first.</summary>
internal static class OperatingAudit
{
    private const double NoLimit = double.PositiveInfinity;

    public static void CheckLimits(Schedule schedule, double[][] flow, Breaches breaches)
    {
        foreach (SumLimit limit in schedule.Day.Case.Limits)
        {
            var sum = new WeightedSum(schedule.Day, limit);
            for (int t = 0; t < flow.Length; t++)
            {
                double value = sum.Value(flow[t], schedule.LinkFlow[t], schedule.Power[t]);
                breaches.Power("SumLimit", limit, t, value, limit.Min[t], limit.Max[t]);
            }
        }
    }

    public static void CheckReserves(Schedule schedule, Breaches breaches)
    {
        foreach (Reserve reserve in schedule.Day.Case.Reserves)
        {
            for (int t = 0; t < schedule.Day.Periods; t++)
            {
                breaches.Power("Reserve", reserve, t, schedule.Reserve(t, reserve), reserve.Up[t], NoLimit);
            }
        }
    }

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
                energy += day.HoursOf(t) * gain;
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
                double inflow = day.River.Inflow(t, i, schedule.Outflow), outflow = schedule.Outflow(t, i);
                volumes[t][i] = volume += Reservoir.VolumePerFlowHour * day.HoursOf(t) * (inflow - outflow);
                breaches.Check("Spill", lake, t, schedule.Spill[t][i], (0, NoLimit), "m3/s", ofFlow);
                breaches.Check("MinOutflow", lake, t, outflow, (lake.MinOutflow[t], NoLimit), "m3/s", ofFlow);
                breaches.Check("Volume", lake, t, volume, (lake.MinVolume[t], lake.MaxVolume[t]), "hm3", ofVolume);
            }

            double final = lake.FinalVolume ?? lake.InitialVolume;
            breaches.Check("FinalVolume", lake, null, volume, (final, NoLimit), "hm3", ofVolume);
        }

        return volumes;
    }
}
