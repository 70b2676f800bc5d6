using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary>The decisions of a day as the program holds them, by period and element.</summary>
internal sealed record Decisions(Handle[][] Output, Handle[][] LinkFlow, Handle[][] Charge, Handle[][] Discharge, Handle[][] Spill);

/// <summary>Writes a day's program, one family of the model after another. A new family is one more line here.</summary>
internal static class Formulator
{
    public static (DayProgram Program, Decisions Decisions) Write(Grid grid, Stance stance, Team team)
    {
        var program = new DayProgram(grid, stance, team);
        Sizes.FindReach(program);
        Handle[][] output = Units.Add(program);
        Handle[][] linkFlow = DcLinks.Add(program);
        Sizes.FindScale(program);

        Ramps.Add(program, output);
        EnergyTargets.Add(program, output);
        SumLimits.Add(program, output, linkFlow);
        Reserves.Add(program, output);
        (Handle[][] charge, Handle[][] discharge) = Stores.Add(program);
        Handle[][] spill = Reservoirs.Add(program, output);

        stance.Extend(program);
        Balances.Add(program);
        return (program, new Decisions(output, linkFlow, charge, discharge, spill));
    }

    /// <summary>One handle for each period and element. Periods are written side by side.</summary>
    public static Handle[][] Each(DayProgram program, int elements, Func<int, int, Handle> add)
    {
        var handles = new Handle[program.Periods.Length][];
        program.EachPeriod(period =>
        {
            Handle[] own = handles[period.Index] = new Handle[elements];
            for (int element = 0; element < elements; element++)
            {
                own[element] = add(period.Index, element);
            }
        });
        return handles;
    }
}
