namespace Predispatch.Days;

/// <summary>A run of periods in which a unit is on.</summary>
/// <param name="End">The first period after it.</param>
/// <param name="IsInitial">Whether it began before the horizon. It may then have no period at all.</param>
internal readonly record struct Spell(int First, int End, bool IsInitial)
{
    /// <summary>Whether it begins just as another unit of the group stops.</summary>
    public bool TakesOver { get; init; }

    /// <summary>Whether it ends just as another starts.</summary>
    public bool HandsOver { get; init; }

    /// <summary>Whether a maneuver ends it.</summary>
    public bool IsCutShort { get; init; }
}

/// <summary>What follows from a unit's being held on and off: its trajectories, caps and costs, by period.</summary>
internal sealed class Spells
{
    private readonly Day _day;
    private readonly int _unit;
    private readonly CommitmentRules _rules;

    public Spells(Day day, int unit)
    {
        (_day, _unit, _rules) = (day, unit, day.Rules[unit]!);
        (Stages, StartCost, StopCost) = (new Stage[day.Periods], new double[day.Periods], new double[day.Periods]);
        Output = [.. Enumerable.Repeat(double.NaN, day.Periods)];
        Cap = [.. Enumerable.Repeat(double.PositiveInfinity, day.Periods)];
        All = [.. Find()];
        int? offFrom = null;
        foreach (Spell spell in All)
        {
            Array.Fill(Stages, Stage.Running, spell.First, spell.End - spell.First);
            Close(spell, Open(spell));
            if (!spell.IsInitial)
            {
                StartCost[spell.First] = _rules.StartCost(spell.First, offFrom);
            }

            offFrom = spell.End;
        }
    }

    public Spell[] All { get; }

    public Stage[] Stages { get; }

    /// <summary>MW where a trajectory fixes it, and NaN elsewhere.</summary>
    public double[] Output { get; }

    /// <summary>The start-up or shut-down limit where one applies, and infinity elsewhere.</summary>
    public double[] Cap { get; }

    /// <summary>In the first period on.</summary>
    public double[] StartCost { get; }

    /// <summary>In the first period off.</summary>
    public double[] StopCost { get; }

    private Generator Unit => _day.Case.Generators[_unit];

    private bool IsOn(int t, int unit) => t < 0 ? _day.Rules[unit]!.WasOn : _day.Service[t].Units[unit];

    private IEnumerable<Spell> Find()
    {
        int[] partners = _day.HandoverPartners(_unit);
        bool AnyTurns(int t, bool on) =>
            t < _day.Periods && partners.Any(other => IsOn(t, other) == on && IsOn(t - 1, other) != on);
        for (int t = -1; t < _day.Periods; t++)
        {
            int first = t;
            while (t < _day.Periods && IsOn(t, _unit))
            {
                t++;
            }

            if (t > first)
            {
                yield return new Spell(Math.Max(0, first), t, IsInitial: first < 0)
                {
                    TakesOver = first >= 0 && AnyTurns(first, on: false),
                    HandsOver = AnyTurns(t, on: true),
                    IsCutShort = t < _day.Periods && !_day.IsAvailable(t, _unit),
                };
            }
        }
    }

    /// <returns>The first period that no trajectory at the spell's beginning fixes below the minimum.</returns>
    private int Open(Spell spell)
    {
        Stage stage = spell.IsInitial ? _rules.InitialStage : spell.TakesOver ? Stage.Running : Stage.Starting;
        double[] steps = spell.IsInitial ? _rules.InitialSteps : spell.TakesOver ? [] : _rules.StartSteps;
        int next = Math.Min(spell.End, spell.First + steps.Length);
        for (int t = spell.First; t < next; t++)
        {
            Fix(t, stage, steps[t - spell.First]);
        }

        if (stage == Stage.Starting && next < spell.End)
        {
            CapAt(next, _rules.HasStartTrajectory, Unit.StartupLimit);
        }

        return next;
    }

    private void Close(Spell spell, int firstFree)
    {
        if (spell.End == _day.Periods)
        {
            return;
        }

        StopCost[spell.End] = Unit.StopCost;
        bool follows = _rules.HasStopTrajectory && !spell.IsCutShort && !spell.HandsOver;
        int leaves = spell.End - (follows ? _rules.StopSteps.Length : 0);
        for (int t = Math.Max(leaves, firstFree); t < spell.End; t++)
        {
            Fix(t, Stage.Stopping, _rules.StopSteps[t - leaves]);
        }

        if (leaves > firstFree && !spell.HandsOver)
        {
            CapAt(leaves - 1, follows, Unit.ShutdownLimit);
        }
    }

    private void Fix(int t, Stage stage, double power) =>
        (Stages[t], Output[t]) = (stage, Math.Min(power, _day.RunningRange(t, _unit).Max));

    private void CapAt(int t, bool isAtMinimum, double? limit)
    {
        if (isAtMinimum)
        {
            Output[t] = _day.RunningRange(t, _unit).Min;
        }
        else
        {
            Cap[t] = Math.Min(Cap[t], limit ?? double.PositiveInfinity);
        }
    }
}
