using Predispatch.Days;

namespace Predispatch.Auditing;

/// <summary>Limits on sums, and reserves.</summary>
internal static class SumAudit
{
    /// <returns>The sums, by limit and period.</returns>
    public static double[][] CheckLimits(Schedule schedule, double[][] flow, double[][] volume, Breaches breaches)
    {
        Day day = schedule.Day;
        double[][] sums = [.. day.Case.Limits.Select(sum => new WeightedSum(day, sum).Values(schedule, flow, volume))];
        foreach ((SumLimit limit, double[] values) in day.Case.Limits.Zip(sums))
        {
            CheckBounds(day, limit, values, breaches);
            for (int t = 0; t < day.Periods && limit.HasRamps; t++)
            {
                if (values[t] - (t == 0 ? limit.Initial : values[t - 1]) is { } change)
                {
                    (double, double) range = (-limit.RampDown[t] * day.HoursOf(t), limit.RampUp[t] * day.HoursOf(t));
                    double? price = limit.RampPenalty;
                    breaches.Check("SumRamp", limit, t, change, range, limit.Unit, breaches.Tolerance, price);
                }
            }
        }

        return sums;
    }

    public static void CheckReserves(Schedule schedule, Breaches breaches)
    {
        foreach (Reserve reserve in schedule.Day.Case.Reserves)
        {
            for (int t = 0; t < schedule.Day.Periods; t++)
            {
                Check("Reserve", t, reserve.Up[t], upward: true);
                Check("DownReserve", t, reserve.Down[t], upward: false);
            }

            void Check(string kind, int t, double required, bool upward)
            {
                double available = required > 0 ? schedule.Reserve(t, reserve, upward) : 0;
                double? price = reserve.Penalty * schedule.Day.HoursOf(t);
                (double, double) range = (required, double.PositiveInfinity);
                breaches.Check(kind, reserve, t, available, range, "MW", breaches.Tolerance, price);
            }
        }
    }

    private static void CheckBounds(Day day, SumLimit limit, double[] values, Breaches breaches)
    {
        if (Aggregate.Of(day, limit) is { } whole)
        {
            (string kind, (double, double) range) = ($"Sum{limit.Over}", (whole.Min, whole.Max));
            (double allowed, double? price) = (breaches.EnergyTolerance / whole.Hours, limit.Penalty * whole.Hours);
            breaches.Check(kind, limit, null, whole.Value(values), range, limit.BoundUnit, allowed, price);
            return;
        }

        for (int t = 0; t < day.Periods; t++)
        {
            ((double, double) range, double? price) = ((limit.Min[t], limit.Max[t]), limit.Penalty * day.HoursOf(t));
            breaches.Check(nameof(SumLimit), limit, t, values[t], range, limit.Unit, breaches.Tolerance, price);
        }
    }
}
