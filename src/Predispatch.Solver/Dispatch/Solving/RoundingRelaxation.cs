using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Solving;

/// <summary>
/// For a day that is possible only just, or only within rounding: rows may be missed, dearly, by less than the audit
/// allows. That gives the method an interior, and its lower bound still holds for the stated day.
/// </summary>
internal sealed class RoundingRelaxation : Relaxation
{
    // An unused relief rests at mu over its price. One that is so many times larger is in use.
    private const double InUse = 30;

    // A row is loosened by so many times its miss, so that the nearest day has an interior.
    private const double RoomToSpare = 1.2;

    private double _price;

    /// <summary>The day with each row that a point misses widened as far as the promise allows.</summary>
    /// <returns>Null unless every miss is small enough to be rounding.</returns>
    public static Relaxation? GiveWay(Snapshot point, Days.Day day)
    {
        var moved = new Relaxation();
        foreach ((int t, PeriodState period) in point.Periods.Index())
        {
            foreach (RowState row in period.Rows.Where(row => Math.Abs(row.Miss) > Tolerances.Feasible))
            {
                double tolerance = Kind.Of(row.Key) is RowKind { Role: not RowRole.Conservation } kind
                    ? kind.Dimension.Tolerance(day)
                    : 0;
                if (Math.Abs(row.Miss) > Tolerances.NearShare * tolerance)
                {
                    return null;
                }

                double room = Tolerances.RoundingShare * tolerance;
                moved.Moves[(row.Key, t)] = (-room, room);
            }
        }

        return moved.Moves.Count > 0 ? moved : null;
    }

    public override (double Price, double Most)? Relief(RowKind kind, int element, int t, DayProgram program)
    {
        double most = Tolerances.RoundingShare * kind.Dimension.Tolerance(program.Day);
        return kind.Role == RowRole.Conservation ? null : (PriceIn(program), most);
    }

    public override void Finish(DayProgram program) => _price = PriceIn(program);

    /// <summary>The nearest possible day: each row that a point misses is moved by as much, or a little more.</summary>
    /// <param name="exactly">Whether equalities get no room to spare, as they may depend on one another.</param>
    /// <returns>Null if the point misses none.</returns>
    public Relaxation? NearestDay(Snapshot point, Days.Day day, bool exactly)
    {
        var nearest = new Relaxation();
        double atRest = InUse * point.Residuals.Mu / _price;
        foreach ((int t, PeriodState period) in point.Periods.Index())
        {
            foreach (VariableState slack in period.Variables.Where(variable => Math.Abs(variable.Relief) > atRest))
            {
                double most = Tolerances.MovedShare * RowKind.Of(slack.Key).Dimension.Tolerance(day);
                double ample = Math.Min(most, (RoomToSpare * Math.Abs(slack.Relief)) + Tolerances.AtBound);
                bool isEquality = slack.OwnPieces == 0;
                double move = isEquality && exactly ? slack.Relief : Math.CopySign(ample, slack.Relief);
                nearest.Moves[(slack.Key, t)] = Moved(move, isEquality);
            }
        }

        return nearest.Moves.Count > 0 ? nearest : null;
    }

    private static double PriceIn(DayProgram program) => program.Settings.MissOverPenalty * program.TypicalPenalty;
}
