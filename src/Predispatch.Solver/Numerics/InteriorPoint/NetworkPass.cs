using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Kkt;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.InteriorPoint;

/// <summary>
/// Puts a point through the whole network, eight periods at a time. Forwards, the injections give the flows, the
/// losses and the network rows' activities. Backwards, the rows' duals give the price at every bus.
/// </summary>
internal sealed class NetworkPass
{
    private readonly Point _point;
    private readonly NetworkProgram _program;
    private readonly IKktSolver? _kkt;
    private readonly WorkerPool.Job _run;

    public NetworkPass(Point point, IKktSolver? kkt, NetworkWorkspace[] workspaces, Arena arena)
    {
        (_point, _program, _kkt) = (point, point.Program, kkt);
        Residuals = new Residuals[_program.Periods.Length];
        PeriodGroup[] groups = _program.Networks.Groups;
        var given = new Given[groups.Length];
        _program.Workers.Run(groups.Length, i => given[i] = FindGiven(groups[i], arena));
        _run = _program.Workers.Plan(groups.Length, (i, worker) => Run(groups[i], given[i], workspaces[worker]));
    }

    /// <summary>By period: the cost of losses, and what the lazy rows and columns find.</summary>
    public Residuals[] Residuals { get; }

    /// <summary>Whether the lazy rows look at the flows.</summary>
    public bool Separates { get; set; } = true;

    public bool WantsColumns => Array.Exists(Residuals, period => period.BoxGap > 0);

    public void Run() => _run.Run();

    [MethodImpl(Lane.Hot)]
    private Given FindGiven(PeriodGroup group, Arena arena)
    {
        (NativeBuffer injections, NativeBuffer shifts) = (arena.NewBuffer(), arena.NewBuffer());
        Span<Lanes> given = injections.AsLanes(_program.Networks.Graph.Buses);
        NetworkWorkspace.Interleave([.. group.Periods.Select(t => _program.Periods[t].Load)], given);
        foreach (ref Lanes load in given)
        {
            load = -load;
        }

        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            foreach (Injection injection in _program.Periods[group.Periods[lane]].FixedInjections)
            {
                _program.Sites.Inject(injection.Site, injection.Gain, given, lane);
            }
        }

        return new Given(injections, shifts, _program.Networks.Shifts(group, shifts).Length);
    }

    private void Run(PeriodGroup group, Given given, NetworkWorkspace workspace)
    {
        FindFlows(group, given, workspace);
        bool needsBusPrices = _program.LazyColumns.Count > 0;
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            int t = group.Periods[lane];
            Residuals[t] = default;
            _point.Price[t].Clear();
            _point.Activity[t].Clear();
            _program.Periods[t].AddNetworkActivities(1, _point.Q, workspace, lane, _point.Activity[t]);
            needsBusPrices |= _kkt?.HasNetworkMatrix(t) != true;
        }

        for (int i = 0; Separates && i < _program.LazyRows.Count; i++)
        {
            ILazyRows lazy = _program.LazyRows[i];
            lazy.Separate(group, _point.Q, workspace);
            foreach (int t in group.Periods)
            {
                Residuals[t].Lazy = Math.Max(Residuals[t].Lazy, lazy.Violation(t));
            }
        }

        if (!needsBusPrices)
        {
            foreach (int t in group.Periods)
            {
                _kkt!.AddNetworkPrices(t, _point.Y[t][_program.Periods[t].CouplingRows..], _point.Price[t]);
            }

            return;
        }

        WeighLosses(group, workspace);
        FindPrices(group, workspace);
        foreach (ILazyColumns lazy in _program.LazyColumns)
        {
            lazy.Price(group, workspace);
            foreach (int t in group.Periods)
            {
                Residuals[t].BoxGap += lazy.Gain(t);
            }
        }
    }

    private void FindFlows(PeriodGroup group, Given given, NetworkWorkspace workspace)
    {
        Span<Lanes> buses = workspace.Buses;
        given.Injections.AsLanes(buses.Length).CopyTo(buses);
        _program.Inject(group, _point.Q, buses);
        workspace.FindFlows(group.Topology, given.Shifts.AsLanes(given.ShiftCount));
    }

    /// <summary>Sets each branch's weight to minus the marginal cost of its losses, and notes their cost.</summary>
    [MethodImpl(Lane.Hot)]
    private void WeighLosses(PeriodGroup group, NetworkWorkspace workspace)
    {
        Span<Lanes> flow = workspace.Flow, weight = workspace.Weight;
        Lanes price = default;
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            Lane.Of(ref price, lane) = _program.Periods[group.Periods[lane]].LossPrice;
        }

        if (price == default)
        {
            weight.Clear();
            return;
        }

        Lanes twiceCost = default, slope = price * -2;
        double[] loss = group.Loss;
        for (int branch = 0; branch < flow.Length; branch++)
        {
            weight[branch] = flow[branch] * slope * loss[branch];
            twiceCost -= weight[branch] * flow[branch];
        }

        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            Residuals[group.Periods[lane]].Objective = twiceCost[lane] / 2;
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindPrices(PeriodGroup group, NetworkWorkspace workspace)
    {
        Span<Lanes> buses = workspace.Buses;
        foreach (int root in group.Topology.Tree.Roots)
        {
            buses[root] = default;
        }

        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            PeriodProgram period = _program.Periods[group.Periods[lane]];
            Span<double> y = _point.Y[period.Index], price = _point.Price[period.Index];
            for (int i = period.CouplingRows; i < y.Length; i++)
            {
                ref Row row = ref period.Rows[i];
                workspace.AddDual(row.Root, period.FlowsOf(row), y[i], lane);
                foreach (RowTerm term in period.TermsOf(row))
                {
                    price[term.Variable] += term.Weight * y[i];
                }
            }
        }

        workspace.FindValues(group.Topology);
        Sites sites = _program.Sites;
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            Span<Variable> variables = _program.Periods[group.Periods[lane]].Variables;
            Span<double> price = _point.Price[group.Periods[lane]];
            for (int i = 0; i < variables.Length; i++)
            {
                price[i] += variables[i].Injection.Gain * sites.ValueAt(variables[i].Injection.Site, buses, lane);
            }
        }
    }

    /// <summary>What no decision changes in a group's periods, in lanes.</summary>
    private sealed record Given(NativeBuffer Injections, NativeBuffer Shifts, int ShiftCount);
}
