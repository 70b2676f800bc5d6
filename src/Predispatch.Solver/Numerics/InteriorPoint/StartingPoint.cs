using Predispatch.Formulation;

namespace Predispatch.InteriorPoint;

/// <summary>Where the method begins: targets spread evenly, the other units sharing the rest of the load, and every bound equally pressed.</summary>
internal static class StartingPoint
{
    // No piece starts nearer a bound than this share of its range.
    private const double Margin = 0.25;

    public static double FirstMu(DayProgram program) => 0.3 * program.Scale.Power * program.Scale.Price;

    public static void PlaceQuantities(DayProgram program, PeriodProgram period, double mu)
    {
        double share = ShareOfRange(program, period);
        foreach (ref Quantity quantity in period.Quantities)
        {
            Span<Piece> pieces = period.PiecesOf(quantity);
            (double lower, double width) = Range(pieces);

            // Volumes and spills have ranges far wider than any step will be, and must start near their guesses.
            double margin = Margin * (quantity.Injects ? Span(program, width) : Math.Min(width, program.Scale.Power)) / width;
            double own = Math.Clamp((double.IsNaN(quantity.Value) ? share * Span(program, width) : quantity.Value - lower) / width, margin, 1 - margin);
            foreach (ref Piece piece in pieces)
            {
                bool dear = quantity.Key.Part is Part.Unserved or Part.Imbalance && piece.Cost != 0;
                if (dear)
                {
                    CentreAtRest(ref piece, mu);
                }
                else
                {
                    piece.Place(own * piece.Width);
                    piece.Centre(mu);
                }
            }
        }

        Barrier.SumValues(period);
        foreach (NetworkRow row in period.NetworkRows)
        {
            row.Dual = row.IsBalance && program.Stance.CountsCosts ? program.Scale.Price : 0;
        }
    }

    /// <summary>Once every period's quantities are placed.</summary>
    public static void PlaceRows(DayProgram program, PeriodProgram period, double mu)
    {
        period.LinkRows.ForEach(row => (row.Activity, row.Dual) = (Barrier.Activity(program, row), FirstDual(program, row)));
        period.Rows.ForEach(row => PlaceSlack(period, row, program.Scale.Power / 2, mu));
    }

    /// <summary>A target starts with the dual that leaves its unit indifferent at the first price.</summary>
    private static double FirstDual(DayProgram program, LinkRow row)
    {
        if (row.Key.Part != Part.Target || row.Terms.Length == 0 || !program.Stance.CountsCosts)
        {
            return 0;
        }

        PeriodProgram period = program.Periods[row.Terms[0].Period];
        ref Quantity output = ref period.Quantities[row.Terms[0].Quantity];
        ref Piece piece = ref period.PiecesOf(output)[output.Count / 2];
        return piece.Cost + (piece.Curvature * piece.Value) - program.Scale.Price;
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
                double low = row.Activity - piece.Lower, high = piece.Upper - row.Activity;
                piece.Place(Math.Max(margin, Math.Min(low, high)), fromLower: low < high);
                piece.Centre(mu);
            }

            slack.Value += piece.Value;
        }
    }

    /// <summary>Raises each piece's duals until they pay its gradient, so that only the rows are missed. A far bound pays little, or its product would dwarf the others.</summary>
    public static void PayGradients(DayProgram program, PeriodProgram period)
    {
        double most = 30 * FirstMu(program);
        foreach (ref Piece piece in period.Pieces)
        {
            double unpaid = piece.Gradient - piece.LowDual + piece.HighDual;
            piece.LowDual += Math.Clamp(unpaid, 0, most / piece.Low);
            piece.HighDual += Math.Clamp(-unpaid, 0, most / piece.High);
        }
    }

    /// <summary>A piece that is dear to use starts where its bound's dual pays its cost.</summary>
    private static void CentreAtRest(ref Piece piece, double mu)
    {
        piece.Place(Math.Min(piece.Width / 2, mu / Math.Abs(piece.Cost)), fromLower: piece.Cost > 0);
        piece.Centre(mu);
    }

    /// <summary>The share of their ranges at which the units without a guess meet the load.</summary>
    private static double ShareOfRange(DayProgram program, PeriodProgram period)
    {
        double lacking = program.Day.Loads(period.Index).Sum() - period.FixedInjections.Sum(injection => injection.Gain), range = 0;
        foreach (ref Quantity quantity in period.Quantities)
        {
            if (quantity.Key.Part == Part.Output)
            {
                (double lower, double width) = Range(period.PiecesOf(quantity));
                bool free = double.IsNaN(quantity.Value);
                lacking -= free ? lower : Math.Clamp(quantity.Value, lower + (Margin * Span(program, width)), lower + width - (Margin * Span(program, width)));
                range += free ? Span(program, width) : 0;
            }
        }

        return range > 0 ? lacking / range : 0.5;
    }

    /// <summary>The part of a range that the start looks at; one without a real limit is as wide as the whole grid.</summary>
    private static double Span(DayProgram program, double width) => width > Sizes.MostOutput(program.Periods[0]) / 4 && width > 10 * program.Scale.Power ? program.Scale.Power : width;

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
