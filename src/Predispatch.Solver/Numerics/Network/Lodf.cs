using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>The flow on <paramref name="Branch"/> once <paramref name="Lost"/> is lost: its own, plus <paramref name="Factor"/> times the lost one's.</summary>
/// <param name="Excess">MW past the limit; negative within it.</param>
internal readonly record struct PostFlow(int Branch, int Lost, double Factor, double Flow, double Excess);

/// <summary>
/// Where the flow of a lost branch goes, on one topology. Each rated branch keeps only the losses that could move it
/// much, strongest first; a bound on the rest says when its whole row is needed, so no overload is ever missed.
/// </summary>
internal sealed class OutageFactors
{
    // A loss is kept for a branch if, at its own rating, it would move that branch by this share of its rating.
    private const double Strong = 0.03;

    // Below this share on the other paths, the usual formula divides rounding by rounding.
    private const double LeastDetour = 1e-7;

    private readonly Topology _topology;
    private readonly int[] _listed;
    private readonly double[] _ratings;
    private readonly double[] _size;
    private readonly double[] _detour;
    private readonly int[] _enforced;
    private readonly Effect[][] _strong;
    private readonly Dictionary<int, double[]> _refactored = [];
    private readonly ConcurrentDictionary<int, double[]> _wholeRows = [];

    /// <param name="lost">The contingencies.</param>
    /// <param name="ratings">By branch; they set what counts as strong, not what is allowed.</param>
    public OutageFactors(Topology topology, int[] lost, double[] ratings, Team team)
    {
        (_topology, _listed, _ratings) = (topology, lost, ratings);
        double largest = ratings.Where(double.IsFinite).DefaultIfEmpty().Max() + 1;
        _size = [.. ratings.Select(rating => Math.Clamp(rating, 1e-3, largest))];
        _detour = new double[ratings.Length];

        bool[] meshed = Meshed();
        var splitting = lost.Where(branch => topology.Conducts(branch) && !meshed[branch]).ToList();
        var effects = new List<Effect>?[ratings.Length];
        using var arena = new Arena();
        var scratch = new NetworkScratch(topology.Graph, arena);
        foreach (int[] batch in lost.Where(branch => meshed[branch]).Chunk(Lane.Count))
        {
            team.StopIfAsked();
            Redistribute(batch, scratch, splitting);
            KeepStrong(batch, scratch.Flow, effects);
        }

        Splitting = [.. splitting.Order()];
        _enforced = [.. lost.Where(branch => meshed[branch]).Except(splitting)];
        _strong = [.. effects.Select(found => found?.ToArray() ?? [])];
        Array.ForEach(_strong, found => found.Select(effect => -effect.Reach).ToArray().AsSpan().Sort(found.AsSpan()));
    }

    /// <summary>The contingencies that would split an island, and are not enforced.</summary>
    public int[] Splitting { get; }

    public bool Serves(int[] lost, double[] ratings) => lost.AsSpan().SequenceEqual(_listed) && SameNumbers.Comparer.Equals(ratings, _ratings);

