namespace Predispatch.Formats.Mps;

/// <summary>Every start pays the coldest cost, and gets some back if it is matched with a recent stop.</summary>
internal static class StartCostRows
{
    public static void Add(OnOff unit)
    {
        if (unit.Unit.StartCost is not [.., var coldest])
        {
            return;
        }

        double weight = unit.Model.Case.CostWeight;

        // By the first period off, counted from 1; the time before the horizon has 0.
        List<Expression>[] ofStop = [.. Enumerable.Range(0, unit.Periods + 1).Select(_ => new List<Expression>())];
        for (int t = 0; t < unit.Periods; t++)
        {
            List<Expression> ofStart = [];
            foreach ((int? offFrom, double saving) in unit.Start(t).IsZero ? [] : RecentStops(unit, t, coldest.Cost))
            {
                int stop = (offFrom + 1) ?? 0;
                Variable match = unit.Program.Column(unit.Of("warm", t, $"{stop}"), 0, 1);
                unit.Program.Cost(match, -weight * saving);
                ofStart.Add(match);
                ofStop[stop].Add(match);
            }

            unit.Program.Cost(unit.Start(t), weight * coldest.Cost);
            unit.Program.AtMost(unit.Of("warmstart", t), Expression.Sum(ofStart), unit.Start(t));
        }

        for (int t = -1; t < unit.Periods; t++)
        {
            unit.Program.AtMost(unit.Of("warmstop", t), Expression.Sum(ofStop[t + 1]), t < 0 ? 1 : unit.Stop(t));
        }
    }

    private static IEnumerable<(int? OffFrom, double Saving)> RecentStops(OnOff unit, int t, double coldest)
    {
        for (int offFrom = t - 1; offFrom >= 0 && unit.Rules.StartCost(t, offFrom) < coldest; offFrom--)
        {
            if (unit.MayRestart(offFrom, t) && !unit.Stop(offFrom).IsZero)
            {
                yield return (offFrom, coldest - unit.Rules.StartCost(t, offFrom));
            }
        }

        if (!unit.Rules.WasOn && unit.Rules.StartCost(t, null) < coldest)
        {
            yield return (null, coldest - unit.Rules.StartCost(t, null));
        }
    }
}
