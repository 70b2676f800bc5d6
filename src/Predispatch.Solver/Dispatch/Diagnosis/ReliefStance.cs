using Predispatch.Formulation;
using Predispatch.Network;

namespace Predispatch.Diagnosis;

/// <summary>Every row may be missed at a price, and nothing else costs. What an operator can change most easily is cheapest.</summary>
internal sealed class ReliefStance(PlainChecks plain) : Stance
{
    public override bool CountsCosts => false;

    /// <summary>Per MW and period.</summary>
    public static double Price(Part part) => part switch
    {
        Part.Target or Part.Reserve or Part.FinalEnergy or Part.FinalVolume => 1,
        Part.Ramp or Part.EdgeLimit or Part.MinOutflow => 2,
        Part.SumLimit => 3,
        Part.Contingency => 4,
        Part.Flow => 5,
        Part.WaterBalance => 50,

        // Only for a store whose capacity falls faster than it can empty; it must not stand in for load.
        Part.EnergyBalance => 500,
        _ => 200,
    };

    public override (double Price, double Amount)? Relief(Row row, DayProgram program)
    {
        // Equal prices would spread the relief over every element that could give it, so each differs a little.
        double tieBreak = 1 + (0.1 * (row.Key.Element * 0.6180339887 % 1));
        return row.Key.Part is Part.Balance or Part.Headroom ? null : (Price(row.Key.Part) * tieBreak, double.PositiveInfinity);
    }

    /// <summary>Starts from targets that their units can reach, and lets each island's load rise or fall, all its buses in proportion.</summary>
    public override void Extend(DayProgram program)
    {
        program.Scale = program.Scale with { Price = Price(Part.Target) };
        foreach (LinkRow row in program.Periods[^1].LinkRows.Where(row => row.Key.Part == Part.Target))
        {
            row.Target += plain.Change(row.Key.Element) / program.Day.Hours;
        }

        foreach (PeriodProgram period in program.Periods)
        {
            List<int> roots = program.Grid.Topologies[period.Index].Tree.Roots;
            foreach ((int island, IslandRange range) in Balances.Ranges(program, period).Index())
            {
                if (range.Moves || Math.Abs(range.Most) > DayProgram.Rounding)
                {
                    double most = Sizes.MostOutput(period), price = Price(Part.Imbalance);
                    var site = new Injection(program.AddSite(Shares(program.Grid, period.Index, island)));
                    program.Add(period.Index, new Key(Part.Imbalance, roots[island]), site, new Piece(0, most, price), new Piece(-most, 0, -price));
                }
            }
        }
    }

    /// <summary>How a change of load spreads over an island: as its loads do, or else as its units' minimums do, or else at its root.</summary>
    public static Entry[] Shares(Grid grid, int t, int island)
    {
        Days.Day day = grid.Day;
        Entry[] shares = [.. grid.BusesOf(t, island).Select(bus => new Entry(bus, day.Loads(t)[bus])).Where(share => share.Value > 0)];
        shares = shares.Length > 0 ? shares
            : [.. day.UnitBus.Select((bus, unit) => new Entry(bus, day.UnitRange(t, unit).Min)).Where(share => share.Value > 0 && grid.Topologies[t].Tree.Island[share.Index] == island)];
        double total = shares.Sum(share => share.Value);
        return shares.Length == 0 ? [new Entry(grid.Topologies[t].Tree.Roots[island], 1)] : [.. shares.Select(share => share with { Value = share.Value / total })];
    }
}
