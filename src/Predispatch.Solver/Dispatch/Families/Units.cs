using System.Runtime.InteropServices;

namespace Predispatch.Formulation;

/// <summary>Each unit's output, with its range and cost. A piecewise-linear cost is one piece per segment.</summary>
internal static class Units
{
    private const double ShortestSegment = 1e-7;

    public static Handle[][] Add(DayProgram program)
    {
        List<Piece>[] pieces = [.. program.Periods.Select(_ => new List<Piece>(1))];
        return Formulator.Each(program, program.Day.Case.Generators.Length, (t, unit) => Add(program, t, unit, pieces[t]));
    }

    private static Handle Add(DayProgram program, int t, int unit, List<Piece> pieces)
    {
        if (!program.Day.Service[t].Units[unit])
        {
            return Handle.Fixed(0);
        }

        PeriodProgram period = program.Periods[t];
        (double min, double max) = program.Day.UnitRange(t, unit);
        max = Math.Min(max, Sizes.MostOutput(period));
        UnitCost cost = program.Day.Case.Generators[unit].Cost;
        double weight = program.Stance.CountsCosts ? program.Day.Case.CostWeight : 0;
        pieces.Clear();
        if (cost.Points.IsEmpty || weight == 0)
        {
            pieces.Add(new Piece(min, max, weight * cost.Linear[t], 2 * weight * cost.Quadratic[t]));
            period.FixedCost += weight * cost.Constant[t];
        }
        else
        {
            AddSegments(pieces, cost, min, max, weight);
            period.FixedCost += (weight * cost.At(t, min)) - (pieces[0].Cost * min);
        }

        return program.Add(t, new Key(Part.Output, unit), new Injection(program.Day.UnitBus[unit]), CollectionsMarshal.AsSpan(pieces));
    }

    /// <summary>Walks the highest of the segments' lines from the minimum to the maximum.</summary>
    private static void AddSegments(List<Piece> pieces, UnitCost cost, double min, double max, double weight)
    {
        int segments = cost.Points.Length - 1, current = 0;
        for (int segment = 1; segment < segments; segment++)
        {
            current = Height(segment, min) > Height(current, min) ? segment : current;
        }

        for (double from = min; ;)
        {
            (double to, int next) = (max, -1);
            for (int steeper = 0; steeper < segments; steeper++)
            {
                double rise = cost.Slope(steeper) - cost.Slope(current);
                double meeting = from + ((Height(current, from) - Height(steeper, from)) / rise);
                if (rise > 0 && meeting < Math.Min(to, max - ShortestSegment))
                {
                    (to, next) = (meeting, steeper);
                }
            }

            if (next < 0 || to - from >= ShortestSegment)
            {
                pieces.Add(pieces.Count == 0 ? new Piece(min, to, weight * cost.Slope(current)) : new Piece(0, to - from, weight * cost.Slope(current)));
                from = to;
            }

            if (next < 0)
            {
                return;
            }

            current = next;
        }

        double Height(int segment, double power) => cost.Points[segment].Cost + (cost.Slope(segment) * (power - cost.Points[segment].PowerMW));
    }
}
