using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>Where a piece is: its distances to its lower and upper bound, and their duals.</summary>
internal struct PiecePoint
{
    /// <summary>Both distances are kept, so that a tiny one has all its digits.</summary>
    public double Sl, Su;
    public double Zl, Zu;

    /// <summary>The gradient of the Lagrangian, g: the marginal cost less the variable's price.</summary>
    public double G;

    public readonly double Complementarity => (Sl * Zl) + (Su * Zu);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double X(in Piece piece) => Sl <= Su ? piece.Lower + Sl : piece.Upper - Su;

    /// <summary>Puts it a given distance from one of its bounds.</summary>
    public void Place(in Piece piece, double distance, bool fromLower = true) =>
        (Sl, Su) = fromLower ? (distance, piece.Width - distance) : (piece.Width - distance, distance);

    /// <summary>Sets the duals so that both products of distance and dual are mu.</summary>
    public void Centre(double mu) => (Zl, Zu) = (mu / Sl, mu / Su);
}

/// <summary>A piece's part of the Newton direction.</summary>
internal struct PieceStep
{
    /// <summary>How far it moves for each unit of change in its price.</summary>
    public double Theta;

    /// <summary>The products of distance and dual that the direction aims at.</summary>
    public double TauL, TauU;
    public double Dx, Dzl, Dzu;
}

/// <summary>The primal-dual point, in the order of its program's pieces, variables and rows.</summary>
internal sealed class Point(NetworkProgram program, Arena arena)
{
    public NetworkProgram Program { get; } = program;

    public ByPeriod<PiecePoint> Pieces { get; } = new(program.Periods.Length, arena);

    /// <summary>By variable, its value.</summary>
    public ByPeriod<double> Q { get; } = new(program.Periods.Length, arena);

    /// <summary>By variable, <c>A'y</c> less the marginal cost of losses.</summary>
    public ByPeriod<double> Price { get; } = new(program.Periods.Length, arena);

    /// <summary>By row, its dual: the rise in the objective for each unit more of its bound.</summary>
    public ByPeriod<double> Y { get; } = new(program.Periods.Length, arena);

    /// <summary>By row.</summary>
    public ByPeriod<double> Activity { get; } = new(program.Periods.Length, arena);

    /// <summary>Makes room for what a period has gained.</summary>
    /// <returns>How many variables and rows it had.</returns>
    public (int Variables, int Rows) Fit(PeriodProgram period)
    {
        int t = period.Index;
        (int, int) before = (Q[t].Length, Y[t].Length);
        Pieces.Resize(t, period.Pieces.Length);
        Q.Resize(t, period.Variables.Length);
        Price.Resize(t, period.Variables.Length);
        Y.Resize(t, period.Rows.Length);
        Activity.Resize(t, period.Rows.Length);
        return before;
    }

    public Span<PiecePoint> PiecesOf(int t, in Variable variable) =>
        Pieces[t].Slice(variable.FirstPiece, variable.Pieces);

    /// <summary>Sets each variable to the sum of its pieces.</summary>
    [MethodImpl(Lane.Hot)]
    public void SumPieces(PeriodProgram period)
    {
        Span<Variable> variables = period.Variables;
        Span<Piece> pieces = period.Pieces;
        Span<PiecePoint> points = Pieces[period.Index];
        Span<double> q = Q[period.Index];
        for (int i = 0, j = 0; i < variables.Length; i++)
        {
            double sum = 0;
            for (int end = j + variables[i].Pieces; j < end; j++)
            {
                sum += points[j].X(pieces[j]);
            }

            q[i] = sum;
        }
    }

    [MethodImpl(Lane.Hot)]
    public void FindCouplingActivities(PeriodProgram period)
    {
        Span<Row> rows = period.Rows[..period.CouplingRows];
        Span<double> activity = Activity[period.Index];
        for (int i = 0; i < rows.Length; i++)
        {
            activity[i] = period.SumOfTerms(rows[i], Q);
        }
    }
}
