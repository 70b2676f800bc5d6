using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Kkt;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>Where a direction sends the products of distance and dual.</summary>
/// <param name="Mu">Sigma times the barrier parameter; zero for the predictor.</param>
/// <param name="SecondOrder">How much of the last direction's second-order error to correct.</param>
/// <param name="MostCorrection">A limit on that, as a multiple of the product plus <paramref name="Mu"/>.</param>
internal readonly record struct CentringTarget(double Mu, double SecondOrder, double MostCorrection)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tau(double product, double secondOrderError)
    {
        double most = MostCorrection * (product + Mu);
        return Mu - double.ClampNative(SecondOrder * secondOrderError, -most, most);
    }
}

/// <summary>The method's work on the bounds, a period at a time: from the pieces to the KKT system, and back.</summary>
internal sealed class Barrier(Point point, KktSystem kkt, SolverSettings settings, Arena arena)
{
    // The piece that sets a step's length loses just the allowed fraction of its distance, give or take rounding.
    private const double Rounding = 1e-9;

    private readonly ByPeriod<PieceStep> _steps = new(point.Program.Periods.Length, arena);
    private readonly Regularisation _regularisation = new(point.Program.Scale, settings);

    /// <summary>Completes the activities and prices that the network pass began, and finds the residuals r.</summary>
    [MethodImpl(Lane.Hot)]
    public void FindRowResiduals(PeriodProgram period, ref Residuals sum)
    {
        int t = period.Index;
        kkt.Fit(period);
        point.FindCouplingActivities(period);
        Span<double> q = point.Q[t], price = point.Price[t], y = point.Y[t], activity = point.Activity[t], r = kkt.R[t];
        foreach (ColumnTerm term in period.ColumnTerms.Span)
        {
            price[term.Variable] += term.Weight * point.Y[term.RowPeriod][term.Row];
        }

        Span<Row> rows = period.Rows;
        for (int i = 0; i < rows.Length; i++)
        {
            r[i] = rows[i].Rhs - activity[i];
            if (rows[i].Slack != Row.None)
            {
                r[i] += q[rows[i].Slack];
                price[rows[i].Slack] = -y[i];
            }

            // Figures so close count as equal, and the duals of rows that depend on one another are arbitrary.
            sum.RowWorth += Math.Abs(r[i]) <= Tolerances.Narrow ? 0 : y[i] * r[i];
            sum.Primal = Math.Max(sum.Primal, Math.Abs(r[i]));
        }

        sum.NetworkRows = period.NetworkRows.Length;
    }

    /// <summary>Finds each piece's gradient and theta, and its share of the objective and of the gap.</summary>
    [MethodImpl(Lane.Hot)]
    public void WeighPieces(PeriodProgram period, ref Residuals sum)
    {
        int t = period.Index;
        Span<Variable> variables = period.Variables;
        Span<Piece> pieces = period.Pieces;
        Span<PiecePoint> points = point.Pieces[t];
        Span<PieceStep> steps = _steps.Resize(t, pieces.Length);
        Span<double> price = point.Price[t], theta = kkt.Theta[t];
        double objective = 0, complementarity = 0, boxGap = 0;
        for (int i = 0, j = 0; i < variables.Length; i++)
        {
            theta[i] = 0;
            for (int end = j + variables[i].Pieces; j < end; j++)
            {
                ref Piece piece = ref pieces[j];
                ref PiecePoint at = ref points[j];
                double x = at.X(piece), barrierCurvature = (at.Zl / at.Sl) + (at.Zu / at.Su);
                at.G = piece.Cost + (piece.Curvature * x) - price[i];
                double rho = _regularisation.Rho(piece.IsFirm ? 0 : piece.Width);
                theta[i] += steps[j].Theta = 1 / (barrierCurvature + piece.Curvature + rho);
                objective += piece.CostAt(x);
                complementarity += at.Complementarity;

                // The Lagrangian's least value over the box: a true lower bound, whatever the duals.
                double slope = Math.Abs(at.G), room = at.G > 0 ? at.Sl : at.Su;
                double move = slope < piece.Curvature * room ? slope / piece.Curvature : room;
                boxGap += move * (slope - (piece.Curvature * move / 2));
            }
        }

        sum.Objective += objective + period.FixedCost;
        sum.BoxGap += boxGap;
        (sum.Complementarity, sum.Bounds) = (complementarity, 2 * pieces.Length);
    }

