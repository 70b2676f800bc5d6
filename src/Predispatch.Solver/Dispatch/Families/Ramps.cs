using System.Runtime.InteropServices;
using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary>The bounds on a unit's change of output into one period, in MW.</summary>
/// <param name="Now">The index of the output among the period's quantities.</param>
/// <param name="Before">The same in the period before.</param>
internal record struct Ramp(int Unit, int Now, int Before, double Min, double Max)
{
    public bool HasRow { get; set; }
}

/// <summary>
/// <c>-down * h &lt;= p[t] - p[t-1] &lt;= up * h</c> between periods in service, and the caps on entering and leaving service.
/// Ramp rows are the dearest to factor and most never bind, so one between two moving outputs waits until the method asks for it.
/// </summary>
internal static class Ramps
{
    public static void Add(DayProgram program, Handle[][] output)
    {
        Day day = program.Day;
        int[] limited = [.. day.Case.Generators.Index()
            .Where(unit => double.IsFinite(Math.Min(unit.Item.RampUp.Lowest, unit.Item.RampDown.Lowest)) || (unit.Item.StartupLimit ?? unit.Item.ShutdownLimit) is not null)
            .Select(unit => unit.Index)];
        program.EachPeriodApart(period =>
        {
            period.Ramps.Capacity = limited.Length;
            foreach (int unit in limited)
            {
                Add(program, period.Index, unit, output);
            }
        });
    }

    /// <summary>Gives every ramp its row.</summary>
    public static void AdmitAll(DayProgram program) => program.EachPeriodApart(period =>
    {
        foreach (ref Ramp ramp in CollectionsMarshal.AsSpan(period.Ramps))
        {
            Admit(program, period.Index, ref ramp);
        }
    });

    /// <returns>The new row; null if the unit has one already, or has no ramp into that period.</returns>
    public static LinkRow? Admit(DayProgram program, int t, int unit)
    {
        Span<Ramp> ramps = t >= 0 && t < program.Periods.Length ? CollectionsMarshal.AsSpan(program.Periods[t].Ramps) : [];
        int place = ramps.BinarySearch(new OfUnit(unit));
        return place < 0 ? null : Admit(program, t, ref ramps[place]);
    }

    private static LinkRow? Admit(DayProgram program, int t, ref Ramp ramp)
    {
        if (ramp.HasRow)
        {
            return null;
        }

        ramp.HasRow = true;
        return program.AddLinkRow(t, new Key(Part.Ramp, ramp.Unit), ramp.Min, ramp.Max, (program.Periods[t].HandleOf(ramp.Now), 1), (program.Periods[t - 1].HandleOf(ramp.Before), -1));
    }

    private static void Add(DayProgram program, int t, int unit, Handle[][] output)
    {
        Day day = program.Day;
        Generator generator = day.Case.Generators[unit];
        Handle now = output[t][unit];
        double up = generator.RampUp[t] * day.Hours, down = generator.RampDown[t] * day.Hours;
        if (double.IsFinite(Math.Min(up, down)) && day.Ramps(t, unit))
        {
            Handle before = t == 0 ? Handle.Fixed(generator.Initial!.Value) : output[t - 1][unit];
            if (now.IsFixed || before.IsFixed)
            {
                program.AddLinkRow(t, new Key(Part.Ramp, unit), -down, up, (now, 1), (before, -1));
            }
            else if (now.Min - before.Max < -down || now.Max - before.Min > up)
            {
                program.Periods[t].Ramps.Add(new Ramp(unit, now.Index, before.Index, -down, up));
                program.Periods[t].Quantities[now.Index].IsLinked = program.Periods[t - 1].Quantities[before.Index].IsLinked = true;
            }
        }

        if ((generator.StartupLimit ?? generator.ShutdownLimit) is not null && day.Service[t].Units[unit])
        {
            program.AddLinkRow(t, new Key(Part.EdgeLimit, unit), double.NegativeInfinity, day.EdgeLimit(t, unit), (now, 1));
        }
    }

    private readonly record struct OfUnit(int Unit) : IComparable<Ramp>
    {
        public int CompareTo(Ramp other) => Unit.CompareTo(other.Unit);
    }
}
