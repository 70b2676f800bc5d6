using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Gives each period its network block, and keeps what the blocks share up with the program. They start dense, turn
/// sparse once that is estimated to cost less, and turn back for good if the sparse ones cannot serve.
/// </summary>
internal sealed class NetworkBlocks : IDisposable
{
    private readonly NetworkProgram _program;
    private readonly SolverSettings _settings;
    private readonly Regularisation _regularisation;
    private readonly WorkerPool.Job _updateColumns, _extendPtdf;

    // The periods that share a PTDF.
    private readonly PeriodSystem[][] _alike;
    private Arena _blockArena = new();
    private BusPattern? _pattern;
    private bool _mayBeSparse;

    public NetworkBlocks(
        NetworkProgram program,
        SolverSettings settings,
        Regularisation regularisation,
        NetworkWorkspace[] networks,
        DenseWorkspace[] rooms,
        Arena arena)
    {
        (_program, _settings, _mayBeSparse) = (program, settings, settings.Sparse != Choice.Never);
        _regularisation = regularisation;
        Columns ColumnsOf(PeriodProgram period) => new(period, program.Sites, arena);
        Periods = [.. program.Periods.Select(period => new PeriodSystem(period, ColumnsOf(period), arena))];
        _alike =
        [
            .. program.Networks.Groups.GroupBy(group => (group.Topology, group.Loss))
                .Select(groups => groups.SelectMany(group => group.Periods).Select(t => Periods[t]).ToArray()),
        ];
        _updateColumns = program.Workers.Plan(Periods.Length, (t, worker) => Periods[t].Columns.Update(rooms[worker]));
        _extendPtdf = program.Workers.Plan(_alike.Length, (i, worker) => Extend(_alike[i], networks[worker]));
        MakeDense();
    }

    public PeriodSystem[] Periods { get; }

    public bool AreSparse { get; private set; }

    public void Dispose() => _blockArena.Dispose();

    /// <summary>Catches up with the program.</summary>
    /// <param name="passes">The solves that each factorisation is likely to serve.</param>
    public void Update(int passes)
    {
        _updateColumns.Run();
        if (AreSparse && !SuitSparse())
        {
            _mayBeSparse = false;
            MakeDense();
        }
        else if (!AreSparse && _mayBeSparse && SparseCostsLess(passes))
        {
            MakeSparse();
        }

        if (!AreSparse)
        {
            _extendPtdf.Run();
        }
    }

    /// <summary>The same for a caller that needs the rows as a matrix, and has never let them turn sparse.</summary>
    public void UpdateDense()
    {
        _updateColumns.Run();
        _extendPtdf.Run();
    }

    private static void Extend(PeriodSystem[] alike, NetworkWorkspace workspace)
    {
        foreach (PeriodSystem period in alike)
        {
            ((DenseBlock)period.Block).RequirePtdf();
        }

        ((DenseBlock)alike[0].Block).Ptdf.Extend(workspace);
    }

    private bool SuitSparse()
    {
        bool all = true;
        foreach (PeriodSystem each in Periods)
        {
            all &= SparseBlock.Suits(each.Period, each.Columns, _program.Sites);
        }

        return all;
    }

    private bool SparseCostsLess(int passes)
    {
        var estimate = new BlockCost(_program, Periods, _settings, passes);

        // Ordering the buses takes time too, so it waits until even a factor without fill would win.
        bool isForced = _settings.Sparse == Choice.Always;
        if (_pattern is null && estimate.Dense < estimate.SparseAtBest && !isForced)
        {
            return false;
        }

        _pattern = SuitSparse() ? _pattern ?? BusPattern.Create(_program, _settings) : null;
        _mayBeSparse = _pattern is not null;
        return _pattern is not null && (isForced || estimate.Sparse(_pattern.Factor) < estimate.Dense);
    }

    private void MakeSparse()
    {
        RenewArena();
        AreSparse = true;
        foreach (PeriodSystem each in Periods)
        {
            (PeriodProgram period, Columns columns) = (each.Period, each.Columns);
            each.Use(new SparseBlock(_program, period, columns, _pattern!, _settings, _regularisation, _blockArena));
        }
    }

    private void MakeDense()
    {
        RenewArena();
        AreSparse = false;
        bool hasLosses = _program.HasLosses;
        foreach (PeriodSystem[] alike in _alike)
        {
            int t = alike[0].Period.Index;
            var ptdf = new Ptdf(_program, _program.Networks.Topologies[t], _program.Networks.Loss[t]);
            foreach (PeriodSystem each in alike)
            {
                each.Use(hasLosses
                    ? new LossBlock(each.Period, each.Columns, _program.Sites, ptdf, _regularisation, _blockArena)
                    : new LosslessBlock(each.Period, each.Columns, _program.Sites, ptdf, _regularisation, _blockArena));
            }
        }
    }

    private void RenewArena()
    {
        _blockArena.Dispose();
        _blockArena = new Arena();
    }
}
