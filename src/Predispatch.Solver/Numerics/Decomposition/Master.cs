using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Decomposition;

/// <summary>The master's answer. The weights are left in its shares.</summary>
/// <param name="Y">By row, the prices to try next.</param>
/// <param name="Miss">By row, the right-hand side less the activity.</param>
/// <param name="Values">By variable.</param>
/// <param name="Model">The Lagrangian at those prices, were there no other columns.</param>
/// <param name="Gap">How far above that the mixture lies, at the same prices.</param>
internal sealed record MasterPoint(double[] Y, double[] Miss, double[] Values, double Model, double Gap);

/// <summary>
/// The restricted master of a proximal bundle method: mixes each subproblem's columns at least cost, where a row that
/// is missed by s has the price <c>centre + reach * s</c>. It is therefore never infeasible, and prices stay calm.
/// </summary>
internal sealed class Master(Scale scale, SearchSettings settings, Arena arena)
{
    private readonly List<MasterBlock> _blocks = [];
    private readonly Mixtures _mixtures = new();
    private readonly PlainVariables _plain = new();
    private MasterLayout _layout = null!;

    // By row.
    private double[] _y = [], _dy = [], _rhs = [], _miss = [], _residual = [], _give = [];
    private int[] _placeInBorder = [];

    /// <summary>The multiplications of all its solves, roughly.</summary>
    public double Work { get; private set; }

    private int Blocks => _layout.Blocks.Length;

    /// <param name="reach">By row.</param>
    /// <param name="expected">The rise in the Lagrangian to expect, which sets where the method starts.</param>
    /// <param name="accuracy">From the model's value, the gap that is small enough.</param>
    public MasterPoint Solve(
        MasterLayout layout,
        List<Share>[] shares,
        double[] centre,
        double[] reach,
        double expected,
        Func<double, double> accuracy,
        double mostResidual)
    {
        double constant = Load(layout, shares, centre, reach);
        int bounds = Math.Max(1, _mixtures.Bounds + _plain.Bounds);
        Start(settings.FirstComplementarity * expected / bounds);
        double work = layout.Work + _blocks.Take(Blocks).Sum(block => block.Work) + (settings.WorkOfBound * bounds);
        for (int iteration = 0; ; iteration++, Work += work)
        {
            (double model, double gap) = Measure(centre);
            model += constant;
            bool isAccurate = gap + WorthOfResidual() <= accuracy(model) && Vectors.Largest(_residual) <= mostResidual;
            if (isAccurate || iteration == settings.MostMasterIterations)
            {
                _mixtures.ReadBack(shares);
                return new MasterPoint(_y, _miss, [.. _plain.Values()], model, gap);
            }

            Factor();
            double now = Complementarity(0);
            double affine = Complementarity(Math.Min(1, FindDirection(0, corrects: false)));
            double target = Math.Max(Math.Pow(affine / now, 3) * now, settings.LeastAim * accuracy(model)) / bounds;
            double length = Math.Min(1, settings.StepShare * FindDirection(now > 0 ? target : 0, corrects: true));
            if (!(length > 0) || !double.IsFinite(Vectors.Largest(_dy)))
            {
                iteration = settings.MostMasterIterations - 1;
                continue;
            }

            _mixtures.Advance(length);
            _plain.Advance(length);
            Vectors.AddScaled(_y, length, _dy);
        }
    }

