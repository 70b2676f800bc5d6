using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Kernels;

namespace Predispatch.Bordered;

/// <summary>
/// Factors a sparse matrix with a dense border: first its own rows, front by front, and then what they leave of the
/// border. Every sum has one order on any number of threads. Vectors go by place, and then by column of the border.
/// </summary>
internal sealed unsafe class BorderedCholesky
{
    private readonly AssemblyTree _tree;
    private readonly FrontPlan _plan;
    private readonly WorkerPool _workers;
    private readonly Action<Supernode, Frontal> _assemble;
    private readonly NativeBuffer _factor, _border, _vectors, _x, _floor;
    private readonly NativeBuffer[][] _stacks;
    private readonly WorkerPool.Job[] _eliminate, _forward, _backward;

    /// <param name="assemble">Adds a supernode's cliques, and its rows' diagonal, to its front.</param>
    public BorderedCholesky(
        AssemblyTree tree, FrontPlan plan, Action<Supernode, Frontal> assemble, WorkerPool workers, Arena arena)
    {
        (_tree, _plan, _workers, _assemble) = (tree, plan, workers, assemble);
        (_factor, _border, _vectors) = (arena.NewBuffer(), arena.NewBuffer(), arena.NewBuffer());
        (_x, _floor) = (arena.NewBuffer(), arena.NewBuffer());
        _stacks = [.. Enumerable.Range(0, workers.Size).Select(_ => new[] { arena.NewBuffer(), arena.NewBuffer() })];
        (_eliminate, _forward) = (Upwards(Eliminate), Upwards((node, _) => Forward(node)));
        _backward = [.. plan.Stages.Reverse().Select(own => workers.Plan(own.Length, (i, _) => Backward(own[i])))];

        WorkerPool.Job[] Upwards(Action<Supernode, int> work) =>
        [
            .. plan.Stages.Select(tasks => workers.Plan(tasks.Length, (i, worker) =>
            {
                foreach (Supernode node in tree.Nodes.AsSpan(tasks[i]))
                {
                    work(node, worker);
                }
            })),
        ];
    }

    /// <summary>Its upper triangle, for the caller to fill before <see cref="Factor"/>.</summary>
    public Panel Border => Panel.Upper(_border, _plan.Border);

    /// <summary>The pivot at which a row is dropped.</summary>
    public Span<double> Floor => _floor.AsSpan(_tree.Count + _plan.Border);

    /// <summary>The right-hand side before a solve, and the answer after it.</summary>
    public Span<double> X => _x.AsSpan(_tree.Count + _plan.Border);

    /// <summary>Makes room for the plan as it stands, with the border, the floors and the vector at zero.</summary>
    public void Clear()
    {
        _factor.Ensure(_plan.Room.Factor);
        _vectors.Ensure(_plan.Room.Vector);
        Array.ForEach(_stacks, stacks => Array.ForEach(stacks, stack => stack.Ensure(_plan.Room.Stack)));
        Panel.UpperZeros(_border, _plan.Border);
        Floor.Clear();
        X.Clear();
    }

    public void Factor()
    {
        Array.ForEach(_eliminate, stage => stage.Run());
        _workers.Run(_plan.Reaching.Length, UpdateBorder);
        Cholesky.Factor(Border, _plan.Border, _plan.Border, Floor[_tree.Count..]);
    }

    public void Solve()
    {
        Array.ForEach(_forward, stage => stage.Run());
        Span<double> border = X[_tree.Count..];
        AddRoots(Lane.Of(border));
        Cholesky.Forward(Border, border.Length, border);
        Cholesky.Backward(Border, border.Length, border);
        Array.ForEach(_backward, stage => stage.Run());
    }

    private static ReadOnlySpan<int> StripsOf(Supernode node) => CollectionsMarshal.AsSpan(node.Strips);

    /// <summary>Adds a child's update to its parent's front.</summary>
    [MethodImpl(Lane.Hot)]
    private static void ExtendAdd(in Frontal front, Supernode child, Panel update)
    {
        int[] positions = child.InParent;
        int pivots = child.Parent!.Pivots, found = positions.BinarySearch(pivots), above = found < 0 ? ~found : found;
        for (int j = 0; j < positions.Length; j++)
        {
            double* from = (double*)update.At(0, j & ~7, j + 1) + (j & 7);
            double* to = (double*)front.Factor.At(0, positions[j] & ~7, pivots) + (positions[j] & 7);
            int i = 0;
            for (; i <= j && i < above; i++)
            {
                to[positions[i] * Lane.Count] += from[i * Lane.Count];
            }

            to = i <= j ? (double*)front.At(pivots, positions[j] & ~7) + (positions[j] & 7) : to;
            for (; i <= j; i++)
            {
                to[(positions[i] - pivots) * Lane.Count] += from[i * Lane.Count];
            }
        }

        ReadOnlySpan<int> strips = StripsOf(child), parentStrips = StripsOf(child.Parent);
        for (int own = 0, strip = 0; own < strips.Length; own++)
        {
            strip += parentStrips[strip..].IndexOf(strips[own]);
            Lanes* from = update.At(0, child.Rest + (own * Lane.Count), positions.Length);
            for (int i = 0, column = child.Parent.Inner + (strip * Lane.Count); i < positions.Length; i++)
            {
                *front.At(positions[i], column) += from[i];
            }
        }
    }

