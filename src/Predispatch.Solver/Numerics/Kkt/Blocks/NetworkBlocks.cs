using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>Gives each period its network block, and keeps what the blocks share up with the program.</summary>
internal sealed class NetworkBlocks
{
    private readonly WorkerPool.Job _updateColumns, _extendPtdf;

    public NetworkBlocks(
        NetworkProgram program, SolverSettings settings, NetworkWorkspace[] networks, DenseWorkspace[] rooms, Arena arena)
    {
        var regularisation = new Regularisation(program.Scale, settings);
        var shared = new List<DenseBlock[]>();
        bool hasLosses = program.HasLosses;
        Periods = new PeriodSystem[program.Periods.Length];
        foreach (var alike in program.Networks.Groups.GroupBy(group => (group.Topology, group.Loss)))
        {
            var ptdf = new Ptdf(program, alike.Key.Topology, alike.Key.Loss);
            shared.Add([.. alike.SelectMany(group => group.Periods).Select(t => Add(program.Periods[t], ptdf))]);
        }

        _updateColumns = program.Workers.Plan(Periods.Length, (t, worker) => Periods[t].Columns.Update(rooms[worker]));
        _extendPtdf = program.Workers.Plan(shared.Count, (i, worker) => Extend(shared[i], networks[worker]));

        DenseBlock Add(PeriodProgram period, Ptdf ptdf)
        {
            var columns = new Columns(period, program.Sites, arena);
            DenseBlock block = hasLosses
                ? new LossBlock(period, columns, program.Sites, ptdf, regularisation, arena)
                : new LosslessBlock(period, columns, program.Sites, ptdf, regularisation, arena);
            Periods[period.Index] = new PeriodSystem(period, columns, arena) { Block = block };
            return block;
        }
    }

    public PeriodSystem[] Periods { get; }

    public void Update()
    {
        _updateColumns.Run();
        _extendPtdf.Run();
    }

    private static void Extend(DenseBlock[] alike, NetworkWorkspace workspace)
    {
        Array.ForEach(alike, block => block.RequirePtdf());
        alike[0].Ptdf.Extend(workspace);
    }
}
