using static Predispatch.Results.Solution;

namespace Predispatch.Checks;

/// <summary>Sets equally long stretches of two days side by side. Elements are matched by name.</summary>
internal static class Differences
{
    public static IEnumerable<UnitMove> Units(Stretch reference, Stretch other, double threshold)
    {
        Case source = other.Result.Case;
        IEnumerable<Generator> units = source.Generators.Concat(reference.Result.Case.Generators);
        foreach (string name in units.Select(unit => unit.Name).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            (double[] before, double costBefore) = Output(reference, name);
            (double[] after, double costAfter) = Output(other, name);
            double[] change = [.. after.Zip(before, (now, then) => now - then)];
            (int t, double largest) = change.Index().MaxBy(at => Math.Abs(at.Item));
            if (Math.Abs(largest) > threshold)
            {
                var moved = change.Index().Where(at => Math.Abs(at.Item) > threshold);
                yield return new UnitMove
                {
                    Case = source.Name,
                    Generator = name,
                    MovedMWh = Tidy(source.Horizon.Hours * change.Sum(Math.Abs)),
                    EnergyChangeMWh = Tidy(source.Horizon.Hours * change.Sum()),
                    LargestChangeMW = Tidy(largest),
                    Period = other.First + t + 1,
                    CostChange = Tidy(costAfter - costBefore),
                    Periods = new PeriodList(moved.Select(at => other.First + at.Index + 1)).On(source.Horizon),
                };
            }
        }
    }

    public static IEnumerable<BindingChange> Limits(Stretch reference, Stretch other)
    {
        IEnumerable<BindingLimit> Within(Stretch own) => BindingLimits.Of(own.Result)
            .Where(limit => own.Contains(limit.Period))
            .Select(limit => limit with { Period = limit.Period - own.First + other.First });
        BindingLimit[] before = [.. Within(reference)], after = [.. Within(other)];
        return Only(after, before, "Began").Concat(Only(before, after, "Ceased"));

        IEnumerable<BindingChange> Only(BindingLimit[] these, BindingLimit[] those, string change) => these
            .ExceptBy(those.Select(Identity), Identity)
            .GroupBy(limit => (limit.Kind, limit.Element))
            .Select(limit => new BindingChange
            {
                Case = other.Result.Case.Name,
                Change = change,
                Kind = limit.Key.Kind,
                Element = limit.Key.Element,
                Periods = new PeriodList(limit.Select(at => at.Period)).On(other.Result.Case.Horizon),
                ShadowPrice = limit.Max(at => at.Price) is > 0 and double price ? price : null,
            });
    }

    private static (string, string, int) Identity(BindingLimit limit) =>
        (limit.Kind, limit.Element.ToUpperInvariant(), limit.Period);

    private static (double[] Power, double Cost) Output(Stretch stretch, string name)
    {
        Results.Solution solution = stretch.Solution;
        if (!solution.Case.Index.Has(ElementKind.Generator, name))
        {
            return (new double[stretch.Count], 0);
        }

        int unit = solution.Case.Index.Generator(name);
        double cost = stretch.Periods.Sum(t => solution.Schedule.Cost(t, unit));
        return ([.. stretch.Periods.Select(t => solution.Schedule.Power[t][unit])], cost);
    }
}
