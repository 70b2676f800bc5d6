using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>The factor of a chain at one period. Curvatures are inverse thetas.</summary>
internal struct ChainFactor
{
    /// <summary>The curvature that the step's row puts on <c>dq[t] - dq[t-1]</c>; zero without one.</summary>
    public double W;

    /// <summary>The same for the single row.</summary>
    public double SingleW;

    /// <summary>The variable's own curvature, the single row's included.</summary>
    public double Own;

    /// <summary>That plus what the periods before add, and plus what those after add.</summary>
    public double Forward, Backward;

    /// <summary><c>1 / (Forward[t-1] + W)</c>.</summary>
    public double Pivot;
}

/// <summary>
/// Solves each chain by itself, exactly: G, its steps as a function of the prices that the other rows set. A chain
/// is tridiagonal plus one row, and its recurrences are those of springs in series, which never subtract.
/// </summary>
internal sealed class ChainSolver(ChainLayout layout, KktSystem system, Regularisation regularisation, Arena arena)
{
    // Longer chains take their room from the heap.
    private const int MostOnStack = 512;

    private readonly NativeList<ChainFactor> _factors = arena.NewList<ChainFactor>();

    // By chain, the inverse of its total's pivot.
    private readonly double[] _totalPivots = new double[layout.Count];

    public ChainLayout Layout { get; } = layout;

    public Span<ChainFactor> FactorOf(int chain) => _factors.Span.Slice(chain * Layout.Periods, Layout.Periods);

    public void Reserve() => _factors.Resize(Layout.Count * Layout.Periods);

    [MethodImpl(Lane.Hot)]
    public void Factor(int chain)
    {
        Span<ChainLink> links = Layout[chain];
        Span<ChainFactor> factors = FactorOf(chain);
        double before = 1;
        for (int t = 0; t < links.Length; t++)
        {
            ref ChainLink link = ref links[t];
            ref ChainFactor factor = ref factors[t];
            factor.W = link.Step == ChainLink.None ? 0 : 1 / RowTheta(t, link.StepSlack);
            factor.SingleW = link.Single == ChainLink.None ? 0 : 1 / RowTheta(t, link.SingleSlack);
            factor.Own = link.Variable == ChainLink.None ? 1 : (1 / system.Theta[t][link.Variable]) + factor.SingleW;
            factor.Pivot = 1 / (before + factor.W);
            before = factor.Forward = factor.Own + (factor.W * before * factor.Pivot);
        }

        double fromAfter = 0;
        for (int t = links.Length - 1; t >= 0; t--)
        {
            factors[t].Backward = factors[t].Own + fromAfter;
            fromAfter = InSeries(factors[t].W, factors[t].Backward);
        }

        if (Layout.TotalOf(chain) is { } total)
        {
            _totalPivots[chain] = 1 / (TotalTheta(links, factors) + RowTheta(total.Period, total.Slack));
        }
    }

    /// <summary>The curvature of two springs, one after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InSeries(double one, double other) => one * other / (one + other);

