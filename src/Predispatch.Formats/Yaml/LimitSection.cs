using static Predispatch.Formats.Yaml.ConstraintSections;
using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The limits on sums of a case file.</summary>
internal static class LimitSection
{
    private static readonly YamlType<IEnumerable<KeyValuePair<string, double>>> Weights = MapOf(Text, Number);

    public static readonly Shape<SumLimit> Limit = new Shape<SumLimit>("a limit", new())
        .Key("name", Text, l => l.Name, (l, v) => l with { Name = v }, NameMeaning, required: true)
        .Key("branches", Weights, l => Pairs(l.Branches), (l, v) => l with { Branches = Terms(v) },
            "The weight of each flow; a branch named backwards changes sign.")
        .Key("generators", Weights, l => Pairs(l.Generators), (l, v) => l with { Generators = Terms(v) },
            "The weight of each unit's output.")
        .Key(
            "buses",
            MapOf(Whole, Number),
            l => l.Buses.AggregateBy(term => term.Bus, 0.0, (sum, term) => sum + term.Weight),
            (l, v) => l with { Buses = [.. v.Select(pair => new BusTerm(pair.Key, pair.Value))] },
            "The weight of the output of all units at each bus.")
        .Key("turbined", Weights, l => Pairs(l.Turbined), (l, v) => l with { Turbined = Terms(v) },
            "The weight of the m3/s that each reservoir turbines.")
        .Key("spilled", Weights, l => Pairs(l.Spilled), (l, v) => l with { Spilled = Terms(v) },
            "The weight of the m3/s that each reservoir spills.")
        .Key("volumes", Weights, l => Pairs(l.Volumes), (l, v) => l with { Volumes = Terms(v) },
            "The weight of the hm3 in each reservoir at the end of the period.")
        .Key("min", Figures, l => WhereHeld(l, l.Min), (l, v) => l with { Min = v }, "The sum, at least.")
        .Key("max", Figures, l => WhereHeld(l, l.Max), (l, v) => l with { Max = v }, "The sum, at most.")
        .Key("periods", (l, _) => l, WritePeriods, DaySections.PeriodNumbers.Schema,
            "Where min and max hold, counted from 1; 4-8 is a range. By default all.")
        .Key("over", Choice<Aggregation>(), l => l.Over, (l, v) => l with { Over = v },
            "min and max bound each period, by default, or their mean, or the total of hours times value.")
        .Key("penalty", OptionalNumber, l => l.Penalty, (l, v) => l with { Penalty = v },
            "The price of one unit beyond min or max for an hour; without it, they are hard.")
        .Key("rampUp", Figures, l => l.RampUp, (l, v) => l with { RampUp = v }, "The sum's rise in an hour, at most.")
        .Key("rampDown", Figures, l => l.RampDown, (l, v) => l with { RampDown = v }, "Its fall in an hour, at most.")
        .Key("rampPenalty", OptionalNumber, l => l.RampPenalty, (l, v) => l with { RampPenalty = v },
            "The price of one unit of change beyond the ramps; without it, they are hard.")
        .Key("initial", OptionalNumber, l => l.Initial, (l, v) => l with { Initial = v },
            "The sum just before period 1.");

    public static Case Read(Case source, YamlNode node)
    {
        SumLimit Item(YamlNode item) => ReadLimit(item, source.Horizon);
        SumLimit Spelt(SumLimit limit) => Respelled(source, limit);
        return source with { Limits = Append(source.Limits, node, Item, source, Validation.Check, Spelt) };
    }

    public static string? Write(Case source) => Limit.WriteAll(source.Limits);

    private static SumLimit ReadLimit(YamlNode node, Horizon horizon)
    {
        SumLimit limit = Limit.Read(node);
        if (node.Find("periods") is not { } periods)
        {
            return limit;
        }

        ImmutableArray<int> listed = DaySections.PeriodNumbers.Read(periods);
        return periods.Within(() => limit.OnlyIn(listed, horizon));
    }

    private static SumLimit Respelled(Case source, SumLimit limit)
    {
        Term Flow(Term term)
        {
            BranchMatch match = source.Index.Branch(term.Element);
            return new Term(match.Name, term.Weight * match.Sign);
        }

        Term Water(Term term) => term with { Element = WaterSections.ReservoirName(source, term.Element) };
        return limit with
        {
            Branches = [.. limit.Branches.Select(Flow)],
            Generators = [.. limit.Generators.Select(term => term with { Element = UnitName(source, term.Element) })],
            Turbined = [.. limit.Turbined.Select(Water)],
            Spilled = [.. limit.Spilled.Select(Water)],
            Volumes = [.. limit.Volumes.Select(Water)],
        };
    }

    /// <summary>The indexes of the periods that have a bound, if some have none.</summary>
    private static int[]? SomePeriods(SumLimit limit)
    {
        int periods = Math.Max(limit.Min.Count, limit.Max.Count);
        int[] bounded = limit.BoundedPeriods(periods);
        return bounded.Length > 0 && bounded.Length < periods ? bounded : null;
    }

    private static string? WritePeriods(SumLimit limit) =>
        SomePeriods(limit) is { } held ? DaySections.PeriodNumbers.Write([.. held.Select(t => t + 1)]) : null;

    // Beside the list of periods, one figure will do for a bound that is the same in all of them.
    private static Series WhereHeld(SumLimit limit, Series bound) =>
        SomePeriods(limit) is { } held && held.All(t => bound[t] == bound[held[0]]) ? bound[held[0]] : bound;

    // A mapping holds each key once, so the weights of an element that stands twice are added.
    private static IEnumerable<KeyValuePair<string, double>> Pairs(IEnumerable<Term> terms) =>
        terms.AggregateBy(term => term.Element, 0.0, (sum, term) => sum + term.Weight);

    private static ImmutableArray<Term> Terms(IEnumerable<KeyValuePair<string, double>> pairs) =>
        [.. pairs.Select(pair => new Term(pair.Key, pair.Value))];
}
