using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// Upper bounds on a committed unit's output. They fall where it has just begun to run or is about to stop, by as much
/// as its start-up and shut-down limits and its ramps imply.
/// </summary>
internal sealed class Ceilings(Stages stages)
{
    private readonly OnOff _unit = stages.Unit;
    private readonly Day _day = stages.Unit.Model.Day;

    /// <summary>MW at most in the period in which it arrives.</summary>
    public double StartCap(int t) => Math.Min(Range(t).Max, _unit.Rules.StartCap(Range(t).Min));

    /// <summary>MW at most in the period in which it departs.</summary>
    public double StopCap(int t) => Math.Min(Range(t).Max, _unit.Rules.StopCap(Range(t).Min));

    /// <summary>Bounds the output above the minimum, with any offer on top.</summary>
    /// <param name="sinceStart">Whether the ramp up from an earlier arrival bounds it.</param>
    /// <param name="untilStop">Whether the ramp down to a later departure does.</param>
    public void Bound(Label name, int t, Expression amount, bool sinceStart, bool untilStop)
    {
        (double min, double max) = Range(t);
        int run = stages.ShortestRun;
        Cut[] arrivals = [.. Arrivals(t).Take(sinceStart ? run : 1).TakeWhile(cut => cut.MW > 0)];
        Cut[] departures = [.. Departures(t).Take(untilStop ? run : 1).TakeWhile(cut => cut.MW > 0)];
        Add(name, amount, (max - min) * stages.Running(t), arrivals, departures);
        if (t + 1 < _day.Periods && !_unit.IsAvailable(t + 1) && max - _unit.Unit.ShutdownLimit is double cut and > 0)
        {
            // An outage ends whatever runs, under the shut-down limit unless a partner takes over.
            Expression room = ((max - min - cut) * stages.Running(t)) + (cut * stages.HandsOver(t));
            _unit.Program.AtMost(name with { Family = $"{name.Family}out" }, amount, room);
        }
    }

    /// <summary>Bounds the part of the output that lies between two levels.</summary>
    public void BoundSegment(Label name, int t, Expression amount, double low, double high)
    {
        Cut[] Of(Expression when, double cap) => cap < high ? [new Cut(when, high - Math.Max(low, cap))] : [];
        Expression room = (high - low) * stages.Running(t);
        Add(name, amount, room, Of(stages.Arrives(t), StartCap(t)), Of(stages.Departs(t), StopCap(t)));
    }

    /// <summary>Cuts may share a row if no run is short enough to meet two of them.</summary>
    private void Add(Label name, Expression amount, Expression room, Cut[] arrivals, Cut[] departures)
    {
        int run = stages.ShortestRun;
        void Row(string side, IEnumerable<Cut> cuts) => _unit.Program.AtMost(
            name with { Family = name.Family + side },
            amount,
            room - Expression.Sum(cuts.Select(cut => cut.MW * cut.When)));
        if (arrivals.Length + departures.Length <= run)
        {
            Row("", [.. arrivals, .. departures]);
        }
        else if (run == 1)
        {
            (Cut arrival, Cut departure) = (arrivals[0], departures[0]);
            Row("start", [arrival, departure with { MW = Math.Max(0, departure.MW - arrival.MW) }]);
            Row("stop", [departure, arrival with { MW = Math.Max(0, arrival.MW - departure.MW) }]);
        }
        else
        {
            Row("start", [.. arrivals, .. departures.Take(run - arrivals.Length)]);
            Row("stop", [.. departures, .. arrivals.Take(run - departures.Length)]);
            if (arrivals.Length == run)
            {
                int kept = Math.Min(departures.Length, run - 1);
                Row("both", [.. departures.Take(kept), .. arrivals.Take(run - kept)]);
            }
        }
    }

    /// <summary>In this period, the one before, and so on.</summary>
    private IEnumerable<Cut> Arrivals(int t)
    {
        double climb = 0;
        for (int first = t; _unit.IsUnbroken(first, t); first--)
        {
            yield return new Cut(stages.Arrives(first), Range(t).Max - StartCap(first) - climb);
            climb += _unit.Unit.RampUp[first] * _day.Hours;
        }
    }

    /// <summary>In this period, the next, and so on.</summary>
    private IEnumerable<Cut> Departures(int t)
    {
        double descent = 0;
        for (int last = t; _unit.IsUnbroken(t, last + 1); last++)
        {
            yield return new Cut(stages.Departs(last), Range(t).Max - StopCap(last) - descent);
            descent += _unit.Unit.RampDown[last + 1] * _day.Hours;
        }
    }

    private (double Min, double Max) Range(int t) => _day.RunningRange(t, _unit.Index);

    /// <summary>By how much an event lowers the ceiling.</summary>
    private readonly record struct Cut(Expression When, double MW);
}
