using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary><c>sum of offers &gt;= required</c>, where an offer is at most the unit's headroom and what it can ramp in time.</summary>
internal static class Reserves
{
    public static void Add(DayProgram program, Handle[][] output)
    {
        Day day = program.Day;
        var terms = new List<(Handle, double)>();
        foreach ((int i, Reserve reserve) in day.Case.Reserves.Index())
        {
            int[] units = day.UnitsOf(reserve.Generators);
            for (int t = 0; t < day.Periods; t++)
            {
                terms.Clear();
                foreach (int unit in units.Where(unit => day.Service[t].Units[unit] && reserve.Up[t] > 0))
                {
                    // Twice the requirement is as good as no limit, and keeps every bound finite.
                    double max = day.UnitRange(t, unit).Max, cap = Math.Min(day.DeliverableReserve(t, unit, reserve), 2 * reserve.Up[t]);
                    Handle power = output[t][unit];
                    if (max - power.Max >= cap)
                    {
                        terms.Add((Handle.Fixed(cap), 1));
                    }
                    else if (max - power.Min <= cap)
                    {
                        terms.AddRange((Handle.Fixed(max), 1), (power, -1));
                    }
                    else
                    {
                        Handle offer = program.Add(t, new Key(Part.Offer, unit, i), Injection.None, new Piece(0, cap));
                        program.AddLinkRow(t, new Key(Part.Headroom, unit, i), double.NegativeInfinity, max, (power, 1), (offer, 1));
                        terms.Add((offer, 1));
                    }
                }

                program.AddLinkRow(t, new Key(Part.Reserve, i), reserve.Up[t], double.PositiveInfinity, [.. terms]);
            }
        }
    }
}
