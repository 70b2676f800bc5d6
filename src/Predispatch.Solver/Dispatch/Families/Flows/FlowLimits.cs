using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// <c>min &lt;= flow &lt;= max</c> on every branch, before and after the loss of another. Few limits bind, so they are
/// lazy constraints: the program starts with none, and takes them in as the iteration meets them.
/// </summary>
internal sealed class FlowLimits(DayProgram program) : Family(program), ILazyRows
{
    private FlowSeparation _separation = null!;

    // By period: the limits that have rows, each with its row, and their keys.
    private List<(FlowLimit Limit, int Row)>[] _admitted = [];
    private HashSet<Key>[] _keys = [];
    private int[] _learnt = [];

    public static RowKind Flow { get; } = new(nameof(Flow), Owner.Branch, Dimension.Power)
    {
        Role = RowRole.Transmission,
        Coupling = TimeCoupling.None,
        ReliefWeight = 5,
        Cause = miss => miss.Says(CauseKind.FlowLimit, Overload(miss)),
    };

    /// <summary>The key's other number is the branch that is lost.</summary>
    public static RowKind Contingency { get; } = new(nameof(Contingency), Owner.Branch, Dimension.Power)
    {
        Role = RowRole.Transmission,
        Coupling = TimeCoupling.None,
        ReliefWeight = 4,
        Cause = miss => miss.Says(
            CauseKind.Contingency,
            $"the loss of {miss.Case.Branches[miss.Worst.Row.Other]} would take {miss.Owner} {miss.Amount} "
                + $"over its limit {miss.During}"),
    };

    public override void Write()
    {
        if (Program.Relaxation.Omits(Flow))
        {
            return;
        }

        _admitted = [.. Program.Periods.Select(_ => new List<(FlowLimit, int)>())];
        _keys = [.. Program.Periods.Select(_ => new HashSet<Key>())];
        _learnt = new int[Day.Periods];
        _separation = new FlowSeparation(Grid, Program.Settings, _keys);
        Program.Core.LazyRows.Add(this);

        // The separation knows only the limits as stated.
        using var arena = new Arena();
        var workspace = new NetworkWorkspace(Grid.Graph, arena);
        foreach ((Key key, int t) in Program.Relaxation.ChangedRows)
        {
            Restore(Program.Periods[t], key, workspace);
        }
    }

    /// <summary>Angle limits may ask for a flow that the rating forbids. It is the rating that gives way.</summary>
    [MethodImpl(Lane.Hot)]
    public override void FindPlainCauses(PlainFindings plain)
    {
        int[] crossed = [];
        for (int t = 0; t < Day.Periods; t++)
        {
            double[] min = Grid.Figures.MinFlow[t], max = Grid.Figures.MaxFlow[t];
            if (t == 0 || min != Grid.Figures.MinFlow[t - 1] || max != Grid.Figures.MaxFlow[t - 1])
            {
                // A flow between limits that cross by less misses neither by more than rounding.
                const double Rounding = 2 * Tolerances.RoundingShare * Tolerances.Power;
                crossed = [.. Enumerable.Range(0, min.Length).Where(branch => min[branch] - max[branch] > Rounding)];
            }

            foreach (int branch in crossed.Where(Grid.Topologies[t].Conducts).Where(IsHard))
            {
                int side = min[branch] > Case.Branches[branch].MaxFlow[t] ? 1 : -1;
                plain.Grant(new Shortfall(Flow.For(branch), t, side * (min[branch] - max[branch])), isEquality: false);
            }
        }
    }

    public void Separate(PeriodGroup group, ByPeriod<double> q, NetworkWorkspace workspace) =>
        _separation.Run(group, workspace);

    public double Violation(int t) => _separation.Violation(t);

