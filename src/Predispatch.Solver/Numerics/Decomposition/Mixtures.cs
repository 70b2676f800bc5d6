using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Kernels;

namespace Predispatch.Decomposition;

/// <summary>The master's weights: each is positive, and a subproblem's add up to one.</summary>
internal sealed class Mixtures
{
    private readonly List<int> _ends = [];
    private double[] _cost = [], _z = [], _dz = [], _g = [], _tau = [], _theta = [];
    private int _count;

    /// <summary>The subproblems that have a choice, in the order of their columns.</summary>
    public List<int> Mixed { get; } = [];

    public double[] Weight { get; private set; } = [];

    /// <summary>The direction; and before that, its part that does not depend on the prices'.</summary>
    public double[] Step { get; private set; } = [];

    /// <summary><c>A'y</c> or <c>A'dy</c>, as the blocks leave it.</summary>
    public double[] Price { get; private set; } = [];

    /// <summary>Each theta over the sum of its subproblem's.</summary>
    public double[] Shares { get; private set; } = [];

    /// <summary>The square root of each theta.</summary>
    public double[] Roots { get; private set; } = [];

    public int Bounds => _count;

    public void Load(List<Share>[] shares, int count)
    {
        _count = count;
        if (_cost.Length < count)
        {
            double[] Room() => new double[2 * count];
            (_cost, _z, _dz, _g, _tau, _theta) = (Room(), Room(), Room(), Room(), Room(), Room());
            (Weight, Step, Price, Shares, Roots) = (Room(), Room(), Room(), Room(), Room());
        }

        _ends.Clear();
        int next = 0;
        foreach (int subproblem in Mixed)
        {
            foreach (Share share in shares[subproblem])
            {
                _cost[next++] = share.Column.Cost - shares[subproblem][0].Column.Cost;
            }

            _ends.Add(next);
        }
    }

    /// <summary>Finds each column's reduced cost, g, from its price.</summary>
    /// <returns>The least of the Lagrangian, and how far above it the weights are.</returns>
    [MethodImpl(Lane.Hot)]
    public (double Least, double Gap) Measure()
    {
        double sum = 0, gap = 0;
        int first = 0;
        foreach (int end in _ends)
        {
            double least = double.PositiveInfinity;
            for (int k = first; k < end; k++)
            {
                least = double.MinNative(least, _g[k] = _cost[k] - Price[k]);
            }

            for (sum += least; first < end; first++)
            {
                gap += Weight[first] * (_g[first] -= least);
            }
        }

        return (sum, gap);
    }

    /// <summary>Puts the weights on the central path of the prices last measured.</summary>
    [MethodImpl(Lane.Hot)]
    public void Centre(double mu)
    {
        const int Corrections = 4;
        int first = 0;
        foreach (int end in _ends)
        {
            // The shift at which mu / (g + shift) adds up to one. The sum's reciprocal is nearly linear in it.
            double shift = mu, sum = 1;
            for (int pass = 0; pass < Corrections; pass++)
            {
                double squares = sum = 0;
                for (int k = first; k < end; k++)
                {
                    Weight[k] = mu / (_z[k] = _g[k] + shift);
                    (sum, squares) = (sum + Weight[k], squares + (Weight[k] * Weight[k]));
                }

                shift += mu * sum * (sum - 1) / squares;
            }

            for (; first < end; first++)
            {
                Weight[first] /= sum;
            }
        }
    }

    /// <summary>The sum of weight times dual after a step.</summary>
    [MethodImpl(Lane.Hot)]
    public double Complementarity(double length)
    {
        double sum = 0;
        for (int k = 0; k < _count; k++)
        {
            sum += length == 0 ? Weight[k] * _z[k] : (Weight[k] + (length * Step[k])) * (_z[k] + (length * _dz[k]));
        }

        return sum;
    }

    [MethodImpl(Lane.Hot)]
    public void Weigh()
    {
        int first = 0;
        foreach (int end in _ends)
        {
            double sum = 0;
            for (int k = first; k < end; k++)
            {
                sum += _theta[k] = Weight[k] / _z[k];
            }

            for (; first < end; first++)
            {
                (Shares[first], Roots[first]) = (_theta[first] / sum, Math.Sqrt(_theta[first]));
            }
        }
    }

    /// <summary>Sets the products to aim at, and the step that would be taken if no price moved.</summary>
    /// <param name="corrects">Whether the last direction's second-order term comes off.</param>
    [MethodImpl(Lane.Hot)]
    public void Aim(double mu, bool corrects)
    {
        for (int k = 0; k < _count; k++)
        {
            _tau[k] = corrects ? mu - (Step[k] * _dz[k]) : mu;
            Step[k] = (_tau[k] / Weight[k]) - _g[k];
        }

        Project();
    }

    /// <summary>Completes the direction, from the change in the prices.</summary>
    /// <returns>The reciprocal of the longest step.</returns>
    [MethodImpl(Lane.Hot)]
    public double Follow()
    {
        for (int k = 0; k < _count; k++)
        {
            Step[k] = Price[k] + (_tau[k] / Weight[k]) - _g[k];
        }

        Project();
        double pace = 0;
        for (int k = 0; k < _count; k++)
        {
            _dz[k] = ((_tau[k] - (_z[k] * Step[k])) / Weight[k]) - _z[k];
            pace = double.MaxNative(pace, double.MaxNative(-Step[k] / Weight[k], -_dz[k] / _z[k]));
        }

        return pace;
    }

    public void Advance(double length)
    {
        Vectors.AddScaled(Weight.AsSpan(0, _count), length, Step);
        Vectors.AddScaled(_z.AsSpan(0, _count), length, _dz);
    }

    [MethodImpl(Lane.Hot)]
    public void ReadBack(List<Share>[] shares)
    {
        foreach (List<Share> own in shares)
        {
            CollectionsMarshal.AsSpan(own)[0].Weight = 1;
        }

        int next = 0;
        foreach (int subproblem in Mixed)
        {
            foreach (ref Share share in CollectionsMarshal.AsSpan(shares[subproblem]))
            {
                share.Weight = Weight[next++];
            }
        }
    }

    /// <summary>From the pull on each weight to a step that keeps their sum.</summary>
    [MethodImpl(Lane.Hot)]
    private void Project()
    {
        int first = 0;
        foreach (int end in _ends)
        {
            (double mean, double sum, int freest) = (0, 0, first);
            for (int k = first; k < end; k++)
            {
                mean += Shares[k] * Step[k];
                freest = Shares[k] > Shares[freest] ? k : freest;
            }

            for (; first < end; first++)
            {
                sum += Step[first] = _theta[first] * (Step[first] - mean);
            }

            // Its theta magnifies the rounding of the mean.
            Step[freest] -= sum;
        }
    }
}
