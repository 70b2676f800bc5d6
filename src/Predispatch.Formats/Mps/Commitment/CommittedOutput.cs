using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// The output of a unit whose on and off are columns: its minimum while it runs, the steps of its trajectories, and
/// what it makes above the minimum, with their costs, ramps and offers.
/// </summary>
internal sealed class CommittedOutput
{
    private readonly Stages _stages;
    private readonly OnOff _unit;
    private readonly Day _day;
    private readonly SparseProgram _program;
    private readonly Ceilings _ceilings;
    private readonly double[] _corners;
    private readonly Variable[] _above;
    private readonly bool[] _hasSharedOffer;

    public CommittedOutput(Stages stages)
    {
        (_stages, _unit, _ceilings) = (stages, stages.Unit, new Ceilings(stages));
        (_day, _program, _corners) = (_unit.Model.Day, _unit.Program, Corners(_unit.Unit.Cost));
        (_above, _hasSharedOffer) = (new Variable[_day.Periods], new bool[_day.Periods]);
        foreach (int t in Available)
        {
            AddOutput(t);
        }
    }

    private IEnumerable<int> Available => Enumerable.Range(0, _day.Periods).Where(_unit.IsAvailable);

    /// <param name="reach">MW that it can deliver in time, unless the offer shares its ramp.</param>
    public Variable OfferUp(Func<string, Label> label, int t, bool sharesRamp, double reach)
    {
        Variable offer = Offer(label, "offer", t, reach);
        Expression raised = (Expression)_above[t] + offer;
        _ceilings.Bound(label("headroom"), t, raised, sinceStart: sharesRamp, untilStop: false);
        if (sharesRamp)
        {
            AddRampUp(label("sharedramp"), t, raised);
            _hasSharedOffer[t] = true;
        }

        return offer;
    }

    public Variable OfferDown(Func<string, Label> label, int t, double reach)
    {
        Variable offer = Offer(label, "offerdown", t, reach);
        _program.AtMost(label("footroom"), offer, _above[t]);
        return offer;
    }

    /// <summary>Adds the ceilings and ramps that the rows of its offers do not imply.</summary>
    public void Finish()
    {
        foreach (int t in Available)
        {
            if (!_hasSharedOffer[t] || (_stages.ShortestRun > 1 && RampsDown(t + 1)))
            {
                _ceilings.Bound(_unit.Of("ceiling", t), t, _above[t], sinceStart: true, untilStop: true);
            }

            if (!_hasSharedOffer[t])
            {
                AddRampUp(_unit.Of("rampup", t), t, _above[t]);
            }

            if (RampsDown(t))
            {
                AddRampDown(t);
            }
        }
    }

    /// <summary>Where the highest of a curve's lines changes. Rounding may hide a line under its neighbours.</summary>
    private static double[] Corners(UnitCost cost)
    {
        double Intercept(int line) => cost.Points[line].Cost - (cost.Slope(line) * cost.Points[line].PowerMW);
        List<(int Line, double From)> highest = [];
        foreach (int line in Enumerable.Range(0, Math.Max(0, cost.Points.Length - 1)).OrderBy(cost.Slope))
        {
            double Passes(int lower) => (Intercept(lower) - Intercept(line)) / (cost.Slope(line) - cost.Slope(lower));
            while (highest is [.., var last] && !(Passes(last.Line) > last.From))
            {
                highest.RemoveAt(highest.Count - 1);
            }

            double from = highest is [.., var top] ? Passes(top.Line) : double.NegativeInfinity;
            highest.AddRange(double.IsPositiveInfinity(from) ? [] : [(line, from)]);
        }

        return [.. highest.Skip(1).Select(part => part.From)];
    }

    private (double Min, double Max) Range(int t) => t < 0
        ? (_unit.Unit.Initial!.Value, _unit.Unit.Initial.Value)
        : _day.RunningRange(t, _unit.Index);

    private double Span(int t) => Range(t).Max - Range(t).Min;

    private Expression Above(int t) => t < 0 ? 0 : _above[t];

    /// <summary>Whether it may run both in a period and just before, at a known output.</summary>
    private bool MayGoOn(int t) => t > 0
        ? _unit.IsUnbroken(t - 1, t)
        : _unit.Rules.InitialStage == Stage.Running && _unit.Unit.Initial is not null;

