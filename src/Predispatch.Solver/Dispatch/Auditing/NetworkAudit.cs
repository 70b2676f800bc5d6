using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Auditing;

/// <summary>Finds a schedule's flows, proves that they obey both of Kirchhoff's laws, and holds every branch to its limits.</summary>
internal static class NetworkAudit
{
    /// <returns>The flows by period and branch, and the losses by period.</returns>
    public static (double[][] Flow, double[] Loss) Check(Schedule schedule, Grid grid, Team team, Findings findings)
    {
        double[][] flows = new double[schedule.Day.Periods][];
        double[] losses = new double[flows.Length];
        Findings[] found = [.. flows.Select(_ => new Findings(findings.Tolerance))];
        using var arena = new Arena();
        NetworkScratch[] scratch = [.. Enumerable.Range(0, team.Size).Select(_ => new NetworkScratch(grid.Graph, arena))];
        team.Plan(grid.Groups.Length, (g, member) =>
        {
            PeriodGroup group = grid.Groups[g];
            double[][] injections = [.. group.Periods.Select(t => Injections(schedule, t, found[t]))];
            double[][] own = scratch[member].Flows(group, injections, grid.Figures);
            foreach ((int lane, int t) in group.Periods.Index())
            {
                flows[t] = own[lane];
                CheckCurrents(grid, t, injections[lane], flows[t], found[t]);
                CheckVoltages(grid, t, injections[lane], flows[t], found[t]);
                losses[t] = CheckLimits(grid, t, flows[t], found[t]);
                foreach (PostFlow post in Overloads(grid, t, flows[t], scratch[member], findings.Tolerance))
                {
                    string pair = $"{grid.Day.Case.Branches[post.Branch]} after losing {grid.Day.Case.Branches[post.Lost]}";
                    found[t].Power("Contingency", pair, t, post.Flow, grid.Figures.MinAfterLoss[t][post.Branch], grid.Figures.MaxAfterLoss[t][post.Branch]);
                }
            }
        }).Run();
        findings.Violations.AddRange(found.SelectMany(period => period.Violations));
        return (flows, losses);
    }

    /// <summary>Every pair of a lost branch and a branch that it would overload by more than the tolerance.</summary>
    public static IEnumerable<PostFlow> Overloads(Grid grid, int t, double[] flow, NetworkScratch scratch, double tolerance)
    {
        var found = new List<PostFlow>();
        grid.Outages(t)?.Screen(flow, grid.Figures.MinAfterLoss[t], grid.Figures.MaxAfterLoss[t], near: null, worstOnly: false, scratch, found);
        return found.Where(post => post.Excess > tolerance).DistinctBy(post => (post.Branch, post.Lost));
    }

    [MethodImpl(Lane.Hot)]
    private static double[] Injections(Schedule schedule, int t, Findings findings)
    {
        Day day = schedule.Day;
        double[] loads = day.Loads(t), unserved = schedule.Unserved[t], injection = new double[loads.Length];
        for (int bus = 0; bus < loads.Length; bus++)
        {
            injection[bus] = unserved[bus] - loads[bus];
            if (unserved[bus] != 0)
            {
                findings.Power("Unserved", $"bus {day.Case.Buses[bus]}", t, unserved[bus], 0, day.Case.DeficitCost is null ? 0 : Math.Max(0, loads[bus]));
            }
        }

        for (int unit = 0; unit < day.UnitBus.Length; unit++)
        {
            injection[day.UnitBus[unit]] += day.Service[t].Units[unit] ? schedule.Power[t][unit] : 0;
        }

        for (int i = 0; i < day.LinkFrom.Length; i++)
        {
            double sent = day.Service[t].Links[i] ? schedule.LinkFlow[t][i] : 0;
            injection[day.LinkFrom[i]] -= sent;
            injection[day.LinkTo[i]] += sent - schedule.LinkLoss(t, i);
        }

        for (int i = 0; i < day.StorageBus.Length; i++)
        {
            injection[day.StorageBus[i]] += day.Service[t].Buses[day.StorageBus[i]] ? schedule.Discharge[t][i] - schedule.Charge[t][i] : 0;
        }

        return injection;
    }

    /// <summary>What is left over at a root is its island's imbalance; anywhere else, the flows are wrong. It uses up the injections.</summary>
    [MethodImpl(Lane.Hot)]
    private static void CheckCurrents(Grid grid, int t, double[] injection, double[] flow, Findings findings)
    {
        int[] from = grid.Graph.From, to = grid.Graph.To;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            injection[from[branch]] -= flow[branch];
            injection[to[branch]] += flow[branch];
        }

        for (int bus = 0; bus < injection.Length; bus++)
        {
            if (!(Math.Abs(injection[bus]) <= findings.Tolerance))
            {
                SpanningTree tree = grid.Topologies[t].Tree;
                bool root = tree.Roots.Contains(bus);
                findings.Power(root ? "Balance" : "Kirchhoff", root ? grid.IslandName(t, tree.Island[bus]) : $"bus {grid.Day.Case.Buses[bus]}", t, injection[bus], 0, 0);
            }
        }
    }

    /// <summary>Angles follow from the flows on the tree, and must then explain the flow on every other branch.</summary>
    [MethodImpl(Lane.Hot)]
    private static void CheckVoltages(Grid grid, int t, double[] angle, double[] flow, Findings findings)
    {
        grid.FindAngles(t, flow, angle);
        double[] reactance = grid.Topologies[t].Reactance, shift = grid.Figures.Shift[t];
        int[] from = grid.Graph.From, to = grid.Graph.To;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            double x = reactance[branch], miss = (x * flow[branch]) + shift[branch] - (angle[from[branch]] - angle[to[branch]]);
            if (double.IsFinite(x) && !(Math.Abs(miss) <= (findings.Tolerance * Math.Abs(x)) + (1e-11 * (1 + Math.Abs(angle[from[branch]])))))
            {
                findings.Violations.Add(new Violation("Kirchhoff", grid.Day.Case.Branches[branch].Name, t + 1, flow[branch], flow[branch] - (miss / x), "MW"));
            }
        }
    }

    /// <returns>MW lost.</returns>
    [MethodImpl(Lane.Hot)]
    private static double CheckLimits(Grid grid, int t, double[] flow, Findings findings)
    {
        double[] min = grid.Figures.MinFlow[t], max = grid.Figures.MaxFlow[t], resistance = grid.Figures.Loss[t];
        double loss = 0;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            loss += resistance[branch] * flow[branch] * flow[branch];
            if (!(flow[branch] >= min[branch] && flow[branch] <= max[branch]) && grid.Topologies[t].Conducts(branch))
            {
                findings.Power("FlowLimit", grid.Day.Case.Branches[branch], t, flow[branch], min[branch], max[branch]);
            }
        }

        return loss;
    }
}