    /// <summary>Gives every product of distance and dual its target tau, and finds the right-hand side p.</summary>
    [MethodImpl(Lane.Hot)]
    public void FindRightHandSide(PeriodProgram period, CentringTarget target)
    {
        Span<Variable> variables = period.Variables;
        Span<PiecePoint> points = point.Pieces[period.Index];
        Span<PieceStep> steps = _steps[period.Index];
        Span<double> p = kkt.P[period.Index];
        for (int i = 0, j = 0; i < variables.Length; i++)
        {
            double sum = 0;
            for (int end = j + variables[i].Pieces; j < end; j++)
            {
                ref PiecePoint at = ref points[j];
                ref PieceStep step = ref steps[j];
                step.TauL = target.Tau(at.Sl * at.Zl, step.Dx * step.Dzl);
                step.TauU = target.Tau(at.Su * at.Zu, -step.Dx * step.Dzu);
                sum += step.Dx = step.Theta * ((step.TauL / at.Sl) - (step.TauU / at.Su) - at.G);
            }

            p[i] = sum;
        }
    }

    /// <summary>From dq, finds the step of each piece and of its duals, and how far they can go.</summary>
    [MethodImpl(Lane.Hot)]
    public void Recover(PeriodProgram period, out Direction direction)
    {
        int t = period.Index;
        Span<Variable> variables = period.Variables;
        Span<PiecePoint> points = point.Pieces[t];
        Span<PieceStep> steps = _steps[t];
        Span<double> dq = kkt.Dq[t];
        for (int i = 0; i < variables.Length; i++)
        {
            if (variables[i].Pieces == 1)
            {
                steps[variables[i].FirstPiece].Dx = dq[i];
                continue;
            }

            double priceChange = (dq[i] - kkt.P[t][i]) / kkt.Theta[t][i];
            Share(steps.Slice(variables[i].FirstPiece, variables[i].Pieces), dq[i], priceChange);
        }

        RatioTest primal = default, dual = default;
        double byPrimal = 0, byDual = 0, byBoth = 0;
        for (int j = 0; j < steps.Length; j++)
        {
            ref PiecePoint at = ref points[j];
            ref PieceStep step = ref steps[j];
            double dx = step.Dx, overSl = 1 / at.Sl, overSu = 1 / at.Su;
            double dzl = step.Dzl = ((step.TauL - (at.Zl * dx)) * overSl) - at.Zl;
            double dzu = step.Dzu = ((step.TauU + (at.Zu * dx)) * overSu) - at.Zu;
            primal.Note(double.MaxNative(-dx * overSl, dx * overSu), Math.Abs(dx));
            dual.Note(-dzl / at.Zl, -dzl);
            dual.Note(-dzu / at.Zu, -dzu);
            byPrimal += dx * (at.Zl - at.Zu);
            byDual += (at.Sl * dzl) + (at.Su * dzu);
            byBoth += dx * (dzl - dzu);
        }

        direction = new() { Primal = primal, Dual = dual, ByPrimal = byPrimal, ByDual = byDual, ByBoth = byBoth };
    }

    /// <summary>Takes the steps, but holds back any distance or dual that would lose more than the fraction.</summary>
    /// <returns>The complementarity that results.</returns>
    [MethodImpl(Lane.Hot)]
    public double Advance(PeriodProgram period, StepLengths alpha, double fraction)
    {
        int t = period.Index;
        Span<PiecePoint> points = point.Pieces[t];
        Span<PieceStep> steps = _steps[t];
        double most = fraction + Rounding, heldBack = settings.HeldBack, complementarity = 0;
        for (int j = 0; j < steps.Length; j++)
        {
            ref PiecePoint at = ref points[j];
            double move = -Held(-Held(alpha.Primal * steps[j].Dx, at.Sl), at.Su);
            at.Sl += move;
            at.Su -= move;
            at.Zl += Held(alpha.Dual * steps[j].Dzl, at.Zl);
            at.Zu += Held(alpha.Dual * steps[j].Dzu, at.Zu);
            complementarity += at.Complementarity;
        }

        Vectors.AddScaled(point.Y[t], alpha.Dual, kkt.Dy[t]);
        point.SumPieces(period);
        return complementarity;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Held(double change, double value) => change < -most * value ? -heldBack * value : change;
    }

    /// <summary>Shares a variable's step among its pieces, whose Dx holds their own part of p.</summary>
    [MethodImpl(Lane.Hot)]
    private static void Share(Span<PieceStep> steps, double dq, double priceChange)
    {
        int freest = 0;
        for (int j = 1; j < steps.Length; j++)
        {
            freest = steps[j].Theta > steps[freest].Theta ? j : freest;
        }

        // The freest piece takes the remainder, since its own formula would cancel.
        double rest = dq;
        for (int j = 0; j < steps.Length; j++)
        {
            steps[j].Dx = j == freest ? 0 : steps[j].Dx + (steps[j].Theta * priceChange);
            rest -= steps[j].Dx;
        }

        steps[freest].Dx = rest;
    }
}
