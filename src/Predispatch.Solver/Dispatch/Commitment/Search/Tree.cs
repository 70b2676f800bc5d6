namespace Predispatch.Commitment;

/// <summary>Branch and bound, lowest bound first. Its nodes together hold every schedule, at every moment.</summary>
internal sealed class Tree
{
    private readonly PriorityQueue<Node, (double Bound, int Age)> _open = new();
    private readonly SearchSettings _settings;
    private readonly Bundle _bundle;
    private readonly Branching _branching;
    private readonly int _mostMixtures;

    // The least bound of the nodes that were closed, and that of the one in hand.
    private double _closed = double.PositiveInfinity, _inHand = double.PositiveInfinity;

    public Tree(PricedDay day, Bundle bundle, Node root)
    {
        (_settings, _bundle, _branching) = (day.Settings, bundle, new Branching(day, bundle));
        _mostMixtures = (int)(_settings.MostFiguresKept / day.Units.Sum(unit => (double)unit.Figures));
        Add(root, double.PositiveInfinity);
    }

    /// <summary>No schedule costs less.</summary>
    public double Bound => Math.Min(Math.Min(_closed, _inHand), Lowest?.Bound ?? double.PositiveInfinity);

    public Node? Lowest => _open.TryPeek(out Node? node, out _) ? node : null;

    public int Nodes { get; private set; }

    /// <summary>Splits the lowest node.</summary>
    /// <param name="offer">Takes a node in which every unit is all but on or off.</param>
    public void Grow(Aim aim, Action<Node> offer)
    {
        Node node = _open.Dequeue();
        _inHand = node.Bound;
        _bundle.Raise(node, aim);
        if (node.Bound >= aim.Cutoff)
        {
            Add(node, aim.Cutoff);
        }
        else
        {
            if (Enumerable.Range(0, node.Units.Length).All(unit => node.Doubt(unit) <= _settings.Integral))
            {
                _bundle.Raise(node, aim with { Rounds = _settings.DiveRounds.Exact, Miss = Tolerances.Touching });
                offer(node);
            }

            Node[] children = double.IsFinite(node.Bound) ? _branching.Split(node, aim) : [];
            Array.ForEach(children, child => Add(child, aim.Cutoff));
            _closed = children.Length == 0 ? Math.Min(_closed, node.Bound) : _closed;
        }

        _inHand = double.PositiveInfinity;
    }

    /// <summary>A node past the cutoff is kept too, in case the schedule that set it does not stand.</summary>
    private void Add(Node node, double cutoff)
    {
        if (node.Bound < double.PositiveInfinity)
        {
            node.Shrink(keepsMixture: node.Bound < cutoff && _open.Count < _mostMixtures);
            _open.Enqueue(node, (node.Bound, Nodes++));
        }
    }
}
