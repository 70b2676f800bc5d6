using Predispatch.Results;
using static Predispatch.Results.Solution;

namespace Predispatch.Checks;

/// <summary>Sets two solved days with the same periods side by side. Elements are matched by name.</summary>
internal static class Differences
{
    public static IEnumerable<UnitMove> Units(Solution reference, Solution other, double threshold)
    {
        IEnumerable<Generator> units = other.Case.Generators.Concat(reference.Case.Generators);
        foreach (string name in units.Select(unit => unit.Name).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            (double[] before, double costBefore) = Output(reference, name);
            (double[] after, double costAfter) = Output(other, name);
            double[] change = [.. after.Zip(before, (now, then) => now - then)];
            (int t, double largest) = change.Index().MaxBy(at => Math.Abs(at.Item));
            if (Math.Abs(largest) > threshold)
            {
                yield return new UnitMove
                {
                    Case = other.Case.Name,
                    Generator = name,
                    MovedMWh = Tidy(other.Day.Hours * change.Sum(Math.Abs)),
                    EnergyChangeMWh = Tidy(other.Day.Hours * change.Sum()),
                    LargestChangeMW = Tidy(largest),
                    Period = t + 1,
                    CostChange = Tidy(costAfter - costBefore),
                    Periods = [.. change.Index().Where(at => Math.Abs(at.Item) > threshold).Select(at => at.Index + 1)],
                };
            }
        }
    }

    public static IEnumerable<BindingChange> Limits(Result reference, Result other)
    {
        BindingLimit[] before = [.. BindingLimits.Of(reference)], after = [.. BindingLimits.Of(other)];
        return Only(after, before, "Began").Concat(Only(before, after, "Ceased"));

        IEnumerable<BindingChange> Only(BindingLimit[] these, BindingLimit[] those, string change) => these
            .ExceptBy(those.Select(Identity), Identity)
            .GroupBy(limit => (limit.Kind, limit.Element))
            .Select(limit => new BindingChange
            {
                Case = other.Case.Name,
                Change = change,
                Kind = limit.Key.Kind,
                Element = limit.Key.Element,
                Periods = [.. limit.Select(at => at.Period)],
                ShadowPrice = limit.Max(at => at.Price) is > 0 and double price ? price : null,
            });
    }

    private static (string, string, int) Identity(BindingLimit limit) =>
        (limit.Kind, limit.Element.ToUpperInvariant(), limit.Period);

    private static (double[] Power, double Cost) Output(Solution solution, string name)
    {
        if (!solution.Case.Index.Has(ElementKind.Generator, name))
        {
            return (new double[solution.Day.Periods], 0);
        }

        int unit = solution.Case.Index.Generator(name);
        double cost = Enumerable.Range(0, solution.Day.Periods).Sum(t => solution.Schedule.Cost(t, unit));
        return ([.. solution.Schedule.Power.Select(period => period[unit])], cost);
    }
}
