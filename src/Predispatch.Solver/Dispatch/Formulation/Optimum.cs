using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>Why a decision might be smaller at no cost.</summary>
internal enum Tie
{
    /// <summary>There is no sign that it might.</summary>
    None,

    /// <summary>It may go round in a circle, or be put off, with the units as they are.</summary>
    Circular,

    /// <summary>Its energy is worth nothing, or is moved for nothing, so other units may stand in.</summary>
    FreeEnergy,
}

/// <summary>A decision that is better small, with its weight among such.</summary>
internal readonly record struct Waste(Handle Of, double Weight, Tie Tie);

/// <summary>
/// The method's last point, beside its program. It lies in the middle of all the optimal ones, so what is on a bound
/// here is on it in every one.
/// </summary>
internal sealed class Optimum(DayProgram program, Snapshot point)
{
    private readonly double _clear = Math.Max(Tolerances.Touching, program.Core.Scale.Distance(point.Residuals.Mu));
    private readonly double _noPrice = program.Settings.Worthless * program.Core.Scale.Price;
    private BusPrices? _prices;

    public DayProgram Program => program;

    public Snapshot Point => point;

    public bool CanMove(Handle handle) => FreeCostOf(handle) is not null;

    /// <summary>The marginal cost of a variable that can move.</summary>
    public double? FreeCostOf(Handle handle) => handle.IsFixed ? null : FreedomOf(handle.Period, handle.Index)?.Cost;

    /// <summary>The range in which a variable's cost stays linear, and that cost. Null if it rests on bounds.</summary>
    public Piece? FreedomOf(int t, int index)
    {
        PeriodProgram period = program.Periods[t];
        (Variable variable, double value) = (period.Variables[index], point.Periods[t].Variables[index].Value);
        Piece? range = null;
        for (int j = variable.FirstPiece; j < variable.FirstPiece + variable.Pieces; j++)
        {
            (Piece piece, PiecePoint at) = (period.Pieces[j], point.Periods[t].Pieces[j]);
            if (piece is { Curvature: 0, IsPenalised: false } && Math.Min(at.Sl, at.Su) > _clear)
            {
                Piece own = range ?? new Piece(value, value, piece.Cost);
                range = own with { Lower = own.Lower - at.Sl, Upper = own.Upper + at.Su };
            }
        }

        return range;
    }

    /// <summary>The periods and elements in which a kind of row has no price.</summary>
    public HashSet<(int Period, int Element)> Worthless(Kind kind) =>
    [
        .. point.Periods.SelectMany((period, t) => period.Rows
            .Where(row => row.Key.Is(kind) && Math.Abs(row.Dual) < _noPrice)
            .Select(row => (t, row.Key.Element))),
    ];

    /// <summary>Whether energy is worth nothing at a bus, its losses aside.</summary>
    public bool IsFreeAt(int t, int bus)
    {
        double[] noFlow = _prices is null ? new double[program.Grid.Graph.Branches] : [];
        _prices ??= new BusPrices(program.Grid, point, [.. point.Periods.Select(_ => noFlow)], 0);
        return Math.Abs(_prices.Total[t][bus]) * program.Day.HoursOf(t) < _noPrice;
    }
}
