using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Auditing;

/// <summary>Proves that some periods' flows are their schedule's, and holds every branch to its limits.</summary>
internal sealed class NetworkAudit(Day day, double[][] flow, Circuit circuit, int[] periods, Breaches breaches)
    : IKirchhoffReport
{
    public static void Check(Schedule schedule, double[][] flow, Circuit[] circuits, WorkerPool workers, Breaches all)
    {
        Day day = schedule.Day;
        IEnumerable<IGrouping<Circuit, int>> alike = Enumerable.Range(0, day.Periods).GroupBy(t => circuits[t]);
        int[][] groups = [.. alike.SelectMany(periods => periods.Chunk(Lane.Count))];
        Breaches[] found = [.. groups.Select(_ => new Breaches(all.Tolerance))];
        workers.Run(groups.Length, i =>
        {
            var audit = new NetworkAudit(day, flow, circuits[groups[i][0]], groups[i], found[i]);
            audit.CheckKirchhoff(schedule);
            Array.ForEach(groups[i], t => audit.CheckLimits(t, schedule.Unserved[t]));
        });
        Array.ForEach(found, all.Add);
    }

    public void Surplus(int island, int lane, double power) =>
        breaches.Power("Balance", NameOf(island), periods[lane], power, 0, 0);

    public void Unexplained(int island, int lane, double power) =>
        breaches.Violations.Add(new Violation("Kirchhoff", NameOf(island), periods[lane] + 1, power, 0, "MW"));

    public void WrongFlow(int branch, int lane, double expected)
    {
        (string kind, int t) = (circuit.Conducts(branch) ? "Kirchhoff" : "OutOfService", periods[lane]);
        string name = day.Case.Branches[branch].Name;
        breaches.Violations.Add(new Violation(kind, name, t + 1, flow[t][branch], expected, "MW"));
    }

    private string NameOf(int island)
    {
        IEnumerable<int> buses = Enumerable.Range(0, day.Case.Buses.Length);
        return day.IslandName([.. buses.Where(bus => circuit.Forest.Island[bus] == island)]);
    }

    private void CheckKirchhoff(Schedule schedule)
    {
        using var arena = new Arena();
        Span<Lanes> InLanes(Func<int, double[]> figures)
        {
            double[][] arrays = [.. periods.Select(figures)];
            Span<Lanes> lanes = arena.NewBuffer().AsLanes(arrays[0].Length);
            NetworkWorkspace.Interleave(arrays, lanes);
            return lanes;
        }

        Span<Lanes> shift = InLanes(t => day.Figures.Shift[t]);
        circuit.Check(InLanes(schedule.Injections), InLanes(t => flow[t]), shift, breaches.Tolerance, this);
    }

    private void CheckFlow(int t, int branch)
    {
        (Branch line, (double min, double max)) = (day.Case.Branches[branch], day.HardFlowRange(t, branch));
        breaches.Power("FlowLimit", line, t, flow[t][branch], min, max);
        if (line.OverloadCost * day.HoursOf(t) is { } price)
        {
            (double, double) rating = (line.MinFlow[t], line.MaxFlow[t]);
            breaches.Check("FlowLimit", line, t, flow[t][branch], rating, "MW", breaches.Tolerance, price);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void CheckLimits(int t, double[] unserved)
    {
        double[] min = day.Figures.MinFlow[t], max = day.Figures.MaxFlow[t], own = flow[t];
        for (int branch = 0; branch < own.Length; branch++)
        {
            if (!(own[branch] >= min[branch] && own[branch] <= max[branch]) && circuit.Conducts(branch))
            {
                CheckFlow(t, branch);
            }
        }

        for (int bus = 0; bus < unserved.Length; bus++)
        {
            if (unserved[bus] != 0)
            {
                double most = day.Case.DeficitCost is null ? 0 : Math.Max(0, day.Loads(t)[bus]);
                breaches.Power("Unserved", $"bus {day.Case.Buses[bus]}", t, unserved[bus], 0, most);
            }
        }
    }
}
