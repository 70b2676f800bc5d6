using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Newton;

/// <summary>
/// How flows and losses answer to injections, for the periods that share a topology: a row for each watched branch and,
/// where losses are priced, their curvature. Both cover only the sites in use, and grow as the program does.
/// </summary>
internal sealed class Sensitivities(DayProgram program, Topology topology, double[] loss, PeriodProgram[] periods)
{
    private readonly Dictionary<int, int> _places = [];
    private readonly List<int> _sites = [];
    private readonly Dictionary<int, double[]> _shares = [];
    private readonly List<int> _missing = [];
    private readonly (int Quantities, int Rows)[] _seen = new (int, int)[periods.Length];
    private double[][] _curvature = [];

    public int PlaceOf(int site) => _places[site];

    /// <summary>The flow on a branch per MW at each place.</summary>
    public double[] Shares(int branch) => _shares[branch];

    /// <summary>A row of the second derivative of the cost of losses, by place.</summary>
    public double[] Curvature(int place) => _curvature[place];

    /// <summary>Catches up with what the periods have gained.</summary>
    public void Extend(NetworkScratch scratch, Team team)
    {
        int known = _sites.Count;
        _missing.Clear();
        for (int i = 0; i < periods.Length; i++)
        {
            Collect(periods[i], _seen[i].Quantities, _seen[i].Rows);
            _seen[i] = (periods[i].Quantities.Length, periods[i].NetworkRows.Count);
        }

        if (_sites.Count > known)
        {
            _missing.Clear();
            _missing.AddRange(_shares.Keys);
        }

        for (int first = 0; first < _missing.Count; first += Lane.Count)
        {
            team.StopIfAsked();
            FindShares(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_missing)[first..Math.Min(_missing.Count, first + Lane.Count)], scratch);
        }

        if (_sites.Count > known && program.LossWeight > 0)
        {
            ExtendCurvature(known, scratch, team);
        }
    }

    private void Collect(PeriodProgram period, int firstQuantity, int firstRow)
    {
        foreach (ref Quantity quantity in period.Quantities[firstQuantity..])
        {
            if (quantity.Injects && _places.TryAdd(quantity.Injection.Site, _sites.Count))
            {
                _sites.Add(quantity.Injection.Site);
            }
        }

        for (int row = firstRow; row < period.NetworkRows.Count; row++)
        {
            foreach (Entry flow in period.NetworkRows[row].Flows)
            {
                if (_shares.TryAdd(flow.Index, []))
                {
                    _missing.Add(flow.Index);
                }
            }
        }
    }

    private void FindShares(ReadOnlySpan<int> branches, NetworkScratch scratch)
    {
        scratch.FindShares(topology, branches);
        double[][] rows = ReadSites(branches.Length, scratch);
        for (int lane = 0; lane < branches.Length; lane++)
        {
            _shares[branches[lane]] = rows[lane];
        }
    }

    [MethodImpl(Lane.Hot)]
    private void ExtendCurvature(int known, NetworkScratch scratch, Team team)
    {
        Array.Resize(ref _curvature, _sites.Count);
        for (int first = known; first < _sites.Count; first += Lane.Count)
        {
            team.StopIfAsked();
            int count = Math.Min(Lane.Count, _sites.Count - first);
            Span<Lanes> buses = scratch.Buses, flow = scratch.Flow, weight = scratch.Weight;
            buses.Clear();
            for (int lane = 0; lane < count; lane++)
            {
                program.Inject(_sites[first + lane], 2 * program.LossWeight, buses, lane);
            }

            scratch.FindFlows(topology);
            for (int branch = 0; branch < flow.Length; branch++)
            {
                weight[branch] = flow[branch] * loss[branch];
            }

            buses.Clear();
            scratch.FindValues(topology);
            ReadSites(count, scratch).CopyTo(_curvature, first);
        }

        for (int place = 0; place < known; place++)
        {
            Array.Resize(ref _curvature[place], _sites.Count);
            for (int other = known; other < _sites.Count; other++)
            {
                _curvature[place][other] = _curvature[other][place];
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private double[][] ReadSites(int lanes, NetworkScratch scratch)
    {
        double[][] rows = new double[lanes][];
        for (int lane = 0; lane < lanes; lane++)
        {
            rows[lane] = new double[_sites.Count];
        }

        ReadOnlySpan<Lanes> buses = scratch.Buses;
        for (int place = 0; place < _sites.Count; place++)
        {
            Lanes value = program.ValueAt(_sites[place], buses);
            for (int lane = 0; lane < lanes; lane++)
            {
                rows[lane][place] = value[lane];
            }
        }

        return rows;
    }
}
