using Predispatch.Days;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>
/// A solved window as a source of bounds on the others. Its prices already reflect the outage, which those of the day
/// without it cannot. One relaxation, with the elements in where this window has them out and out where it has them
/// in, covers every move away from it.
/// </summary>
internal sealed class WindowBound
{
    private readonly Outage _window;
    private readonly double _lowerBound;
    private readonly LagrangianBound _lagrangian;
    private readonly SwitchedElements _switched;
    private readonly PeriodBounds _own;
    private readonly PeriodBounds _flipped;

    private WindowBound(
        Outage window, Result result, LagrangianBound lagrangian, SwitchedElements switched, PeriodBounds flipped)
    {
        (_window, _lagrangian, _switched, _flipped) = (window, lagrangian, switched, flipped);
        _lowerBound = result.LowerBound!.Value;
        Solution solution = result.Solution!;
        _own = new PeriodBounds(new double[flipped.Rise.Length], 0, solution.Point.Periods, solution.Grid);
    }

    /// <param name="day">Without the window.</param>
    /// <returns>Null if the window's prices say nothing certain of other windows.</returns>
    public static WindowBound? Create(
        Day day, Outage window, Result result, SolveOptions options, CancellationToken cancellation)
    {
        var switched = new SwitchedElements(day, [window.Request]);
        bool opensStore = day.StorageBus.Intersect(switched.Buses).Any();
        bool isPriced = !opensStore && !switched.ChangesTyingRows && switched.Units.All(unit => CanReturn(day, unit));
        if (result.Solution is not { } solution || !isPriced)
        {
            return null;
        }

        var lagrangian = new LagrangianBound(solution);
        Outage span = window.Request.Span;
        Outage[] others = [span with { End = window.Start }, span with { Start = window.End }];
        Case reversed = Outage.Apply(day.Case, others.Where(part => part.Start < part.End));
        return lagrangian.Solve(reversed, options, cancellation) is { } flipped
            ? new WindowBound(window, result, lagrangian, switched, flipped)
            : null;
    }

    /// <summary>No schedule with the other window out has a lower objective.</summary>
    public double Bound(Outage other)
    {
        double rise = other.Request.Span.Periods.Sum(t => PeriodOf(other, t).Rise[t]);
        return _lowerBound - _flipped.Gap - _lagrangian.Allowance(other, _switched) + rise;
    }

    /// <summary>The side that has the same elements out in a period as the other window has.</summary>
    public PeriodBounds PeriodOf(Outage other, int t) => other.Covers(t) == _window.Covers(t) ? _own : _flipped;

    /// <summary>Whether the window's rows still hold, and price all its output, once a unit is back there.</summary>
    private static bool CanReturn(Day day, int unit)
    {
        bool IsHeld(int t) => day.UnitRange(t, unit) is var (min, max) && max - min < Tolerances.Touching && max != 0;
        return day.Case.Generators[unit] is { StartupLimit: null, ShutdownLimit: null }
            && !day.River.Units.Any(plant => plant.Contains(unit))
            && !Enumerable.Range(0, day.Periods).Any(IsHeld);
    }
}
