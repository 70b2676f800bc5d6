using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// A period kept as sparse as its network. Each bus has two unknowns, the steps of its angle a and its price f:
/// <code>
/// H a + B f     = what the limits' right-hand sides ask
/// B a - theta f = u
/// </code>
/// B is the susceptance matrix, and H the same shape, with the curvature of each branch's limit and losses. So its
/// cost depends neither on how many limits are in play nor on whether losses are priced.
/// </summary>
internal sealed class SparseBlock(
    NetworkProgram program,
    PeriodProgram period,
    Columns columns,
    BusPattern pattern,
    SolverSettings settings,
    Regularisation regularisation,
    Arena arena)
    : INetworkBlock
{
    // A curvature beside which every other is lost in rounding.
    private const double Immovable = 1e30;

    private readonly Topology _topology = program.Networks.Topologies[period.Index];
    private readonly SparseLdl _ldl = new(pattern.Factor, arena);

    // By column and by linked column, its node or two; and by row, its branch's curvature.
    private readonly NativeList<Ends> _columns = arena.NewList<Ends>(), _linked = arena.NewList<Ends>();
    private readonly NativeList<Limit> _limits = arena.NewList<Limit>();

    // The nodes that any solve touches, and those that the linked columns do.
    private readonly NativeList<int> _active = arena.NewList<int>(), _linkedReach = arena.NewList<int>();

    // By active node, the forward half of a solve.
    private readonly NativeList<Pair> _reduced = arena.NewList<Pair>();

    private readonly int[] _angleReferences = pattern.LastOfEachIsland(program.Networks.Topologies[period.Index]);
    private readonly int[] _priceReferences = pattern.Unbalanced(program.Networks.Topologies[period.Index], period);

    public (Panel V, int Rows)? Root => null;

    /// <summary>It takes columns of one or two buses, balances, and limits on one flow.</summary>
    public static bool Suits(PeriodProgram period, Columns columns, Sites sites)
    {
        Entry single = default;
        foreach (Injection column in columns.All)
        {
            if (sites.Buses(column.Site, ref single).Length is not (1 or 2))
            {
                return false;
            }
        }

        foreach (ref Row row in period.NetworkRows)
        {
            if (row.Terms > 0 || row.Flows != (row.Root == Row.None ? 1 : 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Last nodes first: then a strip of K needs only the nodes from its own on.</summary>
    public int RankOf(int column) => -EndsOf(columns.All[column]).Lowest;

    [MethodImpl(Lane.Hot)]
    public void Factor(
        ReadOnlySpan<double> theta, ReadOnlySpan<double> slackTheta, ReadOnlySpan<int> linked, DenseWorkspace room)
    {
        _ldl.Clear();
        AddBranches();
        AddReferences();
        double freest = AddColumns(theta);
        AddRows(slackTheta, freest);
        _ldl.Factor(room.PairMatrices.Resize(pattern.Factor.Nodes));

        _linked.Clear();
        foreach (int column in linked)
        {
            _linked.Add(column == Columns.None ? _linked[_linked.Count - 1].AsPadding() : _columns[column]);
        }

        FindReach(_linked.Span, [], _linkedReach, room);
        FindReach(_columns.Span, _limits.Span, _active, room);
    }

    [MethodImpl(Lane.Hot)]
    public Panel Stiffness(DenseWorkspace room)
    {
        Span<Ends> linked = _linked.Span;
        Span<PairLanes> x = room.PairLanes.Resize(pattern.Factor.Nodes);
        Panel stiffness = Panel.Upper(room.Triangle, linked.Length);
        for (int j = 0; j < linked.Length; j += Lane.Count)
        {
            Span<Ends> own = linked.Slice(j, Lane.Count);
            for (int lane = 0; lane < own.Length; lane++)
            {
                Lane.Of(ref x[own[lane].Node].Second, lane) -= own[lane].Share;
                Lane.Of(ref x[own[lane].Other].Second, lane) -= own[lane].OtherShare;
            }

            FindReach(own, [], room.Path, room);
            Span<int> above = _linkedReach.Span[_linkedReach.Span.BinarySearch(room.Path[0])..];
            _ldl.Forward(room.Path.Span, x);
            _ldl.Backward(above, x);
            Span<Lanes> strip = stiffness.Strip(j, j + Lane.Count);
            for (int i = 0; i < strip.Length; i++)
            {
                (int node, int other, double share, double otherShare) = linked[i];
                strip[i] = (x[node].Second * share) + (x[other].Second * otherShare);
            }

            foreach (int node in above)
            {
                x[node] = default;
            }
        }

        return stiffness;
    }

    [MethodImpl(Lane.Hot)]
    public void Reduce(ReadOnlySpan<double> u, ReadOnlySpan<double> rhs, Span<double> linkedPrice, DenseWorkspace room)
    {
        Span<Pair> x = room.Pairs.Resize(pattern.Factor.Nodes);
        Inject(_columns.Span, u, x);
        Span<Limit> limits = _limits.Span;
        for (int i = 0; i < limits.Length; i++)
        {
            ref Limit limit = ref limits[i];
            limit.Rhs = rhs[i];
            double pull = limit.Curvature * limit.Susceptance * limit.Rhs;
            x[limit.From] += limit.IsBalance ? Vector128.Create(0, -limit.Rhs) : Vector128.Create(pull, 0);
            x[limit.To] -= Vector128.Create(pull, 0);
        }

        Span<int> active = _active.Span;
        _ldl.Forward(active, x);
        Span<Pair> reduced = _reduced.Resize(active.Length);
        for (int i = 0; i < active.Length; i++)
        {
            reduced[i] = x[active[i]];
        }

        _ldl.Backward(_linkedReach.Span, x);
        ReadPrices(_linked.Span, x, linkedPrice);
        x.Clear();
    }

    [MethodImpl(Lane.Hot)]
    public void Substitute(Span<double> linkedU, Span<double> price, Span<double> dy, DenseWorkspace room)
    {
        Span<Pair> x = room.Pairs.Resize(pattern.Factor.Nodes), reduced = _reduced.Span;
        Inject(_linked.Span, linkedU, x);
        _ldl.Forward(_linkedReach.Span, x);
        Span<int> active = _active.Span;
        for (int i = 0; i < active.Length; i++)
        {
            x[active[i]] += reduced[i];
        }

        _ldl.Backward(active, x);
        ReadPrices(_columns.Span, x, price);
        Span<Limit> limits = _limits.Span;
        for (int i = 0; i < limits.Length; i++)
        {
            ref Limit limit = ref limits[i];
            double flow = limit.Susceptance * (x[limit.From][0] - x[limit.To][0]);
            dy[i] = limit.IsBalance ? x[limit.From][1] : limit.Curvature * (limit.Rhs - flow);
        }

        x.Clear();
    }

    [MethodImpl(Lane.Hot)]
    private static void Inject(ReadOnlySpan<Ends> at, ReadOnlySpan<double> u, Span<Pair> x)
    {
        for (int i = 0; i < at.Length; i++)
        {
            x[at[i].Node] += Vector128.Create(0, at[i].Share * u[i]);
            x[at[i].Other] += Vector128.Create(0, at[i].OtherShare * u[i]);
        }
    }

    [MethodImpl(Lane.Hot)]
    private static void ReadPrices(ReadOnlySpan<Ends> at, Span<Pair> x, Span<double> price)
    {
        for (int i = 0; i < at.Length; i++)
        {
            price[i] = (at[i].Share * x[at[i].Node][1]) + (at[i].OtherShare * x[at[i].Other][1]);
        }
    }

    private Ends EndsOf(Injection column)
    {
        Entry single = default;
        ReadOnlySpan<Entry> buses = program.Sites.Buses(column.Site, ref single);
        int[] nodeOf = pattern.Factor.NodeOf;
        double otherShare = buses.Length > 1 ? buses[1].Value : 0;
        return new Ends(nodeOf[buses[0].Index], nodeOf[buses[^1].Index], buses[0].Value, otherShare);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Susceptance(int branch) => BusPattern.Susceptance(_topology.Reactance[branch], settings);

    [MethodImpl(Lane.Hot)]
    private void AddBranches()
    {
        Span<PairMatrix> entries = _ldl.Entries;
        double[] loss = program.Networks.Loss[period.Index];
        for (int branch = 0; branch < loss.Length; branch++)
        {
            double b = Susceptance(branch), curvature = 2 * period.LossPrice * loss[branch];
            entries[pattern.Branches[branch].Entry] -= PairMatrix.Symmetric(curvature * b * b, b, 0);
        }
    }

    /// <summary>Holds one angle in each island, and one price in each that has no balance to fix it.</summary>
    private void AddReferences()
    {
        foreach (int node in _angleReferences)
        {
            _ldl.Diagonal[node] += PairMatrix.Symmetric(Immovable, 0, 0);
        }

        foreach (int node in _priceReferences)
        {
            _ldl.Diagonal[node] -= PairMatrix.Symmetric(0, 0, 1);
        }
    }

    /// <returns>The largest theta.</returns>
    [MethodImpl(Lane.Hot)]
    private double AddColumns(ReadOnlySpan<double> theta)
    {
        double freest = 0;
        _columns.Clear();
        for (int column = 0; column < columns.All.Length; column++)
        {
            Ends ends = EndsOf(columns.All[column]);
            _columns.Add(ends);
            freest = Math.Max(freest, theta[column]);
            _ldl.Diagonal[ends.Node] -= PairMatrix.Symmetric(0, 0, theta[column] * ends.Share * ends.Share);
            if (ends.Other != ends.Node)
            {
                double between = theta[column] * ends.Share * ends.OtherShare;
                double atOther = theta[column] * ends.OtherShare * ends.OtherShare;
                _ldl.Diagonal[ends.Other] -= PairMatrix.Symmetric(0, 0, atOther);
                _ldl.Entries[pattern.Factor.EntryOf(ends.Node, ends.Other)] -= PairMatrix.Symmetric(0, 0, between);
            }
        }

        return freest;
    }

    [MethodImpl(Lane.Hot)]
    private void AddRows(ReadOnlySpan<double> slackTheta, double freest)
    {
        Span<PairMatrix> diagonal = _ldl.Diagonal;
        int[] nodeOf = pattern.Factor.NodeOf;
        _limits.Clear();
        Span<Row> rows = period.NetworkRows;
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i].Root != Row.None)
            {
                int root = nodeOf[rows[i].Root];
                diagonal[root] -= PairMatrix.Symmetric(0, 0, slackTheta[i] + regularisation.Delta(0));
                _limits.Add(new Limit(root, root, 0, 0));
                continue;
            }

            (int branch, double weight) = period.FlowsOf(rows[i])[0];
            (int from, int to, int entry) = pattern.Branches[branch];
            double b = weight * Susceptance(branch);

            // The flow is b times a difference of angles, so a short branch magnifies their rounding.
            double size = settings.SparseRounding * freest * Math.Max(1, Math.Abs(b) * settings.TypicalReactance);
            double curvature = 1 / (slackTheta[i] + regularisation.Delta(size));
            _ldl.Entries[entry] -= PairMatrix.Symmetric(curvature * b * b, 0, 0);
            _limits.Add(new Limit(from, to, b, curvature));
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindReach(Span<Ends> ends, Span<Limit> limits, NativeList<int> reach, DenseWorkspace room)
    {
        NativeList<int> nodes = room.Indexes;
        nodes.Clear();
        foreach (Ends column in ends)
        {
            nodes.Add(column.Node);
            nodes.Add(column.Other);
        }

        foreach (Limit limit in limits)
        {
            nodes.Add(limit.From);
            nodes.Add(limit.To);
        }

        pattern.Factor.Reach(nodes.Span, room.Marks.Resize(pattern.Factor.Nodes), reach);
    }

    /// <summary>Where a column injects. One of a single bus has that node twice.</summary>
    private readonly record struct Ends(int Node, int Other, double Share, double OtherShare)
    {
        public int Lowest => Math.Min(Node, Other);

        public Ends AsPadding() => this with { Share = 0, OtherShare = 0 };
    }

    /// <summary>A row: a limit on the flow between two nodes, or the balance of a root's island.</summary>
    private record struct Limit(int From, int To, double Susceptance, double Curvature)
    {
        public double Rhs { get; set; }

        public readonly bool IsBalance => From == To;
    }
}
