using Predispatch.Formulation;

namespace Predispatch.Families;

/// <summary>Writes a day's program, one family after another. A new family is one more line here.</summary>
internal static class Formulator
{
    public static DayProgram Write(DayProgram program)
    {
        var units = new Units(program);
        var links = new DcLinks(program);
        var transfers = new Transfers(program, units);
        var reservoirs = new Reservoirs(program, units, transfers);
        program.Families =
        [
            units,
            links,
            new Ramps(program, units),
            new EnergyTargets(program, units),
            new Reserves(program, units),
            new Stores(program, units),
            transfers,
            reservoirs,
            new SumLimits(program, units, links, reservoirs),
            new FlowLimits(program),

            // These two look at every injection before them.
            new Deficits(program),
            new Balances(program),
        ];

        Array.ForEach(program.Families, family => family.WriteSupply());
        program.FindScale();
        Array.ForEach(program.Families, family => family.Write());
        program.Relaxation.Finish(program);
        program.Core.Seal();
        return program;
    }
}