    /// <summary>Lists the flows that a loss would take past their limits.</summary>
    /// <param name="near">By branch; also those within this share of the rating.</param>
    /// <param name="worstOnly">Only the worst loss for each branch and direction.</param>
    [MethodImpl(Lane.Hot)]
    public void Screen(double[] flow, double[] min, double[] max, double[]? near, bool worstOnly, NetworkScratch scratch, List<PostFlow> found)
    {
        double load = 0;
        foreach (int lost in _enforced)
        {
            load = Math.Max(load, Math.Abs(flow[lost]) / _size[lost]);
        }

        for (int branch = 0; branch < flow.Length; branch++)
        {
            if (!_topology.Conducts(branch) || (double.IsInfinity(min[branch]) && double.IsInfinity(max[branch])))
            {
                continue;
            }

            // One loss may overload a branch forwards and another backwards, so each side has its own worst.
            double bar = near is null ? 0 : -near[branch] * _size[branch];
            ScreenSide(branch, 1, max[branch], bar);
            ScreenSide(branch, -1, -min[branch], bar);
        }

        [MethodImpl(Lane.Hot)]
        void ScreenSide(int branch, int sign, double limit, double bar)
        {
            double own = flow[branch], room = limit - (sign * own);
            PostFlow? worst = null;
            foreach (Effect effect in _strong[branch])
            {
                if ((effect.Reach * load) - room <= bar)
                {
                    break;
                }

                Consider(effect.Lost, effect.Factor);
            }

            double weak = Strong * _size[branch];
            bool plainlyOverloaded = worstOnly && bar > 1e-3;
            if (!plainlyOverloaded && (weak * load) - room > Math.Max(0, bar))
            {
                double[] row = WholeRow(branch, scratch);
                for (int i = 0; i < row.Length; i++)
                {
                    int lost = _enforced[i];
                    if (lost != branch && Math.Abs(row[i]) * _size[lost] <= weak * (worstOnly ? 2 : 1 + 1e-9))
                    {
                        Consider(lost, row[i]);
                    }
                }
            }

            if (worst is { } pair)
            {
                found.Add(pair);
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            void Consider(int lost, double factor)
            {
                double after = own + (factor * flow[lost]), excess = (sign * after) - limit;
                if (excess > bar && worstOnly)
                {
                    (bar, worst) = (excess, new PostFlow(branch, lost, factor, after, excess));
                }
                else if (excess > bar)
                {
                    found.Add(new PostFlow(branch, lost, factor, after, excess));
                }
            }
        }
    }

    /// <summary>The share of a lost branch's flow that another takes; null if that loss is not enforced here.</summary>
    public double? Factor(int branch, int lost, NetworkScratch scratch) =>
        Array.BinarySearch(_enforced, lost) is >= 0 and int place ? WholeRow(branch, scratch)[place] : null;

    private bool[] Meshed()
    {
        bool[] meshed = new bool[_size.Length];
        var loop = new List<Entry>();
        foreach (int chord in Enumerable.Range(0, meshed.Length).Where(_topology.Tree.IsChord))
        {
            loop.Clear();
            _topology.Tree.TraceLoop(chord, loop);
            loop.ForEach(entry => meshed[entry.Index] = true);
        }

        return meshed;
    }

    /// <summary>Leaves in each lane of the flows the factors of one lost branch.</summary>
    [MethodImpl(Lane.Hot)]
    private void Redistribute(int[] batch, NetworkScratch scratch, List<int> splitting)
    {
        Transfer(_topology, batch, scratch);
        Span<Lanes> flow = scratch.Flow;
        Lanes scale = default;
        for (int lane = 0; lane < batch.Length; lane++)
        {
            _detour[batch[lane]] = 1 - Lane.At(flow, batch[lane], lane);
            scale = scale.WithElement(lane, 1 / _detour[batch[lane]]);
        }

        foreach (ref Lanes value in flow)
        {
            value *= scale;
        }

        for (int lane = 0; lane < batch.Length; lane++)
        {
            if (Math.Abs(_detour[batch[lane]]) < LeastDetour)
            {
                double[] column = _refactored[batch[lane]] = Refactor(batch[lane], splitting);
                for (int branch = 0; branch < column.Length; branch++)
                {
                    Lane.At(flow, branch, lane) = column[branch];
                }
            }
        }
    }

    /// <summary>The factors of a branch with next to no reactance, from the network without it.</summary>
    private double[] Refactor(int lost, List<int> splitting)
    {
        double[] reactance = [.. _topology.Reactance];
        reactance[lost] = double.PositiveInfinity;
        using var arena = new Arena();
        var scratch = new NetworkScratch(_topology.Graph, arena);
        try
        {
            Transfer(new Topology(_topology.Graph, _topology.LiveBuses, reactance), [lost], scratch);
            return [.. reactance.Select((_, branch) => scratch.Flow[branch][0])];
        }
        catch (SingularLoopException)
        {
            splitting.Add(lost);
            return new double[reactance.Length];
        }
    }

    private static void Transfer(Topology topology, int[] batch, NetworkScratch scratch)
    {
        scratch.Buses.Clear();
        for (int lane = 0; lane < batch.Length; lane++)
        {
            Lane.At(scratch.Buses, topology.Graph.From[batch[lane]], lane) += 1;
            Lane.At(scratch.Buses, topology.Graph.To[batch[lane]], lane) -= 1;
        }

        scratch.FindFlows(topology);
    }

    [MethodImpl(Lane.Hot)]
    private void KeepStrong(int[] batch, Span<Lanes> factors, List<Effect>?[] effects)
    {
        Lanes sizes = default;
        for (int lane = 0; lane < batch.Length; lane++)
        {
            sizes = sizes.WithElement(lane, _size[batch[lane]]);
        }

        for (int branch = 0; branch < factors.Length; branch++)
        {
            Lanes reach = Vector512.Abs(factors[branch]) * sizes;
            for (ulong hits = Vector512.GreaterThan(reach, Vector512.Create(Strong * _size[branch])).ExtractMostSignificantBits(); hits != 0; hits &= hits - 1)
            {
                int lane = System.Numerics.BitOperations.TrailingZeroCount(hits);
                if (batch[lane] != branch)
                {
                    (effects[branch] ??= []).Add(new Effect(batch[lane], MathF.BitIncrement((float)reach[lane]), Lane.At(factors, branch, lane)));
                }
            }
        }
    }

    private double[] WholeRow(int branch, NetworkScratch scratch)
    {
        if (_wholeRows.TryGetValue(branch, out double[]? known))
        {
            return known;
        }

        scratch.FindShares(_topology, [branch]);
        Span<Lanes> share = scratch.Buses;
        double[] row = new double[_enforced.Length];
        for (int i = 0; i < row.Length; i++)
        {
            int lost = _enforced[i];
            row[i] = Math.Abs(_detour[lost]) < LeastDetour
                ? _refactored[lost][branch]
                : (share[_topology.Graph.From[lost]][0] - share[_topology.Graph.To[lost]][0]) / _detour[lost];
        }

        return _wholeRows[branch] = row;
    }

    /// <param name="Reach">MW that the loss would move, were the lost branch at its rating.</param>
    private readonly record struct Effect(int Lost, float Reach, double Factor);
}
