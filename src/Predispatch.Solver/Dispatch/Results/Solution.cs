using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Network;

namespace Predispatch.Results;

/// <summary>An audited schedule with its duals: the numbers behind a result's tables.</summary>
internal sealed class Solution(Audit audit, Snapshot point)
{
    /// <summary>MW from a bound that still counts as on it.</summary>
    public const double Touching = 1e-3;

    private Dictionary<Key, double>[]? _duals;
    private BusPrices? _prices;

    public Audit Audit { get; } = audit;

    public Snapshot Point { get; } = point;

    public Schedule Schedule => Audit.Schedule;

    public Grid Grid => Audit.Grid;

    public Day Day => Schedule.Day;

    public Case Case => Day.Case;

    /// <summary>MW, by period and AC branch.</summary>
    public double[][] Flow => Audit.Flow;

    public BusPrices Prices => _prices ??= new BusPrices(Grid, Point, Flow, Case.LossWeight);

    public static Schedule ScheduleOf(Day day, Decisions decisions, Snapshot point)
    {
        var schedule = new Schedule(day);
        foreach ((int t, PeriodState period) in point.Periods.Index())
        {
            Read(decisions.Output, schedule.Power);
            Read(decisions.LinkFlow, schedule.LinkFlow);
            Read(decisions.Charge, schedule.Charge);
            Read(decisions.Discharge, schedule.Discharge);
            Read(decisions.Spill, schedule.Spill);
            foreach ((int i, Reservoir reservoir) in day.Case.Reservoirs.Index())
            {
                schedule.Spill[t][i] /= reservoir.Productivity;
            }

            // A store without losses may as well charge and discharge at once, but only the difference means anything.
            foreach ((int i, Storage store) in day.Case.Storage.Index())
            {
                double both = store.ChargeEfficiency * store.DischargeEfficiency == 1 ? Math.Min(schedule.Charge[t][i], schedule.Discharge[t][i]) : 0;
                schedule.Charge[t][i] -= both;
                schedule.Discharge[t][i] -= both;
            }

            foreach (QuantityState quantity in period.Quantities)
            {
                if (quantity.Key.Part == Part.Unserved)
                {
                    schedule.Unserved[t][quantity.Key.Element] = quantity.Value;
                }
            }

            void Read(Handle[][] handles, double[][] table)
            {
                for (int i = 0; i < table[t].Length; i++)
                {
                    table[t][i] = handles[t][i].IsFixed ? handles[t][i].Min : period.Quantities[handles[t][i].Index].Value;
                }
            }
        }

        return schedule;
    }

    /// <summary>Drops the digits that are only the method's distance from the optimum, and the sign of zero.</summary>
    public static double Tidy(double value) => Math.Round(value, 7) + 0.0;

    public static double? Tidy(double? value) => value is { } number && double.IsFinite(number) ? Tidy(number) : null;

    /// <summary>The rise in the hourly objective per unit more of a row's bound; 0 for a row that the program did not need.</summary>
    public double Dual(int t, Part part, int element, int other = 0)
    {
        _duals ??= [.. Point.Periods.Select(period => period.Rows.ToDictionary(row => row.Key, row => row.Dual))];
        return _duals[t].GetValueOrDefault(new Key(part, element, other));
    }

    /// <summary>The fall in the objective per unit of relief of a bound in one period. A bound with room to spare has no price.</summary>
    public double ShadowPrice(double dual, double room) => room > 10 * Touching ? 0 : Tidy(Math.Abs(dual) * Day.Hours);
}
