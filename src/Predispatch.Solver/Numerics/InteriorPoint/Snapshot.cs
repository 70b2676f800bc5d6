using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <param name="Relief">The part of its value that a relaxation allows.</param>
/// <param name="Penalty">What a slack costs by passing soft bounds.</param>
/// <param name="OwnPieces">Those that are not relief. They come first.</param>
internal readonly record struct VariableState(
    Key Key, bool IsSlack, int First, int OwnPieces, double Value, double Relief, double Penalty);

/// <param name="Miss">Its activity less its slack and its right-hand side.</param>
/// <param name="Value">Of all its terms, fixed ones too.</param>
internal readonly record struct RowState(
    Key Key, int Root, int FirstFlow, int Flows, double Dual, double Miss, double Value);

/// <summary>One period of a point, by name, so that it outlives its program.</summary>
internal sealed record PeriodState(VariableState[] Variables, PiecePoint[] Pieces, RowState[] Rows, Entry[] Flows)
{
    [MethodImpl(Lane.Hot)]
    public static PeriodState Of(Point point, PeriodProgram period)
    {
        int t = period.Index;
        PiecePoint[] points = point.Pieces[t].ToArray();
        var variables = new VariableState[period.Variables.Length];
        for (int i = 0; i < variables.Length; i++)
        {
            (Key key, _, int first, int count, bool isSlack) = period.Variables[i];
            double relief = 0, penalty = 0;
            int own = period.OwnPieces(period.Variables[i]);
            for (int j = first; j < first + count; j++)
            {
                ref Piece piece = ref period.Pieces[j];
                relief += piece.Role == PieceRole.Relief ? points[j].X(piece) : 0;
                penalty += isSlack && piece.Role == PieceRole.SoftLimit ? piece.CostAt(points[j].X(piece)) : 0;
            }

            variables[i] = new VariableState(key, isSlack, first, own, point.Q[t][i], relief, penalty);
        }

        var rows = new RowState[period.Rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            ref Row row = ref period.Rows[i];
            double miss = point.Activity[t][i] - row.Rhs - (row.Slack == Row.None ? 0 : point.Q[t][row.Slack]);
            double value = point.Activity[t][i] + row.Fixed;
            rows[i] = new RowState(row.Key, row.Root, row.FirstFlow, row.Flows, point.Y[t][i], miss, value);
        }

        return new PeriodState(variables, points, rows, period.Flows.ToArray());
    }

    /// <summary>The branches and weights of a network row.</summary>
    public ReadOnlySpan<Entry> FlowsOf(RowState row) => Flows.AsSpan(row.FirstFlow, row.Flows);
}

/// <summary>A point of the method, kept for its results or to start from.</summary>
internal sealed record Snapshot(PeriodState[] Periods, Residuals Residuals)
{
    /// <summary>Whether some rows of its program were moved from where they were stated.</summary>
    public bool IsOfMovedRows { get; init; }

    /// <summary>For the last point of a run that gave up: whether its bound rests on an artificial one.</summary>
    public bool IsOnArtificialBound { get; init; }

    public static Snapshot Of(Point point, Residuals residuals)
    {
        var periods = new PeriodState[point.Program.Periods.Length];
        point.Program.EachPeriod(period => periods[period.Index] = PeriodState.Of(point, period));
        return new Snapshot(periods, residuals);
    }

    public double ValueOf(Handle handle) =>
        handle.IsFixed ? handle.Min : Periods[handle.Period].Variables[handle.Index].Value;
}
