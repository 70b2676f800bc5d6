using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.InteriorPoint;

/// <summary>
/// Puts a group of periods through the whole network, a lane each. Forwards, outputs give flows, losses and the network
/// rows' activities; backwards, the rows' duals give the price at every bus, and so the force on every injection.
/// </summary>
internal sealed class NetworkPass
{
    private readonly DayProgram _program;
    private readonly PeriodGroup _group;
    private readonly PeriodProgram[] _periods;
    private readonly Buffer _given;
    private readonly Lanes[] _shifts;
    private readonly Screen _screen;

    public NetworkPass(DayProgram program, PeriodGroup group, Watchlist watchlist, Arena arena)
    {
        (_program, _group) = (program, group);
        _periods = [.. group.Periods.Select(t => program.Periods[t])];
        _shifts = NetworkScratch.Shifts(group, program.Grid.Figures);
        _screen = new Screen(program, group, watchlist);
        _given = arena.NewBuffer();
        Span<Lanes> given = _given.AsLanes(program.Grid.Graph.Buses);
        NetworkScratch.Interleave([.. group.Periods.Select(t => program.Day.Loads(t))], given);
        foreach (ref Lanes load in given)
        {
            load = -load;
        }

        for (int lane = 0; lane < _periods.Length; lane++)
        {
            foreach (Injection injection in _periods[lane].FixedInjections)
            {
                program.Inject(injection.Site, injection.Gain, given, lane);
            }
        }
    }

    /// <param name="measures">By period; this group's get the cost of losses and what the screens find.</param>
    /// <param name="backwards">False where the forces come from elsewhere, and no losses or deficits need prices.</param>
    public void Run(NetworkScratch scratch, Measures[] measures, bool backwards)
    {
        FindFlows(scratch);
        for (int lane = 0; lane < _periods.Length; lane++)
        {
            measures[_periods[lane].Index] = default;
            FindActivities(lane, scratch);
        }

        _screen.Flows(scratch, measures);
        _screen.Contingencies(scratch, measures);
        if (!backwards)
        {
            return;
        }

        Lanes losses = WeighLosses(scratch);
        for (int lane = 0; lane < _periods.Length; lane++)
        {
            measures[_periods[lane].Index].Objective = losses[lane];
        }

        FindPrices(scratch);
        _screen.Prices(scratch, measures);
    }

    [MethodImpl(Lane.Hot)]
    private void FindFlows(NetworkScratch scratch)
    {
        Span<Lanes> buses = scratch.Buses;
        _given.AsLanes(buses.Length).CopyTo(buses);
        for (int lane = 0; lane < _periods.Length; lane++)
        {
            foreach (ref Quantity quantity in _periods[lane].Quantities)
            {
                if (quantity.Injects)
                {
                    _program.Inject(quantity.Injection.Site, quantity.Injection.Gain * quantity.Value, buses, lane);
                }
            }
        }

        scratch.FindFlows(_group.Topology, _shifts);
    }

    /// <summary>Sets each branch's weight to minus the marginal cost of its losses.</summary>
    /// <returns>The cost of losses.</returns>
    [MethodImpl(Lane.Hot)]
    private Lanes WeighLosses(NetworkScratch scratch)
    {
        Span<Lanes> flow = scratch.Flow, weight = scratch.Weight;
        double price = _program.LossWeight;
        double[] loss = _group.Loss;
        Lanes cost = default;
        if (price == 0)
        {
            weight.Clear();
            return cost;
        }

        for (int branch = 0; branch < flow.Length; branch++)
        {
            weight[branch] = flow[branch] * (-2 * price * loss[branch]);
            cost -= weight[branch] * flow[branch];
        }

        return cost * 0.5;
    }

    [MethodImpl(Lane.Hot)]
    private void FindActivities(int lane, NetworkScratch scratch)
    {
        Span<Lanes> flow = scratch.Flow, buses = scratch.Buses;
        Span<Quantity> quantities = _periods[lane].Quantities;
        foreach (NetworkRow row in _periods[lane].NetworkRows)
        {
            row.Activity = row.IsBalance ? Lane.At(buses, row.Key.Element, lane) : 0;
            foreach (Entry entry in row.Flows)
            {
                row.Activity += entry.Value * Lane.At(flow, entry.Index, lane);
            }

            foreach (Entry term in row.Terms)
            {
                row.Activity += term.Value * quantities[term.Index].Value;
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void FindPrices(NetworkScratch scratch)
    {
        Span<Lanes> buses = scratch.Buses;
        foreach (int root in _group.Topology.Tree.Roots)
        {
            buses[root] = default;
        }

        for (int lane = 0; lane < _periods.Length; lane++)
        {
            foreach (NetworkRow row in _periods[lane].NetworkRows)
            {
                NetworkRow.AddDual(row.Key, row.Flows, row.Dual, scratch, lane);
            }
        }

        scratch.FindValues(_group.Topology);
        for (int lane = 0; lane < _periods.Length; lane++)
        {
            Span<Quantity> quantities = _periods[lane].Quantities;
            foreach (ref Quantity quantity in quantities)
            {
                int site = quantity.Injection.Site;
                quantity.Force = site < 0 ? 0 : quantity.Injection.Gain * (site < buses.Length ? Lane.At(buses, site, lane) : _program.ValueAt(site, buses)[lane]);
            }

            foreach (NetworkRow row in _periods[lane].NetworkRows)
            {
                foreach (Entry term in row.Terms)
                {
                    quantities[term.Index].Force += term.Value * row.Dual;
                }
            }
        }
    }
}
