using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Kernels;

namespace Predispatch.Auditing;

/// <summary>The audit's own spanning forest, of the least reactances, so that no coupler hides rounding.</summary>
internal sealed class AuditForest
{
    // The share of an angle that rounding may leave unexplained.
    private const double AngleRounding = 1e-11;

    private readonly int[] _from, _to;
    private readonly double[] _reactance;

    // Buses with parents first; and by bus, the branch to its parent, or -1.
    private readonly int[] _order, _wayUp;
    private readonly List<int> _chords = [];

    /// <param name="reactance">By branch; infinite where it is open.</param>
    /// <param name="ranked">The branches by rising size of reactance.</param>
    [MethodImpl(Lane.Hot)]
    public AuditForest(int buses, int[] from, int[] to, double[] reactance, int[] ranked)
    {
        (_from, _to, _reactance) = (from, to, reactance);
        (_order, _wayUp, Island) = (new int[buses], new int[buses], new int[buses]);

        // Kruskal's method. A bus keeps only the count and the XOR of its tree branches, which names the last one.
        int[] sets = [.. Enumerable.Range(0, buses)], degree = new int[buses];
        foreach (int branch in ranked)
        {
            (int one, int other) = (Find(sets, from[branch]), Find(sets, to[branch]));
            if (double.IsFinite(reactance[branch]) && one != other)
            {
                sets[one] = other;
                (degree[from[branch]], degree[to[branch]]) = (degree[from[branch]] + 1, degree[to[branch]] + 1);
                _wayUp[from[branch]] ^= branch;
                _wayUp[to[branch]] ^= branch;
            }
            else if (double.IsFinite(reactance[branch]))
            {
                _chords.Add(branch);
            }
        }

        PluckLeaves(degree);
        foreach (int bus in _order)
        {
            Island[bus] = _wayUp[bus] < 0 ? Islands++ : Island[Parent(bus)];
        }
    }

    /// <summary>By bus. An open bus is an island of its own.</summary>
    public int[] Island { get; }

    public int Islands { get; }

    /// <summary>The closed branches outside the forest; each closes a loop.</summary>
    public IReadOnlyList<int> Chords => _chords;

    /// <summary>By branch, whether it lies on a loop, so that losing it splits no island.</summary>
    public bool[] Meshed()
    {
        bool[] meshed = new bool[_from.Length];
        int[] depth = new int[_order.Length];
        Array.ForEach(_order, bus => depth[bus] = _wayUp[bus] < 0 ? 0 : depth[Parent(bus)] + 1);
        foreach (int chord in _chords)
        {
            meshed[chord] = true;
            for ((int one, int other) = (_from[chord], _to[chord]); one != other; one = Parent(one))
            {
                (one, other) = depth[one] >= depth[other] ? (one, other) : (other, one);
                meshed[_wayUp[one]] = true;
            }
        }

        return meshed;
    }

    /// <summary>The voltage law: angles follow from the forest's flows, and must explain every chord's.</summary>
    /// <param name="shift">By branch; empty for none.</param>
    /// <param name="report">Takes a chord and a lane in which they do not, and the MW that it should carry.</param>
    [MethodImpl(Lane.Hot)]
    public void CheckLoops(
        Span<Lanes> flow, Span<Lanes> shift, Span<Lanes> angle, double tolerance, Action<int, int, double> report)
    {
        foreach (int bus in _order)
        {
            int branch = _wayUp[bus];
            if (branch < 0)
            {
                angle[bus] = default;
                continue;
            }

            Lanes drop = (flow[branch] * _reactance[branch]) + (shift.IsEmpty ? default : shift[branch]);
            angle[bus] = _from[branch] == bus ? angle[_to[branch]] + drop : angle[_from[branch]] - drop;
        }

        foreach (int chord in _chords)
        {
            double x = _reactance[chord];
            Lanes across = angle[_from[chord]] - angle[_to[chord]] - (shift.IsEmpty ? default : shift[chord]);
            Lanes rounding = (Vector512.Abs(angle[_from[chord]]) + Lanes.One) * AngleRounding;
            Lanes allowed = rounding + Vector512.Create(tolerance * Math.Abs(x));
            for (uint wrong = Lane.Beyond((flow[chord] * x) - across, allowed); wrong != 0; wrong &= wrong - 1)
            {
                report(chord, Lane.First(wrong), across[Lane.First(wrong)] / x);
            }
        }
    }

    private static int Find(int[] sets, int bus)
    {
        while (sets[bus] != bus)
        {
            bus = sets[bus] = sets[sets[bus]];
        }

        return bus;
    }

    private int Parent(int bus) => _from[_wayUp[bus]] + _to[_wayUp[bus]] - bus;

    /// <summary>Takes leaves off until only roots are left, and fills the order from its end.</summary>
    private void PluckLeaves(int[] degree)
    {
        const int Plucked = -1;
        int unplaced = _order.Length;
        for (int first = 0; first < degree.Length; first++)
        {
            for (int bus = first; degree[bus] == 1; bus = Parent(bus))
            {
                (_order[--unplaced], degree[bus]) = (bus, Plucked);
                _wayUp[Parent(bus)] ^= _wayUp[bus];
                degree[Parent(bus)]--;
            }
        }

        for (int bus = 0; bus < degree.Length; bus++)
        {
            if (degree[bus] != Plucked)
            {
                (_order[--unplaced], _wayUp[bus]) = (bus, -1);
            }
        }
    }
}
