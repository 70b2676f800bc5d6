using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Newton;

/// <summary>
/// Solves for the step of every quantity and dual, given the quantities' weights and pulls and the rows' residuals.
/// Periods are eliminated side by side, and then the rows that link them.
/// </summary>
internal sealed class NewtonSystem
{
    private const int MostRefinements = 4;

    private readonly DayProgram _program;
    private readonly PeriodBlock[] _blocks;
    private readonly Func<LinkSystem> _layOutLinks;
    private readonly double[] _misses;
    private readonly Team.Job _extend;
    private readonly Team.Job _factor;
    private readonly Team.Job _forward;
    private readonly Team.Job _backward;
    private readonly Team.Job _check;
    private LinkSystem? _links;
    private bool _refining;

    public NewtonSystem(DayProgram program, NetworkScratch[] network, Team team, Arena arena)
    {
        _program = program;
        _blocks = new PeriodBlock[program.Periods.Length];
        var shared = new List<Sensitivities>();
        foreach (var alike in program.Periods.GroupBy(period => (Topology: program.Grid.Topologies[period.Index], Loss: program.Grid.Figures.Loss[period.Index])))
        {
            shared.Add(new Sensitivities(program, alike.Key.Topology, alike.Key.Loss, [.. alike]));
            foreach (PeriodProgram period in alike)
            {
                _blocks[period.Index] = program.LossWeight > 0 ? new LossBlock(program, period, shared[^1], arena) : new LosslessBlock(program, period, shared[^1], arena);
            }
        }

        DenseScratch[] scratch = [.. network.Select(_ => new DenseScratch(arena))];
        _layOutLinks = () => new LinkSystem(_blocks, new Damping(program), scratch, team, arena.Renew());
        _misses = new double[_blocks.Length];
        _extend = team.Plan(shared.Count, (i, member) => shared[i].Extend(network[member], team));
        _factor = team.Plan(_blocks.Length, (t, member) => _blocks[t].Factor(scratch[member]));
        _forward = team.Plan(_blocks.Length, (t, _) => Forward(_blocks[t]));
        _backward = team.Plan(_blocks.Length, (t, _) => Backward(_blocks[t]));
        _check = team.Plan(_blocks.Length, (t, _) => _misses[t] = Check(_blocks[t]));
    }

    /// <summary>MW by which the last step that was checked missed the rows.</summary>
    public double Miss { get; private set; }

    /// <summary>
    /// Whether <see cref="FindForces"/> can stand in for a backward pass through the network, which costs far more.
    /// Losses and deficits need that pass, since they ask for the price at every bus.
    /// </summary>
    public bool KnowsForces => _links is not null && _program.LossWeight == 0 && _program.DeficitCost is null;

    public void FindForces(int t) => _blocks[t].FindForces();

    public void Factor(PhaseClock clock)
    {
        _extend.Run();
        clock.Charge(Phase.Sensitivities);
        _factor.Run();
        clock.Charge(Phase.FactorPeriods);
        _links = _links is { IsWhole: true } ? _links : _layOutLinks();
        _links.Factor();
        clock.Charge(Phase.FactorLinks);
    }

    /// <summary>Finds the steps. It uses up the pulls.</summary>
    /// <param name="accuracy">MW by which the step may miss a row; the solution is refined until it does, or stops improving.</param>
    public void Solve(double accuracy = double.PositiveInfinity)
    {
        _refining = false;
        Pass();
        _refining = true;
        double before = double.PositiveInfinity;
        for (int pass = 0; pass < MostRefinements && double.IsFinite(accuracy); pass++)
        {
            _check.Run();
            Miss = _misses.Max();
            if (Miss <= accuracy || Miss > before / 2)
            {
                return;
            }

            before = Miss;
            Pass();
        }
    }

    private void Pass()
    {
        _forward.Run();
        _links!.Solve();
        _backward.Run();
    }

    [MethodImpl(Lane.Hot)]
    private void Forward(PeriodBlock block)
    {
        Span<Quantity> quantities = block.Period.Quantities;
        foreach (ref Quantity quantity in quantities)
        {
            quantity.Push = 0;
            (quantity.Pull, quantity.Step) = _refining ? (0.0, quantity.Step) : (quantity.Pull, 0.0);
        }

        if (!_refining)
        {
            foreach (Row row in block.Period.Rows)
            {
                row.Demand = row.Residual + (row.Slack < 0 ? 0 : quantities[row.Slack].Pull);
                row.DualStep = 0;
            }
        }

        block.Forward();
    }

    [MethodImpl(Lane.Hot)]
    private static void Backward(PeriodBlock block)
    {
        block.Backward();
        Span<Quantity> quantities = block.Period.Quantities;
        foreach (Row row in block.Period.Rows)
        {
            row.DualStep += row.Response;
            if (row.Slack >= 0)
            {
                quantities[row.Slack].Push = -row.Response;
            }
        }

        foreach (ref Quantity quantity in quantities)
        {
            quantity.Step += quantity.Injects ? quantity.Response : quantity.Pull + (quantity.Weight * quantity.Push);
        }
    }

    /// <summary>Leaves in each row's demand what the steps so far miss it by, in the system without damping.</summary>
    [MethodImpl(Lane.Hot)]
    private double Check(PeriodBlock block)
    {
        PeriodProgram period = block.Period;
        foreach (Row row in period.Rows)
        {
            row.Demand = row.Residual + (row.Slack < 0 ? 0 : period.Quantities[row.Slack].Step);
        }

        block.SubtractSteps();
        foreach (LinkRow row in period.LinkRows)
        {
            foreach (LinkTerm term in row.Terms)
            {
                row.Demand -= term.Weight * _program.Periods[term.Period].Quantities[term.Quantity].Step;
            }
        }

        double miss = 0;
        foreach (Row row in period.Rows)
        {
            miss = Math.Max(miss, Math.Abs(row.Demand));
        }

        return miss;
    }
}
