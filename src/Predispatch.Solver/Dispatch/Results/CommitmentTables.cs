using Predispatch.Days;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>When committed units run, and whether the prices pay for it.</summary>
internal static class CommitmentTables
{
    /// <summary>By unit, and then in order of time.</summary>
    public static IEnumerable<CommitmentRow> Spells(Solution solution) => Committed(solution.Day)
        .SelectMany(unit => solution.Day.Held[unit]!.All, (unit, spell) => RowOf(solution, unit, spell));

    public static IEnumerable<MakeWholeRow> MakeWhole(Solution solution)
    {
        (Day day, double[] reserves) = (solution.Day, ReserveRevenues(solution));
        foreach (int unit in Committed(day))
        {
            Spells held = day.Held[unit]!;
            int[] on = [.. Enumerable.Range(0, day.Periods).Where(t => day.Service[t].Units[unit])];
            double running = on.Sum(t => solution.Schedule.Cost(t, unit));
            double cost = day.Case.CostWeight * (running + held.StartCost.Sum() + held.StopCost.Sum());
            double Price(int t) => Tidy((double?)solution.Prices.Total[t][day.UnitBus[unit]]) ?? 0;
            double sales = on.Sum(t => day.HoursOf(t) * solution.Schedule.Power[t][unit] * Price(t));

            // A unit that sets the price covers its cost but for the method's distance from the optimum.
            double loss = cost - sales - reserves[unit], rounding = Tolerances.Power * Math.Max(1, on.Length);
            yield return new MakeWholeRow
            {
                Case = day.Case.Name,
                Generator = day.Case.Generators[unit].Name,
                Starts = held.All.Count(spell => !spell.IsInitial),
                HoursOn = Tidy(on.Sum(day.HoursOf)),
                EnergyMWh = Tidy(solution.Schedule.Energy(unit)),
                Cost = Tidy(cost),
                EnergyRevenue = Tidy(sales),
                ReserveRevenue = Tidy(reserves[unit]),
                MakeWhole = loss > rounding ? Tidy(loss) : 0,
            };
        }
    }

    private static IEnumerable<int> Committed(Day day) =>
        Enumerable.Range(0, day.Held.Length).Where(unit => day.Held[unit] is not null);

    private static CommitmentRow RowOf(Solution solution, int unit, Spell spell)
    {
        (Day day, Generator generator) = (solution.Day, solution.Case.Generators[unit]);
        IEnumerable<int> periods = Enumerable.Range(spell.First, spell.End - spell.First);
        bool stops = spell.End < day.Periods;
        return new CommitmentRow
        {
            Case = day.Case.Name,
            Generator = generator.Name,
            Bus = generator.Bus,
            Kind = generator.Kind,
            StartPeriod = spell.IsInitial ? null : spell.First + 1,
            StopPeriod = stops ? spell.End + 1 : null,
            Start = day.Case.Horizon.StartOf(spell.First),
            End = day.Case.Horizon.StartOf(spell.End),
            Hours = Tidy(periods.Sum(day.HoursOf)),
            EnergyMWh = Tidy(periods.Sum(t => day.HoursOf(t) * solution.Schedule.Power[t][unit])),
            StartCost = spell.IsInitial ? 0 : day.Held[unit]!.StartCost[spell.First],
            StopCost = stops ? day.Held[unit]!.StopCost[spell.End] : 0,
            EndedByManeuver = spell.IsCutShort,
        };
    }

    /// <summary>By unit. A reserve has a price only where it needs all that its units offer.</summary>
    private static double[] ReserveRevenues(Solution solution)
    {
        Day day = solution.Day;
        double[] revenues = new double[day.Held.Length];
        Dictionary<string, Reserve> reserves = day.Case.Reserves.ToDictionary(reserve => reserve.Name);
        foreach (ReserveRow row in ConstraintTables.ReserveRows(solution).Where(row => row.Price + row.DownPrice > 0))
        {
            (Reserve reserve, int t) = (reserves[row.Reserve], row.Period - 1);
            foreach (int unit in day.UnitsOf(reserve.Generators).Where(unit => day.Service[t].Units[unit]))
            {
                double Offer(bool upward) => solution.Schedule.Offer(t, unit, reserve, upward);
                revenues[unit] += (row.Price * Offer(upward: true)) + (row.DownPrice * Offer(upward: false));
            }
        }

        return revenues;
    }
}
