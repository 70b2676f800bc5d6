using System.Runtime.CompilerServices;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Decomposition;

/// <summary>The master's convex variables and slacks, as pieces between two bounds.</summary>
internal sealed class PlainVariables
{
    private MasterLayout _layout = null!;
    private Piece[] _pieces = [];
    private int[] _variableOf = [];
    private PiecePoint[] _points = [];
    private PieceStep[] _steps = [];
    private double[] _byVariable = [];

    /// <summary>By variable.</summary>
    public double[] Theta { get; private set; } = [];

    public int Bounds => 2 * _pieces.Length;

    /// <summary>The least of a piece's cost less what it earns at a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(in Piece piece, double price) => (piece with { Cost = piece.Cost - price }).LeastCost();

    public void Load(MasterLayout layout)
    {
        if (layout != _layout)
        {
            _layout = layout;
            _pieces = [.. layout.Pieces.SelectMany(pieces => pieces)];
            _variableOf = [.. layout.Pieces.SelectMany((pieces, variable) => pieces.Select(_ => variable))];
            (_points, _steps) = (new PiecePoint[_pieces.Length], new PieceStep[_pieces.Length]);
            (Theta, _byVariable) = (new double[layout.Pieces.Length], new double[layout.Pieces.Length]);
        }
    }

    /// <summary>Puts each piece on the central path of some prices, or near it if its cost is curved.</summary>
    /// <param name="widest">No piece starts further than this from where it would rest.</param>
    [MethodImpl(Lane.Hot)]
    public void Centre(double[] y, double mu, double widest)
    {
        FindPrices(y);
        for (int j = 0; j < _pieces.Length; j++)
        {
            Piece piece = _pieces[j];
            double g = piece.Cost - _byVariable[_variableOf[j]], width = piece.Width;
            double rest = piece.Curvature > 0 ? -g / piece.Curvature : g > 0 ? piece.Lower : piece.Upper;
            rest = Math.Clamp(rest, piece.Lower, piece.Upper);
            double pull = Math.Abs(g + (piece.Curvature * rest)) * width;
            double margin = 2 * mu * width / (pull + (2 * mu) + Math.Sqrt((pull * pull) + (4 * mu * mu)));
            double x = Math.Clamp(rest, piece.Lower + margin, Math.Max(piece.Lower + margin, piece.Upper - margin));
            if (piece.Artificial != Artificial.None || piece.IsPenalised)
            {
                // A box that stands for infinity is no place to start.
                double near = Math.Clamp(0, piece.Lower, piece.Upper);
                x = Math.Clamp(x, near - widest, near + widest);
            }

            bool isLow = x - piece.Lower < piece.Upper - x;
            double distance = Math.Max(isLow ? x - piece.Lower : piece.Upper - x, Math.Min(margin, widest));
            _points[j].Place(piece, distance, isLow);
            _points[j].Centre(mu);
        }
    }

    /// <returns>The least of the Lagrangian, and how far above it the pieces are.</returns>
    [MethodImpl(Lane.Hot)]
    public (double Least, double Gap) Measure(double[] y)
    {
        FindPrices(y);
        double sum = 0, gap = 0;
        for (int j = 0; j < _pieces.Length; j++)
        {
            ref Piece piece = ref _pieces[j];
            double price = _byVariable[_variableOf[j]], x = _points[j].X(piece), least = Least(piece, price);
            _points[j].G = piece.Cost + (piece.Curvature * x) - price;
            (sum, gap) = (sum + least, gap + piece.CostAt(x) - (price * x) - least);
        }

        return (sum, gap);
    }

    /// <summary>By variable, until the next call.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Values()
    {
        Array.Clear(_byVariable);
        for (int j = 0; j < _pieces.Length; j++)
        {
            _byVariable[_variableOf[j]] += _points[j].X(_pieces[j]);
        }

        return _byVariable;
    }

