using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>One unit's binary columns, and the rows of its minimum times.</summary>
internal sealed class OnOff
{
    private readonly Variable[] _on, _start, _stop;

    // By period: the last outage up to it, or -1.
    private readonly int[] _lastOutage;

    // By period: the last outage up to it after which the unit has had to run again, or -1.
    private readonly int[] _lastRecall;

    public OnOff(BusAngleModel model, int index)
    {
        (Model, Index, Unit, Rules) = (model, index, model.Case.Generators[index], model.Day.Rules[index]!);
        (_on, _start, _stop) = (new Variable[Periods], new Variable[Periods], new Variable[Periods]);
        (_lastOutage, _lastRecall) = (new int[Periods], new int[Periods]);
        for (int t = 0, outage = -1, recall = -1; t < Periods; t++)
        {
            _lastOutage[t] = outage = IsAvailable(t) ? outage : t;
            _lastRecall[t] = recall = MustRun(t) ? outage : recall;
            AddColumns(t);
            if (Unit.IsUndecided && IsAvailable(t))
            {
                AddMinimumTimes(t);
            }
        }
    }

    public BusAngleModel Model { get; }

    public int Index { get; }

    public Generator Unit { get; }

    public CommitmentRules Rules { get; }

    public int Periods => Model.Day.Periods;

    public SparseProgram Program => Model.Program;

    public bool IsAvailable(int t) => Model.Day.IsAvailable(t, Index);

    /// <summary>Whether no maneuver has it out from one period to another, which must lie in the horizon.</summary>
    public bool IsUnbroken(int first, int last) => first >= 0 && last < Periods && _lastOutage[last] < first;

    /// <summary>Whether its minimum down time lets it start in a period, after being off from another.</summary>
    public bool MayRestart(int offFrom, int t) =>
        t - offFrom >= Rules.MinDown || offFrom <= _lastRecall[t] || !Unit.IsUndecided;

    public Expression On(int t) => t >= 0 ? _on[t] : Rules.WasOn ? 1 : Expression.Zero;

    public Expression Start(int t) => _start[t];

    /// <summary>In its first period off.</summary>
    public Expression Stop(int t) => _stop[t];

    public Label Of(string family, int t, string? detail = null) =>
        new(family, Model.UnitNames[Index], t + 1, detail);

    private bool MustRun(int t) => IsAvailable(t) && Unit.MustRun[t] != 0;

    private void AddColumns(int t)
    {
        (bool mustBeOn, bool mustBeOff) = Unit.Committed is { } held
            ? (IsAvailable(t) && held[t] != 0, !IsAvailable(t) || held[t] == 0)
            : Forced(t);
        _on[t] = Program.Binary(Of("on", t), mustBeOn, mustBeOff);
        Variable before = t > 0 ? _on[t - 1] : new Variable(0, Rules.WasOn ? 1 : 0);
        static bool Is(Variable state, int value) => state == new Variable(0, value);
        _start[t] = Program.Binary(Of("start", t), isZero: Is(before, 1) || Is(_on[t], 0));
        _stop[t] = Program.Binary(Of("stop", t), isZero: Is(before, 0) || Is(_on[t], 1));
        Program.Equal(Of("switch", t), On(t) - On(t - 1), Start(t) - Stop(t));
        Program.Cost(Stop(t), Model.Case.CostWeight * Unit.StopCost);
    }

    private (bool On, bool Off) Forced(int t)
    {
        bool isFirstSpell = Rules.WasOn && IsUnbroken(0, t);
        bool hasStopped = isFirstSpell && Rules.InitialStage == Stage.Stopping && t == Rules.InitialSteps.Length;
        bool isResting = !Rules.WasOn && t < Rules.Owed && _lastRecall[t] < 0;
        return (MustRun(t) || (isFirstSpell && t < Rules.Owed), !IsAvailable(t) || hasStopped || isResting);
    }

    /// <summary>An outage ends what a start before it owes, and a recall what a stop before it owes.</summary>
    private void AddMinimumTimes(int t)
    {
        Expression Since(int first, Func<int, Expression> events) =>
            Expression.Sum(Enumerable.Range(first, t - first + 1).Select(events));
        Program.AtMost(Of("minup", t), Since(Math.Max(t - Rules.MinUp, _lastOutage[t]) + 1, Start), On(t));
        Program.AtMost(Of("mindown", t), Since(Math.Max(t - Rules.MinDown, _lastRecall[t]) + 1, Stop), 1 - On(t));
    }
}
