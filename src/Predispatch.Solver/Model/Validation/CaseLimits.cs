namespace Predispatch;

/// <summary>
/// The largest case that is accepted, so that a slip of the finger ends in a message and not in exhausted memory.
/// </summary>
internal static class CaseLimits
{
    public const int Buses = 200_000;

    public const int Periods = 40_000;

    /// <summary>Where units are to be committed, whose work grows with the cube of this.</summary>
    public const int UndecidedPeriods = 744;

    /// <summary>Periods times buses, branches, units, links and constraints.</summary>
    public const long ElementPeriods = 60_000_000;

    public const int HorizonDays = 3660;

    /// <summary>
    /// The size of any figure that is not a limit. Beyond it, squares and sums lose all their digits.
    /// </summary>
    public const double Magnitude = 1e15;

    public static void Check(Case source) => Check(
        source.Horizon.Periods,
        source.Buses.Length,
        source.Branches.Length + source.Generators.Length + source.Links.Length
            + source.Limits.Length + source.Reserves.Length + source.Storage.Length + source.Reservoirs.Length
            + source.Transfers.Length);

    public static void CheckUndecided(Case source) =>
        Refuse(source.Horizon.Periods, UndecidedPeriods, "periods in which to commit units");

    /// <summary>For a reader that knows the sizes before it has built the case.</summary>
    public static void Check(long periods, long buses = 0, long otherElements = 0)
    {
        Refuse(periods, Periods, "periods");
        Refuse(buses, Buses, "buses");
        Refuse(periods * (buses + otherElements), ElementPeriods, "periods times elements");
    }

    private static void Refuse(long count, long limit, string what)
    {
        if (count > limit)
        {
            string sizes = FormattableString.Invariant($"The case has {count:N0} {what}; the limit is {limit:N0}.");
            throw new PredispatchException("InputTooLarge", $"{sizes} Split it into smaller cases.");
        }
    }
}
