using Predispatch.Formulation;
using Predispatch.Newton;

namespace Predispatch.InteriorPoint;

/// <summary>Where the method begins: targets spread evenly, the other units sharing the rest of the load, and every bound equally pressed.</summary>
internal static class StartingPoint
{
    // No piece starts nearer a bound than this share of its range.
    private static readonly double Margin = Knob.Get("MARGIN", 0.15);

    public static double FirstMu(Program program) => Knob.Get("MU0", 0.3) * program.Scale.Power * program.Scale.Price;

    public static void PlaceQuantities(Program program, PeriodProgram period, double mu)
    {
        double share = ShareOfRange(program, period);
        foreach (ref Quantity quantity in period.Quantities)
        {
            Span<Piece> pieces = period.PiecesOf(quantity);
            (double lower, double width) = Range(pieces);
            double margin = Margin * Math.Min(1, 10 * program.Scale.Power / width);
            double own = Math.Clamp(double.IsNaN(quantity.Value) ? share : (quantity.Value - lower) / width, margin, 1 - margin);
            foreach (ref Piece piece in pieces)
            {
                bool dear = quantity.Key.Part is Part.Unserved or Part.Imbalance && piece.Cost != 0;
                if (dear)
                {
                    CentreAtRest(ref piece, mu);
                }
                else
                {
                    Centre(ref piece, own * piece.Width, mu);
                }
            }
        }

        Barrier.SumValues(period);
        foreach (NetworkRow row in period.NetworkRows)
        {
            row.Dual = row.IsBalance && program.Stance.CountsCosts ? Knob.Get("Y0", 1) * program.Scale.Price : 0;
        }
    }

    /// <summary>Puts a row's slack at its activity, but at least <paramref name="room"/> MW inside its bounds.</summary>
    public static void PlaceSlack(PeriodProgram period, Row row, double room, double mu)
    {
        if (row.Slack < 0)
        {
            return;
        }

        ref Quantity slack = ref period.Quantities[row.Slack];
        slack.Value = 0;
        foreach (ref Piece piece in period.PiecesOf(slack))
        {
            if (piece.Cost != 0)
            {
                CentreAtRest(ref piece, mu);
            }
            else
            {
                double margin = Math.Min(room, piece.Width / 4);
                Centre(ref piece, Math.Clamp(row.Activity - piece.Lower, margin, piece.Width - margin), mu);
            }

            slack.Value += piece.Value;
        }
    }

    public static void Centre(ref Piece piece, double low, double mu)
    {
        piece.Place(low);
        (piece.LowDual, piece.HighDual) = (mu / piece.Low, mu / piece.High);
    }

    /// <summary>A piece that is dear to use starts where its bound's dual pays its cost.</summary>
    private static void CentreAtRest(ref Piece piece, double mu)
    {
        double distance = Math.Min(piece.Width / 2, mu / Math.Abs(piece.Cost));
        Centre(ref piece, piece.Cost > 0 ? distance : piece.Width - distance, mu);
    }

    /// <summary>The share of their ranges at which the units without a guess meet the load.</summary>
    private static double ShareOfRange(Program program, PeriodProgram period)
    {
        double lacking = program.Day.Loads[period.Index].Sum() - period.FixedInjections.Sum(injection => injection.Gain), range = 0;
        foreach (ref Quantity quantity in period.Quantities)
        {
            if (quantity.Key.Part == Part.Output)
            {
                (double lower, double width) = Range(period.PiecesOf(quantity));
                bool free = double.IsNaN(quantity.Value);
                lacking -= free ? lower : Math.Clamp(quantity.Value, lower + (Margin * width), lower + ((1 - Margin) * width));
                range += free ? width : 0;
            }
        }

        return range > 0 ? lacking / range : 0.5;
    }

    private static (double Lower, double Width) Range(Span<Piece> pieces)
    {
        double lower = 0, width = 0;
        foreach (ref Piece piece in pieces)
        {
            (lower, width) = (lower + piece.Lower, width + piece.Width);
        }

        return (lower, width);
    }
}
