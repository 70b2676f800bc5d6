using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Newton;

namespace Predispatch.InteriorPoint;

/// <summary>Where a direction sends the products of distance and dual.</summary>
/// <param name="SecondOrder">How much of the last direction's second-order error to correct.</param>
/// <param name="MostCorrection">A limit on that, as a multiple of the product plus <paramref name="Mu"/>.</param>
internal readonly record struct Aim(double Mu, double SecondOrder, double MostCorrection);

/// <summary>The method's work on the bounds of one period's pieces: from pieces to the Newton system's quantities, and back.</summary>
internal static class Barrier
{
    // What a step would take too near zero goes this share of its way there.
    private const double HeldBack = 0.95;

    /// <summary>Completes the forces and residuals that the network pass began, weighs each piece, and measures the period.</summary>
    [MethodImpl(Lane.Hot)]
    public static Measures Measure(DayProgram program, PeriodProgram period, Measures network)
    {
        Span<Quantity> quantities = period.Quantities;
        Span<Piece> pieces = period.Pieces;
        foreach (Port port in period.Ports)
        {
            quantities[port.Quantity].Force += port.Weight * port.Row.Dual;
        }

        foreach (LinkRow row in period.LinkRows)
        {
            row.Activity = Activity(program, row);
        }

        Measures sum = network;
        foreach (Row row in period.Rows)
        {
            row.Residual = row.Target - row.Activity;
            if (row.Slack >= 0)
            {
                row.Residual += quantities[row.Slack].Value;
                quantities[row.Slack].Force = -row.Dual;
            }

            sum.Debt += row.Dual * row.Residual;
            sum.Residual = Math.Max(sum.Residual, Math.Abs(row.Residual));
        }

        var damping = new Damping(program);
        foreach (ref Quantity quantity in quantities)
        {
            quantity.Weight = 0;
            foreach (ref Piece piece in pieces.Slice(quantity.First, quantity.Count))
            {
                double x = piece.Value;
                piece.Gradient = piece.Cost + (piece.Curvature * x) - quantity.Force;
                piece.Weight = 1 / ((piece.LowDual / piece.Low) + (piece.HighDual / piece.High) + piece.Curvature + damping.OfPiece(piece.Width));
                quantity.Weight += piece.Weight;
                sum.Objective += x * (piece.Cost + (piece.Curvature * x / 2));
                sum.Complementarity += (piece.Low * piece.LowDual) + (piece.High * piece.HighDual);

                // The Lagrangian's least value over the box: a true lower bound, whatever the duals.
                double slope = Math.Abs(piece.Gradient), room = piece.Gradient > 0 ? piece.Low : piece.High;
                double move = slope < piece.Curvature * room ? slope / piece.Curvature : room;
                sum.BoundOffset -= move * (slope - (piece.Curvature * move / 2));
            }
        }

        sum.Objective += period.FixedCost;
        sum.BoundOffset += sum.Debt;
        sum.Bounds = 2 * pieces.Length;
        return sum;
    }

    public static double Activity(DayProgram program, LinkRow row)
    {
        double activity = 0;
        foreach (LinkTerm term in row.Terms)
        {
            activity += term.Weight * program.Periods[term.Period].Quantities[term.Quantity].Value;
        }

        return activity;
    }

    /// <summary>Gives every product of distance and dual its aim, and sums the pulls that follow.</summary>
    [MethodImpl(Lane.Hot)]
    public static void TakeAim(PeriodProgram period, Aim aim)
    {
        Span<Piece> pieces = period.Pieces;
        foreach (ref Quantity quantity in period.Quantities)
        {
            quantity.Pull = 0;
            foreach (ref Piece piece in pieces.Slice(quantity.First, quantity.Count))
            {
                piece.LowAim = Aimed(aim, piece.Low * piece.LowDual, piece.Step * piece.LowDualStep);
                piece.HighAim = Aimed(aim, piece.High * piece.HighDual, -piece.Step * piece.HighDualStep);
                quantity.Pull += piece.Weight * Urge(piece);
            }
        }
    }

