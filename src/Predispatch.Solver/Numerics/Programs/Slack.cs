namespace Predispatch.Programs;

/// <summary>The pieces of a row's slack: its room, what a penalty buys beyond that, and any relief.</summary>
internal static class Slack
{
    public const int MostPieces = 5;

    /// <param name="sum">The row's terms, whose fixed part comes off the bounds.</param>
    /// <returns>How many pieces there are. Some may be too narrow to move.</returns>
    public static int Write(in Constraint constraint, TermSum sum, Span<Piece> pieces)
    {
        // A bound that the activity cannot reach is moved to where it does no harm.
        double top = Math.Max(sum.Most, constraint.Free.Min - sum.Fixed);
        double bottom = Math.Min(sum.Least, constraint.Free.Max - sum.Fixed), span = top - bottom + 1;
        double min = constraint.Min - sum.Fixed, max = constraint.Max - sum.Fixed;
        double low = (constraint.Soft?.Min ?? double.NegativeInfinity) - sum.Fixed;
        double high = (constraint.Soft?.Max ?? double.PositiveInfinity) - sum.Fixed;
        (double from, double to) = (Math.Clamp(min, low, high), Math.Clamp(max, low, high));
        int count = 0;
        pieces[count++] = Piece.Boxed(from, to, bottom - span, top + span);
        if (max > high)
        {
            double forced = Math.Max(0, min - high);
            Piece over = Piece.Boxed(forced, max - high, forced, forced + (2 * span));
            pieces[count++] = over with { Cost = constraint.Soft!.Value.Price, Role = PieceRole.SoftLimit };
        }

        if (min < low)
        {
            double forced = Math.Min(0, max - low);
            Piece under = Piece.Boxed(min - low, forced, forced - (2 * span), forced);
            pieces[count++] = under with { Cost = -constraint.Soft!.Value.Price, Role = PieceRole.SoftLimit };
        }

        if (constraint.Relief is (double price, double most))
        {
            pieces[count++] = Piece.Boxed(0, most, 0, 2 * span) with { Cost = price, Role = PieceRole.Relief };
            pieces[count++] = Piece.Boxed(-most, 0, -2 * span, 0) with { Cost = -price, Role = PieceRole.Relief };
        }

        return count;
    }
}