    /// <summary>Writes the steps of a chain's variables and slacks.</summary>
    /// <param name="price">By variable; null for none.</param>
    /// <param name="withSystem">Whether the system's p and r act too.</param>
    /// <param name="dy">If given, it gets the duals of the chain's rows.</param>
    [MethodImpl(Lane.Hot)]
    [SkipLocalsInit]
    public void Solve(int chain, ByPeriod<double>? price, bool withSystem, ByPeriod<double> dq, ByPeriod<double>? dy)
    {
        Span<ChainLink> links = Layout[chain];
        Span<ChainFactor> factors = FactorOf(chain);
        Span<Unknown> x = links.Length <= MostOnStack ? stackalloc Unknown[links.Length] : new Unknown[links.Length];
        for (int t = 0; t < links.Length; t++)
        {
            ref ChainLink link = ref links[t];
            x[t] = default;
            x[t].Force = link.Variable == ChainLink.None || price is null ? 0 : price[t][link.Variable];
            if (withSystem && link.Variable != ChainLink.None)
            {
                x[t].StepRhs = link.Step == ChainLink.None ? 0 : Rhs(t, link.Step, link.StepSlack);
                x[t].SingleRhs = link.Single == ChainLink.None ? 0 : Rhs(t, link.Single, link.SingleSlack);
                x[t].Force += system.P[t][link.Variable] / system.Theta[t][link.Variable];
                x[t].Force += factors[t].SingleW * x[t].SingleRhs;
            }
        }

        Sweep(factors, x);
        if (Layout.TotalOf(chain) is (int period, int row, int slack))
        {
            double dual = ((withSystem ? Rhs(period, row, slack) : 0) - Total(links, x)) * _totalPivots[chain];
            for (int t = 0; t < links.Length; t++)
            {
                x[t].Force += links[t].InTotal * dual;
            }

            Sweep(factors, x);
            Write(period, row, slack, dual);
        }

        for (int t = 0; t < links.Length; t++)
        {
            ref ChainLink link = ref links[t];
            if (link.Variable != ChainLink.None)
            {
                dq[t][link.Variable] = x[t].Dq;
                Write(t, link.Step, link.StepSlack, x[t].StepDual);
                Write(t, link.Single, link.SingleSlack, factors[t].SingleW * (x[t].SingleRhs - x[t].Dq));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Write(int t, int row, int slack, double dual)
        {
            if (row != ChainLink.None && slack != Row.None)
            {
                dq[t][slack] = (withSystem ? system.P[t][slack] : 0) - (system.Theta[t][slack] * dual);
            }

            if (row != ChainLink.None && dy is not null)
            {
                dy[t][row] = dual;
            }
        }
    }

    /// <summary>The tridiagonal solve: forces are passed on forwards, and steps come back.</summary>
    [MethodImpl(Lane.Hot)]
    private static void Sweep(Span<ChainFactor> factors, Span<Unknown> x)
    {
        x[0].Gathered = x[0].Force;
        for (int t = 1; t < x.Length; t++)
        {
            double fromBefore = x[t - 1].Gathered + (factors[t - 1].Forward * x[t].StepRhs);
            x[t].Gathered = x[t].Force + (factors[t].W * factors[t].Pivot * fromBefore);
        }

        x[^1].Dq = x[^1].Gathered / factors[^1].Forward;
        for (int t = x.Length - 1; t > 0; t--)
        {
            double wanted = x[t].Dq - x[t].StepRhs, gathered = x[t - 1].Gathered;
            x[t - 1].Dq = (gathered + (factors[t].W * wanted)) * factors[t].Pivot;
            x[t].StepDual = factors[t].W * factors[t].Pivot * (gathered - (factors[t - 1].Forward * wanted));
        }
    }

    private static double Total(Span<ChainLink> links, Span<Unknown> x)
    {
        double sum = 0;
        for (int t = 0; t < x.Length; t++)
        {
            sum += links[t].InTotal * x[t].Dq;
        }

        return sum;
    }

    /// <summary>How far the total moves per unit of its dual, as a sum of squares.</summary>
    [MethodImpl(Lane.Hot)]
    private static double TotalTheta(Span<ChainLink> links, Span<ChainFactor> factors)
    {
        double sum = 0, gathered = links[0].InTotal;
        for (int t = 1; t < links.Length; t++)
        {
            sum += gathered * gathered * factors[t].Pivot;
            gathered = links[t].InTotal + (factors[t].W * factors[t].Pivot * gathered);
        }

        return sum + (gathered * gathered / factors[^1].Forward);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowTheta(int t, int slack) =>
        regularisation.Delta(0) + (slack == Row.None ? 0 : system.Theta[t][slack]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rhs(int t, int row, int slack) => system.R[t][row] + (slack == Row.None ? 0 : system.P[t][slack]);

    private struct Unknown
    {
        public double Force, StepRhs, SingleRhs, Gathered, Dq, StepDual;
    }
}