    private Panel FactorOf(Supernode node) => Panel.Within(_factor, node.Offset.Factor, node.Pivots, node.Width);

    private Panel UpdateOf(Supernode node, int worker) => node.OwnUpdate is { } own
        ? Panel.Rectangle(own, node.Rest, node.Width - node.Pivots)
        : Panel.Within(_stacks[worker][node.Stack], node.Offset.Update, node.Rest, node.Width - node.Pivots);

    private Span<double> VectorOf(Supernode node) =>
        _vectors.AsSpan(_plan.Room.Vector).Slice(node.Offset.Vector, node.Width);

    [MethodImpl(Lane.Hot)]
    private void Eliminate(Supernode node, int worker)
    {
        (int pivots, int beyond) = (node.Pivots, node.Width - node.Pivots);
        Panel u = FactorOf(node).Cleared(), update = UpdateOf(node, worker).Cleared(), right = u.From(0, pivots);
        var front = new Frontal(u, update, pivots);
        _assemble(node, front);
        foreach (Supernode child in node.Children)
        {
            ExtendAdd(front, child, UpdateOf(child, worker));
            child.OwnUpdate?.Release();
        }

        Cholesky.Factor(u, pivots, pivots, Floor.Slice(node.First, pivots));
        Cholesky.ForwardColumns(u, pivots, right, beyond);
        Products.AddUpper(update, node.Rest, beyond, -1, right, right, node.Count);
    }

    /// <summary>Takes every supernode's share out of one tile of the border's columns.</summary>
    [MethodImpl(Lane.Hot)]
    private void UpdateBorder(int tile)
    {
        (Panel border, int end) = (Border, (tile + 1) * Tile.Columns / Lane.Count);
        foreach ((Supernode node, int first) in _plan.Reaching[tile])
        {
            Panel u = FactorOf(node).From(0, node.Inner);
            ReadOnlySpan<int> strips = StripsOf(node);
            for (int j = first, next = first; j < strips.Length && strips[j] < end; j = next)
            {
                while (next < strips.Length && strips[next] < end && strips[next] - strips[j] == next - j)
                {
                    next++;
                }

                for (int i = 0; i < next; i++)
                {
                    int from = Math.Max(i, j), columns = (next - from) * Lane.Count;
                    Panel target = border.From(strips[i] * Lane.Count, strips[from] * Lane.Count);
                    Lanes* left = u.At(0, i * Lane.Count, node.Count);
                    Tile.Add(target, -1, left, u.From(0, from * Lane.Count), node.Count, columns);
                }
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Forward(Supernode node)
    {
        Span<double> own = VectorOf(node), x = X.Slice(node.First, node.Pivots);
        x.CopyTo(own);
        own[node.Pivots..].Clear();
        Span<Lanes> border = Lane.Of(own[node.Inner..]);
        foreach (Supernode child in node.Children)
        {
            Span<double> left = VectorOf(child)[child.Pivots..];
            for (int i = 0; i < child.InParent.Length; i++)
            {
                own[child.InParent[i]] += left[i];
            }

            Span<Lanes> strips = Lane.Of(left[child.Rest..]);
            for (int i = 0, strip = 0; i < strips.Length; i++)
            {
                border[strip += StripsOf(node)[strip..].IndexOf(child.Strips[i])] += strips[i];
            }
        }

        Cholesky.Forward(FactorOf(node), node.Pivots, own);
    }

    [MethodImpl(Lane.Hot)]
    private void AddRoots(Span<Lanes> border)
    {
        foreach (Supernode node in _tree.Nodes)
        {
            Span<Lanes> strips = node.Parent is null ? Lane.Of(VectorOf(node)[node.Inner..]) : [];
            for (int i = 0; i < strips.Length; i++)
            {
                border[node.Strips[i]] += strips[i];
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Backward(Range task)
    {
        Span<double> x = X;
        Span<Lanes> border = Lane.Of(x[_tree.Count..]);
        for (int k = task.End.Value - 1; k >= task.Start.Value; k--)
        {
            Supernode node = _tree.Nodes[k];
            Span<double> own = VectorOf(node);
            for (int i = 0; i < node.Later.Length; i++)
            {
                own[node.Pivots + i] = x[node.Later[i]];
            }

            Span<Lanes> strips = Lane.Of(own[node.Inner..]);
            for (int i = 0; i < strips.Length; i++)
            {
                strips[i] = border[node.Strips[i]];
            }

            Cholesky.Backward(FactorOf(node), node.Pivots, own);
            own[..node.Pivots].CopyTo(x[node.First..]);
        }
    }
}
