using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Kernels;

namespace Predispatch.Network;

/// <summary>The flow on a branch once another is lost: its own, plus a factor times the lost one's.</summary>
internal readonly record struct PostFlow(int Branch, int Lost, double Factor, double Flow);

/// <summary>
/// Line outage distribution factors on one topology. Each rated branch keeps only the losses that could move it much,
/// strongest first; a bound on the rest says when its whole row is needed, so no overload is ever missed.
/// </summary>
internal sealed class Lodf
{
    private static readonly double Strong = SolverSettings.Default.StrongLodf;
    private static readonly double LeastDetour = SolverSettings.Default.LeastDetour;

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
    public Lodf(Topology topology, int[] lost, double[] ratings, WorkerPool workers)
    {
        (_topology, _listed, _ratings) = (topology, lost, ratings);
        double largest = ratings.Where(double.IsFinite).DefaultIfEmpty().Max() + 1;
        _size = [.. ratings.Select(rating => Math.Clamp(rating, Tolerances.Plain, largest))];
        _detour = new double[ratings.Length];

        bool[] meshed = Meshed();
        var splitting = lost.Where(branch => topology.Conducts(branch) && !meshed[branch]).ToList();
        var effects = new List<Effect>?[ratings.Length];
        using var arena = new Arena();
        var workspace = new NetworkWorkspace(topology.Graph, arena);
        foreach (int[] batch in lost.Where(branch => meshed[branch]).Chunk(Lane.Count))
        {
            workers.StopIfAsked();
            Redistribute(batch, workspace, splitting);
            KeepStrong(batch, workspace.Flow, effects);
        }

        Splitting = [.. splitting.Order()];
        _enforced = [.. lost.Where(branch => meshed[branch]).Except(splitting)];
        _strong = [.. effects.Select(found => found?.ToArray() ?? [])];
        Array.ForEach(_strong, found => Array.Sort([.. found.Select(effect => -effect.Most)], found));
    }

    /// <summary>The contingencies that would split an island, and are not enforced.</summary>
    public int[] Splitting { get; }

    public bool Serves(int[] lost, double[] ratings) =>
        lost.AsSpan().SequenceEqual(_listed) && ratings.AsSpan().SequenceEqual(_ratings);

    /// <summary>For each branch and direction, lists the worst loss that takes it near or past its limit.</summary>
    /// <param name="near">By branch, as a share of its rating.</param>
    [MethodImpl(Lane.Hot)]
    public void Screen(
        double[] flow, double[] min, double[] max, double[] near, NetworkWorkspace workspace, List<PostFlow> found)
    {
        double heaviest = 0;
        foreach (int lost in _enforced)
        {
            heaviest = Math.Max(heaviest, Math.Abs(flow[lost]) / _size[lost]);
        }

        for (int branch = 0; branch < flow.Length; branch++)
        {
            if (_topology.Conducts(branch) && (double.IsFinite(min[branch]) || double.IsFinite(max[branch])))
            {
                // One loss may overload a branch forwards and another backwards, so each side has its own worst.
                ScreenSide(branch, 1, max[branch]);
                ScreenSide(branch, -1, -min[branch]);
            }
        }

        [MethodImpl(Lane.Hot)]
        void ScreenSide(int branch, int sign, double limit)
        {
            double own = flow[branch], room = limit - (sign * own), worstExcess = -near[branch] * _size[branch];
            PostFlow? worst = null;
            foreach (Effect effect in _strong[branch])
            {
                if ((effect.Most * heaviest) - room <= worstExcess)
                {
                    break;
                }

                Consider(effect.Lost, effect.Factor);
            }

            double mostOfWeak = Strong * _size[branch] * heaviest;
            if (worstExcess <= Tolerances.Plain && mostOfWeak - room > Math.Max(0, worstExcess))
            {
                double[] row = WholeRow(branch, workspace);
                for (int i = 0; i < row.Length; i++)
                {
                    Consider(_enforced[i], row[i]);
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
                if (excess > worstExcess && lost != branch)
                {
                    (worstExcess, worst) = (excess, new PostFlow(branch, lost, factor, after));
                }
            }
        }
    }

    /// <summary>The share of a lost branch's flow that another takes; null if that loss is not enforced here.</summary>
    public double? Factor(int branch, int lost, NetworkWorkspace workspace) =>
        Array.BinarySearch(_enforced, lost) is >= 0 and int place ? WholeRow(branch, workspace)[place] : null;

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
    private void Redistribute(int[] batch, NetworkWorkspace workspace, List<int> splitting)
    {
        workspace.FindTransfers(_topology, batch);
        Span<Lanes> flow = workspace.Flow;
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
        if (_topology.Without(lost) is not { } opened)
        {
            splitting.Add(lost);
            return new double[_size.Length];
        }

        using var arena = new Arena();
        var workspace = new NetworkWorkspace(_topology.Graph, arena);
        workspace.FindTransfers(opened, [lost]);
        return NetworkWorkspace.Separate(workspace.Flow, 1)[0];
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
            Lanes most = Vector512.Abs(factors[branch]) * sizes;
            for (uint hits = Lane.Beyond(most, Vector512.Create(Strong * _size[branch])); hits != 0; hits &= hits - 1)
            {
                int lane = Lane.First(hits);
                if (batch[lane] != branch)
                {
                    float roundedUp = MathF.BitIncrement((float)most[lane]);
                    (effects[branch] ??= []).Add(new Effect(batch[lane], roundedUp, Lane.At(factors, branch, lane)));
                }
            }
        }
    }

    private double[] WholeRow(int branch, NetworkWorkspace workspace)
    {
        if (_wholeRows.TryGetValue(branch, out double[]? known))
        {
            return known;
        }

        workspace.FindPtdf(_topology, [branch]);
        Span<Lanes> share = workspace.Buses;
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

    /// <param name="Most">MW that the loss would move, were the lost branch at its rating.</param>
    private readonly record struct Effect(int Lost, float Most, double Factor);
}
