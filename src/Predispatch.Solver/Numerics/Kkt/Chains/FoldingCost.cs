using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>What folding does to the cost of an iteration, in multiply-adds of the dense kernel.</summary>
internal static class FoldingCost
{
    /// <summary>It saves eliminating the chains' steps from every front, and costs more passes of the solve.</summary>
    public static double Saving(NetworkProgram program, int steps, int totals, SolverSettings settings)
    {
        // A front holds the steps into its period, which end there, those out of it, and the totals.
        double ending = (double)steps / program.Periods.Length, staying = ending + totals;
        double elimination = ending * ((ending * ending / 6) + (staying * (ending + staying) / 2));
        double assembly = settings.AssemblyCost * ending * (ending + staying);
        double figures = program.Periods.Average(period => period.Variables.Length);
        double extraPasses = settings.Passes.Folded - settings.Passes.Direct;
        return elimination + assembly - (extraPasses * settings.PassCost * figures);
    }
}
