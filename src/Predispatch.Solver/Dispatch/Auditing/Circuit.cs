using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Auditing;

/// <summary>Where eight sets of flows break Kirchhoff's laws.</summary>
internal interface IKirchhoffReport
{
    /// <summary>An island's injections do not add up to zero, if only by rounding.</summary>
    void Surplus(int island, int lane, double power);

    /// <summary>The flows on an island do not carry its injections.</summary>
    void Unexplained(int island, int lane, double power);

    void WrongFlow(int branch, int lane, double expected);
}

/// <summary>A period's network as the case states it, against which flows are checked.</summary>
internal sealed class Circuit
{
    private readonly Day _day;
    private readonly int[] _ranked;
    private readonly AuditForest? _shorted;

    private Circuit(Day day, double[] reactance, int[] ranked)
    {
        (_day, _ranked, Reactance) = (day, ranked, reactance);
        Forest = ForestOf(reactance);

        // Loops of nothing but zero reactances share their flow as if the reactances were equal.
        if (Forest.Chords.Any(chord => reactance[chord] == 0))
        {
            _shorted = ForestOf([.. reactance.Select(x => x == 0 ? 1 : double.PositiveInfinity)]);
        }

        AuditForest ForestOf(double[] x) => new(day.Case.Buses.Length, day.BranchFrom, day.BranchTo, x, ranked);
    }

    /// <summary>By branch; infinite where it is open.</summary>
    public double[] Reactance { get; }

    public AuditForest Forest { get; }

    /// <summary>Periods with the same branches and reactances share one.</summary>
    public static Circuit[] ByPeriod(Day day, WorkerPool workers)
    {
        double[][] reactance = day.Figures.Reactance;
        bool Alike(int t, int other) => reactance[t] == reactance[other]
            && day.Service[t].Branches.AsSpan().SequenceEqual(day.Service[other].Branches);

        var distinct = new List<int>();
        int[] kind = new int[day.Periods];
        for (int t = 0; t < kind.Length; t++)
        {
            if ((kind[t] = distinct.FindLastIndex(other => Alike(t, other))) < 0)
            {
                kind[t] = distinct.Count;
                distinct.Add(t);
            }
        }

        Dictionary<double[], int[]> ranks = reactance.Distinct().ToDictionary(own => own, Ranked);
        var circuits = new Circuit[distinct.Count];
        workers.Run(circuits.Length, i =>
        {
            (double[] own, bool[] closed) = ([.. reactance[distinct[i]]], day.Service[distinct[i]].Branches);
            for (int branch = 0; branch < own.Length; branch++)
            {
                own[branch] = closed[branch] ? own[branch] : double.PositiveInfinity;
            }

            circuits[i] = new Circuit(day, own, ranks[reactance[distinct[i]]]);
        });
        return [.. kind.Select(i => circuits[i])];
    }

    public bool Conducts(int branch) => double.IsFinite(Reactance[branch]);

    public Circuit Without(int branch)
    {
        double[] reactance = [.. Reactance];
        reactance[branch] = double.PositiveInfinity;
        return new Circuit(_day, reactance, _ranked);
    }

    /// <summary>Holds eight sets of flows to both of Kirchhoff's laws, and to zero on an open branch.</summary>
    /// <param name="injection">By bus. It is used up.</param>
    /// <param name="shift">By branch; empty for none.</param>
    [MethodImpl(Lane.Hot)]
    public void Check(
        Span<Lanes> injection, Span<Lanes> flow, Span<Lanes> shift, double tolerance, IKirchhoffReport report)
    {
        int[] from = _day.BranchFrom, to = _day.BranchTo;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            injection[from[branch]] -= flow[branch];
            injection[to[branch]] += flow[branch];
            for (uint wrong = Conducts(branch) ? 0 : Lane.Beyond(flow[branch], default); wrong != 0; wrong &= wrong - 1)
            {
                report.WrongFlow(branch, Lane.First(wrong), 0);
            }
        }

        CheckIslands(injection, tolerance, report);
        Forest.CheckLoops(flow, shift, injection, tolerance, report.WrongFlow);
        _shorted?.CheckLoops(flow, [], injection, tolerance, report.WrongFlow);
    }

    private static int[] Ranked(double[] reactance)
    {
        int[] branches = [.. Enumerable.Range(0, reactance.Length)];
        Array.Sort(Array.ConvertAll(reactance, Math.Abs), branches);
        return branches;
    }

    /// <summary>The current law. An island's surplus must be left over somewhere, but nothing else may be.</summary>
    [MethodImpl(Lane.Hot)]
    private void CheckIslands(Span<Lanes> leftOver, double tolerance, IKirchhoffReport report)
    {
        var sums = new (Lanes Net, Lanes Gross)[Forest.Islands];
        int[] islandOf = Forest.Island;
        for (int bus = 0; bus < leftOver.Length; bus++)
        {
            sums[islandOf[bus]].Net += leftOver[bus];
            sums[islandOf[bus]].Gross += Vector512.Abs(leftOver[bus]);
        }

        foreach ((int island, (Lanes net, Lanes gross)) in sums.Index())
        {
            Lanes stray = gross - Vector512.Abs(net), allowed = Vector512.Create(tolerance);
            for (uint off = Lane.Beyond(net, allowed * Tolerances.NoticeableShare); off != 0; off &= off - 1)
            {
                report.Surplus(island, Lane.First(off), net[Lane.First(off)]);
            }

            for (uint wrong = Lane.Beyond(stray, allowed); wrong != 0; wrong &= wrong - 1)
            {
                report.Unexplained(island, Lane.First(wrong), stray[Lane.First(wrong)] / 2);
            }
        }
    }
}
