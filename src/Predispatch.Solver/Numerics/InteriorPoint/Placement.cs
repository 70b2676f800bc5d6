using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>Every move of the point that is no Newton step: its start, what joins it later, and backing away.</summary>
internal sealed class Placement(Point point, SolverSettings settings)
{
    private readonly Scale _scale = point.Program.Scale;

    public double FirstMu => settings.FirstMu * _scale.Power * _scale.Price;

    /// <summary>Starts variables near their guesses, the others sharing the load, with every bound centred.</summary>
    [MethodImpl(Lane.Hot)]
    public void PlaceVariables(PeriodProgram period, double mu)
    {
        point.Fit(period);
        double share = ShareThatMeetsLoad(period);
        for (int i = 0; i < period.Variables.Length; i++)
        {
            ref Variable variable = ref period.Variables[i];
            Handle range = period.HandleOf(i);
            double wanted = double.IsNaN(variable.Guess) ? range.Min + (share * Usable(range)) : variable.Guess;
            double own = (Inside(wanted, variable, range) - range.Min) / range.Width;
            Span<Piece> pieces = period.PiecesOf(variable);
            Span<PiecePoint> points = point.PiecesOf(period.Index, variable);
            for (int j = 0; j < pieces.Length; j++)
            {
                Place(pieces[j], ref points[j], own * pieces[j].Width, fromLower: true, mu);
            }
        }

        point.SumPieces(period);
        for (int i = 0; i < period.Rows.Length; i++)
        {
            point.Y[period.Index][i] = period.Rows[i].FirstDual;
        }
    }

    /// <summary>Once every period's variables are placed.</summary>
    public void PlaceSlacks(PeriodProgram period, double mu)
    {
        point.FindCouplingActivities(period);
        for (int row = 0; row < period.Rows.Length; row++)
        {
            PlaceSlack(period, row, settings.SlackMargin * _scale.Power, mu);
        }
    }

    /// <summary>Raises each piece's duals towards its gradient, so that little but the rows is missed.</summary>
    [MethodImpl(Lane.Hot)]
    public void PayGradients(PeriodProgram period)
    {
        double most = settings.MostFirstProduct * FirstMu;
        foreach (ref PiecePoint at in point.Pieces[period.Index])
        {
            double unpaid = at.G - at.Zl + at.Zu;
            at.Zl += Math.Clamp(unpaid, 0, most / at.Sl);
            at.Zu += Math.Clamp(-unpaid, 0, most / at.Su);
        }
    }

    /// <summary>Starts new variables from next to nothing, and new rows' slacks just inside their bounds.</summary>
    public void PlaceNewcomers(PeriodProgram period, double mu)
    {
        int t = period.Index;
        (int variables, int rows) = point.Fit(period);
        double distance = _scale.Distance(mu);
        for (int i = variables; i < period.Variables.Length; i++)
        {
            Span<Piece> pieces = period.PiecesOf(period.Variables[i]);
            Span<PiecePoint> points = point.PiecesOf(t, period.Variables[i]);
            for (int j = 0; j < pieces.Length; j++)
            {
                points[j].Place(pieces[j], Math.Min(pieces[j].Width / 2, distance));
                points[j].Centre(mu);
                point.Q[t][i] += points[j].X(pieces[j]);
            }
        }

        for (int i = rows; i < period.Rows.Length; i++)
        {
            point.Activity[t][i] = period.Rows[i].FirstActivity;
            PlaceSlack(period, i, distance, mu, mirrors: true);
        }
    }

    /// <summary>A row that came in violated keeps a residual long after its flow is back within limits.</summary>
    [MethodImpl(Lane.Hot)]
    public void MoveSlacksToActivities(PeriodProgram period)
    {
        int t = period.Index;
        double keeps = settings.SlackJumpKeeps;
        for (int i = period.CouplingRows; i < period.Rows.Length; i++)
        {
            int slack = period.Rows[i].Slack;
            if (slack != Row.None && period.Variables[slack] is { Pieces: 1, FirstPiece: var j })
            {
                ref PiecePoint at = ref point.Pieces[t][j];
                double move = point.Activity[t][i] - period.Rows[i].Rhs - point.Q[t][slack];
                if (at.Sl + move > keeps * at.Sl && at.Su - move > keeps * at.Su)
                {
                    (at.Sl, at.Su) = (at.Sl + move, at.Su - move);
                    point.Q[t][slack] = at.X(period.Pieces[j]);
                }
            }
        }
    }

