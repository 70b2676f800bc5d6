using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>An iteration's cost with each kind of network block, in multiply-adds of the dense kernel.</summary>
internal readonly struct BlockCost
{
    private readonly SolverSettings _settings;
    private readonly Incidence _graph;
    private readonly double _periods, _passes, _strips;

    public BlockCost(NetworkProgram program, PeriodSystem[] periods, SolverSettings settings, int passes)
    {
        (_settings, _graph, _periods, _passes) = (settings, program.Networks.Graph, periods.Length, passes);
        bool hasLosses = program.HasLosses;
        foreach (PeriodSystem period in periods)
        {
            double m = period.Period.NetworkRows.Length, n = period.Columns.All.Length, linked = period.Linked;
            double products = (m * m * (n + linked + (m / 3)) / 2) + (m * linked * linked / 2);
            double entries = m * (n + linked + (m / 2));
            if (hasLosses)
            {
                products += (n * n * (m + (n / 3)) / 2) + (linked * linked * linked / 3);
                entries += n * n;
            }

            Dense += products + (2 * passes * settings.StreamingCost * entries);
            _strips += linked / Lane.Count;
        }
    }

    public double Dense { get; }

    /// <summary>For a factor with an entry for each branch and no more.</summary>
    public double SparseAtBest => Sparse(_graph.Branches, _graph.Branches);

    public double Sparse(SparsePattern pattern) => Sparse(pattern.Rows.Length, pattern.Updates);

    private double Sparse(double entries, double updates)
    {
        double sweep = entries + _graph.Buses;
        double perPeriod = updates + ((2 + (2 * _passes)) * sweep);
        return _settings.SparseCost * ((_periods * perPeriod) + (_strips * sweep / 2));
    }
}
