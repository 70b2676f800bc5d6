using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>Carries an earlier point over by name, where it fits. That changes the path, never the optimum.</summary>
internal sealed class WarmStart(Point point, Snapshot earlier)
{
    private readonly ILazyPart[] _lazy = [.. point.Program.LazyRows, .. point.Program.LazyColumns];

    /// <summary>Takes in the lazy rows and columns that the earlier point had.</summary>
    public void RestoreLazy(int t, NetworkWorkspace workspace)
    {
        foreach (ILazyPart part in _lazy)
        {
            foreach (VariableState variable in Earlier(t).Variables)
            {
                part.Restore(point.Program.Periods[t], variable.Key, workspace);
            }
        }
    }

    /// <summary>Overwrites the cold start. What the earlier point lacks keeps its place, centred for mu.</summary>
    [MethodImpl(Lane.Hot)]
    public void Restore(PeriodProgram period, double mu)
    {
        PeriodState state = Earlier(period.Index);
        var variables = new Finder<VariableState>(state.Variables, variable => variable.Key);
        foreach (ref Variable variable in period.Variables)
        {
            bool found = variables.Find(variable.Key, out VariableState old);
            int known = found && old.OwnPieces == period.OwnPieces(variable) ? old.OwnPieces : 0;
            Span<Piece> pieces = period.PiecesOf(variable);
            Span<PiecePoint> points = point.PiecesOf(period.Index, variable);
            for (int j = 0; j < pieces.Length; j++)
            {
                if (j >= known)
                {
                    points[j].Centre(mu);
                    continue;
                }

                // The distance to the nearer bound is what matters, should the bounds have moved.
                PiecePoint at = points[j] = state.Pieces[old.First + j];
                points[j].Place(pieces[j], Math.Min(Math.Min(at.Sl, at.Su), pieces[j].Width / 2), at.Sl <= at.Su);
            }
        }

        var rows = new Finder<RowState>(state.Rows, row => row.Key);
        double anyPrice = state.Rows.FirstOrDefault(row => row.Root != Row.None).Dual;
        Span<double> y = point.Y[period.Index];
        for (int i = 0; i < y.Length; i++)
        {
            ref Row row = ref period.Rows[i];
            y[i] = rows.Find(row.Key, out RowState old) ? old.Dual : row.Root == Row.None ? 0 : anyPrice;
        }

        point.SumPieces(period);
    }

    /// <summary>Horizons are matched at their ends, as the rest of a day needs.</summary>
    private PeriodState Earlier(int t) =>
        earlier.Periods[Math.Max(0, t + earlier.Periods.Length - point.Program.Periods.Length)];

    /// <summary>Most periods list their parts in the same order as before, and need no index.</summary>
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
                _places ??= items.Index().ToDictionary(each => keyOf(each.Item), each => each.Index);
                place = _places.GetValueOrDefault(key, -1);
            }

            (item, _next) = place < 0 ? (default, _next) : (items[place], place + 1);
            return place >= 0;
        }
    }
}
