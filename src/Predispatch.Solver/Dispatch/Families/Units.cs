using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>Each unit's output, with its range and cost. A piecewise-linear cost is one piece per segment.</summary>
internal sealed class Units(DayProgram program) : Family(program)
{
    public static DayKind Output { get; } = new(nameof(Output), Owner.Unit, Dimension.Power);

    /// <summary>By period and unit.</summary>
    public Handle[][] Power { get; private set; } = [];

    public override void WriteSupply() => Power = Each(Case.Generators.Length, Add);

    public override void ReadBack(Snapshot point, Schedule schedule) => Read(point, Output, Power, schedule.Power);

    private Handle Add(PeriodProgram period, int unit)
    {
        int t = period.Index;
        period.FixedCost += Day.Held[unit] is { } held && Program.Relaxation.CountsCosts
            ? Case.CostWeight * (held.StartCost[t] + held.StopCost[t])
            : 0;
        if (!Day.Service[t].Units[unit])
        {
            return Handle.Fixed(0);
        }

        (double min, double max) = Day.UnitRange(t, unit);
        Piece range = Piece.Boxed(min, IsPinnedAtEdge(t, unit, min) ? min : max, min, Program.MostOutput(t));
        UnitCost cost = Case.Generators[unit].Cost;
        double weight = Case.CostWeight * Program.CostFactor(t);
        var injection = new Injection(Day.UnitBus[unit]);
        if (Case.Generators[unit].IsUndecided)
        {
            return period.AddVariable(Output.For(unit), injection, new Piece(0, max, MeanCost(Program, t, unit)));
        }

        if (cost.Points.IsEmpty || weight == 0)
        {
            period.FixedCost += weight * cost.Constant[t];
            Piece piece = range with { Cost = weight * cost.Linear[t], Curvature = 2 * weight * cost.Quadratic[t] };
            return period.AddVariable(Output.For(unit), injection, piece);
        }

        List<Piece> segments = Segments(cost, min, range.Upper, weight);
        segments[^1] = segments[^1] with { Artificial = range.Artificial };
        period.FixedCost += (weight * cost.At(t, min)) - (segments[0].Cost * min);
        return period.AddVariable(Output.For(unit), injection, [.. segments]);
    }

    /// <summary>Many units start and stop at their minimum, and a row to say so would leave no interior.</summary>
    private bool IsPinnedAtEdge(int t, int unit, double min) =>
        Day.Held[unit]?.Cap[t] == min
        && !Program.Relaxation.Omits(Ramps.EdgeLimit)
        && Program.Constraint(Ramps.EdgeLimit, Ramps.EdgeLimit.For(unit), t, min, min) is { Relief: null } cap
        && cap.Max == min;

    /// <summary>Of a MW from an undecided unit at full output. Only the search knows its true cost.</summary>
    public static double MeanCost(DayProgram program, int t, int unit)
    {
        (Case source, double max) = (program.Day.Case, program.Day.UnitRange(t, unit).Max);
        return max > 0 ? source.CostWeight * program.CostFactor(t) * source.Generators[unit].Cost.At(t, max) / max : 0;
    }

    /// <summary>Walks the highest of the segments' lines from the minimum to the maximum.</summary>
    public static List<Piece> Segments(UnitCost cost, double min, double max, double weight)
    {
        int segments = cost.Points.Length - 1, current = 0;
        for (int segment = 1; segment < segments; segment++)
        {
            current = Height(segment, min) > Height(current, min) ? segment : current;
        }

        var pieces = new List<Piece>(segments);
        for (double from = min; current >= 0;)
        {
            (double to, int next) = (max, -1);
            for (int steeper = 0; steeper < segments; steeper++)
            {
                double rise = cost.Slope(steeper) - cost.Slope(current);
                double meeting = from + ((Height(current, from) - Height(steeper, from)) / rise);
                if (rise > 0 && meeting < Math.Min(to, max - Tolerances.Segment))
                {
                    (to, next) = (meeting, steeper);
                }
            }

            if (next < 0 || to - from >= Tolerances.Segment)
            {
                double price = weight * cost.Slope(current);
                pieces.Add(pieces.Count == 0 ? new Piece(min, to, price) : new Piece(0, to - from, price));
                from = to;
            }

            current = next;
        }

        return pieces;

        double Height(int segment, double power) =>
            cost.Points[segment].Cost + (cost.Slope(segment) * (power - cost.Points[segment].PowerMW));
    }
}
