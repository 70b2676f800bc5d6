namespace Predispatch.Formats.Mps;

/// <summary>A spanning forest of some of a grid's branches.</summary>
internal sealed class Forest
{
    private readonly int[] _from;
    private readonly int[] _to;
    private readonly int[] _parentBranch;
    private readonly int[] _depth;

    public Forest(int buses, int[] from, int[] to, Func<int, bool> includes)
    {
        (_from, _to) = (from, to);
        _parentBranch = new int[buses];
        _depth = new int[buses];
        Root = new int[buses];
        Array.Fill(_parentBranch, -1);
        Array.Fill(Root, -1);

        ILookup<int, int> branchesAt = Enumerable.Range(0, from.Length).Where(includes)
            .SelectMany(branch => new[] { (Bus: from[branch], Branch: branch), (Bus: to[branch], Branch: branch) })
            .ToLookup(end => end.Bus, end => end.Branch);
        var order = new List<int>(buses);
        for (int root = 0; root < buses; root++)
        {
            if (Root[root] < 0)
            {
                Grow(root, branchesAt, order);
            }
        }

        Order = order;
    }

    /// <summary>For each bus, the first bus of its tree.</summary>
    public int[] Root { get; }

    /// <summary>Every bus, after its parent.</summary>
    public IReadOnlyList<int> Order { get; }

    public bool Holds(int branch) => _parentBranch[_from[branch]] == branch || _parentBranch[_to[branch]] == branch;

    /// <summary>
    /// The step from a bus that is no root to its parent; the sign is 1 if it runs the way of the branch.
    /// </summary>
    public (int Parent, int Branch, int Sign) Up(int bus)
    {
        int branch = _parentBranch[bus];
        return _from[branch] == bus ? (_to[branch], branch, 1) : (_from[branch], branch, -1);
    }

    /// <summary>The loop that a branch outside the forest closes, with each branch's direction along it.</summary>
    public IEnumerable<(int Branch, int Sign)> Loop(int closing)
    {
        yield return (closing, 1);
        int ahead = _to[closing], behind = _from[closing];
        while (ahead != behind)
        {
            bool forward = _depth[ahead] >= _depth[behind];
            (int parent, int branch, int sign) = Up(forward ? ahead : behind);
            (ahead, behind) = forward ? (parent, behind) : (ahead, parent);
            yield return (branch, forward ? sign : -sign);
        }
    }

    private void Grow(int root, ILookup<int, int> branchesAt, List<int> order)
    {
        Root[root] = root;
        order.Add(root);
        for (int i = order.Count - 1; i < order.Count; i++)
        {
            int bus = order[i];
            foreach (int branch in branchesAt[bus])
            {
                int other = _from[branch] + _to[branch] - bus;
                if (Root[other] < 0)
                {
                    (Root[other], _parentBranch[other], _depth[other]) = (root, branch, _depth[bus] + 1);
                    order.Add(other);
                }
            }
        }
    }
}
