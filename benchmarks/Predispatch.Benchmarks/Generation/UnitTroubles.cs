namespace Predispatch.Benchmarks.Generation;

/// <summary>Awkward ranges and costs.</summary>
internal static class UnitTroubles
{
    public static void ChangeRanges(Draft draft)
    {
        Dice dice = draft.Dice;
        Change(draft, "fixed units", 0.3, unit => unit with { Min = (unit.Min[0] + unit.Max[0]) / 2, Max = (unit.Min[0] + unit.Max[0]) / 2 });
        Change(draft, "negative minimums", 0.15, unit => unit with { Min = Math.Min(unit.Min[0], -0.4 * unit.Max[0]) });
        Change(draft, "ranges by period", 0.2, unit => unit.Min[0] < 0 ? unit : unit with { Min = draft.Varied(unit.Min, 0.5, 1), Max = draft.Varied(unit.Max, 1, 1.3) });
        Change(draft, "availability", 0.3, unit => unit with { Kind = "renewable", Availability = draft.Varied(1, -0.3, 1.1).Select(share => Math.Clamp(share, 0, 1)) });
        if (draft.Has("a unit without maximum", 0.05))
        {
            draft.EditUnit(dice.Pick([.. draft.EachUnit]), unit => unit with { Max = double.PositiveInfinity, Availability = 1 });
        }
    }

    public static void ChangeCosts(Draft draft)
    {
        Dice dice = draft.Dice;
        if (draft.Has("equal costs", 0.25))
        {
            double[] prices = dice.Some([20.0, 35, 50], 3);
            draft.EditUnits(1, (unit, _) => unit with { Cost = new UnitCost { Linear = dice.Pick(prices), Quadratic = 0.01 } });
        }

        if (draft.Has("zero costs", 0.25))
        {
            draft.EditUnits(dice.Pick(0.3, 0.6, 0.9, 1), (unit, _) => unit with { Cost = new UnitCost() });
        }

        Change(draft, "negative costs", 0.05, unit => unit with { Cost = new UnitCost { Linear = dice.Figure(-20, 0) } });
        Change(draft, "costs by period", 0.15, unit => unit with { Cost = unit.Cost with { Linear = draft.Varied(unit.Cost.Linear, 0.6, 1.5), Quadratic = draft.Varied(unit.Cost.Quadratic, 0, 2) } });
        Change(draft, "piecewise costs", 0.25, unit => unit with { Cost = Curve(dice, unit) });
        draft.EditUnits(draft.IsLinear ? 1 : dice.Pick(0, 0, 0.5), (unit, _) => unit with { Cost = unit.Cost with { Quadratic = 0 } });
        if (!draft.IsLinear && draft.Has("losses", 0.55))
        {
            draft.Case = draft.Case with { LossWeight = dice.Pick(1, 30, 200), CostWeight = dice.Pick(1, 1, 1, 0.5, 0) };
        }

        if (draft.Case.DeficitCost is not null)
        {
            double dearest = draft.Case.Generators.Select(Dearest).Append(1).Max();
            draft.Case = draft.Case with { DeficitCost = Math.Ceiling(dearest * (draft.Has("deficit at 1000 times the dearest unit", 0.6) ? 1000 : dice.Pick(0.8, 1, 10))) };
        }
    }

    private static void Change(Draft draft, string trait, double chance, Func<Generator, Generator> change)
    {
        if (draft.Has(trait, chance))
        {
            draft.EditUnits(draft.Dice.Between(0.15, 0.5), (unit, _) => change(unit));
        }
    }

    private static double Size(Generator unit) => Math.Clamp(unit.Max.Highest, 1, 2000);

    private static double Dearest(Generator unit) => unit.Cost.Points.IsEmpty
        ? unit.Cost.Linear.Highest + (2 * unit.Cost.Quadratic.Highest * Size(unit))
        : unit.Cost.Slope(unit.Cost.Points.Length - 2);

    /// <summary>Its points need not span the unit's range, and neighbouring slopes may be equal.</summary>
    private static UnitCost Curve(Dice dice, Generator unit)
    {
        double slope = dice.Figure(0, 40);
        List<CostPoint> points = [new(Math.Round(Size(unit) * dice.Between(0, 0.3), 1), dice.Pick(0, 200))];
        for (int segments = dice.Whole(1, 5); segments > 0; segments--)
        {
            double width = Math.Round(Size(unit) * dice.Between(0.1, 0.4), 1);
            points.Add(new CostPoint(points[^1].PowerMW + width, points[^1].Cost + (slope * width)));
            slope += dice.Pick(0, 0.01, 2, 15);
        }

        return new UnitCost { Points = [.. points] };
    }
}
