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
        return day.Case with { Generators = [.. units] };
    }
}