    public void Admit(PeriodProgram period, ReadOnlySpan<double> activity, RowCost cost)
    {
        List<(FlowLimit Limit, int Row)> admitted = _admitted[period.Index];
        List<FlowLimit> candidates = _separation.Candidates(period.Index);
        SolverSettings settings = Program.Settings;
        bool takesAll = cost == RowCost.Cheap && Day.Case.Contingencies is null;
        int free = takesAll ? int.MaxValue : settings.FreeRows;
        (int least, double growth) = settings.RowsAtOnce;
        int most = takesAll ? int.MaxValue : least + (int)((1 + growth) * admitted.Count);
        if (admitted.Count >= free)
        {
            candidates.RemoveAll(candidate => candidate.Excess <= 0);
        }
        else if (cost == RowCost.Dear)
        {
            candidates.RemoveAll(IsFar);
        }

        FlowTwins.RemoveCovered(candidates, admitted, period, activity);
        candidates.Sort();
        foreach (FlowLimit candidate in candidates)
        {
            if (admitted.Count < (candidate.Excess > 0 ? most : Math.Min(most, free)))
            {
                Add(period, candidate);
            }
        }
    }

    public void EndRound()
    {
        for (int t = 0; t < _admitted.Length; t++)
        {
            for (; _learnt[t] < _admitted[t].Count; _learnt[t]++)
            {
                _separation.Learn(_admitted[t][_learnt[t]].Limit);
            }
        }
    }

    public void Restore(PeriodProgram period, Key key, NetworkWorkspace workspace)
    {
        (int t, int branch) = (period.Index, key.Element);
        bool isLimit = key.Is(Flow) || key.Is(Contingency);
        if (!isLimit || _keys[t].Contains(key) || !Grid.Topologies[t].Conducts(branch))
        {
            return;
        }

        if (key.Is(Flow))
        {
            Add(period, FlowLimit.Intact(Grid.Figures, t, branch, double.NaN));
        }
        else if (Grid.LodfOf(t)?.Factor(branch, key.Other, workspace) is { } factor)
        {
            Add(period, FlowLimit.AfterLoss(Grid.Figures, t, new PostFlow(branch, key.Other, factor, double.NaN)));
        }
    }

    private static string Overload(Miss miss)
    {
        (double min, double max) = miss.Grid.Day.HardFlowRange(miss.Worst.Period, miss.Element);
        double limit = miss.IsOver ? max : min;
        double flow = Wording.Up(Math.Abs(limit + miss.Worst.Amount));
        string needed = $"{(miss.Varies ? "up to " : "")}{Wording.Number(flow)} MW";
        string reason = min > max ? ", to stay within its angle limits" : "";
        return limit * miss.Worst.Amount >= 0
            ? $"{miss.Owner} must carry {needed} {miss.During}, {miss.Amount} over its limit{reason}"
            : $"{miss.Owner} must carry {miss.Amount} less than its least flow {miss.During}{reason}";
    }

    private bool IsFar(FlowLimit limit) => limit.Urgency < -Program.Settings.NearLimit;

    private bool IsHard(int branch) => Case.Branches[branch].OverloadCost is null;

    /// <summary>The rating at its price, within the angle limits.</summary>
    private Constraint SoftRating(Key key, int t)
    {
        (Branch line, (double min, double max)) = (Case.Branches[key.Element], Day.HardFlowRange(t, key.Element));
        var rating = new SoftRange(line.MinFlow[t], line.MaxFlow[t], line.OverloadCost!.Value * Day.HoursOf(t));
        return Program.Relaxation.Soften(Program.Constraint(Flow, key, t, min, max), rating, t);
    }

    private void Add(PeriodProgram period, FlowLimit limit)
    {
        (int t, Key key) = (period.Index, limit.Key);
        Constraint row = key.Is(Flow) && !IsHard(key.Element)
            ? SoftRating(key, t)
            : Program.Constraint(key.Is(Flow) ? Flow : Contingency, key, t, limit.Min, limit.Max);
        _keys[t].Add(key);
        int index = period.IsSealed ? period.Rows.Length : Row.None;
        _admitted[t].Add((limit with { Min = row.Min, Max = row.Max }, index));
        ReadOnlySpan<Entry> flows = [new(key.Element, 1), new(key.Other, limit.Factor)];
        period.AddNetworkRow(row with { FirstActivity = limit.Flow }, Row.None, key.Is(Flow) ? flows[..1] : flows, []);
    }
}
