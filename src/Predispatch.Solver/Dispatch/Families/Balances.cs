using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>Each island's injections sum to its load. A shortfall above zero is load that must come off.</summary>
internal sealed class Balances(DayProgram program) : Family(program)
{
    public static RowKind Balance { get; } = new(nameof(Balance), Owner.Island, Dimension.Power)
    {
        Role = RowRole.Balance,
        Coupling = TimeCoupling.None,
        ReliefWeight = 200,
        Cause = Explain,
    };

    /// <summary>How a change of load spreads over an island: by its loads, its minimums, or at its root.</summary>
    public static Entry[] Shares(Grid grid, int t, int root)
    {
        Day day = grid.Day;
        IEnumerable<Entry> loads = grid.IslandAround(t, root).Select(bus => new Entry(bus, day.Loads(t)[bus]));
        IEnumerable<Entry> minimums = day.UnitBus.Select((bus, unit) => new Entry(bus, day.UnitRange(t, unit).Min))
            .Where(share => grid.IslandOf(t, share.Index) == grid.IslandOf(t, root));
        Entry[] shares = new[] { loads, minimums, [new Entry(root, 1)] }
            .Select(choice => choice.Where(share => share.Value > 0).ToArray())
            .First(choice => choice.Length > 0);
        double total = shares.Sum(share => share.Value);
        return [.. shares.Select(share => share with { Value = share.Value / total })];
    }

    public override void Write()
    {
        Program.Core.EachPeriod(period => Program.Islands[period.Index] = IslandRange.Of(Program.Core, period));
        foreach (PeriodProgram period in Program.Periods)
        {
            foreach ((int root, _) in Islands(period.Index).Where(island => island.Range.NeedsBalance))
            {
                Add(period, root);
            }
        }
    }

    public override void FindPlainCauses(PlainFindings plain)
    {
        for (int t = 0; t < Day.Periods; t++)
        {
            foreach ((int root, IslandRange range) in Islands(t))
            {
                bool hasSurplus = range.Least > Tolerances.Plain;
                if (hasSurplus || (range.Most < -Tolerances.Plain && Case.DeficitCost is null))
                {
                    plain.Shortfalls.Add(new Shortfall(Balance.For(root), t, hasSurplus ? -range.Least : -range.Most));
                }
            }
        }
    }

    /// <summary>Load that a relaxation takes off, or adds, counts as unserved.</summary>
    public override void ReadBack(Snapshot point, Schedule schedule)
    {
        for (int t = 0; t < Day.Periods && Program.Relaxation.SpreadsImbalance; t++)
        {
            foreach (VariableState change in point.Periods[t].Variables.Where(variable => variable.Key.Is(Balance)))
            {
                foreach ((int bus, double share) in Shares(Grid, t, change.Key.Element))
                {
                    schedule.Unserved[t][bus] += change.Value * share;
                }
            }
        }
    }

    public override void SettleDuals(Snapshot point) =>
        Program.Core.EachPeriod(period => PriceCorneredIslands(period, point.Periods[period.Index]));

    private static (CauseKind, string) Explain(Miss miss)
    {
        (string island, string amount, string during) = (miss.Owner, miss.Amount, miss.During);
        if (!miss.IsOver)
        {
            return miss.Says(
                CauseKind.Surplus, $"the least that must be made on {island} is {amount} more than its load {during}");
        }

        if (HasSource(miss.Grid, miss.Worst.Period, miss.Element))
        {
            return miss.Says(CauseKind.Capacity, miss.Case.DeficitCost is null
                ? $"the load of {island} is {amount} more than can be supplied {during}"
                : $"the units and links that must draw power on {island} lack {amount} {during}, "
                    + "even with all load shed");
        }

        string opened = Wording.List(miss.Behind.Select(maneuver => maneuver.Subject).Distinct(), 4);
        return (CauseKind.StrandedLoad, miss.Behind.Length == 0
            ? $"No unit in service reaches {island} {during} ({amount})"
            : $"Opening {opened} leaves {island} without supply {during} ({amount})");
    }

    private static bool HasSource(Grid grid, int t, int root)
    {
        ServiceState service = grid.Day.Service[t];
        IEnumerable<int> units = grid.Day.UnitBus.Where((_, unit) => service.Units[unit]);
        IEnumerable<int> links = grid.Day.LinkTo.Where((_, link) => service.Links[link]);
        bool RunsBack(int link) => service.Links[link] && grid.Day.Case.Links[link].MinFlow[t] < 0;
        links = links.Concat(grid.Day.LinkFrom.Where((_, link) => RunsBack(link)));
        return units.Concat(links).Any(bus => grid.IslandOf(t, bus) == grid.IslandOf(t, root));
    }

    private IEnumerable<(int Root, IslandRange Range)> Islands(int t) =>
        Grid.Topologies[t].Tree.Roots.Zip(Program.Islands[t]);

    private void Add(PeriodProgram period, int root)
    {
        int t = period.Index;
        Constraint balance = Program.Constraint(Balance, Balance.For(root), t, 0, 0);
        if (Program.Relaxation.SpreadsImbalance && balance.Relief is (double price, double most))
        {
            var site = new Injection(Program.Core.Sites.Add(Shares(Grid, t, root)));
            double box = Program.MostOutput(t);
            Piece less = Piece.Boxed(0, most, 0, box) with { Cost = price, Role = PieceRole.Relief };
            Piece more = Piece.Boxed(-most, 0, -box, 0) with { Cost = -price, Role = PieceRole.Relief };
            period.AddVariable(balance.Key, site, less, more);
            balance = balance with { Relief = null };
        }

        double firstPrice = Program.Relaxation.CountsCosts ? Program.Core.Scale.Price : 0;
        period.AddNetworkRow(balance with { FirstDual = firstPrice }, root, [], []);
    }

    /// <summary>
    /// An island whose injections are all at their least is priced by the first that would rise, and one whose are all
    /// at their most by the last that rose.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    private void PriceCorneredIslands(PeriodProgram period, PeriodState state)
    {
        int[] islandOf = Grid.Topologies[period.Index].Tree.Island;
        var room = new (double Rise, double Fall)[Grid.Topologies[period.Index].Islands];
        Array.Fill(room, (double.PositiveInfinity, double.PositiveInfinity));
        foreach (ref Variable variable in period.Variables[..state.Variables.Length])
        {
            Entry single = default;
            foreach ((int bus, double share) in Program.Core.Sites.Buses(variable.Injection.Site, ref single))
            {
                double gain = share * variable.Injection.Gain;
                ref (double Rise, double Fall) own = ref room[islandOf[bus]];
                foreach (PiecePoint at in state.Pieces.AsSpan(variable.FirstPiece, variable.Pieces))
                {
                    (double up, double down) = gain > 0 ? (at.Su, at.Sl) : (at.Sl, at.Su);
                    own.Rise = up > Tolerances.AtBound ? Math.Min(own.Rise, at.G / gain) : own.Rise;
                    own.Fall = down > Tolerances.AtBound ? Math.Min(own.Fall, -at.G / gain) : own.Fall;
                }
            }
        }

        foreach (ref RowState row in state.Rows.AsSpan())
        {
            (double rise, double fall) = row.Root == Row.None ? default : room[islandOf[row.Root]];
            if (double.IsFinite(rise) != double.IsFinite(fall))
            {
                row = row with { Dual = row.Dual + (double.IsFinite(rise) ? rise : -fall) };
            }
        }
    }
}
