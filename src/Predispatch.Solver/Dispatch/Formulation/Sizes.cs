using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary>How large a day's figures are, so that the method behaves alike in any currency and on any grid.</summary>
internal static class Sizes
{
    // Negative reactances can drive a loop flow well past the transfer that causes it.
    private const double LoopGain = 100;

    public static void FindReach(DayProgram program) => program.EachPeriod(period => period.Reach = LoopGain * Uptake(program.Day, period.Index));

    /// <summary>MW: twice all that the grid could take in, and so more than any unit can make.</summary>
    public static double MostOutput(PeriodProgram period) => 2 * period.Reach / LoopGain;

    public static void FindScale(DayProgram program)
    {
        double range = 0, cost = 0, count = 0;
        foreach (PeriodProgram period in program.Periods)
        {
            // A unit with no real limit must not set the scale for the others.
            double most = 20 * period.Reach / LoopGain / Math.Max(10, period.Quantities.Length);
            foreach (ref Piece piece in period.Pieces)
            {
                double width = Math.Min(piece.Width, most);
                range += width;
                cost += width * (Math.Abs(piece.Cost) + (piece.Curvature * (Math.Abs(piece.Lower) + width) / 2));
            }

            count += period.Quantities.Length;
        }

        double price = (range > 0 ? cost / range : 0) + (0.05 * program.LossWeight);
        program.Scale = new Scale(count > 0 ? range / count : 1, price > 0 ? price : program.DeficitCost > 0 ? program.DeficitCost.Value / 100 : 1);
    }

    private static double Uptake(Day day, int t)
    {
        double sum = 1;
        foreach (double load in day.Loads(t))
        {
            sum += Math.Abs(load);
        }

        for (int unit = 0; unit < day.Case.Generators.Length; unit++)
        {
            sum += Math.Abs(day.UnitRange(t, unit).Min);
        }

        return sum + day.Case.Storage.Sum(store => store.Power[t])
            + day.Case.Links.Sum(link => Math.Abs(link.MinFlow[t]) + Math.Abs(link.MaxFlow[t]) + Math.Abs(link.FixedLoss));
    }
}
