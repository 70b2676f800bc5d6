using Predispatch.Decomposition;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>The master's rows and plain variables, kept in step with a program that grows lazily.</summary>
internal sealed class ProgramRows : IPricedRows
{
    private readonly PricedDay _day;
    private readonly NetworkProgram _program;
    private readonly Point _point;
    private readonly NetworkPass _pass;
    private readonly Transcript _transcript;
    private readonly LossTangents? _losses;

    // By period and then by the program's row, for those that have been written.
    private readonly SortedDictionary<int, MasterRow>[] _written;
    private readonly Dictionary<MasterRow, (int Period, int Index)> _sources = [];

    public ProgramRows(PricedDay day, Arena arena)
    {
        (_day, _program, _point) = (day, day.Program.Core, new Point(day.Program.Core, arena));
        NetworkWorkspace[] workspaces = NetworkWorkspace.ForEach(_program.Workers, _program.Networks.Graph, arena);
        if (_program.HasLosses)
        {
            _program.LazyRows.Add(_losses = new LossTangents(_program));
        }

        (_pass, _transcript) = (new NetworkPass(_point, null, workspaces, arena), new(day, _point, workspaces[0]));
        _written = [.. _program.Periods.Select(_ => new SortedDictionary<int, MasterRow>())];
        Grow();
        Standing = [.. _program.Periods.SelectMany(period => Write(period, StandingRows(period)))];
        Array.ForEach(_program.Periods, period => CapacityRows.AddBalances(day, period, _written[period.Index]));
    }

    public MasterRow[] Standing { get; }

    public List<Piece[]> Plain => _transcript.Plain;

    public int Version { get; private set; }

    public double FixedCost => _program.Periods.Sum(period => period.FixedCost);

    public double Work { get; private set; }

    private bool HasNetwork => _program.Networks.Graph.Branches > 0;

    public double PriceLazyColumns(MasterRow[] rows, double[] y)
    {
        if (_program.LazyColumns.Count == 0)
        {
            return 0;
        }

        Array.ForEach(_program.Periods, period => _point.Y[period.Index].Clear());
        foreach ((int i, MasterRow row) in rows.Index())
        {
            if (_sources.TryGetValue(row, out (int Period, int Index) source))
            {
                _point.Y[source.Period][source.Index] = y[i];
            }
        }

        Pass(separates: false);
        double gain = _pass.Residuals.Sum(period => period.BoxGap);
        if (gain > 0)
        {
            _program.EachPeriod(period => _program.LazyColumns.ForEach(lazy => lazy.Admit(period)));
            Grow();
        }

        return gain;
    }

    public List<MasterRow> Separate(
        Func<double[][]> figures, ReadOnlySpan<double> values, MasterRow[] active, double costTolerance)
    {
        if (!HasNetwork)
        {
            return [];
        }

        _transcript.Place(figures(), values);
        _losses?.Tolerance = costTolerance / (_day.Day.Case.LossWeight * _day.Day.Hours * _day.Day.Periods);
        Pass(separates: true);
        if (Array.Exists(_pass.Residuals, period => period.Lazy > Tolerances.Feasible))
        {
            _program.EachPeriod(period =>
                _program.LazyRows.ForEach(lazy => lazy.Admit(period, _point.Activity[period.Index], RowCost.Usual)));
            _program.LazyRows.ForEach(lazy => lazy.EndRound());
            Grow();
        }

        HashSet<MasterRow> known = [.. active];
        return [.. _program.Periods.SelectMany(period => Write(period, MostMissed(period, known)))];
    }

    private static IEnumerable<int> StandingRows(PeriodProgram period) =>
        Enumerable.Range(0, period.Rows.Length).Where(index => !Transcript.IsLazy(period, index));

    private IEnumerable<int> MostMissed(PeriodProgram period, HashSet<MasterRow> known)
    {
        int t = period.Index;
        double Miss(int index)
        {
            Row row = period.Rows[index];
            Piece room = Transcript.RoomOf(period, row) ?? default;
            double slack = _point.Activity[t][index] - row.Rhs;
            return Math.Max(slack - room.Upper, room.Lower - slack);
        }

        return Enumerable.Range(period.CouplingRows, period.NetworkRows.Length)
            .Where(index => Miss(index) > Tolerances.Feasible)
            .Where(index => !(_written[t].TryGetValue(index, out MasterRow? row) && known.Contains(row)))
            .OrderByDescending(Miss)
            .Take(_day.Settings.RowsAtOnce);
    }

    private MasterRow[] Write(PeriodProgram period, IEnumerable<int> rows)
    {
        (int[] wanted, SortedDictionary<int, MasterRow> written) = ([.. rows], _written[period.Index]);
        int[] fresh = Array.FindAll(wanted, index => !written.ContainsKey(index));
        foreach (int index in fresh)
        {
            _sources[written[index] = _transcript.Blank(period, index)] = (period.Index, index);
        }

        _transcript.Write(period, fresh.Select(index => (index, written[index])));
        return [.. wanted.Select(index => written[index])];
    }

    /// <summary>Takes in what the program has gained.</summary>
    private void Grow()
    {
        Array.ForEach(_program.Periods, period => _point.Fit(period));
        PeriodProgram[] widened = Array.FindAll(_program.Periods, _transcript.AddVariables);
        Pass(separates: false);
        Version += widened.Length > 0 ? 1 : 0;
        foreach (PeriodProgram period in widened)
        {
            _transcript.Write(period, _written[period.Index].Select(row => (row.Key, row.Value)));
            CapacityRows.AddBalances(_day, period, _written[period.Index]);
        }
    }

    private void Pass(bool separates)
    {
        _pass.Separates = separates;
        _pass.Run();
        Work += _day.Settings.WorkOfBound * _program.Networks.Graph.Branches * _program.Periods.Length;
    }
}
