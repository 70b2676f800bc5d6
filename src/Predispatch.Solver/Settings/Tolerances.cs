namespace Predispatch;

/// <summary>Every tolerance on power and energy, from the promise down; in MW unless it says otherwise.</summary>
internal static class Tolerances
{
    /// <summary>The promise: an optimal schedule misses no constraint by more.</summary>
    public const double Power = 1e-4;

    /// <summary>The promise for targets and levels, in MWh.</summary>
    public const double Energy = EnergyPerPower * Power;

    public const double EnergyPerPower = 10;

    /// <summary>A figure this near a bound is reported as on it.</summary>
    public const double Touching = 10 * Power;

    /// <summary>A miss this large is a cause without any solve. A smaller one may yet be rounding.</summary>
    public const double Plain = 10 * Power;

    /// <summary>A run that gives up within so many times the promise may have been stopped by rounding alone.</summary>
    public const double NearShare = 10;

    /// <summary>The share of the promise by which a row may move, for a day that is met only within rounding.</summary>
    public const double RoundingShare = 0.96;

    /// <summary>The same with room to spare, so that the moved day has an interior.</summary>
    public const double MovedShare = 0.975;

    /// <summary>A run that cannot meet its rows any better may offer a point that misses them by this.</summary>
    public const double Stalled = Power / 5;

    /// <summary>A row in which nothing can move is left out if it is missed by no more.</summary>
    public const double Constant = Power / 10;

    /// <summary>The share of the promise past which a miss is not the method's own, and is worth a warning.</summary>
    public const double NoticeableShare = 0.03;

    /// <summary>The method meets its rows this well: far inside the promise, since levels add misses up.</summary>
    public const double Feasible = Power / 50;

    /// <summary>At the method's last point, a variable this near a bound is on it.</summary>
    public const double AtBound = Power / 100;

    /// <summary>No Newton step need meet its rows better.</summary>
    public const double Step = Power / 1e3;

    /// <summary>A shorter segment of a cost curve joins its neighbour.</summary>
    public const double Segment = Power / 1e3;

    /// <summary>Bounds closer than this leave the method no room, and count as equal.</summary>
    public const double Narrow = Power / 1e4;

    /// <summary>Two computed figures this close are the same.</summary>
    public const double Equal = Power / 1e5;

    /// <summary>The relative gap that counts as optimal, unless the user asks for another.</summary>
    public const double Gap = 1e-7;

    /// <summary>The same for a day whose units are committed.</summary>
    public const double CommitmentGap = 1e-3;

    /// <summary>The share by which the bound of a commitment may pass the cost of its dispatch.</summary>
    public const double BoundRounding = 10 * Gap;

    /// <summary>The share of its terms' size by which two sums of the same terms may differ.</summary>
    public const double Summation = 1e-11;
}
