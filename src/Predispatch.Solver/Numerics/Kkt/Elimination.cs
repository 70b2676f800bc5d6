using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// The direct factorisation: first each period's network, side by side, and then the coupling rows along time. It
/// has its own copy of the system, which the caller may simplify, and answers with the change in every price.
/// </summary>
internal sealed class Elimination
{
    private readonly PhaseClock _clock;
    private readonly FrontLayout _layout;
    private readonly FrontalSolver _frontal;
    private readonly WorkerPool.Job _factor, _reduce, _substitute;
    private bool _isNewLayout;

    public Elimination(
        NetworkProgram program, SolverSettings settings, NetworkWorkspace[] networks, PhaseClock clock, Arena arena)
    {
        (Program, _clock, Regularisation) = (program, clock, new Regularisation(program.Scale, settings));
        int periods = program.Periods.Length;
        (Theta, P, R) = (new(periods, arena), new(periods, arena), new(periods, arena));
        (Price, Dy, Uses) = (new(periods, arena), new(periods, arena), new(periods, arena));
        Array.ForEach(program.Periods, period => Uses.Fill(period.Index, period.CouplingRows, RowUse.Whole));

        DenseWorkspace[] rooms = Rooms = [.. networks.Select(_ => new DenseWorkspace(arena))];
        Networks = arena.Adopt(new NetworkBlocks(program, settings, Regularisation, networks, rooms, arena));
        _layout = new FrontLayout(program, arena);
        _frontal = new FrontalSolver(_layout, Periods, Theta, rooms, program.Workers, arena);
        _factor = program.Workers.Plan(periods, (t, worker) => Factor(t, rooms[worker]));
        _reduce = program.Workers.Plan(periods, (t, worker) => Reduce(t, rooms[worker]));
        _substitute = program.Workers.Plan(periods, (t, worker) => Substitute(t, rooms[worker]));
    }

    public NetworkProgram Program { get; }

    public Regularisation Regularisation { get; }

    /// <summary>By thread.</summary>
    public DenseWorkspace[] Rooms { get; }

    public NetworkBlocks Networks { get; }

    public PeriodSystem[] Periods => Networks.Periods;

    /// <inheritdoc cref="KktSystem.Theta"/>
    public ByPeriod<double> Theta { get; }

    /// <summary>By coupling row.</summary>
    public ByPeriod<RowUse> Uses { get; }

    /// <inheritdoc cref="KktSystem.P"/>
    public ByPeriod<double> P { get; }

    /// <inheritdoc cref="KktSystem.R"/>
    public ByPeriod<double> R { get; }

    /// <summary>By variable, <c>A'dy - L dq</c>. Its step is p plus theta times this.</summary>
    public ByPeriod<double> Price { get; }

    /// <summary>By row; zero for a folded one.</summary>
    public ByPeriod<double> Dy { get; }

    /// <param name="usesChanged">True the first time too.</param>
    /// <param name="passes">The solves that are likely to follow.</param>
    public void Factor(bool usesChanged, int passes)
    {
        Networks.Update(passes);
        _clock.Charge(Phase.Ptdf);
        _isNewLayout = usesChanged;
        if (usesChanged)
        {
            _layout.Arrange(Uses);
            _frontal.Resize();
        }

        _clock.Charge(Phase.FactorCoupling);
        _factor.Run();
        _clock.Charge(Phase.FactorPeriods);
        _frontal.Factor();
        _clock.Charge(Phase.FactorCoupling);
    }

    /// <summary>From <see cref="P"/> and <see cref="R"/> to <see cref="Price"/> and <see cref="Dy"/>.</summary>
    public void Solve()
    {
        _reduce.Run();
        _frontal.Solve();
        _substitute.Run();
    }

    /// <summary>A coupling row's pivot before any elimination, without its slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SizeOf(PeriodProgram period, in Row row)
    {
        double size = 0;
        foreach (RowTerm term in period.TermsOf(row))
        {
            size += term.Weight * term.Weight * Theta[term.Period][term.Variable];
        }

        return size;
    }

    /// <summary>Leaves in a period's prices only what comes from rows that were not already met.</summary>
    [MethodImpl(Lane.Hot)]
    public void SubtractMetRows(int t)
    {
        Span<double> price = Price[t];
        Periods[t].SubtractMetRows(_frontal.X, price);
        Span<Row> rows = Program.Periods[t].Rows;
        Span<RowUse> uses = Uses[t];
        for (int i = 0; i < uses.Length; i++)
        {
            if (uses[i] == RowUse.Met && rows[i].Slack != Row.None)
            {
                price[rows[i].Slack] = 0;
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Factor(int t, DenseWorkspace room)
    {
        PeriodProgram period = Program.Periods[t];
        if (_isNewLayout || Periods[t].NeedsTerms)
        {
            Periods[t].ListTerms(_layout, Uses, room);
        }

        Periods[t].Factor(Theta[t], room);
        Span<int> places = _layout.Places[t];
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] == FrontLayout.NoPlace)
            {
                continue;
            }

            ref Row row = ref period.Rows[i];
            double size = SizeOf(period, row), slackTheta = row.Slack == Row.None ? 0 : Theta[t][row.Slack];
            _frontal.Diagonal[places[i]] = slackTheta + Regularisation.Delta(size);
            _frontal.Floor[places[i]] = Regularisation.LostPivot(size);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Reduce(int t, DenseWorkspace room)
    {
        Span<double> p = P[t], r = R[t], rhs = _frontal.X;
        Span<Row> rows = Program.Periods[t].Rows;
        Span<int> places = _layout.Places[t];
        Span<RowUse> uses = Uses[t];
        Periods[t].Reduce(Theta[t], p, r, room);
        for (int i = 0; i < places.Length; i++)
        {
            if (uses[i] != RowUse.Folded)
            {
                rhs[places[i]] = r[i] + (uses[i] == RowUse.Met || rows[i].Slack == Row.None ? 0 : p[rows[i].Slack]);
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Substitute(int t, DenseWorkspace room)
    {
        Span<Row> rows = Program.Periods[t].Rows;
        Span<double> price = Price.Resize(t, Theta[t].Length), dy = Dy.Resize(t, rows.Length), duals = _frontal.X;
        Span<int> places = _layout.Places[t];
        Periods[t].Substitute(Theta[t], duals, price, dy, room);
        for (int i = 0; i < rows.Length; i++)
        {
            if (i < places.Length)
            {
                dy[i] = places[i] == FrontLayout.NoPlace ? 0 : duals[places[i]];
            }

            if (rows[i].Slack != Row.None)
            {
                price[rows[i].Slack] = -dy[i];
            }
        }
    }
}
