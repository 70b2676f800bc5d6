using Predispatch.Formulation;
using Predispatch.Network;

namespace Predispatch.InteriorPoint;

/// <summary>Carries an earlier point over to a program, by name, wherever the two agree. It can only change the path, never the optimum.</summary>
internal static class WarmStart
{
    // A ramp mattered if its slack was within this share of its range from a bound.
    private const double Near = 0.2;

    /// <summary>Takes in the ramps that mattered.</summary>
    public static void AdmitRamps(DayProgram program, PeriodProgram period, PeriodState earlier)
    {
        foreach (QuantityState quantity in earlier.Quantities)
        {
            if (quantity.Key.Part == Part.Ramp && earlier.Pieces[quantity.First] is var slack && Math.Min(slack.Low, slack.High) < Near * (slack.Low + slack.High))
            {
                Ramps.Admit(program, period.Index, quantity.Key.Element);
            }
        }
    }

    /// <summary>Takes in the limits that mattered and the buses that shed.</summary>
    public static void Admit(DayProgram program, PeriodProgram period, PeriodState earlier, NetworkScratch scratch)
    {
        int t = period.Index;
        Grid grid = program.Grid;
        foreach (QuantityState quantity in earlier.Quantities)
        {
            (Key key, int element) = (quantity.Key, quantity.Key.Element);
            if (key.Part is not (Part.Flow or Part.Contingency or Part.Unserved) || period.Admitted.Contains(key))
            {
                continue;
            }

            if (key.Part == Part.Unserved)
            {
                if (program.DeficitCost is not null && program.Day.Loads(t)[element] > Deficits.LeastLoad)
                {
                    Deficits.Offer(program, period, element);
                }
            }
            else if (key.Part == Part.Flow && grid.Topologies[t].Conducts(element))
            {
                new Candidate(key, 0, 0, grid.Figures.MinFlow[t][element], grid.Figures.MaxFlow[t][element]).AddRow(program, t);
            }
            else if (key.Part == Part.Contingency && grid.Topologies[t].Conducts(element) && grid.Outages(t)?.Factor(element, key.Other, scratch) is { } factor)
            {
                new Candidate(key, factor, 0, grid.Figures.MinAfterLoss[t][element], grid.Figures.MaxAfterLoss[t][element]).AddRow(program, t);
            }
        }
    }

    /// <summary>Overwrites the cold start. What the earlier point did not have keeps its place, with duals for <paramref name="mu"/>.</summary>
    public static void Restore(PeriodProgram period, PeriodState earlier, double mu)
    {
        var quantities = new Finder<QuantityState>(earlier.Quantities, quantity => quantity.Key);
        foreach (ref Quantity quantity in period.Quantities)
        {
            bool known = quantities.Find(quantity.Key, out QuantityState old) && old.Count == quantity.Count;
            for (int i = 0; i < quantity.Count; i++)
            {
                ref Piece piece = ref period.Pieces[quantity.First + i];
                if (!known)
                {
                    piece.Centre(mu);
                    continue;
                }

                // The distance to the nearer bound is what matters, should the bounds have moved.
                PieceState state = earlier.Pieces[old.First + i];
                piece.Place(Math.Min(Math.Min(state.Low, state.High), piece.Width / 2), fromLower: state.Low <= state.High);
                (piece.LowDual, piece.HighDual) = (state.LowDual, state.HighDual);
            }
        }

        var rows = new Finder<RowState>(earlier.Rows, row => row.Key);
        double price = earlier.Rows.FirstOrDefault(row => row.Key.Part == Part.Balance).Dual;
        period.Rows.ForEach(row => row.Dual = rows.Find(row.Key, out RowState old) ? old.Dual : row.Key.Part == Part.Balance ? price : 0);
        Barrier.SumValues(period);
    }

    /// <summary>Most periods list their parts, or some of them, in the same order as before, and need no index.</summary>
    private sealed class Finder<T>(T[] items, Func<T, Key> keyOf)
        where T : struct
    {
        private Dictionary<Key, int>? _places;
        private int _next;

        public bool Find(Key key, out T item)
        {
            int place = _next;
            while (_places is null && place < items.Length && keyOf(items[place]) != key)
            {
                place++;
            }

            if (place == items.Length || keyOf(items[place]) != key)
            {
                place = (_places ??= items.Index().ToDictionary(each => keyOf(each.Item), each => each.Index)).GetValueOrDefault(key, -1);
            }

            (item, _next) = place < 0 ? (default, _next) : (items[place], place + 1);
            return place >= 0;
        }
    }
}