    /// <summary>Shares each quantity's step among its pieces, finds their duals' steps, and sees how far they can go.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Expand(PeriodProgram period, out Stride stride)
    {
        Span<Piece> pieces = period.Pieces;
        foreach (ref Quantity quantity in period.Quantities)
        {
            if (quantity.Count == 1)
            {
                pieces[quantity.First].Step = quantity.Step;
            }
            else
            {
                Share(pieces.Slice(quantity.First, quantity.Count), quantity.Step, quantity.Weight);
            }
        }

        Obstacles primal = default, dual = default;
        double byPrimal = 0, byDual = 0, byBoth = 0;
        foreach (ref Piece piece in pieces)
        {
            double overLow = 1 / piece.Low, overHigh = 1 / piece.High;
            piece.LowDualStep = ((piece.LowAim - (piece.LowDual * piece.Step)) * overLow) - piece.LowDual;
            piece.HighDualStep = ((piece.HighAim + (piece.HighDual * piece.Step)) * overHigh) - piece.HighDual;
            primal.Note(double.MaxNative(-piece.Step * overLow, piece.Step * overHigh), Math.Abs(piece.Step));
            dual.Note(-piece.LowDualStep / piece.LowDual, -piece.LowDualStep);
            dual.Note(-piece.HighDualStep / piece.HighDual, -piece.HighDualStep);
            byPrimal += piece.Step * (piece.LowDual - piece.HighDual);
            byDual += (piece.Low * piece.LowDualStep) + (piece.High * piece.HighDualStep);
            byBoth += piece.Step * (piece.LowDualStep - piece.HighDualStep);
        }

        stride = new Stride { Primal = primal, Dual = dual, ByPrimal = byPrimal, ByDual = byDual, ByBoth = byBoth };
    }

    /// <summary>Takes the steps, but holds back any distance or dual that would lose more than <paramref name="share"/> of itself.</summary>
    /// <returns>The complementarity that results.</returns>
    [MethodImpl(Lane.Hot)]
    public static double Advance(PeriodProgram period, double primal, double dual, double share)
    {
        // The one that set the step's length loses just that share, give or take rounding.
        double most = share + 1e-9, complementarity = 0;
        foreach (ref Piece piece in period.Pieces)
        {
            double move = -Held(-Held(primal * piece.Step, piece.Low, most), piece.High, most);
            piece.Low += move;
            piece.High -= move;
            piece.LowDual += Held(dual * piece.LowDualStep, piece.LowDual, most);
            piece.HighDual += Held(dual * piece.HighDualStep, piece.HighDual, most);
            complementarity += (piece.Low * piece.LowDual) + (piece.High * piece.HighDual);
        }

        foreach (Row row in period.Rows)
        {
            row.Dual += dual * row.DualStep;
        }

        SumValues(period);
        return complementarity;
    }

    /// <summary>Moves off the bounds just enough that no product of distance and dual is under <paramref name="mu"/>.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Recentre(PeriodProgram period, double mu, Scale scale)
    {
        // Whichever of a distance and its dual is the smaller, in the program's scale, is the one that grows.
        double even = scale.Distance(mu);
        foreach (ref Piece piece in period.Pieces)
        {
            double most = Math.Min(even, piece.Width / 2);
            if (piece.Low < most && piece.Low * piece.LowDual < mu)
            {
                piece.Place(Math.Min(most, mu / piece.LowDual));
            }
            else if (piece.High < most && piece.High * piece.HighDual < mu)
            {
                piece.Place(Math.Min(most, mu / piece.HighDual), fromLower: false);
            }

            piece.LowDual = Math.Max(piece.LowDual, mu / piece.Low);
            piece.HighDual = Math.Max(piece.HighDual, mu / piece.High);
        }

        SumValues(period);
    }

    [MethodImpl(Lane.Hot)]
    public static void SumValues(PeriodProgram period)
    {
        Span<Piece> pieces = period.Pieces;
        foreach (ref Quantity quantity in period.Quantities)
        {
            quantity.Value = 0;
            foreach (ref Piece piece in pieces.Slice(quantity.First, quantity.Count))
            {
                quantity.Value += piece.Value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Aimed(Aim aim, double product, double error)
    {
        double most = aim.MostCorrection * (product + aim.Mu);
        return aim.Mu - double.ClampNative(aim.SecondOrder * error, -most, most);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Held(double change, double value, double share) => change < -share * value ? -HeldBack * value : change;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Urge(in Piece piece) => (piece.LowAim / piece.Low) - (piece.HighAim / piece.High) - piece.Gradient;

    [MethodImpl(Lane.Hot)]
    private static void Share(Span<Piece> pieces, double step, double weight)
    {
        int freest = 0;
        double pull = 0;
        for (int i = 0; i < pieces.Length; i++)
        {
            pull += pieces[i].Weight * Urge(pieces[i]);
            freest = pieces[i].Weight > pieces[freest].Weight ? i : freest;
        }

        // The freest piece takes the remainder, since its own formula would cancel.
        double force = (step - pull) / weight, rest = step;
        for (int i = 0; i < pieces.Length; i++)
        {
            pieces[i].Step = i == freest ? 0 : pieces[i].Weight * (Urge(pieces[i]) + force);
            rest -= pieces[i].Step;
        }

        pieces[freest].Step = rest;
    }
}
