using Predispatch.Days;
using Predispatch.Results;

namespace Predispatch.Auditing;

/// <summary>Each unit's range, ramps and target, and each link's range.</summary>
internal static class UnitAudit
{
    public static void Check(Schedule schedule, Findings findings)
    {
        Day day = schedule.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            for (int unit = 0; unit < day.Case.Generators.Length; unit++)
            {
                CheckUnit(schedule, t, unit, findings);
            }

            foreach ((int i, DcLink link) in day.Case.Links.Index())
            {
                bool on = day.Service[t].Links[i];
                findings.Power(on ? "FlowLimit" : "OutOfService", link, t, schedule.LinkFlow[t][i], on ? link.MinFlow[t] : 0, on ? link.MaxFlow[t] : 0);
            }
        }

        foreach ((int unit, Generator generator) in day.Case.Generators.Index())
        {
            if (generator.EnergyTarget is { } target)
            {
                findings.Check("EnergyTarget", generator, null, schedule.Energy(unit), target, target, "MWh", findings.EnergyTolerance);
            }
        }
    }

    private static void CheckUnit(Schedule schedule, int t, int unit, Findings findings)
    {
        Day day = schedule.Day;
        Generator generator = day.Case.Generators[unit];
        double power = schedule.Power[t][unit];
        (double min, double max) = day.UnitRange(t, unit);
        if (!day.Service[t].Units[unit])
        {
            findings.Power("OutOfService", generator, t, power, 0, 0);
            return;
        }

        findings.Power(power < min ? "Min" : "Max", generator, t, power, min, max);
        findings.Power("EdgeLimit", generator, t, power, double.NegativeInfinity, day.EdgeLimit(t, unit));
        if (day.Ramps(t, unit) && schedule.Change(t, unit) is { } change)
        {
            findings.Power(change > 0 ? "RampUp" : "RampDown", generator, t, change, -generator.RampDown[t] * day.Hours, generator.RampUp[t] * day.Hours);
        }
    }
}
