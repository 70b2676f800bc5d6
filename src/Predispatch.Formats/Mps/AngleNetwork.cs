using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// One topology in terms of bus angles, with its power flow and outage factors.
/// It shares nothing with the solver's network, so that each can check the other.
/// </summary>
internal sealed class AngleNetwork
{
    // Below this share of a transfer going round a branch, dividing by it would lose too many digits.
    private const double LeastDetour = 1e-4;

    private readonly int _buses;
    private readonly int[] _from;
    private readonly int[] _to;
    private readonly double[] _reactance;
    private Laplacian? _lines;
    private Laplacian? _ties;

    private AngleNetwork(int buses, int[] from, int[] to, double[] reactance)
    {
        (_buses, _from, _to, _reactance) = (buses, from, to, reactance);
        Islands = new Forest(buses, from, to, Conducts);
        Ties = new Forest(buses, from, to, branch => reactance[branch] == 0);
    }

    public Forest Islands { get; }

    /// <summary>The branches of zero reactance, which tie buses to one angle.</summary>
    public Forest Ties { get; }

    /// <summary>Periods with the same reactances in service share one object.</summary>
    public static AngleNetwork[] ByPeriod(Day day)
    {
        var networks = new AngleNetwork[day.Periods];
        var distinct = new List<AngleNetwork>();
        for (int t = 0; t < day.Periods; t++)
        {
            double Reactance(int line) => day.Conducts(t, line) ? day.Reactance(t, line) : double.PositiveInfinity;
            double[] reactance = [.. Enumerable.Range(0, day.BranchFrom.Length).Select(Reactance)];
            AngleNetwork? known = distinct.Find(network => network._reactance.AsSpan().SequenceEqual(reactance));
            networks[t] = known ?? new AngleNetwork(day.Case.Buses.Length, day.BranchFrom, day.BranchTo, reactance);
            if (known is null)
            {
                distinct.Add(networks[t]);
            }
        }

        return networks;
    }

    public bool Conducts(int branch) => double.IsFinite(_reactance[branch]);

    /// <summary>The flows that carry injections which balance in each island.</summary>
    /// <param name="shift">By branch: radians times the base of the injections' unit.</param>
    public double[] Flows(double[] injection, double[]? shift = null)
    {
        int[] group = Ties.Root;
        IEnumerable<int> branches = Enumerable.Range(0, _from.Length);
        (int, int, double) Edge(int line) => (group[_from[line]], group[_to[line]], 1 / _reactance[line]);
        _lines ??= new Laplacian(_buses, branches.Where(IsLine).Select(Edge));
        _ties ??= new Laplacian(_buses, branches.Where(IsTie).Select(tie => (_from[tie], _to[tie], 1.0)));

        // The second pass takes out what rounding left unbalanced across tiny reactances.
        double[] flow = shift is null ? new double[_from.Length] : ShiftFlows(shift);
        for (int pass = 0; pass < 2; pass++)
        {
            double[] angle = _lines.Solve(Unbalance(injection, flow, bus => group[bus]));
            foreach (int line in branches.Where(IsLine))
            {
                flow[line] += (angle[group[_from[line]]] - angle[group[_to[line]]]) / _reactance[line];
            }
        }

        double[] potential = _ties.Solve(Unbalance(injection, flow, bus => bus));
        foreach (int tie in branches.Where(IsTie))
        {
            flow[tie] = potential[_from[tie]] - potential[_to[tie]];
        }

        return flow;
    }

    /// <summary>
    /// The share of a lost branch's flow that each other branch takes, or null if the loss splits an island.
    /// </summary>
    public double[]? OutageFactors(int lost)
    {
        double[] transfer = new double[_buses];
        transfer[_from[lost]] += 1;
        transfer[_to[lost]] -= 1;
        double[] flow = Flows(transfer);
        double detour = 1 - flow[lost];
        if (Math.Abs(detour) > LeastDetour)
        {
            return [.. flow.Select(share => share / detour)];
        }

        double[] reactance = [.. _reactance];
        reactance[lost] = double.PositiveInfinity;
        var after = new AngleNetwork(_buses, _from, _to, reactance);
        return after.Islands.Root[_from[lost]] == after.Islands.Root[_to[lost]] ? after.Flows(transfer) : null;
    }

    private bool IsTie(int branch) => _reactance[branch] == 0;

    private bool IsLine(int branch) => Conducts(branch) && !IsTie(branch);

    /// <summary>What the shifts alone drive while the root of every group of tied buses is at angle zero.</summary>
    private double[] ShiftFlows(double[] shift)
    {
        double[] angle = new double[_buses];
        foreach (int bus in Ties.Order.Where(bus => Ties.Root[bus] != bus))
        {
            (int parent, int tie, int sign) = Ties.Up(bus);
            angle[bus] = angle[parent] + (sign * shift[tie]);
        }

        double Across(int line) => angle[_from[line]] - angle[_to[line]] - shift[line];
        return [.. _reactance.Select((x, line) => IsLine(line) ? Across(line) / x : 0)];
    }

    private double[] Unbalance(double[] injection, double[] flow, Func<int, int> node)
    {
        double[] rest = new double[_buses];
        for (int bus = 0; bus < _buses; bus++)
        {
            rest[node(bus)] += injection[bus];
        }

        for (int branch = 0; branch < flow.Length; branch++)
        {
            rest[node(_from[branch])] -= flow[branch];
            rest[node(_to[branch])] += flow[branch];
        }

        return rest;
    }
}
