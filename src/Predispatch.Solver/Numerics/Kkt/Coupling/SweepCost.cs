using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>What the sweeps along time add to an iteration, in multiply-adds of the dense kernel.</summary>
internal static class SweepCost
{
    /// <param name="folded">The steps into each period that are left out of the fronts.</param>
    [MethodImpl(Lane.Hot)]
    public static double Of(NetworkProgram program, double folded, SolverSettings settings)
    {
        // By period, the rows that first and last touch it.
        int[] opening = new int[program.Periods.Length], ending = new int[program.Periods.Length];
        double figures = 0;
        foreach (PeriodProgram period in program.Periods)
        {
            figures += period.Variables.Length;
            for (int row = 0; row < period.CouplingRows; row++)
            {
                (int first, int last) = FrontLayout.PeriodsOf(period, row);
                opening[first]++;
                ending[last]++;
            }
        }

        double cost = folded > 0 ? (settings.Passes.Folded - settings.Passes.Direct) * settings.PassCost * figures : 0;
        for (int t = 0, open = 0; t < opening.Length; open -= ending[t++])
        {
            open += opening[t];
            double pivots = Math.Max(0, ending[t] - folded), size = Math.Max(pivots, open - (2 * folded));
            cost += pivots * ((pivots * pivots / 6) + (size * (size - pivots) / 2));
            cost += settings.AssemblyCost * size * size / 2;
        }

        return cost;
    }
}
