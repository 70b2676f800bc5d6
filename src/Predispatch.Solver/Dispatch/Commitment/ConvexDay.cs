using Predispatch.Days;

namespace Predispatch.Commitment;

/// <summary>What can be said of a day without deciding its units.</summary>
internal static class ConvexDay
{
    /// <summary>Roughly, its rows across time that hold more than undecided units.</summary>
    public static long RowsOf(Case source)
    {
        int ramping = source.Generators.Count(unit => !unit.IsUndecided && double.IsFinite(unit.RampUp.Lowest));
        return (long)source.Horizon.Periods
            * (ramping + source.Reservoirs.Length + source.Storage.Length + source.Limits.Length);
    }

    /// <summary>
    /// Each undecided unit makes anything up to its maximum, at its mean cost there. Every schedule of the day is one
    /// of this one too.
    /// </summary>
    public static Case Relaxed(Day day)
    {
        Generator Relax(Generator unit, int index)
        {
            double MeanCost(int t) =>
                day.RunningRange(t, index).Max is > 0 and var max ? unit.Cost.At(t, max) / max : 0;
            return unit with
            {
                Commit = false,
                Min = 0,
                Cost = new UnitCost { Linear = Series.Compact(Enumerable.Range(0, day.Periods).Select(MeanCost)) },
                RampUp = double.PositiveInfinity,
                RampDown = double.PositiveInfinity,
                StartupLimit = null,
                ShutdownLimit = null,
                StartTrajectory = [],
                StopTrajectory = [],
            };
        }

        Generator[] units = [.. day.Case.Generators.Select((unit, i) => unit.IsUndecided ? Relax(unit, i) : unit)];
        return day.Case with { Generators = [.. units], Limits = [.. day.Case.Limits, .. OneAtATime(day)] };
    }

    /// <summary>The shares of their sizes that a group's units make add up to one at most.</summary>
    private static IEnumerable<SumLimit> OneAtATime(Day day) =>
        from members in day.Groups
        let units = members.Select(unit => day.Case.Generators[unit]).Where(unit => unit.IsUndecided).ToArray()
        let running = Array.FindAll(units, unit => SizeOf(unit) > 0)
        where running.Length > 1
        let largest = running.Max(SizeOf)
        select new SumLimit
        {
            Name = $"One unit at a time of {running[0].Group}",
            Generators = [.. running.Select(unit => new Term(unit.Name, largest / SizeOf(unit)))],
            Max = largest,
        };

    private static double SizeOf(Generator unit) => unit.Max.Highest * unit.Availability.Highest;
}
