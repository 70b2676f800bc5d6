using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Power transfer distribution factors H for the periods that share a topology: a row for each branch that has a
/// limit in play and, where losses are priced, their curvature <c>2 H' diag(r) H</c>. Both cover only the sites in
/// use, which are numbered by place, and grow as the program does.
/// </summary>
internal sealed class Ptdf(NetworkProgram program, Topology topology, double[] loss)
{
    private readonly Dictionary<int, int> _places = new() { [Injection.Nowhere] = 0 };
    private readonly List<int> _sites = [Injection.Nowhere];
    private readonly Dictionary<int, double[]> _rows = [];
    private readonly List<int> _missing = [];
    private int _sitesKnown;
    private double[][] _curvature = [];

    public Topology Topology => topology;

    public int PlaceOf(int site) => _places[site];

    /// <summary>The flow on a branch per MW at each place.</summary>
    public double[] Of(int branch) => _rows[branch];

    /// <summary>A row of the second derivative of the MW lost, by place.</summary>
    public double[] Curvature(int place) => _curvature[place];

    public void Require(ReadOnlySpan<Injection> columns)
    {
        foreach (Injection column in columns)
        {
            if (_places.TryAdd(column.Site, _sites.Count))
            {
                _sites.Add(column.Site);
            }
        }
    }

    public void Require(ReadOnlySpan<Entry> flows)
    {
        foreach (Entry flow in flows)
        {
            if (_rows.TryAdd(flow.Index, []))
            {
                _missing.Add(flow.Index);
            }
        }
    }

    /// <summary>Computes what has been required since the last call.</summary>
    public void Extend(NetworkWorkspace workspace)
    {
        if (_sites.Count > _sitesKnown)
        {
            _missing.Clear();
            _missing.AddRange(_rows.Keys);
            ExtendCurvature(workspace);
        }

        for (int first = 0; first < _missing.Count; first += Lane.Count)
        {
            program.Workers.StopIfAsked();
            int count = Math.Min(Lane.Count, _missing.Count - first);
            workspace.FindPtdf(topology, CollectionsMarshal.AsSpan(_missing).Slice(first, count));
            for (int lane = 0; lane < count; lane++)
            {
                _rows[_missing[first + lane]] = ReadSites(workspace.Buses, lane);
            }
        }

        _missing.Clear();
        _sitesKnown = _sites.Count;
    }

    [MethodImpl(Lane.Hot)]
    private void ExtendCurvature(NetworkWorkspace workspace)
    {
        if (!program.HasLosses)
        {
            return;
        }

        Array.Resize(ref _curvature, _sites.Count);
        for (int first = _sitesKnown; first < _sites.Count; first += Lane.Count)
        {
            program.Workers.StopIfAsked();
            int count = Math.Min(Lane.Count, _sites.Count - first);
            Span<Lanes> buses = workspace.Buses, flow = workspace.Flow, weight = workspace.Weight;
            buses.Clear();
            for (int lane = 0; lane < count; lane++)
            {
                program.Sites.Inject(_sites[first + lane], 2, buses, lane);
            }

            workspace.FindFlows(topology);
            for (int branch = 0; branch < flow.Length; branch++)
            {
                weight[branch] = flow[branch] * loss[branch];
            }

            buses.Clear();
            workspace.FindValues(topology);
            for (int lane = 0; lane < count; lane++)
            {
                _curvature[first + lane] = ReadSites(buses, lane);
            }
        }

        for (int place = 0; place < _sitesKnown; place++)
        {
            Array.Resize(ref _curvature[place], _sites.Count);
            for (int other = _sitesKnown; other < _sites.Count; other++)
            {
                _curvature[place][other] = _curvature[other][place];
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private double[] ReadSites(Span<Lanes> buses, int lane)
    {
        double[] row = new double[_sites.Count];
        Sites sites = program.Sites;
        for (int place = 0; place < row.Length; place++)
        {
            row[place] = sites.ValueAt(_sites[place], buses, lane);
        }

        return row;
    }
}
