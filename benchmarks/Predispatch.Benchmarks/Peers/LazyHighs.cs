using Predispatch.Days;
using Predispatch.Formats.Mps;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Benchmarks.Peers;

/// <summary>
/// HiGHS as a skilled user would run it: a balance for each island in place of the network, and then rounds that add
/// the overloaded lines by their PTDF, each from the last basis. Only the time inside HiGHS counts.
/// </summary>
internal sealed class LazyHighs
{
    // The worst overloads often cure the rest, and every row is dense.
    private const int RowsPerPeriod = 40;
    private const double LeastFactor = 1e-11;

    private static readonly string[] NetworkColumns = ["f", "a"];
    private static readonly string[] NetworkRows = ["balance", "kirchhoff", "loop", "loopshift"];

    private readonly Grid _grid;
    private readonly SparseProgram _program;

    // By column of the program, its number in HiGHS, or -1 for a flow or an angle.
    private readonly int[] _kept;
    private readonly List<LinearRow> _rows = [];
    private readonly HashSet<(int Period, int Branch)> _stated = [];

    // By period: what each bus draws, and what each column injects.
    private readonly double[][] _load;
    private readonly List<(int Bus, int Column, double Value)>[] _injections;

    private LazyHighs(Grid grid, SparseProgram program)
    {
        (_grid, _program) = (grid, program);
        int count = 0;
        _kept = [.. program.Columns.Select(column => NetworkColumns.Contains(column.Name.Family) ? -1 : count++)];
        _load = Schedule.Table(Day, Day.Case.Buses.Length);
        _injections = [.. _load.Select(_ => new List<(int, int, double)>())];
    }

    private Day Day => _grid.Day;

    /// <summary>It takes linear days in which flows are limited one by one, and none is fixed.</summary>
    public static Answer Solve(Case source, double seconds)
    {
        SparseProgram? program = source.Contingencies is null ? BusAngleModel.Build(source) : null;
        using var workers = new WorkerPool(1);
        LazyHighs? lazy = program is { IsQuadratic: false } ? new(new Grid(new Day(source), workers), program) : null;
        return lazy?.LeaveOutNetwork() == true ? lazy.Run(seconds) : new Answer(Outcome.Unsupported);
    }

    private bool LeaveOutNetwork()
    {
        var terms = _program.Entries.ToLookup(entry => entry.Row, entry => (Column: _kept[entry.Column], entry.Value));
        foreach ((int row, (Label name, double min, double max)) in _program.Rows.Index())
        {
            if (name.Family == "balance")
            {
                (int t, int bus) = (name.Period - 1, Day.Case.Index.Bus(int.Parse(name.Element, null)));
                _load[t][bus] = max;
                _injections[t].AddRange(terms[row].Where(term => term.Column >= 0).Select(term => (bus, term.Column, term.Value)));
            }
            else if (!NetworkRows.Contains(name.Family))
            {
                _rows.Add(new LinearRow(min, max, [.. terms[row]]));
            }
        }

        foreach ((int t, double[] load) in _load.Index())
        {
            var injections = _injections[t].ToLookup(term => _grid.IslandOf(t, term.Bus), term => (term.Column, term.Value));
            foreach (IGrouping<int, (int Index, double Item)> island in load.Index().GroupBy(bus => _grid.IslandOf(t, bus.Index)))
            {
                double total = island.Sum(bus => bus.Item);
                _rows.Add(new LinearRow(total, total, Merged(injections[island.Key])));
            }
        }

        int conducting = _grid.Topologies.Sum(topology => Enumerable.Range(0, Day.BranchFrom.Length).Count(topology.Conducts));
        return conducting == _program.Columns.Count(column => column.Name.Family == "f")
            && _rows.All(row => row.Terms.All(term => term.Column >= 0));
    }

    private Answer Run(double seconds)
    {
        using var model = new HighsModel("solver=simplex");
        var columns = _program.Columns.Where((_, i) => _kept[i] >= 0).ToList();
        model.AddColumns([.. columns.Select(x => x.Linear)], [.. columns.Select(x => x.Min)], [.. columns.Select(x => x.Max)]);
        AngleNetwork[] networks = AngleNetwork.ByPeriod(Day);
        using var arena = new Arena();
        var workspace = new NetworkWorkspace(_grid.Graph, arena);
        for (List<LinearRow> rows = _rows; ;)
        {
            model.AddRows(rows);
            Answer answer = model.Run(seconds);
            double[] x = model.Values();
            rows = answer.Outcome == Outcome.Optimal ? [.. networks.SelectMany((network, t) => Overloads(t, network, x, workspace))] : [];
            if (rows.Count == 0)
            {
                return answer with { Objective = answer.Objective + _program.Constant };
            }
        }
    }

    private IEnumerable<LinearRow> Overloads(int t, AngleNetwork network, double[] x, NetworkWorkspace workspace)
    {
        double[] injection = [.. _load[t].Select(load => -load)];
        _injections[t].ForEach(term => injection[term.Bus] += term.Value * x[term.Column]);
        double[] flow = network.Flows(injection, [.. Day.BranchFrom.Select((_, i) => Day.Shift(t, i) * Day.Case.BaseMVA)]);
        (double[] min, double[] max) = (Day.Figures.MinFlow[t], Day.Figures.MaxFlow[t]);
        double Excess(int branch) => Math.Max(flow[branch] - max[branch], min[branch] - flow[branch]);
        IEnumerable<int> overloaded = Enumerable.Range(0, flow.Length)
            .Where(branch => network.Conducts(branch) && Excess(branch) > Tolerances.Power && !_stated.Contains((t, branch)));
        foreach (int branch in overloaded.OrderByDescending(branch => Excess(branch) / (1 + Math.Abs(max[branch]))).Take(RowsPerPeriod))
        {
            _stated.Add((t, branch));
            workspace.FindPtdf(_grid.Topologies[t], [branch]);
            var terms = Merged(_injections[t].Select(term => (term.Column, term.Value * Lane.At(workspace.Buses, term.Bus, 0))));
            double rest = flow[branch] - terms.Sum(term => term.Value * x[term.Column]);
            yield return new LinearRow(min[branch] - rest, max[branch] - rest, terms);
        }
    }

    private static (int Column, double Value)[] Merged(IEnumerable<(int Column, double Value)> terms) =>
    [
        .. terms.AggregateBy(term => term.Column, 0.0, (sum, term) => sum + term.Value)
            .Where(sum => Math.Abs(sum.Value) > LeastFactor).Select(sum => (sum.Key, sum.Value)),
    ];
}
