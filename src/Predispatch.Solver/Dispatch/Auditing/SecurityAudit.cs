using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Auditing;

/// <summary>A branch that is past its limit in one period once another is lost.</summary>
internal readonly record struct Overload(int Period, int Lost, int Branch, double Flow);

/// <summary>
/// Tries every loss on every branch, with no screening by strength. A lost branch's flow goes where a transfer between
/// its ends does; the factored topologies propose that transfer's flows, and the circuit checks them.
/// </summary>
internal sealed class SecurityAudit(
    Day day, double[][] flow, Circuit[] circuits, Topology[] factored, WorkerPool workers)
{
    // MW: as large as a flow, so that the tolerance on flows fits.
    private const double Transfer = 1000;

    // Each item of work takes so many losses.
    private const int LossesAtOnce = 32 * Lane.Count;

    public void Check(Breaches breaches)
    {
        (List<Overload> overloads, List<int> unproven) = Find(Tolerances.NoticeableShare * breaches.Tolerance);
        ImmutableArray<Branch> branches = day.Case.Branches;
        foreach ((int t, int lost, int branch, double after) in overloads)
        {
            (double min, double max) = (day.Figures.MinAfterLoss[t][branch], day.Figures.MaxAfterLoss[t][branch]);
            breaches.Power("Contingency", $"{branches[branch]} after losing {branches[lost]}", t, after, min, max);
        }

        breaches.Violations.AddRange(unproven.Distinct().Select(lost =>
            new Violation("Kirchhoff", $"the grid without {branches[lost]}", null, double.NaN, 0, "MW")));
    }

    /// <returns>The overloads by more than a tolerance, and the losses whose flows failed the check.</returns>
    public (List<Overload> Overloads, List<int> Unproven) Find(double tolerance)
    {
        int[] listed = day.Contingencies;
        if (listed.Length == 0)
        {
            return ([], []);
        }

        var parts = new List<Part>();
        foreach (var alike in Enumerable.Range(0, day.Periods).GroupBy(t => (Circuit: circuits[t], factored[t])))
        {
            (int[] periods, bool[] meshed) = ([.. alike], alike.Key.Circuit.Forest.Meshed());
            double[] room = LeastRoom(periods, tolerance);
            IEnumerable<int[]> shares = listed.Where(branch => meshed[branch]).Chunk(LossesAtOnce);
            parts.AddRange(shares.Select(lost => new Part(day, flow, periods, room, lost, tolerance)));
        }

        workers.Run(parts.Count, i => parts[i].Run(circuits, factored));
        return ([.. parts.SelectMany(part => part.Overloads)], [.. parts.SelectMany(part => part.Unproven)]);
    }

    /// <summary>By branch, the MW that it can gain or lose in any of the periods without an overload.</summary>
    private double[] LeastRoom(int[] periods, double tolerance)
    {
        double[] room = new double[day.Case.Branches.Length];
        Array.Fill(room, double.PositiveInfinity);
        foreach (int t in periods)
        {
            double[] min = day.Figures.MinAfterLoss[t], max = day.Figures.MaxAfterLoss[t];
            for (int branch = 0; branch < room.Length; branch++)
            {
                double own = Math.Min(max[branch] - flow[t][branch], flow[t][branch] - min[branch]) + tolerance;
                room[branch] = circuits[t].Conducts(branch) ? Math.Min(room[branch], own) : room[branch];
            }
        }

        return room;
    }

    /// <summary>Some losses in the periods that share a circuit.</summary>
    private sealed class Part(Day day, double[][] flow, int[] periods, double[] room, int[] losses, double tolerance)
        : IKirchhoffReport
    {
        private int[] _batch = [];

        public List<Overload> Overloads { get; } = [];

        public List<int> Unproven { get; } = [];

        public void Run(Circuit[] circuits, Topology[] factored)
        {
            (Circuit circuit, Topology topology) = (circuits[periods[0]], factored[periods[0]]);
            using var arena = new Arena();
            var workspace = new NetworkWorkspace(topology.Graph, arena);
            foreach (int[] batch in losses.Chunk(Lane.Count))
            {
                // A branch with next to no reactance carries all of its own transfer, so it is taken out instead.
                foreach (int lost in Try(batch, circuit, topology, workspace))
                {
                    if (topology.Without(lost) is { } opened)
                    {
                        Try([lost], circuit.Without(lost), opened, workspace);
                    }
                }
            }
        }

        public void Surplus(int island, int lane, double power) => Reject(lane);

        public void Unexplained(int island, int lane, double power) => Reject(lane);

        public void WrongFlow(int branch, int lane, double expected) => Reject(lane);

        private void Reject(int lane) => Unproven.Add(_batch[Math.Min(lane, _batch.Length - 1)]);

        /// <returns>The losses that this circuit cannot tell.</returns>
        [MethodImpl(Lane.Hot)]
        private List<int> Try(int[] batch, Circuit circuit, Topology topology, NetworkWorkspace workspace)
        {
            _batch = batch;
            workspace.FindTransfers(topology, batch, Transfer);
            Span<Lanes> transfer = workspace.Flow, injection = workspace.Buses;
            injection.Clear();
            Lanes scale = default, heaviest = default;
            var untold = new List<int>();
            foreach ((int lane, int lost) in batch.Index())
            {
                Lane.At(injection, day.BranchFrom[lost], lane) += Transfer;
                Lane.At(injection, day.BranchTo[lost], lane) -= Transfer;
                double detour = Transfer - Lane.At(transfer, lost, lane);
                if (Math.Abs(detour) < SolverSettings.Default.LeastDetour * Transfer)
                {
                    untold.Add(lost);
                    continue;
                }

                scale = scale.WithElement(lane, 1 / detour);
                heaviest = heaviest.WithElement(lane, periods.Max(t => Math.Abs(flow[t][lost])));
            }

            circuit.Check(injection, transfer, [], Tolerances.Power, this);
            for (int branch = 0; branch < transfer.Length; branch++)
            {
                Lanes factor = transfer[branch] * scale;
                uint hits = Lane.Beyond(factor * heaviest, Vector512.Create(room[branch]));
                for (; hits != 0; hits &= hits - 1)
                {
                    int lane = Lane.First(hits);
                    if (scale[lane] != 0 && batch[lane] != branch)
                    {
                        CheckPeriods(batch[lane], branch, factor[lane]);
                    }
                }
            }

            return untold;
        }

        [MethodImpl(Lane.Hot)]
        private void CheckPeriods(int lost, int branch, double factor)
        {
            BranchFigures figures = day.Figures;
            foreach (int t in periods)
            {
                double after = flow[t][branch] + (factor * flow[t][lost]);
                double over = after - figures.MaxAfterLoss[t][branch], under = figures.MinAfterLoss[t][branch] - after;
                if (!(Math.Max(over, under) <= tolerance))
                {
                    Overloads.Add(new Overload(t, lost, branch, after));
                }
            }
        }
    }
}
