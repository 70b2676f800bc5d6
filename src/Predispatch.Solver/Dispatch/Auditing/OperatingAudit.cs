using Predispatch.Days;
using Predispatch.Results;

namespace Predispatch.Auditing;

/// <summary>Limits on sums, reserves, storage and reservoirs, with levels worked forward from their initial values.</summary>
internal static class OperatingAudit
{
    public static void CheckLimits(Schedule schedule, double[][] flow, Findings findings)
    {
        foreach (SumLimit limit in schedule.Day.Case.Limits)
        {
            var sum = new WeightedSum(schedule.Day, limit);
            for (int t = 0; t < flow.Length; t++)
            {
                findings.Power("SumLimit", limit, t, sum.Value(flow[t], schedule.LinkFlow[t], schedule.Power[t]), limit.Min[t], limit.Max[t]);
            }
        }
    }

    public static void CheckReserves(Schedule schedule, Findings findings)
    {
        foreach (Reserve reserve in schedule.Day.Case.Reserves)
        {
            for (int t = 0; t < schedule.Day.Periods; t++)
            {
                findings.Power("Reserve", reserve, t, schedule.Reserve(t, reserve), reserve.Up[t], double.PositiveInfinity);
            }
        }
    }

    public static double[][] CheckStorage(Schedule schedule, Findings findings)
    {
        Day day = schedule.Day;
        double[][] stored = Schedule.Table(day, day.Case.Storage.Length);
        foreach ((int i, Storage store) in day.Case.Storage.Index())
        {
            double energy = store.Initial;
            for (int t = 0; t < day.Periods; t++)
            {
                double power = day.Service[t].Buses[day.StorageBus[i]] ? store.Power[t] : 0;
                findings.Power("StoragePower", store, t, schedule.Charge[t][i], 0, power);
                findings.Power("StoragePower", store, t, schedule.Discharge[t][i], 0, power);
                stored[t][i] = energy += day.Hours * ((schedule.Charge[t][i] * store.ChargeEfficiency) - (schedule.Discharge[t][i] / store.DischargeEfficiency));
                findings.Check("StorageEnergy", store, t, energy, 0, store.Energy[t], "MWh", findings.EnergyTolerance);
            }

            findings.Check("FinalEnergy", store, null, energy, store.Final ?? store.Initial, double.PositiveInfinity, "MWh", findings.EnergyTolerance);
        }

        return stored;
    }

    public static double[][] CheckReservoirs(Schedule schedule, Findings findings)
    {
        Day day = schedule.Day;
        double[][] volumes = Schedule.Table(day, day.Case.Reservoirs.Length);
        foreach ((int i, Reservoir reservoir) in day.Case.Reservoirs.Index())
        {
            // The water that would make the allowed power and energy at this plant.
            double flowTolerance = findings.Tolerance / reservoir.Productivity;
            double volumeTolerance = findings.EnergyTolerance / reservoir.Productivity * Reservoir.VolumePerFlowHour;
            double volume = reservoir.InitialVolume;
            for (int t = 0; t < day.Periods; t++)
            {
                findings.Check("Spill", reservoir, t, schedule.Spill[t][i], 0, double.PositiveInfinity, "m3/s", flowTolerance);
                findings.Check("MinOutflow", reservoir, t, schedule.Outflow(t, i), reservoir.MinOutflow[t], double.PositiveInfinity, "m3/s", flowTolerance);
                volumes[t][i] = volume += day.River.VolumePerFlow * (day.River.Inflow(t, i, schedule.Outflow) - schedule.Outflow(t, i));
                findings.Check("Volume", reservoir, t, volume, reservoir.MinVolume[t], reservoir.MaxVolume[t], "hm3", volumeTolerance);
            }

            findings.Check("FinalVolume", reservoir, null, volume, reservoir.FinalVolume ?? reservoir.InitialVolume, double.PositiveInfinity, "hm3", volumeTolerance);
        }

        return volumes;
    }
}
