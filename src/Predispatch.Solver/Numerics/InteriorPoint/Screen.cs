using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.InteriorPoint;

/// <summary>Looks over a group of periods for what the program leaves out but should not: flows near their limits, and buses priced at the deficit cost.</summary>
internal sealed class Screen
{
    private readonly DayProgram _program;
    private readonly PeriodGroup _group;
    private readonly Watchlist _watchlist;
    private readonly double[] _low;
    private readonly double[] _high;
    private readonly List<PostFlow> _found = [];
    private double[]? _flow;

    public Screen(DayProgram program, PeriodGroup group, Watchlist watchlist)
    {
        (_program, _group, _watchlist) = (program, group, watchlist);
        BranchFigures figures = program.Grid.Figures;
        _low = Tightest(figures.MinFlow, Math.Max);
        _high = Tightest(figures.MaxFlow, Math.Min);

        double[] Tightest(double[][] limits, Func<double, double, double> tighter) =>
            group.Periods.Select(t => limits[t]).Distinct().Aggregate((one, other) => [.. one.Zip(other, tighter)]);
    }

    [MethodImpl(Lane.Hot)]
    public void Flows(NetworkScratch scratch, Measures[] measures)
    {
        Span<Lanes> flow = scratch.Flow;
        BranchFigures figures = _program.Grid.Figures;
        Nearness[] near = _watchlist.Near;
        ulong used = (1UL << _group.Periods.Length) - 1;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            // An infinite limit gives NaN, which no flow is beyond.
            (double low, double high) = (_low[branch], _high[branch]);
            Lanes outside = Vector512.LessThan(flow[branch], Vector512.Create(low + (near[branch].Low * Math.Abs(low))))
                | Vector512.GreaterThan(flow[branch], Vector512.Create(high - (near[branch].High * Math.Abs(high))));
            for (ulong hits = outside.ExtractMostSignificantBits() & used; hits != 0 && _group.Topology.Conducts(branch); hits &= hits - 1)
            {
                int lane = System.Numerics.BitOperations.TrailingZeroCount(hits), t = _group.Periods[lane];
                Propose(t, new Candidate(new Key(Part.Flow, branch), 0, Lane.At(flow, branch, lane), figures.MinFlow[t][branch], figures.MaxFlow[t][branch]), measures);
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    public void Contingencies(NetworkScratch scratch, Measures[] measures)
    {
        BranchFigures figures = _program.Grid.Figures;
        for (int lane = 0; lane < _group.Periods.Length && _program.Grid.Outages(_group.Periods[lane]) is { } outages; lane++)
        {
            int t = _group.Periods[lane];
            Span<Lanes> flow = scratch.Flow;
            _flow ??= new double[flow.Length];
            for (int branch = 0; branch < flow.Length; branch++)
            {
                _flow[branch] = Lane.At(flow, branch, lane);
            }

            _found.Clear();
            outages.Screen(_flow, figures.MinAfterLoss[t], figures.MaxAfterLoss[t], _watchlist.NearAfterLoss, worstOnly: true, scratch, _found);
            foreach (PostFlow post in _found)
            {
                var key = new Key(Part.Contingency, post.Branch, post.Lost);
                Propose(t, new Candidate(key, post.Factor, post.Flow, figures.MinAfterLoss[t][post.Branch], figures.MaxAfterLoss[t][post.Branch]), measures);
            }
        }
    }

    /// <summary>Finds the buses that would gain by shedding but cannot yet, and lowers the bound by that gain, so that it holds for the whole day.</summary>
    [MethodImpl(Lane.Hot)]
    public void Prices(NetworkScratch scratch, Measures[] measures)
    {
        if (_program.DeficitCost is not { } cost)
        {
            return;
        }

        Span<Lanes> price = scratch.Buses;
        for (int lane = 0; lane < _group.Periods.Length; lane++)
        {
            int t = _group.Periods[lane];
            double[] loads = _program.Day.Loads(t);
            for (int bus = 0; bus < loads.Length; bus++)
            {
                double gain = Lane.At(price, bus, lane) - cost;
                if (gain > 0 && loads[bus] > Deficits.LeastLoad && !_program.Periods[t].Admitted.Contains(new Key(Part.Unserved, bus)))
                {
                    measures[t].BoundOffset -= gain * loads[bus];
                    _watchlist.ProposeDeficit(t, bus, gain);
                }
            }
        }
    }

    private void Propose(int t, Candidate candidate, Measures[] measures)
    {
        if (!_program.Periods[t].Admitted.Contains(candidate.Key))
        {
            measures[t].Unwatched = Math.Max(measures[t].Unwatched, candidate.Excess);
            _watchlist.Propose(t, candidate);
        }
    }
}
