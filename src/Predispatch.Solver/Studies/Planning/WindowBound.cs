using Predispatch.Days;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>
/// A solved window as a source of bounds on the others. Its prices already reflect the outage, which those of the day without it cannot.
/// One relaxation, with the elements in where this window has them out and out where it has them in, covers every move away from it.
/// </summary>
internal sealed class Anchor
{
    private readonly Outage _window;
    private readonly double _lowerBound;
    private readonly Decoupling _decoupling;
    private readonly Reach _reach;
    private readonly PeriodBounds _own;
    private readonly PeriodBounds _flipped;

    private Anchor(Outage window, Result result, Decoupling decoupling, Reach reach, PeriodBounds flipped)
    {
        (_window, _lowerBound, _decoupling, _reach, _flipped) = (window, result.LowerBound!.Value, decoupling, reach, flipped);
        _own = new PeriodBounds(new double[flipped.Rise.Length], 0, result.Solution!.Point.Periods, result.Solution.Grid);
    }

    /// <param name="day">Without the window.</param>
    /// <returns>Null if the window's prices say nothing certain of other windows.</returns>
    public static Anchor? Create(Day day, Outage window, Result result, SolveOptions options, CancellationToken cancellation)
    {
        var reach = new Reach(day, [window.Request]);
        if (result.Solution is not { } solution || !reach.Units.All(unit => CanReturn(day, unit)) || day.StorageBus.Intersect(reach.Buses).Any())
        {
            return null;
        }

        var decoupling = new Decoupling(solution);
        Outage span = window.Request.Span;
        Outage[] others = [span with { End = window.Start }, span with { Start = window.End }];
        return decoupling.Solve(Outage.Apply(day.Case, others.Where(part => part.Start < part.End)), options, cancellation) is { } flipped
            ? new Anchor(window, result, decoupling, reach, flipped)
            : null;
    }

    /// <summary>No schedule with the other window out has a lower objective.</summary>
    public double Bound(Outage other) =>
        _lowerBound - _flipped.Gap - _decoupling.Allowance(other, _reach) + other.Request.Span.Periods.Sum(t => PeriodOf(other, t).Rise[t]);

    /// <summary>The side that has the same elements out in a period as the other window has.</summary>
    public PeriodBounds PeriodOf(Outage other, int t) => other.Covers(t) == _window.Covers(t) ? _own : _flipped;

    /// <summary>Whether the window's rows still hold, and price all of a unit's output, once the unit is back in service there.</summary>
    private static bool CanReturn(Day day, int unit) => day.Case.Generators[unit] is { StartupLimit: null, ShutdownLimit: null }
        && !day.River.Units.Any(plant => plant.Contains(unit))
        && !Enumerable.Range(0, day.Periods).Select(t => day.UnitRange(t, unit)).Any(range => range.Max - range.Min < Solution.Touching && range.Max != 0);
}
