using Predispatch.Formulation;
using Predispatch.Network;

namespace Predispatch.InteriorPoint;

/// <summary>Where the optimum leaves duals free, the method stops at any of them. This picks the ones that mean something.</summary>
internal static class FreeDuals
{
    private const double AtBound = 1e-6;

    public static void Settle(DayProgram program, Snapshot snapshot)
    {
        CentreWaterValues(program, snapshot);
        program.EachPeriod(period => PriceCorneredIslands(program, period, snapshot.Periods[period.Index]));
    }

    /// <summary>Where every unit has a target, prices and water values can all move by one constant. It is chosen so that the water values average zero.</summary>
    private static void CentreWaterValues(DayProgram program, Snapshot snapshot)
    {
        // A set of islands and targets shares one constant, unless something without a target ties it to the anchor.
        var sets = new Sets();
        (int, int) anchor = (-2, 0);
        foreach (PeriodProgram period in program.Periods)
        {
            int[] islands = program.Grid.Topologies[period.Index].Tree.Island;
            foreach (ref Quantity quantity in period.Quantities)
            {
                (Key key, int site) = (quantity.Key, quantity.Injection.Site);
                if (key.Part == Part.Output && program.Day.Case.Generators[key.Element].EnergyTarget is not null)
                {
                    sets.Join((period.Index, islands[site]), (-1, key.Element));
                }
                else if (key.Part == Part.LinkFlow && program.Day.Case.Links[key.Element].LossFactor == 0)
                {
                    sets.Join((period.Index, islands[program.Day.LinkFrom[key.Element]]), (period.Index, islands[program.Day.LinkTo[key.Element]]));
                }
                else if (quantity.Injects && (key.Part != Part.Unserved || quantity.Value > AtBound))
                {
                    sets.Join((period.Index, islands[site < islands.Length ? site : program.BusesOf(site)[0].Index]), anchor);
                }
            }
        }

        Dictionary<int, double> shifts = snapshot.Periods[^1].Rows.Where(row => row.Key.Part == Part.Target)
            .GroupBy(row => sets.Find((-1, row.Key.Element)))
            .Where(set => set.Key != sets.Find(anchor))
            .ToDictionary(set => set.Key, set => set.Average(row => row.Dual));
        for (int t = 0; t < snapshot.Periods.Length && shifts.Count > 0; t++)
        {
            foreach (ref RowState row in snapshot.Periods[t].Rows.AsSpan())
            {
                row = row with
                {
                    Dual = row.Dual + row.Key.Part switch
                    {
                        Part.Target => -shifts.GetValueOrDefault(sets.Find((-1, row.Key.Element))),
                        Part.Balance => shifts.GetValueOrDefault(sets.Find((t, program.Grid.Topologies[t].Tree.Island[row.Key.Element]))),
                        _ => 0,
                    },
                };
            }
        }
    }

    /// <summary>An island whose injections are all at their least is priced by the first that would rise; one whose are all at their most, by the last that rose.</summary>
    private static void PriceCorneredIslands(DayProgram program, PeriodProgram period, PeriodState state)
    {
        SpanningTree tree = program.Grid.Topologies[period.Index].Tree;
        (double Rise, double Fall)[] room = [.. tree.Roots.Select(_ => (double.PositiveInfinity, double.PositiveInfinity))];
        foreach (ref Quantity quantity in period.Quantities)
        {
            (int site, double gain) = quantity.Injection;
            foreach (ref Piece piece in quantity.Injects ? period.PiecesOf(quantity) : [])
            {
                if (site < tree.Island.Length)
                {
                    Note(tree.Island[site], gain, piece);
                    continue;
                }

                foreach (Entry part in program.BusesOf(site))
                {
                    Note(tree.Island[part.Index], gain * part.Value, piece);
                }
            }
        }

        foreach (ref RowState row in state.Rows.AsSpan())
        {
            if (row.Key.Part == Part.Balance && room[tree.Island[row.Key.Element]] is var (rise, fall) && double.IsFinite(rise) != double.IsFinite(fall))
            {
                row = row with { Dual = row.Dual + (double.IsFinite(rise) ? rise : -fall) };
            }
        }

        void Note(int island, double gain, in Piece piece)
        {
            (double up, double down) = gain > 0 ? (piece.High, piece.Low) : (piece.Low, piece.High);
            ref (double Rise, double Fall) own = ref room[island];
            own.Rise = up > AtBound ? Math.Min(own.Rise, piece.Gradient / gain) : own.Rise;
            own.Fall = down > AtBound ? Math.Min(own.Fall, -piece.Gradient / gain) : own.Fall;
        }
    }

    private sealed class Sets
    {
        private readonly Dictionary<(int, int), int> _numbers = [];
        private readonly List<int> _parents = [];

        public void Join((int, int) one, (int, int) other)
        {
            (int first, int second) = (Find(one), Find(other));
            _parents[Math.Max(first, second)] = Math.Min(first, second);
        }

        public int Find((int, int) member)
        {
            if (!_numbers.TryGetValue(member, out int number))
            {
                _parents.Add(_numbers[member] = number = _parents.Count);
            }

            while (_parents[number] != number)
            {
                number = _parents[number] = _parents[_parents[number]];
            }

            return number;
        }
    }
}
