using Predispatch.Formulation;

namespace Predispatch.InteriorPoint;

internal readonly record struct PieceState(double Low, double High, double LowDual, double HighDual);

/// <param name="Relief">How far a row's slack goes beyond its bounds.</param>
internal readonly record struct QuantityState(Key Key, double Value, double Relief, int First, int Count);

/// <param name="Flows">The branches and weights of a network row.</param>
internal readonly record struct RowState(Key Key, double Dual, Network.Entry[] Flows);

/// <summary>One period of a point, by name, so that it outlives its program.</summary>
internal sealed record PeriodState(QuantityState[] Quantities, PieceState[] Pieces, RowState[] Rows)
{
    public static PeriodState Of(PeriodProgram period)
    {
        var quantities = new QuantityState[period.Quantities.Length];
        var pieces = new PieceState[period.Pieces.Length];
        for (int i = 0; i < quantities.Length; i++)
        {
            ref Quantity quantity = ref period.Quantities[i];
            double relief = 0;
            for (int j = quantity.First; j < quantity.First + quantity.Count; j++)
            {
                ref Piece piece = ref period.Pieces[j];
                pieces[j] = new PieceState(piece.Low, piece.High, piece.LowDual, piece.HighDual);
                relief += quantity.Key.Part >= Part.Imbalance && piece.Cost != 0 ? piece.Value : 0;
            }

            quantities[i] = new QuantityState(quantity.Key, quantity.Value, relief, quantity.First, quantity.Count);
        }

        return new PeriodState(quantities, pieces, [.. period.Rows.Select(row => new RowState(row.Key, row.Dual, row is NetworkRow network ? network.Flows : []))]);
    }
}

/// <summary>A point of the method, kept for its results or to start from.</summary>
internal sealed record Snapshot(PeriodState[] Periods, Measures Measures)
{
    public static Snapshot Of(DayProgram program, Measures measures)
    {
        var periods = new PeriodState[program.Periods.Length];
        program.EachPeriod(period => periods[period.Index] = PeriodState.Of(period));
        return new Snapshot(periods, measures);
    }
}