    /// <summary>Moves off the bounds just enough that no product of distance and dual is under mu.</summary>
    [MethodImpl(Lane.Hot)]
    public void Recentre(PeriodProgram period, double mu)
    {
        // Whichever of a distance and its dual is the smaller, in the program's scale, is the one that grows.
        double even = _scale.Distance(mu);
        Span<Piece> pieces = period.Pieces;
        Span<PiecePoint> points = point.Pieces[period.Index];
        for (int j = 0; j < pieces.Length; j++)
        {
            ref PiecePoint at = ref points[j];
            double most = Math.Min(even, pieces[j].Width / 2);
            if (at.Sl < most && at.Sl * at.Zl < mu)
            {
                at.Place(pieces[j], Math.Min(most, mu / at.Zl));
            }
            else if (at.Su < most && at.Su * at.Zu < mu)
            {
                at.Place(pieces[j], Math.Min(most, mu / at.Zu), fromLower: false);
            }

            at.Zl = Math.Max(at.Zl, mu / at.Sl);
            at.Zu = Math.Max(at.Zu, mu / at.Su);
        }

        point.SumPieces(period);
    }

    /// <summary>A penalised piece starts at rest instead, where its bound's dual pays its cost.</summary>
    private static void Place(in Piece piece, ref PiecePoint at, double distance, bool fromLower, double mu)
    {
        if (piece.IsPenalised)
        {
            (distance, fromLower) = (Math.Min(piece.Width / 2, mu / Math.Abs(piece.Cost)), piece.Cost > 0);
        }

        at.Place(piece, distance, fromLower);
        at.Centre(mu);
    }

    /// <summary>Puts a row's slack at its activity, but at least a margin inside its bounds.</summary>
    /// <param name="mirrors">Whether an activity beyond them widens the margin to half of its excess.</param>
    [MethodImpl(Lane.Hot)]
    private void PlaceSlack(PeriodProgram period, int row, double margin, double mu, bool mirrors = false)
    {
        int t = period.Index, slack = period.Rows[row].Slack;
        if (slack == Row.None)
        {
            return;
        }

        Span<Piece> pieces = period.PiecesOf(period.Variables[slack]);
        Span<PiecePoint> points = point.PiecesOf(t, period.Variables[slack]);
        double activity = point.Activity[t][row], value = 0;
        for (int j = 0; j < pieces.Length; j++)
        {
            double fromLower = activity - pieces[j].Lower, fromUpper = pieces[j].Upper - activity;
            double inside = Math.Min(fromLower, fromUpper);
            double least = Math.Min(mirrors ? Math.Max(margin, -inside / 2) : margin, pieces[j].Width / 4);
            Place(pieces[j], ref points[j], Math.Max(least, inside), fromLower < fromUpper, mu);
            value += points[j].X(pieces[j]);
        }

        point.Q[t][slack] = value;
    }

    /// <summary>The share of their ranges at which the injections without a guess meet the load.</summary>
    [MethodImpl(Lane.Hot)]
    private double ShareThatMeetsLoad(PeriodProgram period)
    {
        Sites sites = point.Program.Sites;
        double NetPower(Injection injection) => injection.Gain * sites.ShareIn(injection.Site);
        double lacking = period.Load.Sum() - period.FixedInjections.Sum(NetPower), free = 0;
        for (int i = 0; i < period.Variables.Length; i++)
        {
            ref Variable variable = ref period.Variables[i];
            if (variable.Injects && !period.Pieces[variable.FirstPiece].IsPenalised)
            {
                Handle range = period.HandleOf(i);
                double gain = NetPower(variable.Injection);
                bool isFree = double.IsNaN(variable.Guess);
                lacking -= gain * (isFree ? range.Min : Inside(variable.Guess, variable, range));
                free += isFree ? gain * Usable(range) : 0;
            }
        }

        return free > 0 ? lacking / free : 0.5;
    }

    private double Inside(double value, in Variable variable, Handle range)
    {
        // Volumes and spills have ranges far wider than any step will be, and must start near their guesses.
        double width = variable.Injects ? Usable(range) : Math.Min(range.Width, _scale.Power);
        double margin = settings.StartMargin * width;
        return Math.Clamp(value, range.Min + margin, range.Max - margin);
    }

    /// <summary>The part of a range that the start looks at.</summary>
    private double Usable(Handle range) => range.Width > _scale.WidestRange ? _scale.Power : range.Width;
}