    private Expression GoesOn(int t) => _stages.Running(t) - _stages.Arrives(t) - _stages.TakesOver(t);

    /// <summary>MW by which what it makes above its minimum may fall into a period.</summary>
    private double Fall(int t) => (_unit.Unit.RampDown[t] * _day.Hours) + Range(t).Min - Range(t - 1).Min;

    private bool RampsDown(int t) => MayGoOn(t) && Fall(t) < Span(t - 1);

    private void AddOutput(int t)
    {
        (double min, double max) = Range(t);
        var steps = _stages.Trajectories(t).Select(step => (step.When, MW: Math.Min(step.PowerMW, max))).ToArray();
        Variable power = _unit.Model.Power[t][_unit.Index] = _program.Column(_unit.Of("p", t), 0, max);
        _above[t] = _program.Column(_unit.Of("above", t), 0, max - min);
        Expression held = (min * _stages.Running(t)) + Expression.Sum(steps.Select(step => step.MW * step.When));
        _program.Equal(_unit.Of("output", t), power, held + _above[t]);
        _unit.Model.Inject(t, _day.UnitBus[_unit.Index], power, 1);

        UnitCost cost = _unit.Unit.Cost;
        double weight = _day.Hours * _day.Case.CostWeight;
        if (cost.Points.IsEmpty)
        {
            _program.Cost(_unit.On(t), weight * cost.Constant[t]);
            _program.Cost(power, weight * cost.Linear[t], weight * cost.Quadratic[t]);
            return;
        }

        _program.Cost(_stages.Running(t), weight * cost.At(t, min));
        Array.ForEach(steps, step => _program.Cost(step.When, weight * cost.At(t, step.MW)));
        AddSegments(t, weight);
    }

    private void AddSegments(int t, double weight)
    {
        (double min, double max) = Range(t);
        bool IsInside(double corner) => corner > min + Tolerances.Constant && corner < max - Tolerances.Constant;
        double[] ends = [min, .. _corners.Where(IsInside), max];
        double Slope(int k) =>
            (_unit.Unit.Cost.At(t, ends[k]) - _unit.Unit.Cost.At(t, ends[k - 1])) / (ends[k] - ends[k - 1]);
        if (ends.Length == 2)
        {
            _program.Cost(_above[t], _above[t].IsConstant ? 0 : weight * Slope(1));
            return;
        }

        Expression all = 0;
        for (int k = 1; k < ends.Length; k++)
        {
            Variable part = _program.Column(_unit.Of("part", t, $"{k}"), 0, ends[k] - ends[k - 1]);
            _program.Cost(part, weight * Slope(k));
            _ceilings.BoundSegment(_unit.Of("segment", t, $"{k}"), t, part, ends[k - 1], ends[k]);
            all += part;
        }

        _program.Equal(_unit.Of("parts", t), all, _above[t]);
    }

    private Variable Offer(Func<string, Label> label, string family, int t, double reach)
    {
        Variable offer = _program.Column(label(family), 0, Math.Min(reach, Span(t)));
        if (reach < Span(t))
        {
            _program.AtMost(label($"{family}reach"), offer, reach * _stages.Running(t));
        }

        return offer;
    }

    private void AddRampUp(Label name, int t, Expression raised)
    {
        double min = Range(t).Min;
        if (MayGoOn(t) && (_unit.Unit.RampUp[t] * _day.Hours) + Range(t - 1).Min - min is var rise && rise < Span(t))
        {
            Expression arriving = (_ceilings.StartCap(t) - min) * _stages.Arrives(t);
            Expression entering = arriving + (Span(t) * _stages.TakesOver(t));
            _program.AtMost(name, raised - Above(t - 1), (rise * GoesOn(t)) + entering);
        }
    }

    private void AddRampDown(int t)
    {
        Expression leaving = t == 0 ? 0
            : ((_ceilings.StopCap(t - 1) - Range(t - 1).Min) * _stages.Departs(t - 1))
                + (Span(t - 1) * _stages.HandsOver(t - 1));
        _program.AtMost(_unit.Of("rampdown", t), Above(t - 1) - _above[t], (Fall(t) * GoesOn(t)) + leaving);
    }
}
