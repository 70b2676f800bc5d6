using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Editing;

namespace Predispatch.Checks;

/// <summary>The on and off of a schedule from outside: as it states them, or else as its outputs show.</summary>
internal sealed class GivenCommitment(Day day)
{
    private readonly Dictionary<(int Period, int Unit), bool> _stated = [];
    private readonly Dictionary<(int Period, int Unit), bool> _planned = [];
    private readonly SortedSet<int> _guessed = [];

    /// <summary>Whether any were read from outputs.</summary>
    public bool IsInferred { get; private set; }

    /// <summary>The units that were taken to be off at 0 MW, though they may have been on.</summary>
    public IEnumerable<string> Guessed => _guessed.Select(unit => day.Case.Generators[unit].Name);

    public void State(int t, int unit, bool isOn) => _stated[(t, unit)] = isOn;

    /// <param name="isOwn">The outputs are the plan's too. If not, it only settles what they leave open.</param>
    public void TakeFrom(Day plan, bool isOwn)
    {
        bool IsShared(Generator unit) => unit.Commit && plan.Case.Index.Has(ElementKind.Generator, unit.Name);
        foreach ((int i, Generator unit) in day.Case.Generators.Index().Where(own => IsShared(own.Item)))
        {
            int theirs = plan.Case.Index.Generator(unit.Name);
            for (int t = 0; t < day.Periods && plan.Rules[theirs] is not null; t++)
            {
                (isOwn ? _stated : _planned)[(t, i)] = plan.Service[t].Units[theirs];
            }
        }
    }

    /// <summary>The same decisions, on the day that has every committed unit held as they are given.</summary>
    public Schedule Hold(Schedule given, double tolerance)
    {
        int[] units = [.. Enumerable.Range(0, day.Rules.Length).Where(unit => day.Rules[unit] is not null)];
        if (units is [])
        {
            return given;
        }

        Series? Flags(int unit) => Series.Compact(
            given.Power.Select((power, t) => IsOn(t, unit, Math.Abs(power[unit]) > tolerance) ? 1.0 : 0));
        var held = new Schedule(new Day(CommitmentEdits.Holding(day.Case, units.Select(unit => (unit, Flags(unit))))));
        foreach (Decision decision in Enum.GetValues<Decision>())
        {
            ScheduleDraft.Table(given, decision).CopyTo(ScheduleDraft.Table(held, decision), 0);
            ScheduleDraft.BackTable(given, decision)?.CopyTo(ScheduleDraft.BackTable(held, decision)!, 0);
        }

        return held;
    }

    /// <summary>Where the schedule departs from what the case holds.</summary>
    public IEnumerable<Violation> Departures()
    {
        foreach (((int t, int unit), bool isOn) in _stated)
        {
            if (day.Held[unit] is not null && day.IsAvailable(t, unit) && isOn != day.Service[t].Units[unit])
            {
                yield return new("Held", day.Case.Generators[unit].Name, t + 1, isOn ? 1 : 0, isOn ? 0 : 1, "");
            }
        }
    }

    private bool IsOn(int t, int i, bool hasOutput)
    {
        Generator unit = day.Case.Generators[i];
        if (_stated.TryGetValue((t, i), out bool stated) || !unit.IsUndecided)
        {
            return _stated.ContainsKey((t, i)) ? stated : unit.Committed!.Value[t] != 0;
        }

        IsInferred = true;
        if (hasOutput || !unit.MayBeOnAtZero || !day.IsAvailable(t, i))
        {
            return hasOutput;
        }

        if (unit.MustRun[t] == 0 && !_planned.ContainsKey((t, i)))
        {
            _guessed.Add(i);
        }

        return unit.MustRun[t] != 0 || _planned.GetValueOrDefault((t, i));
    }
}
