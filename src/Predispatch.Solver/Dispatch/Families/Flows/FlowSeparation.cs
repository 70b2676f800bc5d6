using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>A limit on a flow, with that flow at the point where it was found.</summary>
/// <param name="Factor">For a contingency, the share of the lost branch's flow.</param>
internal readonly record struct FlowLimit(Key Key, double Factor, double Flow, double Min, double Max)
    : IComparable<FlowLimit>
{
    /// <summary>MW past the limit; negative within it.</summary>
    public double Excess => Math.Max(Flow - Max, Min - Flow);

    public bool IsNearerMax => Flow - Max > Min - Flow;

    /// <summary>The excess as a share of the limit.</summary>
    public double Urgency => Excess / (Math.Abs(IsNearerMax ? Max : Min) + 1);

    public static FlowLimit Intact(BranchFigures figures, int t, int branch, double flow) =>
        new(FlowLimits.Flow.For(branch), 0, flow, figures.MinEnforced[t][branch], figures.MaxEnforced[t][branch]);

    public static FlowLimit AfterLoss(BranchFigures figures, int t, PostFlow post)
    {
        (double min, double max) = (figures.MinAfterLoss[t][post.Branch], figures.MaxAfterLoss[t][post.Branch]);
        return new(FlowLimits.Contingency.For(post.Branch, post.Lost), post.Factor, post.Flow, min, max);
    }

    /// <summary>The most overloaded comes first.</summary>
    public int CompareTo(FlowLimit other) => other.Urgency.CompareTo(Urgency);
}

/// <summary>Finds the flows that are near or past their limits, and have no row.</summary>
/// <param name="admitted">By period, the keys that have one.</param>
internal sealed class FlowSeparation(Grid grid, SolverSettings settings, HashSet<Key>[] admitted)
{
    // By branch, the share of its limit from which a flow is near.
    private readonly double[] _nearMin = [.. Enumerable.Repeat(settings.NearLimit, grid.Graph.Branches)];
    private readonly double[] _nearMax = [.. Enumerable.Repeat(settings.NearLimit, grid.Graph.Branches)];
    private readonly double[] _nearAfterLoss = [.. Enumerable.Repeat(settings.NearLimit, grid.Graph.Branches)];
    private readonly List<FlowLimit>[] _candidates = [.. admitted.Select(_ => new List<FlowLimit>())];
    private readonly double[] _violations = new double[admitted.Length];

    // By the first period of a group.
    private readonly GroupState?[] _groups = new GroupState?[admitted.Length];

    public List<FlowLimit> Candidates(int t) => _candidates[t];

    public double Violation(int t) => _violations[t];

    public void Run(PeriodGroup group, NetworkWorkspace workspace)
    {
        GroupState state = _groups[group.Periods[0]] ??= new GroupState(grid.Figures, group.Periods);
        foreach (int t in group.Periods)
        {
            _candidates[t].Clear();
            _violations[t] = 0;
        }

        FindIntact(group, state, workspace.Flow);
        for (int lane = 0; lane < group.Periods.Length && grid.LodfOf(group.Periods[lane]) is { } lodf; lane++)
        {
            FindAfterLoss(group.Periods[lane], lane, lodf, state, workspace);
        }
    }

    /// <summary>Energy that one period turns away comes back in another, so an overload makes all wary.</summary>
    public void Learn(FlowLimit limit)
    {
        if (limit.Excess > 0 && limit.Key.Is(FlowLimits.Flow))
        {
            (limit.IsNearerMax ? _nearMax : _nearMin)[limit.Key.Element] = settings.NearOnceOverloaded.Intact;
        }
        else if (limit.Excess > 0)
        {
            _nearAfterLoss[limit.Key.Element] = settings.NearOnceOverloaded.AfterLoss;
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindIntact(PeriodGroup group, GroupState state, Span<Lanes> flow)
    {
        uint used = (1u << group.Periods.Length) - 1;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            // An infinite limit gives NaN, which no flow is beyond.
            (double min, double max) = (state.Min[branch], state.Max[branch]);
            double low = min + (_nearMin[branch] * Math.Abs(min)), high = max - (_nearMax[branch] * Math.Abs(max));
            uint near = Lane.Outside(flow[branch], low, high) & used & ~(uint)state.HasRow[branch];
            for (; near != 0 && group.Topology.Conducts(branch); near &= near - 1)
            {
                int lane = Lane.First(near), t = group.Periods[lane];
                bool isNew = Propose(t, FlowLimit.Intact(grid.Figures, t, branch, Lane.At(flow, branch, lane)));
                state.HasRow[branch] |= (byte)(isNew ? 0 : 1 << lane);
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindAfterLoss(int t, int lane, Lodf lodf, GroupState state, NetworkWorkspace workspace)
    {
        Span<Lanes> flows = workspace.Flow;
        double[] flow = state.Flow ??= new double[flows.Length];
        for (int branch = 0; branch < flow.Length; branch++)
        {
            flow[branch] = Lane.At(flows, branch, lane);
        }

        BranchFigures figures = grid.Figures;
        state.Found.Clear();
        lodf.Screen(flow, figures.MinAfterLoss[t], figures.MaxAfterLoss[t], _nearAfterLoss, workspace, state.Found);
        foreach (PostFlow post in state.Found)
        {
            Propose(t, FlowLimit.AfterLoss(figures, t, post));
        }
    }

    /// <returns>False if it has a row already.</returns>
    private bool Propose(int t, FlowLimit candidate)
    {
        if (admitted[t].Contains(candidate.Key))
        {
            return false;
        }

        _violations[t] = Math.Max(_violations[t], candidate.Excess);
        _candidates[t].Add(candidate);
        return true;
    }

    /// <summary>A group's tightest limits, and its room for screening losses.</summary>
    private sealed class GroupState(BranchFigures figures, int[] periods)
    {
        public double[] Min { get; } = Tightest(figures.MinEnforced, periods, Math.Max);

        public double[] Max { get; } = Tightest(figures.MaxEnforced, periods, Math.Min);

        /// <summary>By branch, a bit for each lane in which it is known to have a row.</summary>
        public byte[] HasRow { get; } = new byte[figures.MinEnforced[0].Length];

        public List<PostFlow> Found { get; } = [];

        public double[]? Flow { get; set; }

        private static double[] Tightest(double[][] limits, int[] periods, Func<double, double, double> tighter) =>
            periods.Select(t => limits[t]).Distinct().Aggregate((one, other) => [.. one.Zip(other, tighter)]);
    }
}
