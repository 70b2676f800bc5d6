namespace Predispatch.Formulation;

/// <summary>How strictly a program takes its rows, and what it minimises.</summary>
internal class Stance
{
    /// <summary>The day as it is stated.</summary>
    public static Stance Strict { get; } = new();

    /// <summary>The same, for a second try that takes no risks.</summary>
    public static Stance Careful { get; } = new();

    /// <summary>
    /// For a day that is possible only just, or only within rounding: rows may be missed, dearly, by less than the audit
    /// allows. That gives the method an interior, and its lower bound still holds for the stated day.
    /// </summary>
    public static Stance Tolerant { get; } = new TolerantStance();

    public virtual bool CountsCosts => true;

    /// <summary>The price and the most of the relief that a row may buy on either side, if any.</summary>
    public virtual (double Price, double Amount)? Relief(Row row, DayProgram program) => null;

    /// <summary>A chance to add quantities of its own, before the islands' balances are written.</summary>
    public virtual void Extend(DayProgram program)
    {
    }

    private sealed class TolerantStance : Stance
    {
        public override (double Price, double Amount)? Relief(Row row, DayProgram program) => row.Key.Part switch
        {
            // Misses of these would add up along the day.
            Part.EnergyBalance or Part.WaterBalance or Part.Headroom => null,
            Part.Target => (Dear(program), 5e-4 / program.Day.Hours),
            _ => (Dear(program), 4e-5),
        };

        private static double Dear(DayProgram program) => 10 * Math.Max(100 * program.Scale.Price, program.DeficitCost ?? 0);
    }
}