    /// <summary>Takes <c>Ax</c> off a vector by row.</summary>
    [MethodImpl(Lane.Hot)]
    public void SubtractActivities(double[] byVariable, double[] byRow)
    {
        for (int variable = 0; variable < byVariable.Length; variable++)
        {
            foreach (PlacedEntry entry in _layout.Entries[variable])
            {
                byRow[entry.Row] -= entry.Weight * byVariable[variable];
            }
        }
    }

    /// <summary>The sum of distance times dual after a step.</summary>
    [MethodImpl(Lane.Hot)]
    public double Complementarity(double length)
    {
        double sum = 0;
        for (int j = 0; j < _pieces.Length; j++)
        {
            sum += (length == 0 ? _points[j] : After(j, length)).Complementarity;
        }

        return sum;
    }

    /// <param name="damping">Keeps the theta of a piece far from its bounds finite.</param>
    [MethodImpl(Lane.Hot)]
    public void Weigh(double damping)
    {
        Array.Clear(Theta);
        for (int j = 0; j < _pieces.Length; j++)
        {
            ref PiecePoint at = ref _points[j];
            _steps[j].Theta = 1 / (_pieces[j].Curvature + (at.Zl / at.Sl) + (at.Zu / at.Su) + damping);
            Theta[_variableOf[j]] += _steps[j].Theta;
        }
    }

    /// <inheritdoc cref="Mixtures.Aim"/>
    /// <returns>That step by variable, until the next call.</returns>
    [MethodImpl(Lane.Hot)]
    public double[] Aim(double mu, bool corrects)
    {
        Array.Clear(_byVariable);
        for (int j = 0; j < _pieces.Length; j++)
        {
            ref PiecePoint at = ref _points[j];
            ref PieceStep step = ref _steps[j];
            (step.TauL, step.TauU) = corrects ? (mu - (step.Dx * step.Dzl), mu + (step.Dx * step.Dzu)) : (mu, mu);
            step.Dx = step.Theta * ((step.TauL / at.Sl) - (step.TauU / at.Su) - at.G);
            _byVariable[_variableOf[j]] += step.Dx;
        }

        return _byVariable;
    }

    /// <inheritdoc cref="Mixtures.Follow"/>
    [MethodImpl(Lane.Hot)]
    public double Follow(double[] dy)
    {
        FindPrices(dy);
        double pace = 0;
        for (int j = 0; j < _pieces.Length; j++)
        {
            ref PiecePoint at = ref _points[j];
            ref PieceStep step = ref _steps[j];
            step.Dx += step.Theta * _byVariable[_variableOf[j]];
            step.Dzl = ((step.TauL - (at.Zl * step.Dx)) / at.Sl) - at.Zl;
            step.Dzu = ((step.TauU + (at.Zu * step.Dx)) / at.Su) - at.Zu;
            double ofDuals = double.MaxNative(-step.Dzl / at.Zl, -step.Dzu / at.Zu);
            pace = double.MaxNative(pace, double.MaxNative(ofDuals, step.Dx / (step.Dx < 0 ? -at.Sl : at.Su)));
        }

        return pace;
    }

    [MethodImpl(Lane.Hot)]
    public void Advance(double length)
    {
        for (int j = 0; j < _pieces.Length; j++)
        {
            _points[j] = After(j, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PiecePoint After(int j, double length)
    {
        (PiecePoint at, PieceStep step) = (_points[j], _steps[j]);
        (at.Sl, at.Su) = (at.Sl + (length * step.Dx), at.Su - (length * step.Dx));
        (at.Zl, at.Zu) = (at.Zl + (length * step.Dzl), at.Zu + (length * step.Dzu));
        return at;
    }

    [MethodImpl(Lane.Hot)]
    private void FindPrices(double[] y)
    {
        for (int variable = 0; variable < _byVariable.Length; variable++)
        {
            _byVariable[variable] = _layout.PriceOf(variable, y);
        }
    }
}