    /// <returns>The cost of the first columns.</returns>
    private double Load(MasterLayout layout, List<Share>[] shares, double[] centre, double[] reach)
    {
        (_layout, _y, _miss) = (layout, [.. centre], new double[centre.Length]);
        _rhs = [.. layout.Rows.Select(row => row.Rhs)];
        _give = [.. reach.Select(own => 1 / own)];
        (_dy, _residual, _placeInBorder) = (new double[_y.Length], new double[_y.Length], new int[_y.Length]);
        foreach ((int place, int row) in layout.Blocks[^1].Rows.Index().Where(row => row.Item >= 0))
        {
            _placeInBorder[row] = place;
        }

        _mixtures.Mixed.Clear();
        int columns = 0;
        foreach ((int i, Block block) in layout.Blocks.Index())
        {
            if (i == _blocks.Count)
            {
                _blocks.Add(new MasterBlock(arena));
            }

            columns += _blocks[i].Load(layout, block, shares, _mixtures.Mixed, columns, _rhs);
        }

        _mixtures.Load(shares, columns);
        _plain.Load(layout);
        return shares.Sum(own => own[0].Column.Cost);
    }

    /// <summary>On the central path of the centre's prices, so that only the rows are missed.</summary>
    private void Start(double mu)
    {
        PriceColumns(_y);
        _mixtures.Measure();
        _mixtures.Centre(mu);
        _plain.Centre(_y, mu, settings.WidestStart * scale.Power);
    }

    [MethodImpl(Lane.Hot)]
    private (double Model, double Gap) Measure(double[] centre)
    {
        PriceColumns(_y);
        (double ofColumns, double columnGap) = _mixtures.Measure();
        (double ofPieces, double pieceGap) = _plain.Measure(_y);
        _rhs.CopyTo(_miss, 0);
        SubtractActivities(_mixtures.Weight, _plain.Values(), _miss);
        for (int row = 0; row < _y.Length; row++)
        {
            _residual[row] = _miss[row] - (_give[row] * (_y[row] - centre[row]));
        }

        return (Vectors.Dot(_y, _rhs) + ofColumns + ofPieces, columnGap + pieceGap);
    }

    /// <summary>What the dual could still gain, by its concavity, from the rows that are not yet met.</summary>
    [MethodImpl(Lane.Hot)]
    private double WorthOfResidual()
    {
        double sum = 0, furthest = Math.Max(scale.Price, Vectors.Largest(_y));
        for (int row = 0; row < _y.Length; row++)
        {
            double size = Math.Abs(_residual[row]);
            sum += size * Math.Min(size / (2 * _give[row]), furthest);
        }

        return sum;
    }

    private void Factor()
    {
        _mixtures.Weigh();
        _plain.Weigh(settings.MasterDamping * scale.Price / scale.Power);
        MasterBlock border = _blocks[Blocks - 1];
        border.Assemble(_layout, _mixtures.Shares, _mixtures.Roots, _plain.Theta, _give);
        for (int i = 0; i < Blocks - 1; i++)
        {
            _blocks[i].Assemble(_layout, _mixtures.Shares, _mixtures.Roots, _plain.Theta, _give);
            _blocks[i].Factor();
            _blocks[i].PassOn(border, _placeInBorder);
        }

        border.Factor();
    }

    /// <returns>The longest step along it.</returns>
    private double FindDirection(double mu, bool corrects)
    {
        _mixtures.Aim(mu, corrects);
        _residual.CopyTo(_dy, 0);
        SubtractActivities(_mixtures.Step, _plain.Aim(mu, corrects), _dy);
        for (int i = 0; i < Blocks; i++)
        {
            _blocks[i].Forward(_dy);
        }

        for (int i = Blocks - 1; i >= 0; i--)
        {
            _blocks[i].Backward(_dy);
        }

        PriceColumns(_dy);
        return 1 / Math.Max(_mixtures.Follow(), _plain.Follow(_dy));
    }

    private double Complementarity(double length) => _mixtures.Complementarity(length) + _plain.Complementarity(length);

    private void PriceColumns(double[] y)
    {
        for (int i = 0; i < Blocks; i++)
        {
            _blocks[i].FindPrices(y, _mixtures.Price);
        }
    }

    private void SubtractActivities(double[] weights, double[] values, double[] byRow)
    {
        _plain.SubtractActivities(values, byRow);
        for (int i = 0; i < Blocks; i++)
        {
            _blocks[i].SubtractActivities(weights, byRow);
        }
    }
}
