using Predispatch.Days;

namespace Predispatch.Auditing;

/// <summary>Each unit's range, ramps and target, and each link's range.</summary>
internal static class UnitAudit
{
    public static void Check(Schedule schedule, Breaches breaches)
    {
        Day day = schedule.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            for (int unit = 0; unit < day.Case.Generators.Length; unit++)
            {
                CheckUnit(schedule, t, unit, breaches);
            }

            foreach ((int i, DcLink link) in day.Case.Links.Index())
            {
                bool on = day.Service[t].Links[i];
                (double min, double max) = on ? (link.MinFlow[t], link.MaxFlow[t]) : (0, 0);
                breaches.Power(on ? "FlowLimit" : "OutOfService", link, t, schedule.LinkFlow[t][i], min, max);
                if (schedule.Counterflow[t][i] != 0)
                {
                    (double forward, double backward) = schedule.Sent(t, i);
                    breaches.Power("FlowLimit", link, t, forward, Math.Max(0, forward - backward), Math.Max(0, max));
                    breaches.Power("FlowLimit", link, t, backward, 0, Math.Max(0, -min));
                }
            }
        }

        foreach ((int unit, Generator generator) in day.Case.Generators.Index())
        {
            if (generator.EnergyTarget is { } target)
            {
                breaches.Energy("EnergyTarget", generator, null, schedule.Energy(unit), target, target);
            }
        }
    }

    private static void CheckUnit(Schedule schedule, int t, int unit, Breaches breaches)
    {
        Day day = schedule.Day;
        Generator generator = day.Case.Generators[unit];
        double power = schedule.Power[t][unit];
        (double min, double max) = day.UnitRange(t, unit);
        if (!day.Service[t].Units[unit])
        {
            breaches.Power(day.IsAvailable(t, unit) ? "Off" : "OutOfService", generator, t, power, 0, 0);
            return;
        }

        bool isOnTrajectory = day.Held[unit] is { } held && !double.IsNaN(held.Output[t]);
        breaches.Power(isOnTrajectory ? "OffTrajectory" : power < min ? "Min" : "Max", generator, t, power, min, max);
        breaches.Power("EdgeLimit", generator, t, power, double.NegativeInfinity, day.EdgeLimit(t, unit));
        if (day.Ramps(t, unit) && schedule.Change(t, unit) is { } change)
        {
            (double down, double up) = (generator.RampDown[t] * day.HoursOf(t), generator.RampUp[t] * day.HoursOf(t));
            breaches.Power(change > 0 ? "RampUp" : "RampDown", generator, t, change, -down, up);
        }
    }
}
