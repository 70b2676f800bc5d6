namespace Predispatch.Commitment;

/// <param name="Gap">The relative gap that is asked for, which sets the accuracy.</param>
/// <param name="GoodEnough">A schedule that costs no more is taken, however much its last rounding added.</param>
/// <param name="Cutoff">One that costs as much is of no interest.</param>
internal readonly record struct DiveTarget(double Gap, double GoodEnough, double Cutoff);

/// <summary>
/// Rounds a mixture to a schedule. It fixes some of the units that mix different days, prices again with all others
/// free, and goes on until none does. After a dear step it tries the other way, and from a dead end it backs up.
/// </summary>
/// <param name="start">It is left as it is.</param>
/// <param name="chance">To vary the choices.</param>
internal sealed class Dive(Bundle bundle, SearchSettings settings, Node start, DiveTarget target, Random? chance)
{
    private readonly Rounding _rounding = new(settings, chance);
    private readonly Stack<Node> _untaken = new([new Node(start)]);
    private double _share, _lastRounding = settings.LastRounding.Share;
    private int _detours;
    private Node? _schedule;

    private Aim Rough => new(settings.DiveAccuracy * target.Gap, target.Cutoff, settings.DiveRounds.Usual);

    private Aim Exact => Rough with { Rounds = settings.DiveRounds.Exact, Miss = Tolerances.Touching };

    /// <returns>A node with all units fixed, if one is found under the cutoff.</returns>
    public Node? Run()
    {
        for (int path = 0; path <= settings.MostBacktracks && _schedule is null && _untaken.Count > 0; path++)
        {
            (Node? node, _share) = (_untaken.Pop(), settings.DiveShare);
            bundle.Raise(node, path == 0 ? Rough with { Rounds = settings.DiveRounds.First } : Rough);
            while (node?.Bound < target.Cutoff)
            {
                node = Step(node);
            }
        }

        return _schedule;
    }

    private Node? Step(Node node)
    {
        if (Round(node) is not { } next)
        {
            return null;
        }

        // Roundings that move no price are of ties, and may come faster.
        int rounds = bundle.Rounds;
        bundle.Raise(next, Rough);
        _share = bundle.Rounds == rounds ? Math.Min(1, settings.TieHaste * _share) : settings.DiveShare;
        Node? other = Rounding.Otherwise(node, next);
        bool isDear = next.Bound >= Math.Min(target.Cutoff, Above(node, settings.DearStep));
        if (other is not null && isDear && _detours++ < settings.MostDetours)
        {
            bundle.Raise(other, Rough with { Cutoff = Math.Min(target.Cutoff, next.Bound) });
            (next, other) = other.Bound < next.Bound ? (other, next) : (next, other);
        }

        if (other?.Bound < target.Cutoff)
        {
            _untaken.Push(other);
        }

        return next;
    }

    /// <returns>The next node; null if this one gave a schedule, or leads nowhere.</returns>
    private Node? Round(Node node)
    {
        int[] undecided = _rounding.Undecided(node);
        if (undecided.Length == 0)
        {
            if (Finishes(node))
            {
                return null;
            }

            // A mixture that misses rows may only seem to need no other unit.
            double reach = node.Reach;
            bundle.Raise(node, Exact);
            node.Reach = Math.Min(node.Reach, settings.Leap.Growth * reach);
            undecided = _rounding.Undecided(node);
        }

        return node.Bound >= target.Cutoff ? null
            : undecided.Length > 0 ? _rounding.Some(node, undecided[..(int)Math.Ceiling(_share * undecided.Length)])
            : Finishes(node) ? null
            : _rounding.Large(node, Rounding.All(node), start);
    }

    /// <summary>Whether rounding off what is left, and a few repairs, give a schedule that is not dear.</summary>
    private bool Finishes(Node node)
    {
        double tooDear = Math.Max(target.GoodEnough, Above(node, _lastRounding));
        Aim aim = Exact with { Cutoff = Math.Min(target.Cutoff, tooDear) };
        Node? leaf = Rounding.All(node);
        for (int repairs = 0; leaf is not null && !bundle.Raise(leaf, aim); repairs++)
        {
            bool mayMend = repairs < settings.MostRepairs && double.IsFinite(leaf.Bound);
            leaf = mayMend ? new Repair(bundle, start).Of(leaf, node) : null;
        }

        (_schedule, _lastRounding) = (leaf, settings.LastRounding.Growth * _lastRounding);
        return leaf is not null;
    }

    /// <summary>A node's bound, plus a share of the gap.</summary>
    private double Above(Node node, double share) => node.Bound + (share * target.Gap * Search.SizeOf(node.Bound));
}
